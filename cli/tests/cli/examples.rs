//! `llano test`, and the examples of the bundled grammars.

use std::fs;

use crate::support::{Run, Scratch, finish, llano, process, root};

const SUMS: &str = "%token N /[0-9]+/\nsum ::= sum '+' term | term\nterm ::= N\n | '(' sum ')'\n";

fn sums(examples: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.file("sums.bnf", SUMS);
    scratch.file("sums.examples", examples);
    scratch
}

fn test(scratch: &Scratch, options: &[&str]) -> Run {
    let mut command = process(&["test", "sums.bnf"]);
    command.args(options).current_dir(scratch.0.path());
    finish(command, b"")
}

fn examples(scratch: &Scratch) -> String {
    fs::read_to_string(scratch.path("sums.examples")).unwrap()
}

#[test]
fn trees_in_any_layout_and_errors_pass() {
    let scratch = sums(
        "A comment.\n\n=== one\n1\n---\n(sum\n   (term \"1\" ) )\n\n\
         === a term %start term\n2\n---\n(term \"2\")\n\n\
         === cut short\n1 +\n---\nerror[P002] 1:4\n",
    );
    let report = "No example uses 2 alternatives:\n  sums.bnf:2: sum ::= sum '+' term\n  \
                  sums.bnf:4: term ::= '(' sum ')'\n\n3 passed, 0 failed\n";
    assert_eq!(test(&scratch, &[]).ok(), report);
    assert_eq!(test(&scratch, &["--cover"]).exits(1).out, report);
    assert_eq!(
        test(&scratch, &["--only", "term"]).ok(),
        "1 passed, 0 failed\n"
    );
    assert_eq!(
        test(&scratch, &["--only", "none"]).exits(2).codes(),
        ["C003"]
    );
}

#[test]
fn every_other_result_fails() {
    let wrong = [
        ("1", "(sum (term \"2\"))"),
        ("1", "(sum (terms \"1\"))"),
        ("1", "(sum (term \"1\")) (more)"),
        ("1", "(sum (term \"1\")"),
        ("1", "error[P001] 1:1"),
        ("1", ""),
        ("1 +", "(sum (term \"1\"))"),
        ("1 +", "error[P002] 1:3"),
        ("1 +", "error[P002] 1:4: other words"),
        ("1 +", "error[P002] 1:4\nerror[P002] 1:4"),
        ("1 +", "error[P002] 1:4: missing `)`"),
        ("1 +", "error[P002] 1:9"),
        ("1 +", "error[P003] 1:4"),
        ("1 + )", "error[P001] 1:5: unexpected `]`"),
        ("1 1 + 2 + 3 + 4 + 5 + 6 6", "error[P002] 1:3"),
    ];
    let text = wrong.map(|(input, expected)| format!("=== wrong\n{input}\n---\n{expected}\n"));
    let out = test(&sums(&text.concat()), &[]).exits(1).out;
    assert!(out.ends_with("0 passed, 15 failed\n"), "{out}");
}

#[test]
fn errors_in_the_words_of_another_release_pass_with_a_warning() {
    let stored = [
        (
            "1 +",
            "error[P001] 1:4: unexpected end of input, expected a term",
        ),
        ("1 +", "error[P002] 1:4: missing `(`"),
        ("(1\n+ 2", "error[P001] 2:4"),
        ("1 + + 2", "error[P002] 1:5\nerror[P001] 1:7"),
    ];
    let text = stored.map(|(input, expected)| format!("=== old\n{input}\n---\n{expected}\n"));
    let scratch = sums(&text.concat());
    let run = test(&scratch, &[]).exits(0);
    assert!(run.out.ends_with("4 passed, 0 failed\n"), "{}", run.out);
    assert_eq!(run.codes(), ["C010"; 4]);
    assert!((test(&scratch, &["--update"]).ok()).ends_with("0 passed, 4 updated\n"));
    assert!(test(&scratch, &[]).ok().ends_with("4 passed, 0 failed\n"));
}

#[test]
fn a_failure_shows_only_the_lines_around_the_difference() {
    let scratch = sums(&format!("=== long\n{}\n", ["(1)"; 20].join("+")));
    test(&scratch, &["--update"]).ok();
    test(&scratch, &["--cover"]).ok();
    scratch.file(
        "sums.examples",
        examples(&scratch).replace("+(1)\n", "+(7)\n"),
    );
    let out = test(&scratch, &[]).exits(1).out;
    assert!(
        out.starts_with("failed sums.examples:1: long\n  ...\n"),
        "{out}"
    );
    let changed: Vec<_> = out
        .lines()
        .filter(|line| line.starts_with(['-', '+']))
        .collect();
    let term = |sign, digit| format!("{sign}   (term \"(\" (sum (term \"{digit}\")) \")\"))");
    assert_eq!(changed, [term('-', 1), term('+', 7)]);
    assert!(out.lines().count() < 12, "{out}");
}

#[test]
fn update_renews_only_what_differs() {
    let before = "Note\n=== kept\n1\n---\n( sum\n\n=== spaced\n1\n---\n(sum  (term \"1\"))\n\n\n\
                  === new\n2\n\n=== empty\n==== dashes\n---\n=== 1";
    for line_end in ["\n", "\r\n"] {
        let scratch = sums(&before.replace('\n', line_end));
        let out = test(&scratch, &["--update"]).ok();
        assert!(out.ends_with("1 passed, 4 updated\n"), "{out}");
        let after = examples(&scratch);
        let start = "Note\n=== kept\n1\n---\n(sum (term \"1\"))\n\n=== spaced\n1\n---\n\
                     (sum  (term \"1\"))\n\n\n=== new\n2\n---\n(sum (term \"2\"))\n\n\
                     === empty\n---\nerror[P002] 1:1: ";
        assert!(after.starts_with(&start.replace('\n', line_end)), "{after}");
        let end = "\n==== dashes\n---\n=== 1\n----\nerror[P003] 1:1: ";
        assert!(after.contains(&end.replace('\n', line_end)), "{after}");
        assert!(test(&scratch, &[]).ok().ends_with("5 passed, 0 failed\n"));
    }
}

#[test]
fn mistakes_in_the_files_are_named_and_nothing_is_lost() {
    let mistakes = [
        ("", "C008"),
        ("=== a\n1\n---\n2\n", "C008"),
        ("=== a %start product\n1\n", "C003"),
    ];
    for (text, code) in mistakes {
        let scratch = sums(text);
        assert_eq!(test(&scratch, &["--update"]).exits(2).codes(), [code]);
        assert_eq!(examples(&scratch), text);
    }
    let scratch = sums("=== a\n1\n");
    scratch.file("sums.bnf", "sum ::= 'x' term\n");
    assert_eq!(test(&scratch, &[]).exits(2).codes(), ["G007"]);
    fs::remove_file(scratch.path("sums.examples")).unwrap();
    assert_eq!(test(&scratch, &[]).exits(2).codes(), ["C001"]);
    assert_eq!(llano(&["test", "absent.bnf"]).exits(2).codes(), ["G001"]);
}

#[test]
#[should_panic(expected = "- (sum (term \"2\"))\n+ (sum (term \"1\"))")]
fn one_line_runs_them_from_cargo_test() {
    let scratch = sums("=== one\n1\n---\n(sum (term \"2\"))\n");
    llano_cli::assert_examples(scratch.path("sums.bnf"));
}

/// The examples of these use every alternative.
const SMALL: [&str; 5] = ["calculator", "graphql", "json", "klein", "lua"];

#[test]
fn the_small_bundled_grammars_pass_their_examples() {
    for name in SMALL {
        let run = llano(&["test", "--cover", &format!("grammars/{name}.bnf")]);
        assert_eq!(run.status, 0, "{}{}", run.out, run.err);
    }
}

#[test]
#[ignore = "analyses the largest grammars"]
fn every_bundled_grammar_passes_its_examples() {
    let entries = root().join("grammars").read_dir().unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let grammars: Vec<_> = paths
        .filter(|path| path.extension() == Some("bnf".as_ref()))
        .collect();
    assert!(grammars.len() >= SMALL.len());
    grammars.iter().for_each(llano_cli::assert_examples);
}

#[test]
fn the_manual_has_a_formatted_grammar_and_examples_that_pass() {
    let manual = fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let block = |tag| {
        manual
            .split("```")
            .find_map(|block| block.strip_prefix(tag))
            .unwrap()
    };
    let scratch = Scratch::new();
    let grammar = scratch.file("calc.bnf", block("bnf\n"));
    scratch.file("calc.examples", block("text\n"));
    llano(&["fmt", "--check", &grammar]).ok();
    llano_cli::assert_examples(grammar);
}
