//! Other people's grammars, from the folder that `LLANO_CORPUS` names.

use std::path::PathBuf;

use crate::rewrite::assert_round_trip;
use crate::sample::assert_samples_parse;
use crate::support::{Scratch, items, llano};

fn folder() -> PathBuf {
    PathBuf::from(std::env::var_os("LLANO_CORPUS").expect("set LLANO_CORPUS to the corpus folder"))
        .join("grammars")
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn corpus_grammars_have_sets_tables_and_reports() {
    let paths = folder()
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension != "tsv"))
        .collect();
    assert!(!paths.is_empty());
    for path in paths.iter().map(|path| path.to_str().unwrap()) {
        let sets = llano(&["sets", path, "--as-written", "--format", "json"]).json();
        assert!(
            items(&sets["rules"])
                .iter()
                .any(|rule| !items(&rule["first"]).is_empty()),
            "{path}"
        );
        assert!(
            llano(&["table", path, "--as-written"])
                .ok()
                .contains(" cells, "),
            "{path}"
        );
        assert!(
            llano(&["report", path, "--as-written"])
                .ok()
                .ends_with("</html>\n"),
            "{path}"
        );
        assert!(llano(&["check", path]).out.contains("notation:"), "{path}");
    }
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn corpus_grammars_behind_wrappers_have_samples_and_read_back() {
    let scratch = Scratch::new();
    for (name, wrapper) in [
        ("turtle-1.2.bnf", ""),
        // This copy of the grammar uses one rule by two names.
        (
            "sparql-1.1.ebnf",
            "%start QueryUnit\nPropertyListPathNotEmpty ::= PropertyListNotEmptyPath",
        ),
        (
            "python-lib2to3.txt",
            "%end ENDMARKER\n%indent NEWLINE INDENT DEDENT\n%token NAME /[a-z]+/\n%token NUMBER /[0-9]+/\n\
             %token STRING /'[a-z]*'/\n%token ASYNC 'async'\n%token AWAIT 'await'\n%greedy ',' 'if'",
        ),
    ] {
        let grammar = scratch.grammar(&format!(
            "%include {:?}\n%skip /[ \\t\\r\\n]+/\n{wrapper}",
            folder().join(name)
        ));
        assert_samples_parse(&grammar, 300);
        assert_round_trip(&grammar);
    }
}
