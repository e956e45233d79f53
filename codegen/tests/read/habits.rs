//! The ways in which people write rules.

use llano_compile::grammar::{Notation, Role};
use llano_compile::read::{Options, quote_literal, quote_name, read_bytes};

use crate::support::*;

#[track_caller]
pub fn assert_rules(cases: &[(&str, &str)]) {
    let mut wrong = String::new();
    for (text, expected) in cases {
        let reading = read(text);
        let found = reading.grammar.as_ref().map(rules).unwrap_or_default();
        if found != *expected || !reading.diagnostics.is_empty() {
            wrong += &format!("{text:?} gave {found:?} and {:?}\n", messages(&reading));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn definers_and_terminators() {
    for definer in ["::=", ":=", "->", "→", "=", ":"] {
        for end in ["\n", ";\n", " .\n", " ; ", " ", "\n  ;\n"] {
            let text = format!("a {definer} 'x' b | 'y'{end}b{definer}'z'{end}");
            assert_rules(&[(&text, "a: 'x' b | 'y'; b: 'z'")]);
        }
    }
}

#[test]
fn operators() {
    assert_rules(&[
        (
            "a ::= ['x'] {'y'} ('p' | 'q')+ 'r'? 's'*",
            "a: 'x'? 'y'* ('p' | 'q')+ 'r'? 's'*",
        ),
        ("a = 'x', {'y'}-, ['z', 'w'];", "a: 'x' 'y'+ ('z' 'w')?"),
        ("a ::= l@'x' m@('y' 'z')*", "a: l@'x' m@('y' 'z')*"),
        ("a ::= b*\nb ::= a+", "a: b*; b: a+"),
        ("a ::= [b]\nb ::= {a}", "a: b?; b: a*"),
        ("a ::= '('a')'|'x'", "a: '(' a ')' | 'x'"),
        ("a = 'a'|'b'|...|'d' .", "a: 'a' | 'b' | 'c' | 'd'"),
        ("D → 0 | 1 | ... | 3", "D: '0' | '1' | '2' | '3'"),
    ]);
}

#[test]
fn names() {
    assert_rules(&[
        (
            "L ::= 'x' L' | L''\nL' ::= 'y'\nL'' ::= L'|L'",
            "L: 'x' L' | L''; L': 'y'; L'': L' | L'",
        ),
        (
            "<a  b> ::= 'x' <a\u{a0}b> | c-d\nc-d ::= 'y'",
            "a b: 'x' a b | c-d; c-d: 'y'",
        ),
        (
            "выраж ::= 'x' 式\n式 ::= type\ntype ::= 'y'",
            "выраж: 'x' 式; 式: type; type: 'y'",
        ),
        (
            "whole number = first digit, '0';\nfirst digit = '1';",
            "whole number: first digit '0'; first digit: '1'",
        ),
        (
            "E → T E′\nE′ → + T E’ | ε\nT → id",
            "E: T E'; E': '+' T E' | ε; T: 'id'",
        ),
        ("a ::= 'x'\na ::= 'y'", "a: 'x' | 'y'"),
    ]);
}

#[test]
fn spellings_of_nothing() {
    for empty in [
        "", "ε", "ɛ", "ϵ", "λ", "%empty", "''", "\"\"", "epsilon", "EPSILON", "<empty>", "∈",
    ] {
        assert_rules(&[
            (&format!("a ::= 'x' a | {empty}"), "a: 'x' a | ε"),
            (&format!("A → ( A ) | {empty}"), "A: '(' A ')' | ε"),
        ]);
    }
    assert_rules(&[
        (
            "a ::= 'x' | <empty>\n<empty> ::= 'y'",
            "a: 'x' | empty; empty: 'y'",
        ),
        ("E → λ id . E | id", "E: 'λ' 'id' '.' E | 'id'"),
        ("V → NULL | true", "V: 'NULL' | 'true'"),
        ("%literals NULL\nV → NULL | x", "V: 'NULL' | 'x'"),
    ]);
    let guessed = read("A → a A | NULL");
    assert_eq!(
        messages(&guessed),
        ["g.bnf:1:11: warning[G011]: `NULL` is read as the empty sequence"]
    );
    assert_eq!(rules(&guessed.grammar.unwrap()), "A: 'a' A | ε");
}

#[test]
fn quotes_and_escapes() {
    assert_rules(&[
        ("a ::= ‘x’ “y” `z` `w´", "a: 'x' 'y' 'z' 'w'"),
        (r#"a = """ 'x' """ ''' ."#, r#"a: '"' 'x' '"' "'""#),
        (
            r"a ::= '\n' '\\' '\'' '\x41\u{e9}'",
            r#"a: '\n' '\\' "'" 'Aé'"#,
        ),
        (r"a ::= '\' '\u' | 'x\'", r"a: '\\' '\\u' | 'x\\'"),
        ("a ::= #x41\n  #x42", "a: 'A' 'B'"),
        ("a ::= \"\n\" 'x'", r"a: '\n' 'x'"),
    ]);
}

#[test]
fn comments_titles_and_numbers() {
    assert_rules(&[
        (
            "// c\n# c\n; c\na ::= /* c */ 'x' (* c *) ; c\n; c\n | 'y' // c",
            "a: 'x' | 'y'",
        ),
        ("a: 'x' # c\nb: 'y'", "a: 'x'; b: 'y'"),
        ("The Tiny grammar (v2)\n=======\n\n<a> ::= 'x'", "a: 'x'"),
        ("Grammar:\nS → a", "S: 'a'"),
        ("```\nS → a\n```", "S: 'a'"),
        (
            "1. S → a T\n2: T → b\n3     | c\n(4) T → d",
            "S: 'a' T; T: 'b' | 'c' | 'd'",
        ),
        ("[1] a ::= 'x' b\n[2a] b ::= 'y'", "a: 'x' b; b: 'y'"),
        ("a\n\t= 'x'\n\t.\nb\n\t= 'y'\n\t.", "a: 'x'; b: 'y'"),
    ]);
}

#[test]
fn textbook_symbols() {
    assert_rules(&[
        (
            "<s> -> f(<s>); | <t>:=[ID]\n<t> -> t end;",
            "s: 'f' '(' s ')' ';' | t ':=' '[' 'ID' ']'; t: 't' 'end' ';'",
        ),
        ("<op> -> |\n<op> -> <=\n<op> -> <>", "op: '|' | '<=' | '<>'"),
        (
            "S → id = E ; | S '|' S\nE → + E | E || E",
            "S: 'id' '=' E ';' | S '|' S; E: '+' E | E '||' E",
        ),
        (
            "%notation textbook\nE → E+E | (E) | end-if",
            "E: E '+' E | '(' E ')' | 'end-if'",
        ),
        ("S := id := S | x", "S: 'id' ':=' S | 'x'"),
        ("S → a\n  → b\n  | c", "S: 'a' | 'b' | 'c'"),
        (
            "S → ( S ) | [ S ] | { S } | ε",
            "S: '(' S ')' | '[' S ']' | '{' S '}' | ε",
        ),
        ("S → \" S \" | x", "S: '\"' S '\"' | 'x'"),
        ("E → fn x => E | x", "E: 'fn' 'x' '=>' E | 'x'"),
    ]);
}

#[test]
fn end_of_input() {
    assert_rules(&[
        ("S → A $\nA → $ a", "S: A; A: '$' 'a'"),
        ("s ::= 'x'* EOF", "s: 'x'*"),
        ("%end END\ns: 'x' END\nt: 'y' END", "s: 'x'; t: 'y'"),
        ("%token EOF 'eof'\ns ::= 'x' EOF", "s: 'x' EOF"),
    ]);
}

#[test]
fn classes_are_told_from_options() {
    assert_rules(&[
        (
            "s ::= [n] [e] '.'\nn ::= [0-9]+\ne ::= [eE] [+-]? n",
            "s: n? e? '.'",
        ),
        (
            "s ::= [id-list]\nid-list ::= 'x'",
            "s: id-list?; id-list: 'x'",
        ),
        ("s ::= '(' s ')' | [a-c]", "s: '(' s ')' | [a-c]"),
        ("s ::= w w\nw ::= /[a-z]+/", "s: w w"),
    ]);
}

#[test]
fn parameters() {
    assert_rules(&[
        (
            "s ::= l!('a', ',') l!('a', ',')\nl!(x, c) ::= x (c x)*",
            "s: l('a', ',') l('a', ','); l('a', ','): 'a' (',' 'a')*",
        ),
        (
            "s ::= o!(o!('a' | 'b'))\no!(x) ::= x?",
            "s: o(o(('a' | 'b'))); o(('a' | 'b')): ('a' | 'b')?; o(o(('a' | 'b'))): o(('a' | 'b'))?",
        ),
        (
            "m!(s) ::= s m!(s) | ε\ns ::= m!('a')",
            "s: m('a'); m('a'): 'a' m('a') | ε",
        ),
    ]);
}

#[test]
fn doubt_about_the_notation_is_a_question() {
    for text in [
        "<a> ::= x { y }",
        "a = b ;\nb = c ;",
        "<a> ::= x *",
        "S → id = E ;\nE → - T ;\nT → id ;",
    ] {
        let reading = read(text);
        assert!(
            reading.grammar.is_none()
                && messages(&reading).len() == 1
                && messages(&reading)[0].contains("G004"),
            "{text}"
        );
        assert_eq!(
            clean(read(format!("%notation textbook\n{text}"))).notation,
            Notation::Textbook
        );
        let options = Options {
            notation: Some(Notation::Textbook),
            ..Options::default()
        };
        assert_eq!(
            clean(read_bytes("g".as_ref(), text.as_bytes(), &options)).notation,
            Notation::Textbook
        );
    }
}

#[test]
fn docs_and_names_of_alternatives() {
    let grammar = clean(read(
        "/// Token.\n%token T /t/\n/// Rule.\na ::= T => One /// First.\n /// Second.\n | 'y'\n/// Next.\nb ::= 'z'",
    ));
    let docs: Vec<_> = grammar
        .alternatives
        .iter()
        .map(|alternative| alternative.docs.join(""))
        .collect();
    assert_eq!(docs, ["First.", "Second.", ""]);
    assert_eq!(
        grammar
            .rules
            .iter()
            .map(|rule| rule.docs.join(""))
            .collect::<Vec<_>>(),
        ["Rule.", "Next."]
    );
    assert_eq!(grammar.tokens.get(1).unwrap().docs, ["Token."]);
    assert_eq!(
        grammar.alternatives.first().unwrap().name.as_deref(),
        Some("One")
    );
}

#[test]
fn quoted_text_reads_back() {
    for text in [
        "a",
        "L'",
        "a b",
        "a  b ",
        " a",
        "-",
        "a--b",
        "1st",
        "f(x, ',')",
        "<>",
        "a\nb",
        "\\",
        "' x\"",
        "'",
        "\"",
        "\"\"\"",
        "|",
        "$",
        "é\u{202e}\t",
        "#x20",
        "//",
    ] {
        let grammar = clean(read(format!(
            "{} ::= {} 'x'",
            quote_name(text),
            quote_literal(text)
        )));
        assert_eq!(grammar.rules.first().unwrap().name, text);
        assert_eq!(
            grammar.tokens.get(1).unwrap().literal.as_deref(),
            Some(text)
        );
    }
}

#[test]
fn other_spellings_of_definers_and_bars() {
    for definer in ["::==", "=>", "==>", "⇒", "–>", "—>"] {
        assert_rules(&[(
            &format!("S {definer} a T\nT {definer} b ∣ 𝜀"),
            "S: 'a' T; T: 'b' | ε",
        )]);
    }
    assert_rules(&[
        ("<op>::==|<", "op: '=' | '<'"),
        (
            "s ::= '('\nt => Open\nt ::= 'x' ∣ 'y'",
            "s: '(' t; t: 'x' | 'y'",
        ),
    ]);
}

#[test]
fn text_as_documents_mangle_it() {
    assert_rules(&[
        ("<s> → a < t> ;\n< t> → b", "s: 'a' t ';'; t: 'b'"),
        ("< s > ::= 'a' < t >\n< t > ::= 'b'", "s: 'a' t; t: 'b'"),
        ("T → id < T> | id", "T: 'id' '<' T '>' | 'id'"),
        ("T → id < T > | id", "T: 'id' '<' T '>' | 'id'"),
        ("s ::= “=\" “;” ‘+' ‘-’", "s: '=' ';' '+' '-'"),
    ]);
}

#[test]
fn prose_around_the_rules() {
    assert_rules(&[
        ("https://example.org/spec\n\nPaths\na ::= 'x'", "a: 'x'"),
        ("Author: me\nVersion: 2\n\nS → a", "S: 'a'"),
        (
            "S → a T\n-- lists\n% more\n--------\nT → -- T | b",
            "S: 'a' T; T: '--' T | 'b'",
        ),
        ("-- top\na ::= 'x' -- why\n  'y'", "a: 'x' 'y'"),
        (
            "a ::= 'x' [WFC: Some Rule]\n  [ vc: Other ]\n | 'y'",
            "a: 'x' | 'y'",
        ),
        ("a ::= 'x'\n\nNext\nNext ::= 'y'", "a: 'x' Next; Next: 'y'"),
    ]);
    for text in [
        "a ::= 'x' b\n\nLater Rules\nb ::= 'y'",
        "a = 'x' b .\n\nLater Rules\n\nb = 'y' .",
        "a ::= 'x' b\n\nOthers:\nb ::= 'y'",
    ] {
        let reading = read(text);
        assert_eq!(
            messages(&reading),
            ["g.bnf:3:1: warning[G011]: this line is skipped as a heading"]
        );
        assert_eq!(rules(&reading.grammar.unwrap()), "a: 'x' b; b: 'y'");
    }
}

#[test]
fn a_star_marks_the_start_rule() {
    let grammar = clean(read("item = 'x' .\nlist* = {item} ."));
    assert_eq!(grammar.rules[grammar.starts[0]].name, "list");
}

#[test]
fn a_pass_rule_is_skipped() {
    for pass in [
        "@pass ::= [#x20\\t\\n]+",
        "@pass GAP+\nGAP ::= [#x20#x9#xA]",
    ] {
        let reading = read(format!("s ::= T*\n@terminals\nT ::= [a-z]\n{pass}"));
        assert_reads_back(&reading);
        let grammar = clean(reading);
        let skipped = grammar
            .tokens
            .iter()
            .find(|token| token.role == Role::Skipped);
        let name = &skipped.unwrap().spelling;
        assert!(matches(&grammar, name, " \t\n") && !matches(&grammar, name, "t"));
    }
}

#[test]
fn ranges_with_spaces() {
    for class in ["[#x41 - #x43]", "[#x41 to #x43]"] {
        assert_rules(&[(
            &format!("s ::= '(' s ')' | {class}"),
            "s: '(' s ')' | [A-C]",
        )]);
    }
}

#[test]
fn directives_take_escapes_before_any_punctuation() {
    let grammar = clean(read(
        r#"%reject /x/ "\") y"
%token QUOTE "\". "
%left '\' '/'
s ::= QUOTE '\\' '/'"#,
    ));
    assert!(matches(&grammar, "QUOTE", "\". "));
    let rejected = Role::Rejected("\") y".to_owned());
    assert!(grammar.tokens.iter().any(|token| token.role == rejected));
}

#[test]
fn one_slip_does_not_make_a_token_of_null() {
    let reading =
        read("A → a B | NULL\nB → b C | NULL\nC → c D | NULL\nD → d E | NULL\nE → : NULL | NULL");
    assert_eq!(messages(&reading).len(), 1);
    assert!(rules(&reading.grammar.unwrap()).ends_with("D: 'd' E | ε; E: ':' | ε"));
}
