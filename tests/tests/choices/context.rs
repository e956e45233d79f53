//! Tokens in context: a language like JavaScript, heredocs, and random forms of tokens.

use llano::ErrorKind;
use llano_compile::analysis::Strategy;
use llano_tests::generated::Generated;
use llano_tests::{Built, Random, Visit, compile, test_size};

/// The tokens of a valid text, as every engine reads it. An inserted one is `·`.
fn tokens(grammar: &str, text: &str) -> String {
    let llano_tests::Outcome::Tree { visits, .. } = Generated::named(grammar).outcome(text) else {
        return "refused".to_owned();
    };
    let word = |visit: &Visit| match visit {
        Visit::Token(_, span) if span.is_empty() => Some("·"),
        Visit::Token(_, span) => Some(&text[span.clone()]),
        _ => None,
    };
    Vec::from_iter(visits.iter().filter_map(word)).join(" ")
}

#[test]
fn a_script_is_read_as_javascript_would_be() {
    let cases = [
        ("a / b / c", "a / b / c ·"),
        ("a = /b + c/g", "a = /b + c/g ·"),
        ("if (a) /b/.c(d)", "if ( a ) /b/ . c ( d ) ·"),
        ("(a) /b/ c", "( a ) / b / c ·"),
        ("a\n/b/g", "a / b / g ·"),
        ("a\n++b", "a · ++ b ·"),
        ("a = b\n(c)", "a = b ( c ) ·"),
        ("return\na", "return · a ·"),
        ("return /*\n*/ a", "return · a ·"),
        ("{ a } b", "{ a · } b ·"),
        ("(a, b) => { return a }", "( a , b ) => { return a · } ·"),
        (
            "`x${ {a: `${b}`}.a }y`",
            "` x ${ { a : ` ${ b } ` } . a } y ` ·",
        ),
        ("if (a) b\nelse c", "if ( a ) b · else c ·"),
        ("a b", "refused"),
        ("if (a) b else c", "refused"),
        ("(a)\n=> b", "refused"),
    ];
    for (text, expected) in cases {
        assert_eq!(tokens("script", text), expected, "{text:?}");
    }
}

#[test]
fn semicolons_brackets_ranges_and_heredocs_are_read_in_context() {
    let cases = [
        ("a /*\n*/ b", "a · b ·"),
        ("a >\nb\r\n", "a > b ·"),
        ("a\n> b", "refused"),
        (
            "var x a<b<c>>= 0..y >> 1.",
            "var x a < b < c > > = 0 .. y >> 1. ·",
        ),
        ("<<A\r\n A\r\nAB\r\nA\r\nb", "<<A\r\n A\r\nAB\r\nA · b ·"),
        ("<<A\nA", "<<A\nA ·"),
        ("<<A\nxA", "refused"),
    ];
    for (text, expected) in cases {
        assert_eq!(tokens("semicolons", text), expected, "{text:?}");
    }
}

#[test]
fn strict_tabs_refuse_only_what_depends_on_their_width() {
    let rules = "%indent NL IN OUT\n%skip /[ \\t]+/\nblock ::= ('a' NL (IN block OUT)?)+\n";
    let (lenient, strict) = (
        Built::new(rules),
        Built::new(&format!("%strict-tabs\n{rules}")),
    );
    let mixed = "a\n\ta\n        a\n";
    assert!(lenient.outcome(mixed).is_tree() && strict.outcome("a\n\ta\n\t  a\n\ta\n").is_tree());
    assert_eq!(
        strict.outcome(mixed).failure().kind,
        ErrorKind::BadIndentation
    );
}

fn random_form(random: &mut Random) -> String {
    let parts = [
        "a",
        "=",
        "é",
        "<",
        "[^ =]",
        "(?-u:[^ =])",
        "(?-u:[^a])",
        "[a€]+",
        "=?",
        ".",
    ];
    let texts = ["'>'", "'é'", "'=a'", "'€'", "'\\n'", "'<'"];
    let [one, two] = [(); 2].map(|()| *random.pick(&parts));
    let [open, close] = [(); 2].map(|()| *random.pick(&texts));
    let form = match random.below(7) {
        0 => open.to_owned(),
        1 => format!("nested {open} {close}"),
        2 => format!("{open} until {close}"),
        3 => format!("/{one}(=*){two}/ until {close} $1"),
        4 => format!("/<({one}){two}/ until-line $1"),
        _ => format!("/{one}{two}/"),
    };
    match random.one_in(5) {
        true => format!("{form} not-before /{one}/"),
        false => form,
    }
}

#[test]
fn no_form_of_token_loses_text() {
    let (mut random, mut accepted) = (Random::new(5), 0);
    for _ in 0..test_size(80, 1500) {
        let [one, two, skip] = [(); 3].map(|()| random_form(&mut random));
        let context = random.pick(&["", "%contextual A", "%contextual", "%insert B after A"]);
        let text = format!(
            "%token A {one}\n%token B {two}\n%skip {skip}\n{context}\n%ordered\ns ::= (A B | B)*"
        );
        let compilation = compile(&text, Strategy::Rewrite);
        let Some(built) = compilation
            .checked()
            .is_some()
            .then(|| Built::of(compilation))
        else {
            continue;
        };
        accepted += 1;
        for _ in 0..20 {
            let input = String::from_iter(
                (0..random.below(10))
                    .map(|_| *random.pick(&['a', '=', '<', '<', '>', 'é', '€', ' ', '\n'])),
            );
            let tree = built.parser.recover(&input).tree;
            assert_eq!(
                String::from_iter(tree.pieces().map(|piece| piece.text())),
                input,
                "{text}"
            );
        }
    }
    assert!(accepted > 20, "{accepted}");
}

#[test]
fn a_hooked_name_may_be_a_soft_keyword_or_contextual() {
    let rules = "%token ID /[a-z]+/\n%hook ID TY\ns ::= TY ';' | 'on' '!' | ID '='";
    let soft = Built::new(&format!("%soft ID 'on'\n{rules}"));
    for text in ["x ;", "on =", "on ;", "on !"] {
        assert!(soft.outcome(text).is_tree(), "{text}");
    }
    let contextual = Built::new(&format!("%contextual\n{rules}"));
    assert!(contextual.outcome("x ;").is_tree());
}

#[test]
fn nothing_is_inserted_before_a_token_that_fits() {
    let lines = Built::new(
        "%end EOF\n%insert ';' before new-line EOF\ns ::= '*' p | 'c' | ';'\np ::= s 'c' | %empty",
    );
    assert!(lines.outcome("*\nc c").is_tree());
    assert!(!lines.outcome("*\nc").is_tree());
    let named = Built::new("%insert ';' before 'b'\ns ::= a | ';' 'b' s | ';'\na ::= 'b'");
    assert!(!named.outcome("b;").is_tree());
    let contextual =
        Built::new("%contextual\n%token N /[a-z]+/\n%insert ';' before 'b'\ns ::= N ';' 'b'");
    assert!(contextual.outcome("x b").is_tree());
}
