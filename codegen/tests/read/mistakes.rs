//! Each mistake gets one message, in the right place.

use llano_compile::read::read_bytes;
use llano_compile::source::locate;

use crate::support::*;

#[track_caller]
pub fn assert_messages(cases: &[(&str, &str)]) {
    let mut wrong = String::new();
    for (text, expected) in cases {
        let reading = read(text);
        let found = reading.diagnostics.iter().map(|diagnostic| {
            let place = locate(&reading.sources, diagnostic.labels[0].0);
            format!(
                "{} {}:{}",
                diagnostic.code.as_str(),
                place.line,
                place.column
            )
        });
        if found.collect::<Vec<_>>().join(", ") != *expected {
            wrong += &format!("{text:?} gave {:?}\n", messages(&reading));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn syntax() {
    assert_messages(&[
        ("", "G003 1:1"),
        (
            "a ::= ('x' b\nb ::= 'y' ]\nc ::= a b d",
            "G003 1:7, G003 2:11, G007 3:11",
        ),
        ("a ::= 'x\nb ::= a", "G003 1:7"),
        ("a ::= 'x' b /* c\nb ::= 'y'", "G003 1:13"),
        ("a ::= 'x' b\nb :: 'y'", "G011 2:3"),
        ("a ::= 'x' b ;\nb 'y' ;", "G003 1:13"),
        ("a ::= 'x' = 'y'", "G003 1:11"),
        ("a ::= ('x' => X | 'y')", "G003 1:12"),
        ("a ::= 'x' =>", "G003 1:11"),
        ("a ::= 'z' | ... | 'a'", "G003 1:13"),
        ("a ::= 'x' l@", "G003 1:11"),
        (
            "a ::= b\n%skip ' '\n  | 'x'\n  | 'y'\nb ::= 'z'",
            "G003 3:3",
        ),
        ("a 'x' b\nb ::= 'y' a", "G003 1:1"),
    ]);
}

#[test]
fn unsupported() {
    assert_messages(&[
        ("a = 'x', ? any letter ?;", "G005 1:10"),
        ("a = b - 'if'; b = 'x', 'y';", "G005 1:5"),
        ("e : e '+' e { $$ = $1 + $3; } | 'x' ;", "G005 1:1"),
        ("a <- 'x' / 'y'\nb <- 'z'", "G005 1:1"),
        ("%token t\ns ::= t\nt ::= '(' t ')' | 'x'", "G005 3:11"),
    ]);
}

#[test]
fn declarations() {
    assert_messages(&[
        ("%tokn N /n/\ns ::= N '.'", "G008 1:1"),
        ("%token N /n\ns ::= N '.'", "G003 1:10"),
        ("%token N /n/ extra\ns ::= N '.'", "G008 1:14"),
        ("%token N /a(b/\ns ::= N '.'", "G101 1:12"),
        ("%token N /a+/ until $1\ns ::= N '.'", "G101 1:11"),
        ("%token s /s/\ns ::= 'x'", "G008 1:8"),
        ("%skip C /c/\ns ::= C '.'", "G008 2:7"),
        ("%skip C\ns ::= '.'", "G008 1:7"),
        ("%start t\ns ::= '.'", "G007 1:8"),
        ("%left '+'\n%right '+'\ns ::= '+'", "G008 2:8"),
        ("%left s\ns ::= '+'", "G008 1:7"),
        ("%left '-'\ns ::= '+'", "G209 1:7"),
        ("s ::= '+' %prec P", "G008 1:11"),
        ("%token H 'a' until 'b' body B pop\ns ::= H B", "G008 1:31"),
        ("%token '+' push m\ns ::= '+'", "G008 1:17"),
        ("%token '+' in m\ns ::= '+'", "G209 1:15"),
        ("%indent A A B\ns ::= '+'", "G008 1:1"),
        ("%soft '+' '+'\ns ::= '+'", "G008 1:7"),
        ("%notation ebnf\n%notation textbook\ns ::= '+'", "G008 2:1"),
    ]);
}

#[test]
fn parameters() {
    assert_messages(&[
        ("s ::= f!('a')\nf!(x) ::= x | f!(x x)", "G009 2:15"),
        ("s ::= f!('a')\nf!(x) ::= x | f!(x?) | f!(x*)", "G009 2:15"),
        ("s ::= f!('a', 'b')\nf!(x) ::= x", "G009 1:7"),
        ("s ::= f\nf!(x) ::= x", "G009 1:7"),
        ("s ::= g!('a')", "G009 1:7"),
        ("s ::= f!('a') f!('b')\nf!(x) ::= x y", "G007 2:13"),
        ("s ::= 'a'\nf!(x) ::= x", "G208 2:1"),
    ]);
}

#[test]
fn suspect_text() {
    assert_messages(&[
        ("S → aSb | ε", "G011 1:5"),
        (r"s ::= '\d'", "G011 1:7"),
        (r"s ::= #x20 '\n'", "G011 1:12"),
        ("program stmt stmt\nstmt ::= 'x'", "G011 1:1"),
        ("s ::= 'x'\n@terminals\nWS ::= #x20", "G105 3:1"),
    ]);
}

#[test]
fn an_undefined_name_is_a_token_with_a_suggestion() {
    let text = "s ::= ConstExpresion ';' ConstExpresion\nconst_expression ::= 'x'";
    let reading = read(text);
    let [error] = &reading.diagnostics[..] else {
        panic!("{:?}", messages(&reading))
    };
    assert!(error.is_error() && error.labels.len() == 2);
    assert_eq!(error.helps[0], "did you mean `const_expression`?");
    assert_eq!(
        reading.grammar.unwrap().tokens.get(1).unwrap().spelling,
        "ConstExpresion"
    );
}

#[test]
fn many_undefined_names_are_listed_once() {
    let reading = read("s ::= do ';' end if then else");
    let listings = reading
        .diagnostics
        .iter()
        .flat_map(|error| &error.helps)
        .filter(|help| help.ends_with(": do end if then else"));
    assert_eq!((reading.diagnostics.len(), listings.count()), (5, 1));
}

#[test]
fn callers_that_need_no_lexer_get_warnings() {
    let reading = read_bytes(
        "g".as_ref(),
        b"s = (any - 'x'), word; any = ? anything ?;",
        &lenient(),
    );
    assert_eq!(reading.diagnostics.len(), 2);
    assert!(
        reading
            .diagnostics
            .iter()
            .all(|diagnostic| !diagnostic.is_error())
    );
    assert_eq!(
        rules(&reading.grammar.unwrap()),
        "s: any word; any: ? anything ?"
    );
}

#[test]
fn only_whole_rules_make_a_grammar() {
    assert!(read("%token N /(/\ns ::= N '.'").grammar.is_some());
    assert!(read("s ::= ( '.'").grammar.is_none());
}

#[test]
fn mistyped_definers() {
    for definer in ["::-", ":==", ":: =", "::", ";;=", "=>", "- >"] {
        assert_messages(&[
            (&format!("s ::= a 'b'\na {definer} 'a'"), "G011 2:3"),
            (&format!("S → A b\nA {definer} a | c"), "G011 2:3"),
        ]);
    }
}

#[test]
fn a_missing_quote_is_found_where_it_is_missing() {
    assert_messages(&[
        ("s ::= 'if s 'then' s | 'x'", "G003 1:7"),
        ("s ::= \"if s \"then\" s | \"x\"", "G003 1:7"),
        ("s ::= '( s ')' | 'x'", "G003 1:7"),
        ("s ::= '(' s ') | 'x'", "G003 1:13"),
        ("s ::= 'let 's' | 'x'\ns' ::= 'y'", ""),
    ]);
    let reading = read("s ::= if' s 'then' | 'x'");
    assert!(reading.diagnostics[0].helps[0].ends_with("opening quote: `'if'`"));
}

#[test]
fn a_fault_in_brackets_hides_no_undefined_name() {
    assert_messages(&[
        ("s ::= ( 'a' typo EOF", "G003 1:7, G007 1:13"),
        ("s ::= 'a' w\nw ::= 'b' [a-z", "G003 2:11"),
    ]);
}

#[test]
fn lines_that_run_on_from_the_rule_above() {
    assert_messages(&[
        ("S → A b\nA a | c", "G011 2:1"),
        ("s ::= a 'b'\na 'a' | 'c'", "G007 1:7, G011 2:1"),
        ("S → a T\n\nSome prose\nT → b", "G011 3:1"),
        ("<s> ::= a ;\n<t ::= b", "G011 2:4"),
        ("1. S → a | b2. T → c", "G011 1:18"),
        ("T → T → T | int", ""),
        ("S → a T\nT b\nT → c", ""),
    ]);
}

#[test]
fn bare_symbols_that_are_hardly_tokens() {
    assert_messages(&[
        ("expr → id + exrp | id", "G011 1:13"),
        ("statement → do statment | x", "G011 1:16"),
        ("statements → statement statements | real\nreal → read", ""),
        ("%literals exrp\nexpr → id + exrp | id", ""),
        ("<s> → x ; <s | y", "G011 1:11"),
        ("L → a..z | 0-9 | if-then", "G011 1:5, G011 1:12"),
        ("S → if S [ else S ] | x := y", "G011 1:10"),
        ("S → S [ S ] | x := y", ""),
        ("S → \u{1b}a", "G011 1:5"),
    ]);
}

#[test]
fn habits_that_mean_something_else_here() {
    assert_messages(&[
        ("s ::= {'a'}?", "G011 1:11"),
        ("s ::=\n | 'a'\n | t\nt ::=\n | 'b'\n | 'c'", "G011 2:2"),
        ("s : /* empty */\n | s t ';'\nt : /* empty */\n | t 'b'", ""),
    ]);
}
