//! `llano fmt`: its layouts, and that it changes nothing else.

use std::fs;
use std::path::{Path, PathBuf};

use llano_compile::read::{Options, read_file};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Scratch, finish, llano, process, root};

fn formatted(text: &str) -> String {
    finish(process(&["fmt", "-"]), text.as_bytes()).ok()
}

#[track_caller]
fn assert_layout(before: &str, after: &str) {
    assert_eq!(formatted(before), after);
    assert_eq!(formatted(after), after);
}

#[test]
fn rules_alternatives_and_directives_line_up() {
    assert_layout(
        "\n\n%token NAME /[a-z]+/ as \"a name\"\n%skip   COMMENT /#.*/ as \"a comment\"\n\
         %left '+'\n%right   '^'\n\n\n\n\
         \x20 /// Doc.\n  list::=item|list  ','   item   // one\nitem ::= NAME => Name // two  \n\
         /// Inner.\n|'(' list ')'=>Group\n  | ( '+'\n| '^' ) item\n",
        "\
%token NAME    /[a-z]+/ as \"a name\"
%skip  COMMENT /#.*/    as \"a comment\"
%left  '+'
%right '^'

/// Doc.
list ::= item | list ',' item  // one
item ::= NAME         => Name  // two
       /// Inner.
       | '(' list ')' => Group
       | ( '+'
         | '^' ) item
",
    );
}

#[test]
fn each_notation_keeps_its_own_form() {
    assert_layout(
        "Stmt →  id  = E ; |  ε\nE → ( E )\n| id\n",
        "Stmt → id = E ; | ε\nE    → ( E )\n     | id\n",
    );
    assert_layout(
        "Value:\n  [Sign]   ( Value\n     )\n  x\n\nSign: one of\n\t+   -\n",
        "Value:\n    [Sign] ( Value\n        )\n    x\n\nSign: one of\n    + -\n",
    );
    assert_layout(
        "list =\n\"a\" ,  item\n| item ;\n\nitem\n: 'x'\n| 'y'\n;\n",
        "list =\n    \"a\" , item\n  | item ;\n\nitem\n    : 'x'\n    | 'y'\n    ;\n",
    );
    assert_layout(
        "List: El {',' El}\n | 'none'\nEl:  'x'\n",
        "List: El {',' El}\n    | 'none'\nEl:   'x'\n",
    );
}

#[test]
fn a_broken_rule_stays_as_it_is() {
    let text = "a ::=   b\nb   ::= ( 'x'   |\n  'y'\nc ::=   'z'\n";
    let run = finish(process(&["fmt", "-"]), text.as_bytes());
    assert!(run.err.starts_with("warning[G003]"), "{}", run.err);
    assert_eq!(run.ok(), "a ::= b\nb   ::= ( 'x'   |\n  'y'\nc ::= 'z'\n");
}

#[test]
fn a_layout_that_draws_a_warning_is_not_hidden() {
    let doubtful = "S → a B C\nC c\n";
    let before = format!("{doubtful}\nB  →  b\n");
    let scratch = Scratch::new();
    assert_eq!(
        llano(&["check", &scratch.grammar(&before)]).codes(),
        ["G011"]
    );
    assert_layout(&before, &format!("{doubtful}\nB → b\n"));
}

#[test]
fn only_the_grammar_in_markdown_changes() {
    let scratch = Scratch::new();
    let page = |rules| format!("# A  title  \n\n\n   Text.\n\n```bnf\n{rules}```\n\n\n*  end\n");
    let path = scratch.file("page.md", page("a ::=  long\nlong ::= 'x'\n"));
    llano(&["fmt", &path]).ok();
    let after = fs::read_to_string(&path).unwrap();
    assert_eq!(after, page("a    ::= long\nlong ::= 'x'\n"));
}

#[test]
fn encodings_and_line_ends_stay() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| {
            let text = format!("\u{FEFF}{text}");
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    let scratch = Scratch::new();
    for encode in encodings {
        let path = scratch.file("a.bnf", encode("a ::=  'é'\n| 'y'"));
        llano(&["fmt", &path]).ok();
        assert_eq!(fs::read(&path).unwrap(), encode("a ::= 'é'\n    | 'y'\n"));
    }
}

#[test]
fn check_and_refusals_change_nothing() {
    let scratch = Scratch::new();
    let untidy = scratch.grammar("a ::= b\nb ::=  'x'\n");
    let run = llano(&["fmt", "--check", &untidy, "--message-format", "short"]).exits(1);
    assert!(
        run.err.contains("example.bnf:2:1: error[C006]"),
        "{}",
        run.err
    );
    assert_eq!(fs::read(&untidy).unwrap(), b"a ::= b\nb ::=  'x'\n");

    let refused: [(&str, &[u8]); 3] = [
        ("g.g4", b"grammar g;\na  :  'x' ;\nWS : [ ]+ -> skip ;\n"),
        ("unclear.bnf", b"list  ::=  item { more }\n"),
        ("latin1.bnf", b"a  ::=  '\xE9'\n"),
    ];
    for (name, bytes) in refused {
        let path = scratch.file(name, bytes);
        assert!(llano(&["fmt", &path]).exits(2).codes().contains(&"C007"));
        assert_eq!(fs::read(&path).unwrap(), bytes);
    }
    let run = llano(&["fmt", &scratch.path("absent.bnf"), &untidy]).exits(2);
    assert_eq!(run.codes(), ["C001"]);
    llano(&["fmt", "--check", &untidy]).ok();
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_whole_with_its_link_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new();
    let (path, link) = (scratch.grammar("a ::=  'x'\n"), scratch.path("link.bnf"));
    symlink(&path, &link).unwrap();
    let set_mode = |mode| fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
    set_mode(0o440);
    assert_eq!(llano(&["fmt", &link]).exits(2).codes(), ["G302"]);
    set_mode(0o640);
    let opened_before = fs::File::open(&path).unwrap();
    llano(&["fmt", &link]).ok();
    let old = std::io::read_to_string(opened_before).unwrap();
    assert_eq!(old, "a ::=  'x'\n", "it was written in place");
    assert_eq!(fs::read(&path).unwrap(), b"a ::= 'x'\n");
    assert!(fs::symlink_metadata(&link).unwrap().is_symlink());
    assert_eq!(
        fs::metadata(&path).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(fs::read_dir(scratch.0.path()).unwrap().count(), 2);
}

/// The rules, tokens and messages, by other means than the command's own check.
fn meaning(path: &Path) -> (Vec<String>, String) {
    let reading = read_file(path, &Options::default());
    let mut facts = reading.declarations;
    facts.extend(
        reading
            .diagnostics
            .iter()
            .map(|found| found.code.as_str().to_owned()),
    );
    if let Some(grammar) = &reading.grammar {
        facts.extend(grammar.alternatives.entries().map(|(id, alternative)| {
            let shown = grammar.show_alternative(id);
            format!("{shown} {:?} {:?}", alternative.name, alternative.docs)
        }));
        facts.extend(grammar.rules.iter().map(|rule| format!("{:?}", rule.docs)));
    }
    let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    (facts, text.split_whitespace().collect())
}

/// Formats scratch files twice, and returns how many of them changed.
fn assert_safe(paths: &[PathBuf]) -> usize {
    let contents = || Vec::from_iter(paths.iter().map(|path| fs::read(path).unwrap()));
    let format = || {
        let mut command = process(&["fmt"]);
        command.args(paths);
        finish(command, b"");
        contents()
    };
    let meanings: Vec<_> = paths.iter().map(|path| meaning(path)).collect();
    let (before, once, twice) = (contents(), format(), format());
    for (index, path) in paths.iter().enumerate() {
        let shown = String::from_utf8_lossy(&before[index]);
        assert!(
            once[index] == twice[index],
            "{path:?} changed again:\n{shown}"
        );
        assert_eq!(meaning(path), meanings[index], "{path:?}:\n{shown}");
    }
    before
        .iter()
        .zip(once)
        .filter(|(old, new)| *old != new)
        .count()
}

/// Copies the files under `folder` that are wanted, with their folders, which `%include` needs.
fn copy(folder: &Path, to: &Path, is_wanted: fn(&Path) -> bool) -> Vec<PathBuf> {
    let mut copies = Vec::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let (name, path) = (entry.file_name(), entry.path());
        let is_skipped =
            name == "target" || name == "licences" || name.as_encoded_bytes()[0] == b'.';
        if path.is_dir() && !is_skipped {
            copies.extend(copy(&path, &to.join(name), is_wanted));
        } else if path.is_file() && is_wanted(&path) {
            fs::create_dir_all(to).unwrap();
            fs::write(to.join(&name), fs::read(&path).unwrap()).unwrap();
            copies.push(to.join(name));
        }
    }
    copies
}

fn is_bnf(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "bnf")
}

#[test]
#[ignore = "reads every grammar several times"]
fn every_grammar_in_the_repository_keeps_its_meaning() {
    let scratch = Scratch::new();
    let paths = copy(&root(), scratch.0.path(), is_bnf);
    assert!(paths.len() > 30);
    assert_safe(&paths);
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn every_corpus_grammar_keeps_its_meaning() {
    let corpus = PathBuf::from(std::env::var_os("LLANO_CORPUS").expect("LLANO_CORPUS is not set"));
    let scratch = Scratch::new();
    let paths = copy(&corpus.join("grammars"), scratch.0.path(), |_| true);
    assert!(assert_safe(&paths) > paths.len() / 2);
}

/// Rules in random notations and layouts, some of them broken.
fn grammars() -> impl Strategy<Value = String> {
    let select = |options: &'static [&'static str]| prop::sample::select(options);
    let gap = || {
        select(&[
            " ",
            " ",
            " ",
            " ",
            "   ",
            "\t",
            "",
            "\n  ",
            "\n\n    ",
            "\n",
            " /* c */ ",
            " // c\n ",
            "\n  /// d\n  ",
        ])
    };
    let symbol = select(&[
        "A",
        "Bee",
        "<c d>",
        "'x'",
        "'x'",
        "\"é\"",
        "|",
        "|",
        "|",
        "A*",
        "( A\n| 'y' )",
        "[ 'z' ]",
        "{A}",
        "=> Name |",
        "n@A",
        "id",
        "(",
        "+",
        "# note\n",
    ]);
    let body = prop::collection::vec((symbol, gap()), 0..5);
    let head = select(&[
        "A",
        "Bee",
        "<c d>",
        "  A",
        "/// d\nBee",
        "%left  '+'\nA",
        "1. A",
    ]);
    let end = select(&["\n", "\n", "\n\n\n", " ;\n", "  \n# note\n"]);
    let rules = prop::collection::vec((head, gap(), body, end), 1..5);
    let notation = select(&[
        "",
        "%notation ebnf\n",
        "%notation textbook\n",
        "%notation standard\n",
    ]);
    (notation, select(&["::=", " ::=", " →", " =", ":"]), rules).prop_map(
        |(notation, definer, rules)| {
            let definer = if notation.contains("standard") {
                ":"
            } else {
                definer
            };
            let mut text = notation.to_owned();
            for (head, gap, body, end) in rules {
                text.extend([head, definer, gap]);
                text.extend(body.into_iter().flat_map(<[_; 2]>::from));
                text += end;
            }
            text
        },
    )
}

#[test]
fn random_grammars_keep_their_meaning() {
    let count = std::env::var_os("LLANO_THOROUGH").map_or(60, |_| 1_000);
    let (scratch, mut runner) = (Scratch::new(), TestRunner::deterministic());
    let file = |number| {
        let text = grammars().new_tree(&mut runner).unwrap().current();
        scratch.file(&format!("{number}.bnf"), text).into()
    };
    let paths: Vec<_> = (0..count).map(file).collect();
    assert!(assert_safe(&paths) > count / 2);
}
