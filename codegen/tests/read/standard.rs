//! The notation of language standards.

use crate::habits::assert_rules;
use crate::mistakes::assert_messages;
use crate::support::*;

#[track_caller]
fn assert_standard(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_rules(&[(&format!("%notation standard\n{text}"), expected)]);
    }
}

#[test]
fn it_is_recognised_by_its_lines() {
    assert_rules(&[
        (
            "Name:\n  (one of)\n  a b\n  | ||",
            "Name: 'a' | 'b' | '|' | '||'",
        ),
        ("sign: one of\n  + -", "sign: '+' | '-'"),
        ("list:\n  'x'\n  list ',' 'x'", "list: 'x' | list ',' 'x'"),
        (
            "A:\n  B\n  b\nB:\n  c\n  d e",
            "A: B | 'b'; B: 'c' | 'd' 'e'",
        ),
        ("a:\n  return a opt ;", "a: 'return' a? ';'"),
    ]);
}

#[test]
fn lines_that_could_be_one_sequence_stay_one() {
    assert_eq!(
        with_warning("file:\n  'head'\n  'line'*", "one sequence"),
        "file: 'head' 'line'*"
    );
    assert_rules(&[
        (
            "%notation ebnf\nfile:\n  'head'\n  'line'",
            "file: 'head' 'line'",
        ),
        ("a:\n  'x'\n  | a 'y'\n  ;", "a: 'x' | a 'y'"),
    ]);
}

#[test]
fn a_bracket_is_an_operator_if_it_touches_what_it_holds() {
    assert_standard(&[
        ("B:\n  { [B] {, B} }", "B: '{' B? (',' B)* '}'"),
        (
            "D:\n  [ ] {[ ]} [( [D] )] [,]",
            "D: '[' ']' ('[' ']')* ('(' D? ')')? ','?",
        ),
        (
            "E:\n  E | E\n  E ? E : E\n  E : E",
            "E: E '|' E | E '?' E ':' E | E ':' E",
        ),
    ]);
}

#[test]
fn optional_symbols() {
    for written in [
        "e-x opt",
        "e-xopt",
        "e-x_opt",
        "e-x?",
        "e-x(opt)",
        "e-xₒₚₜ",
        "e-x<sub>opt</sub>",
    ] {
        assert_standard(&[(
            &format!("(6.5) e-x:\n  ( {written} ) ;opt"),
            "e-x: '(' e-x? ')' ';'?",
        )]);
    }
}

#[test]
fn a_deeper_line_continues_its_alternative() {
    assert_standard(&[
        ("S:\n\tx\n    y", "S: 'x' | 'y'"),
        (
            "S:\n  if S\n      else S\n  [empty]",
            "S: 'if' S 'else' S | ε",
        ),
    ]);
}

#[test]
fn restrictions() {
    assert_standard(&[
        (
            "S:\n  [lookahead ∉ { {, let }] S ;\n  [lookahead ≠ `[`] x",
            "S: !('{' | 'let') S ';' | !'[' 'x'",
        ),
        (
            "S:\n  return [no LineTerminator here] x",
            "S: 'return' %same-line 'x'",
        ),
        (
            "%token Word /[a-z]+/\nS:\n  Word but not on or off",
            "S: !('on' | 'off') Word",
        ),
        (
            "%token Word /[a-z]+/\nS:\n  Word but not one of on off",
            "S: !('on' | 'off') Word",
        ),
    ]);
}

#[test]
fn mistakes() {
    assert_messages(&[
        ("%notation standard\nStmt:\n  class Identifier", "G007 3:9"),
        ("%notation standard\nan-expr:\n  int identifier", "G007 3:7"),
        ("%notation standard\nS:\n  [x\nT:\n  y", "G003 3:3"),
        ("%notation standard\nS:\n  if|unless x", "G011 3:5"),
        ("%notation standard\nS:\nT:\n  y", "G003 2:1"),
        ("%notation standard\nS[+In]:\n  y", "G009 2:2"),
        (
            "%notation standard\nS:\n  y\n\nThe rest is plain prose.",
            "G011 5:1",
        ),
    ]);
}
