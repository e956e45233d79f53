//! `llano check --fix`.

use std::fs;

use crate::support::{Scratch, llano};

const PUBLISHED: &str = "letter = 'a' | ... | 'z' ;
name = letter {letter} ;
program = statement {';' statement} ;
statement = int name '=' number ;";

fn assert_parses(grammar: &str) {
    assert_eq!(llano(&["check", grammar]).err, "");
    llano(&["parse", grammar, "-t", "int point = 1"]).ok();
    llano(&["parse", grammar, "-t", "int a b = 1"]).exits(1);
}

#[test]
fn fixes_are_added_once_in_the_files_own_encoding() {
    let scratch = Scratch::new();
    let windows = format!("\u{feff}{}", PUBLISHED.replace('\n', "\r\n"));
    let files: [(_, Vec<u8>); 3] = [
        ("plain.bnf", PUBLISHED.into()),
        (
            "windows.bnf",
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
        (
            "page.md",
            format!("# Title\n\n```\n{PUBLISHED}\n```\n\nThe end.").into(),
        ),
    ];
    for (name, bytes) in files {
        let grammar = scratch.file(name, &bytes);
        assert!(llano(&["check", &grammar]).exits(1).out.contains("--fix"));
        assert!(
            llano(&["check", "--fix", &grammar])
                .ok()
                .contains("%token name\n")
        );
        let fixed = fs::read(&grammar).unwrap();
        assert!(fixed.starts_with(&bytes));
        assert_parses(&grammar);
        llano(&["check", "--fix", &grammar]).ok();
        assert_eq!(fs::read(&grammar).unwrap(), fixed);
    }
    let text = fs::read_to_string(scratch.path("plain.bnf")).unwrap();
    assert_eq!(text.matches("  // guess: ").count(), 4);
}

#[test]
fn a_wrapper_leaves_the_grammar_alone_and_replaces_nothing() {
    let scratch = Scratch::new();
    let grammar = scratch.file("published.bnf", PUBLISHED);
    fs::create_dir(scratch.path("own")).unwrap();
    let wrapper = scratch.path("own/wrapper.bnf");
    llano(&["check", "--fix", &grammar, "-o", &wrapper]).ok();
    assert!(
        fs::read_to_string(&wrapper)
            .unwrap()
            .starts_with("%include '../published.bnf'\n")
    );
    assert_parses(&wrapper);

    fs::write(&wrapper, "mine").unwrap();
    for output in [&wrapper, &grammar] {
        assert_eq!(
            llano(&["check", "--fix", &grammar, "-o", output])
                .exits(2)
                .codes(),
            ["G302"]
        );
    }
    assert_eq!(fs::read_to_string(&wrapper).unwrap(), "mine");
    assert_eq!(fs::read_to_string(&grammar).unwrap(), PUBLISHED);
}

#[test]
fn an_antlr_grammar_gets_a_wrapper_with_each_distinct_predicate() {
    let scratch = Scratch::new();
    let text = "grammar G;\ns : {a()}? A | { a() }? B | {n(\"x\") &&\n p('y')}? A A ;\nA : 'a' {a()}? ;\nB : 'b' { count++; } ;";
    let grammar = scratch.file("G.g4", text);
    llano(&["check", "--fix", &grammar]).ok();
    assert_eq!(fs::read_to_string(&grammar).unwrap(), text);
    let wrapper = fs::read_to_string(scratch.path("G.bnf")).unwrap();
    let lines = wrapper.lines().filter(|line| line.starts_with('%'));
    let lines: Vec<_> = lines.filter_map(|line| line.split("  //").next()).collect();
    assert_eq!(
        lines,
        [
            "%include 'G.g4'",
            "%predicate 'a()' true",
            r#"%predicate 'n("x") && p(\x27y\x27)' true"#,
            "%action 'count++;' -> nothing"
        ]
    );
    llano(&["parse", &scratch.path("G.bnf"), "-t", "aa"]).ok();
    scratch.file("G.bnf", "// mine");
    llano(&["check", "--fix", &grammar]).exits(2);
}
