//! The choice of engine, as `check`, `generate`, `parse --profile` and `Build` show it.

use crate::support::{JSON, Run, Scratch, llano, process};

const RACES: &str = "s ::= a 'x' | b 'y'\na ::= '<' a 'm' | 'n'\nb ::= '<' b 'm' | 'n'";

/// So many rules, each a sequence of so many places where one of thirty tokens can come.
fn wide(rules: usize, places: usize) -> String {
    let names: Vec<_> = (0..rules).map(|rule| format!("r{rule}")).collect();
    let tokens: Vec<_> = (0..30).map(|token| format!("'k{token}'")).collect();
    let rule = |name| format!("{name} ::= {}\n", "a ".repeat(places));
    let rules: String = names.iter().map(rule).collect();
    let (start, choice) = (names.join(" "), tokens.join(" | "));
    format!("s ::= {start}\n{rules}a ::= {choice}\n")
}

fn engine_line(out: &str) -> &str {
    let mut lines = out.lines();
    let line = lines.find_map(|line| line.trim().strip_prefix("engine:"));
    line.unwrap_or_else(|| panic!("{out}")).trim()
}

#[test]
fn check_names_the_engine_that_generate_writes() {
    let scratch = Scratch::new();
    for (text, expected) in [
        (
            "s ::= 'a'*",
            "code, since the grammar is small and never races",
        ),
        (RACES, "moves, since some choices look far ahead, or race"),
        (
            "%token ID /[a-z]+/\n%hook ID TYPE\ns ::= TYPE | ID",
            "moves, since some tokens depend on context",
        ),
        (
            &wide(60, 40),
            "moves, since the grammar is too large for code",
        ),
    ] {
        let grammar = scratch.grammar(text);
        assert_eq!(engine_line(&llano(&["check", &grammar]).ok()), expected);
        let code = llano(&["generate", &grammar]).ok();
        assert_eq!(code.contains("static MOVES"), expected.starts_with("moves"));
    }
}

#[test]
fn a_profile_counts_no_token_that_is_taken_back() {
    let scratch = Scratch::new();
    let grammar = scratch
        .grammar("%ordered\ns ::= a 'x' | b 'y'\na ::= '<' a 'm' | 'n'\nb ::= '<' b 'm' | 'n'");
    let text = format!("{}n{} y", "<".repeat(50), " m".repeat(50));
    let out = llano(&["parse", &grammar, "--profile", "-t", &text]).ok();
    assert!(out.starts_with("Engine: moves,"), "{out}");
    assert!(out.contains("\n102 tokens parsed"), "{out}");
}

#[test]
fn a_profile_is_of_the_engine_that_a_generated_parser_has() {
    let out = llano(&["parse", JSON, "--profile", "-t", "[1]"]).ok();
    assert!(out.starts_with("Engine: code,"), "{out}");
    assert!(
        out.ends_with("3 tokens parsed, and 0 read ahead.\n"),
        "{out}"
    );

    let scratch = Scratch::new();
    let profile = |grammar: &str, text: &str| {
        let out = llano(&["parse", &scratch.grammar(grammar), "--profile", "-t", text]).ok();
        assert!(out.starts_with("Engine: moves,"), "{out}");
        out
    };
    let deep = format!("{}n{} y", "<".repeat(50), " m".repeat(50));
    let out = profile(RACES, &deep);
    let row = out.lines().find(|line| line.starts_with("s ")).expect(&out);
    let numbers: Vec<usize> = row.split_whitespace().flat_map(str::parse).collect();
    assert!(
        matches!(numbers[..], [1, 1, _, 102, steps] if steps > 0),
        "{out}"
    );
    // The move table settles this choice by itself. The table engine would run an automaton.
    let out = profile(RACES, "n y");
    assert!(
        out.ends_with("2 tokens parsed, and 0 read ahead.\n"),
        "{out}"
    );
}

#[test]
#[ignore = "makes four million moves three times"]
fn a_fall_back_to_the_table_engine_is_a_warning() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar(&wide(3000, 100));
    // Unoptimised and on a busy machine, these can outlast the usual time limit.
    let run = |command: &str| {
        let output = process(&[command, &grammar]).output().unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    };
    let check = run("check").exits(0);
    assert_eq!(check.codes(), ["G304"]);
    assert!(engine_line(&check.out).starts_with("table,"));

    let generate = run("generate").exits(0);
    assert_eq!(generate.codes(), ["G304"]);
    assert!(!generate.out.contains("static MOVES"));

    let build = llano_codegen::Build::new().grammar(&grammar);
    let warnings = build.out_dir(scratch.path("out")).try_run().unwrap();
    assert!(warnings.iter().map(|warning| warning.code()).eq(["G304"]));
}
