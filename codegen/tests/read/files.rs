//! Encodings and includes.

use llano_compile::read::{Options, read_file};

use crate::support::*;

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = "# c\nS → a T\nT → b | ε\n";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let variants: [Vec<u8>; 9] = [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace(' ', "\t").into(),
        text.trim_end().into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    for bytes in variants {
        assert_eq!(rules(&clean(read(bytes))), "S: 'a' T; T: 'b' | ε");
    }
}

#[test]
fn other_encodings_are_named() {
    assert!(
        messages(&read(b"a ::= 'x'\nb ::= '\xe9'"))[0]
            .starts_with("g.bnf:2:8: error[G002]: this file is not UTF-8")
    );
    assert!(messages(&read(b"\xff\xfe\0\0a\0\0\0"))[0].contains("UTF-32"));
}

#[test]
fn a_missing_file_is_file_zero() {
    let reading = read_file("no/such.bnf".as_ref(), &Options::default());
    assert!(messages(&reading)[0].starts_with("no/such.bnf:1:1: error[G001]"));
    assert_eq!((reading.paths.len(), reading.diagnostics.len()), (1, 1));
}

#[test]
fn each_file_has_its_own_notation_and_is_read_once() {
    let reading = read_files(&[
        (
            "main.bnf",
            "%include \"sub/e.bnf\"\n%include \"t.bnf\"\ns ::= E+",
        ),
        ("sub/e.bnf", "E → ( E ) | T\n%include \"../t.bnf\" textbook"),
        ("t.bnf", "T = x { y }"),
    ]);
    assert_eq!(reading.paths.len(), 3);
    let grammar = clean(reading);
    assert_eq!(
        rules(&grammar),
        "E: '(' E ')' | T; T: 'x' '{' 'y' '}'; s: E+"
    );
    assert_eq!(grammar.rules[grammar.starts[0]].name, "s");
}

#[test]
fn a_wrapper_may_replace_and_supply_rules() {
    let grammar = clean(read_files(&[
        (
            "main.bnf",
            "%include \"spec\"\n%token word /[a-z]+/\naction ::= ''",
        ),
        (
            "spec",
            "s = word, action, '.';\nword = letter, {letter};\nletter = 'a';",
        ),
    ]));
    assert_eq!(rules(&grammar), "s: word action '.'; action: ε");
    assert_eq!(grammar.rules[grammar.starts[0]].name, "s");
}

#[test]
fn messages_name_the_right_file() {
    let only = |files: &[(&str, &str)]| {
        let reading = read_files(files);
        assert_eq!(reading.paths.len(), 2);
        let [message] = messages(&reading).try_into().unwrap();
        message
    };
    assert!(only(&[("a", "%include 'b'"), ("b", "s ::= 'x' t")]).contains("b:1:11: error[G007]"));
    assert!(
        only(&[("a", "%include 'b'\ns ::= 'x'"), ("b", "%include 'a'")])
            .contains("b:1:10: error[G006]")
    );
    assert!(only(&[("a", "%include 'b'\ns ::= 'x' t")]).contains("a:1:10: error[G001]"));
}
