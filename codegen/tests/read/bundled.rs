//! The grammars and the manual that come with Llano.

use llano_compile::grammar::{Grammar, Notation};
use llano_compile::read::{Options, Reading, read_file};

use crate::support::*;

fn reading(name: &str) -> Reading {
    read_file(
        &repository().join(format!("grammars/{name}.bnf")),
        &Options::default(),
    )
}

fn bundled(name: &str) -> Grammar {
    clean(reading(name))
}

#[test]
fn languages_are_ebnf_and_their_declarations_read_back() {
    for (name, start) in [
        ("calculator", "expr"),
        ("json", "value"),
        ("klein", "program"),
        ("lua", "chunk"),
        ("graphql", "Document"),
    ] {
        let grammar = bundled(name);
        assert_eq!(grammar.notation, Notation::Ebnf);
        assert_eq!(grammar.rules[grammar.starts[0]].name, start);
        assert_reads_back(&reading(name));
    }
}

#[test]
fn classics_are_in_textbook_notation() {
    for name in "factored nullable csx_lite lists tiers indirect prefixes brackets labels operators dangling_else matched".split(' ') {
        assert_eq!(bundled(&format!("textbook/{name}")).notation, Notation::Textbook, "{name}");
    }
    assert_eq!(
        rules(&bundled("textbook/brackets")),
        "S: 'a' | '(' S ')' | '(' S ']'"
    );
    assert_eq!(
        alternatives(&bundled("textbook/csx_lite"))[..3],
        [
            "Prog ::= '{' Stmts '}'",
            "Stmts ::= Stmt Stmts",
            "Stmts ::= ε"
        ]
    );
}

#[test]
fn lua_strings_have_exact_escapes() {
    let lua = bundled("lua");
    assert!(
        lua.rules
            .iter()
            .all(|rule| rule.name != "escape" && rule.name != "digit")
    );
    for valid in [
        r#""""#,
        r#""\255\0\12a\1\2""#,
        r#""\2550""#,
        r"'\x4f\u{7FFFFFFF}\''",
        "'a\\\nb'",
        "'\\z \n 1'",
        r"'1\9'",
    ] {
        assert!(matches(&lua, "LiteralString", valid), "{valid}");
    }
    assert!(matches(&lua, "LiteralString", b"'\xff'"));
    for invalid in [
        r#""\256""#,
        r"'\x4'",
        r"'\u{80000000}'",
        r"'\u{}'",
        r"'\q'",
        "'a\nb'",
        r"'\'",
    ] {
        assert!(!matches(&lua, "LiteralString", invalid), "{invalid}");
    }
}

/// Compared on every short text with a scanner that follows the specification.
#[test]
fn graphql_block_strings_end_at_the_first_unescaped_quotes() {
    let graphql = bundled("graphql");
    for length in 0..=6 {
        for number in 0..3usize.pow(length) {
            let inside: String = (0..length)
                .map(|place| ['"', '\\', 'a'][number / 3usize.pow(place) % 3])
                .collect();
            let text = format!(r#""""{inside}""""#);
            let mut rest = &text[3..];
            while !rest.is_empty() && !rest.starts_with(r#"""""#) {
                rest = rest.strip_prefix(r#"\""""#).unwrap_or(&rest[1..]);
            }
            assert_eq!(
                matches(&graphql, "StringValue", &text),
                rest.len() == 3,
                "{text}"
            );
        }
    }
}

#[test]
fn every_grammar_in_the_manual_reads() {
    let manual = ["grammar", "tokens", "choices"]
        .map(|page| std::fs::read_to_string(repository().join(format!("docs/{page}.md"))).unwrap())
        .concat();
    let blocks: Vec<_> = manual
        .split("```bnf")
        .skip(1)
        .map(|block| block.split("```").next().unwrap())
        .collect();
    assert!(blocks.len() >= 9);
    for block in blocks {
        assert_reads_back(&read(block));
        clean(read(block));
    }
}
