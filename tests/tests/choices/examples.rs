//! The examples in the manual and in `cases/` do what they show.
//!
//! A `bnf` block is a grammar. In a `text` block after it, lines that begin with `>` are an input,
//! and the next line is its tree, `accepted`, `refused`, `errors: COUNT` or `error: MESSAGE`. A line
//! `warning: MESSAGE` is about the grammar, which must otherwise have none.

use llano_compile::analysis::Strategy;
use llano_tests::{Built, compile, messages, repository};

fn check_input(built: &Built, input: &str, expected: &str) {
    let recovered = built.parser.recover(input);
    let errors = &recovered.errors;
    let text: String = recovered.tree.pieces().map(|piece| piece.text()).collect();
    assert_eq!(text, input);
    assert_eq!(built.outcome(input).is_tree(), errors.is_empty(), "{input}");
    let found = match (expected, errors.first()) {
        ("accepted", None) | ("refused", Some(_)) => return,
        (_, None) => recovered.tree.to_string(),
        (_, Some(_)) if expected.starts_with("errors: ") => format!("errors: {}", errors.len()),
        (_, Some(error)) => format!("error: {}", error.message()),
    };
    assert_eq!(found, expected, "on {input:?}");
}

fn check_example(grammar: &str, block: &str) {
    let compilation = compile(grammar, Strategy::Rewrite);
    let said: Vec<_> = compilation
        .diagnostics
        .iter()
        .map(|each| &each.message[..])
        .collect();
    let warnings: Vec<_> = block
        .lines()
        .filter_map(|line| line.strip_prefix("warning: "))
        .collect();
    assert_eq!(said, warnings, "{grammar}{}", messages(&compilation));
    let (built, mut input) = (Built::of(compilation), Vec::new());
    for line in block.lines().filter(|line| !line.starts_with("warning: ")) {
        match line.strip_prefix('>') {
            Some(line) => input.push(line.strip_prefix(' ').unwrap_or(line)),
            None => check_input(&built, &std::mem::take(&mut input).join("\n"), line),
        }
    }
    assert!(input.is_empty(), "{input:?} has no result");
}

fn check_page(path: &str) {
    let page = std::fs::read_to_string(repository(path)).unwrap();
    let blocks: Vec<_> = page.split("```").skip(1).step_by(2).collect();
    let mut count = 0;
    for (index, block) in blocks.iter().enumerate() {
        if let Some(grammar) = block.strip_prefix("bnf\n") {
            let shown = blocks
                .get(index + 1)
                .and_then(|next| next.strip_prefix("text\n"));
            check_example(grammar, shown.unwrap_or_default());
            count += 1;
        }
    }
    assert!(count > 3, "{path}");
}

#[test]
fn the_cookbook_is_true() {
    check_page("docs/cookbook.md");
}

#[test]
fn the_manual_is_true() {
    check_page("docs/choices.md");
    check_page("docs/tokens.md");
    check_page("docs/errors.md");
}

#[test]
fn choices_are_made_rightly() {
    check_page("tests/cases/prediction.md");
}

#[test]
fn each_mistake_gives_one_error() {
    check_page("tests/cases/recovery.md");
}

#[test]
fn tokens_fit_their_context() {
    check_page("tests/cases/tokens.md");
}
