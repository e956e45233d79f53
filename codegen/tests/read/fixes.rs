//! The fixes that messages carry.

use llano_compile::analysis::Strategy;
use llano_compile::compile::Compilation;
use llano_compile::diagnostic::{Change, Confidence};

use crate::support::*;

const LETTERS: &str = "letter = 'a' | ... | 'z' ;\ndigit = '0' | ... | '9' ;";

/// The directives that `check --fix` would add.
fn likely(text: &str) -> Vec<String> {
    let compilation = Compilation::new(read(text), Strategy::Rewrite);
    let fixes = compilation
        .diagnostics
        .into_iter()
        .flat_map(|found| found.fixes);
    let directives = fixes.filter_map(|fix| match (fix.change, fix.confidence) {
        (Change::Declare(directive), Confidence::Likely) => Some(directive),
        _ => None,
    });
    directives.collect()
}

#[test]
fn rules_that_spell_tokens() {
    let cases: [(&str, &[&str]); 7] = [
        (
            "s = 'go' name ;\nname = letter {letter | digit} ;",
            &["%token name"],
        ),
        (
            "s = 'go' name ;\nname = letter rest ;\nrest = {letter} ;",
            &["%token name"],
        ),
        ("s = n {',' n} ;\nn = digit | n digit ;", &["%token n"]),
        (
            "s = real ';' ;\nreal = ds '.' ds ;\nds = digit+ ;",
            &["%token real"],
        ),
        (
            "s = path ';' ;\npath = id {'.' id} ;\nid = letter+ ;",
            &["%token id"],
        ),
        ("s = name gap name ;\ngap = ' '+ ;\nname = letter+ ;", &[]),
        ("%skip nothing\ns = name ';' ;\nname = letter+ ;", &[]),
    ];
    for (text, expected) in cases {
        assert_eq!(likely(&format!("{text}\n{LETTERS}")), expected, "{text}");
    }
}

#[test]
fn the_likely_start_rule() {
    let text = "bit ::= '0' | '1'\npair ::= bit bit\nlist ::= pair+";
    assert_eq!(likely(text), ["%start list"]);
    let circle = "n ::= '1'\ncall ::= 'f' e\ngroup ::= '(' e ')'\ne ::= n | call | group";
    assert_eq!(likely(circle), ["%start e"]);
    assert_eq!(likely(&format!("%start bit\n{text}")), [""; 0]);
    assert_eq!(likely("s ::= t t\nt ::= 'x'\nspare ::= 'y'"), [""; 0]);
}

#[test]
fn keywords_and_usual_tokens() {
    assert_eq!(
        likely(
            "s ::= while identifier LPAREN type ')' expresion\ntype ::= integer\nexpression ::= INT_LITERAL"
        ),
        [
            "%literals while",
            "%token identifier /[A-Za-z_][A-Za-z0-9_]*/",
            "%token LPAREN '('",
            "%literals integer",
            "%token INT_LITERAL /[0-9]+/"
        ]
    );
    assert_eq!(
        likely("<s> ::= '(' repeatedly <missing> ')'"),
        ["%literals repeatedly"]
    );
}

#[test]
fn each_replacement_settles_its_message() {
    let cases = [
        "s ::= 'x' expresion\nexpression ::= 'y'",
        "a ::= 'x' = 'y'",
        "a ::= 'x' b\nb ::- 'y'",
        "a ::=\n  | 'x'\n  | 'y'",
        "%token N /^[a-z]+/\ns ::= N+",
        "S → a # one letter",
    ];
    for text in cases {
        let reading = read(text);
        let Change::Replace(edits) = &reading.diagnostics[0].fixes[0].change else {
            panic!("{text}")
        };
        let mut fixed = text.to_owned();
        for (span, new) in edits.iter().rev() {
            fixed.replace_range(span.range(), new);
        }
        clean(read(fixed));
    }
}
