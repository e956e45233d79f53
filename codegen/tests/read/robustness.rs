//! Any bytes give a result, and every limit gives a refusal.

use llano_compile::diagnostic::{Code, Colour};
use llano_compile::grammar::{Expr, ExprKind, Grammar, Role, TokenId};
use llano_compile::read::limits::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

const PIECES: &[&str] = &[
    " ",
    " ",
    "\n",
    "\n",
    "a",
    "b",
    "T",
    "<a>",
    "é",
    "ε",
    "::=",
    "→",
    "=",
    ":",
    "|",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "*",
    "+",
    "?",
    "-",
    ",",
    ";",
    ".",
    "...",
    "'",
    "\"",
    "'x'",
    "‘",
    "\\",
    "/",
    "/x/",
    "//",
    "///",
    "/*",
    "(*",
    "#",
    "#x41",
    "[a-z]",
    "[^",
    "@",
    "=>",
    "$",
    "1",
    "f!(",
    "%prec",
    "\n%token ",
    "\n%skip ",
    "\n%left ",
    "\n%start ",
    "\n%indent ",
    "\n%soft ",
    "\n%end ",
    "\n@terminals\n",
    " in ",
    " push ",
    " until ",
    "$1",
    "\na ::= ",
    "\nb ::= ",
    "\nf!(a) ::= ",
    "\t",
    "\u{a0}",
    "\u{2028}",
    "\u{301}",
    "\u{1}",
    "\u{2}",
    "{2,3}",
    "!",
    " -- a note",
    "*)",
    "\n\nSome words of prose\n",
    "one of",
    " but not ",
    "[lookahead ∉ {",
];

fn check(bytes: &[u8]) {
    let reading = read(bytes);
    assert_lossless(&reading);
    for diagnostic in &reading.diagnostics {
        assert!(
            diagnostic
                .render(&reading.sources, Colour::Plain)
                .contains(diagnostic.code.as_str())
        );
        assert!(!diagnostic.short(&reading.sources).contains('\n'));
    }
    match &reading.grammar {
        Some(grammar) => check_invariants(grammar),
        None => assert!(
            reading
                .diagnostics
                .iter()
                .any(|diagnostic| diagnostic.is_error())
        ),
    }
}

fn check_invariants(grammar: &Grammar) {
    assert!(
        !grammar.starts.is_empty()
            && grammar
                .starts
                .iter()
                .all(|&start| !grammar.rules[start].name.is_empty())
    );
    let listed = grammar.rules.entries().flat_map(|(id, rule)| {
        rule.alternatives
            .iter()
            .map(move |&alternative| (alternative, id))
    });
    assert!(
        listed.eq(grammar
            .alternatives
            .entries()
            .map(|(id, alternative)| (id, alternative.rule)))
    );
    let mut pending: Vec<&Expr> = grammar
        .alternatives
        .iter()
        .map(|alternative| &alternative.body)
        .collect();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Token(id) => {
                assert!(*id != TokenId::END && grammar.tokens[*id].role == Role::Parsed)
            }
            ExprKind::Rule(id) => assert!(!grammar.rules[*id].alternatives.is_empty()),
            ExprKind::Sequence(items) | ExprKind::Choice(items) => pending.extend(items),
            ExprKind::Guard(_) => {}
            ExprKind::Optional(inner)
            | ExprKind::ZeroOrMore(inner)
            | ExprKind::OneOrMore(inner)
            | ExprKind::With(_, _, inner)
            | ExprKind::Counted(inner, _)
            | ExprKind::Labelled(_, inner) => pending.push(inner),
        }
    }
    assert!(
        grammar
            .lexicon
            .rules
            .iter()
            .all(|rule| !rule.modes.is_empty())
    );
}

fn samples() -> Vec<String> {
    let manual = ["grammar", "tokens", "choices"]
        .map(|page| std::fs::read_to_string(repository().join(format!("docs/{page}.md"))).unwrap())
        .concat();
    manual
        .split("```bnf")
        .skip(1)
        .map(|block| block.split("```").next().unwrap().to_owned())
        .collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_bytes(bytes in vec(any::<u8>(), 0..60)) {
        check(&bytes);
    }

    #[test]
    fn any_pieces(pieces in vec(select(PIECES), 0..20)) {
        check(pieces.concat().as_bytes());
        for opening in ["a ::= ", "%notation textbook\na → ", "%notation standard\na:\n  "] {
            check(format!("{opening}{}", pieces.concat()).as_bytes());
        }
    }

    #[test]
    fn mutated_grammars(sample in select(samples()), edits in vec((any::<Index>(), 0..4usize, select(PIECES)), 1..4)) {
        let mut text: Vec<char> = sample.chars().collect();
        for (place, removed, piece) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + removed), piece.chars());
        }
        check(String::from_iter(text).as_bytes());
    }
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn every_limit_is_a_refusal() {
    let cases = [
        " ".repeat(MAX_BYTES + 1),
        format!("s ::= {}'x'{}", "(".repeat(5000), ")".repeat(5000)),
        format!("s ::= {}'x'", "f!([{".repeat(5000)),
        format!("%notation standard\ns:\n  {}x", "[{".repeat(5000)),
        "s ::= 'x'{999999}".to_owned(),
        "s ::= 'x'{1,99}".to_owned(),
        format!("s ::= [{}]", "a-z".repeat(MAX_CLASS_BYTES)),
        format!("s ::= 'x'{}", "?".repeat(5000)),
        format!("s ::= 'x'{}", " - 'y'".repeat(500)),
        format!("s ::= 'x'{}", "|".repeat(MAX_ALTERNATIVES)),
        format!("s ::= {}", lines(MAX_TOKENS + 1, |n| format!(" '{n}'"))),
        format!("s ::= ({}'x')", "'!'|...|'~'|".repeat(400)),
        format!("%token {}\ns ::= 'x'", "T ".repeat(MAX_TOKEN_LIST_BYTES)),
        format!("%token T /{}/\ns ::= T+", "a".repeat(MAX_PATTERN_BYTES + 1)),
        format!(
            "%token t0\ns ::= t0\nt40 ::= 'x'\n{}",
            lines(40, |n| format!("t{n} ::= t{0} t{0}", n + 1))
        ),
        format!(
            "%token t0\ns ::= t0\nt500 ::= 'x'\n{}",
            lines(500, |n| format!("t{n} ::= t{}+", n + 1))
        ),
        format!(
            "s ::= 'x'\n{}",
            lines(MAX_MODES, |n| format!("%token 'x' in m{n} push m{n}"))
        ),
        format!(
            "s ::= 'x'\n{}",
            lines(MAX_MESSAGES + 5, |n| format!(" u{n}"))
        ),
    ];
    for (index, text) in cases.iter().enumerate() {
        let refusals = read(text)
            .diagnostics
            .into_iter()
            .filter(|diagnostic| diagnostic.code == Code::TooLarge);
        assert_eq!(refusals.count(), 1, "case {index}");
    }
}

#[test]
fn includes_have_a_depth() {
    let files: Vec<_> = (0..MAX_INCLUDE_DEPTH + 3)
        .map(|n| (n.to_string(), format!("%include '{}'", n + 1)))
        .collect();
    let files: Vec<_> = files
        .iter()
        .map(|(name, text)| (&**name, &**text))
        .collect();
    assert_eq!(read_files(&files).diagnostics[0].code, Code::TooLarge);
}

#[test]
fn a_thousand_rules_are_read() {
    let text = lines(1000, |n| {
        format!("rule{n} ::= 'k{n}' rule{} | '(' rule0* ')'", (n + 1) % 1000)
    });
    assert_eq!(clean(read(text)).alternatives.len(), 2000);
}
