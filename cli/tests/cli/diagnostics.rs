//! The list of diagnostics is complete, and its examples are true.

use std::collections::BTreeSet;

use llano_compile::diagnostic::Code;

use crate::support::{Scratch, llano, root};

const LIST: &str = concat!(
    include_str!("../../diagnostics/reading.md"),
    include_str!("../../diagnostics/foreign.md"),
    include_str!("../../diagnostics/tokens.md"),
    include_str!("../../diagnostics/rules.md"),
    include_str!("../../diagnostics/writing.md"),
    include_str!("../../diagnostics/input.md"),
    include_str!("../../diagnostics/commands.md"),
);

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    LIST.split("\n### ").skip(1).map(|entry| entry.split_at(4))
}

fn blocks<'a>(entry: &'a str, language: &str) -> Vec<&'a str> {
    entry
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language))
        .map(str::trim)
        .collect()
}

/// No program can list the variants of `ErrorKind`, so the codes are taken from the source.
fn codes_in(path: &str, letter: char) -> Vec<String> {
    let source = std::fs::read_to_string(root().join(path)).unwrap();
    let is_code = |word: &&str| {
        word.len() == 4
            && word
                .strip_prefix(letter)
                .is_some_and(|digits| digits.parse::<u16>().is_ok())
    };
    source
        .split('"')
        .filter(is_code)
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_code_is_explained() {
    let mut codes: BTreeSet<_> = Code::ALL
        .iter()
        .map(|code| code.as_str().to_owned())
        .collect();
    codes.extend(codes_in("runtime/error/mod.rs", 'P'));
    codes.extend(codes_in("cli/src/problem.rs", 'C'));
    let listed = llano(&["explain"]).ok();
    assert_eq!(
        listed
            .lines()
            .map(|line| line[..4].to_owned())
            .collect::<BTreeSet<_>>(),
        codes
    );
    for code in codes {
        let entry = llano(&["explain", &code]).ok();
        assert!(
            entry.starts_with(&code) && entry.lines().count() > 2 && !entry.contains("\n#"),
            "{entry}"
        );
    }
}

#[test]
fn each_example_grammar_yields_its_code_and_each_remedy_none() {
    let scratch = Scratch::new();
    let mut without_example = Vec::new();
    for (code, entry) in entries().filter(|(code, _)| code.starts_with('G')) {
        let command: &[&str] = match code {
            "G207" => &["check", "--as-written"],
            "G303" => &["generate", "--ast"],
            "G018" | "G019" | "G020" => &["convert", "--notation", "pest"],
            "G021" => &["convert", "--notation", "lalrpop"],
            _ => &["check"],
        };
        let language = command.get(2).copied().unwrap_or("bnf");
        let run = |text: &str| llano(&[command, &[&scratch.grammar(text)]].concat());
        let [example, remedies @ ..] = &blocks(entry, language)[..] else {
            without_example.push(code);
            continue;
        };
        let found = run(example);
        assert!(found.codes().contains(&code), "{code}: {}", found.err);
        for remedy in remedies {
            assert_eq!(run(remedy).err, "", "{code}");
        }
    }
    assert_eq!(
        without_example,
        ["G002", "G301", "G302", "G304", "G305", "G306"],
        "only these are about files or options of the build, or need a huge grammar"
    );
    assert_eq!(
        llano(&["check", &scratch.file("latin1.bnf", b"a ::= '\xE9'")])
            .exits(1)
            .codes(),
        ["G002"]
    );
}

#[test]
fn each_example_input_yields_its_code() {
    let scratch = Scratch::new();
    for (code, entry) in entries() {
        if let ([grammar], [input]) = (&blocks(entry, "bnf")[..], &blocks(entry, "text")[..]) {
            assert_eq!(
                llano(&["parse", &scratch.grammar(grammar), "-t", input]).codes(),
                [code]
            );
        }
    }
}
