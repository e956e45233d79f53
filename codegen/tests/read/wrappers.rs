//! What a wrapper can do to a file that it may not edit.

use llano_compile::analysis::Strategy;
use llano_compile::compile::Compilation;
use llano_compile::read::Reading;

use crate::mistakes::assert_messages;
use crate::support::*;

fn wrapped(lines: &str, published: &str) -> Reading {
    read_files(&[
        ("main", &format!("%include 'spec'\n{lines}")),
        ("spec", published),
    ])
}

fn codes(reading: Reading) -> Vec<&'static str> {
    let compilation = Compilation::new(reading, Strategy::Rewrite);
    compilation
        .diagnostics
        .iter()
        .map(|found| found.code.as_str())
        .collect()
}

#[test]
fn a_rule_that_cannot_be_read_is_replaced() {
    for prose in [
        "any text, except @ (or a tab",
        "? any text ?",
        "any text at all",
    ] {
        let published = format!("s ::= '<' text '>'\ntext ::= {prose}");
        assert_eq!(
            rules(&clean(wrapped("%token text /[a-z]+/", &published))),
            "s: '<' text '>'"
        );
        assert_eq!(
            rules(&clean(wrapped("text ::= 'x'", &published))),
            "s: '<' text '>'; text: 'x'"
        );
        assert!(wrapped("", &published).diagnostics[0].is_error());
    }
}

#[test]
fn a_sound_rule_is_extended_unless_replace_names_it() {
    let published = "s ::= t+\nt ::= 'a'";
    assert_eq!(
        rules(&clean(wrapped("t ::= 'b'", published))),
        "s: t+; t: 'a' | 'b'"
    );
    let grammar = clean(wrapped("%replace s\ns ::= t", published));
    assert_eq!(rules(&grammar), "s: t; t: 'a'");
    assert_eq!(grammar.rules[grammar.starts[0]].name, "s");
    assert_eq!(codes(wrapped("%replace u", published)), ["G008"]);
}

#[test]
fn unused_parts_of_an_included_file_draw_no_warning() {
    let published = "%token T /t/\ns ::= 'a'\nu ::= 'b'\nf!(x) ::= x";
    assert_eq!(codes(read(published)), ["G105", "G208", "G208"]);
    assert_eq!(codes(wrapped("", published)), [""; 0]);
}

#[test]
fn allow_silences_a_code_everywhere_or_for_some_names() {
    let text = "s ::= 'a'\nu ::= '\\q'\nv ::= 'c'";
    let with = |line: &str| codes(read(format!("{text}\n{line}")));
    assert_eq!(with(""), ["G208", "G011", "G208"]);
    assert_eq!(with("%allow G208"), ["G011"]);
    assert_eq!(with("%allow G208 v"), ["G208", "G011"]);
    assert_eq!(with("%allow G011 v"), ["G208", "G011", "G208"]);
    assert_eq!(with("%allow G011 u\n%allow G208 u v"), [""; 0]);
    assert_messages(&[
        ("%allow G007\ns ::= 'a'", "G008 1:8"),
        ("%allow unused\ns ::= 'a'", "G008 1:8"),
    ]);
}
