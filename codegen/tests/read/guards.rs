//! The notation for order, guards and tokens in context, and what patterns do to white space.

use llano_compile::grammar::{ClosePlace, Grammar, Matcher, ModeChange, Token, TokenId};

use crate::habits::assert_rules;
use crate::mistakes::assert_messages;
use crate::support::*;

const NAME: &str = "%token NAME /[a-z]+/\n";

fn token<'a>(grammar: &'a Grammar, spelling: &str) -> &'a Token {
    grammar
        .tokens
        .iter()
        .find(|token| token.spelling == spelling)
        .unwrap()
}

#[test]
fn guards() {
    assert_rules(&[
        ("s ::= !'{' t\nt ::= '{' | 'x'", "s: !'{' t; t: '{' | 'x'"),
        ("s ::= !('a' | 'b') 'c' !EOF", "s: !('a' | 'b') 'c' !$"),
        (
            "s ::= 'a' %same-line 'b' EOF 'c'?",
            "s: 'a' %same-line 'b' EOF 'c'?",
        ),
        (
            &format!("{NAME}s ::= NAME - 'on' - 'off'"),
            "s: !'off' !'on' NAME",
        ),
    ]);
    assert_messages(&[
        ("s ::= ! 'a' 'c'", "G003 1:7"),
        ("%token t\ns ::= t\nt ::= 'a' !'b'", "G005 3:11"),
    ]);
}

#[test]
fn a_word_that_is_only_excluded_is_not_reserved() {
    let is_soft = |rules: &str| {
        let grammar = clean(read(format!("{NAME}{rules}")));
        token(&grammar, "'on'")
            .soft_for
            .map(|id| grammar.tokens[id].spelling.clone())
    };
    for rules in [
        "s ::= (NAME - 'on') NAME",
        "s ::= !'on' NAME",
        "s ::= NAME - k\nk ::= 'on' | '+'",
    ] {
        assert_eq!(is_soft(rules).as_deref(), Some("NAME"), "{rules}");
    }
    assert_eq!(is_soft("s ::= (NAME - 'on') 'on'"), None);
    assert_eq!(is_soft("s ::= (NAME - k) k\nk ::= 'on'"), None);
    for (pattern, matches) in [
        ("o{1,2}n?", true),
        ("(x|on)+", true),
        ("[a-z]{3,}", false),
        ("o|n", false),
        ("(?-u:[n-o])*", true),
    ] {
        let grammar = clean(read(format!("%token T /{pattern}/\ns ::= !'on' T")));
        assert_eq!(
            token(&grammar, "'on'").soft_for.is_some(),
            matches,
            "{pattern}"
        );
    }
    let grammar = clean(read(format!("{NAME}s ::= !'On' NAME")));
    assert_eq!(token(&grammar, "'On'").soft_for, None);
}

#[test]
fn directives_for_choices() {
    let grammar = clean(read(
        "%ordered t l\n%deterministic\ns ::= l!(t)\nt ::= 'x'\nl!(x) ::= x+",
    ));
    let ordered: Vec<_> = grammar
        .rules
        .iter()
        .map(|rule| rule.ordered.is_some())
        .collect();
    assert_eq!(ordered, [false, true, true]);
    assert!(grammar.deterministic.is_some());
    assert_messages(&[
        ("%ordered u\ns ::= 'x'", "G008 1:10"),
        ("%deterministic s\ns ::= 'x'", "G008 1:16"),
    ]);
}

#[test]
fn line_starts_bodies_and_inferred_modes_read_back() {
    let reading = read(
        "%infer-modes\n%token L /(?m)^l/\n%token U '<s>' until /<\\/s *>/\n%token '(' push a\n\
         %token H /<<([A-Z]+)/ until-line $1 body B\ns ::= L U '(' H B 'x'",
    );
    assert_reads_back(&reading);
    let lexicon = clean(reading).lexicon;
    let modes = lexicon.rules.iter().map(|rule| rule.modes[0].0);
    assert_eq!(Vec::from_iter(modes), [0, 0, 0, 1, 1, 0]);
}

#[test]
fn directives_for_tokens_in_context() {
    let reading = read(format!(
        "{NAME}%contextual '>>'\n%hook NAME TYPE\n%insert ';' after NAME\n%insert ';' before '>>' new-line EOF\n\
         %token F /[0-9]+\\./ not-before /\\./\n%token DOC /<<([A-Z]+)\\n/ until-line $1\n\
         %token '(' push a\n%token A /a/ in a pop push main\ns ::= NAME TYPE '>>' ';' F DOC '(' A"
    ));
    assert_reads_back(&reading);
    let grammar = clean(reading);
    assert!(
        token(&grammar, "'>>'").contextual.is_some()
            && token(&grammar, "NAME").contextual.is_none()
    );
    assert_eq!(
        grammar.tokens[token(&grammar, "NAME").may_become[0]].spelling,
        "TYPE"
    );
    let insertion = grammar.lexicon.insertion.as_ref().unwrap();
    assert!(
        insertion.before_new_line
            && insertion.after.len() == 1
            && insertion.before[1] == TokenId::END
    );
    let rules = &grammar.lexicon.rules;
    assert!(rules[1].not_before.is_some());
    assert!(matches!(
        rules[2].matcher,
        Matcher::Delimited {
            place: ClosePlace::Line,
            ..
        }
    ));
    assert!(matches!(rules[4].mode_change, Some(ModeChange::Replace(_))));
    assert_messages(&[
        ("%insert ';' 'x'\ns ::= 'x' ';'", "G008 1:13"),
        (
            "%insert ';' after 'x'\n%insert 'x' after ';'\ns ::= 'x' ';'",
            "G008 2:1",
        ),
        ("%hook 'x'\ns ::= 'x'", "G008 1:7"),
        ("%skip W / /\n%contextual W\ns ::= 'x'", "G008 2:13"),
        ("%strict-tabs\ns ::= 'x'", "G209 1:1"),
        ("%token F /f/ not-before\ns ::= F+", "G008 1:14"),
    ]);
}

#[test]
fn default_white_space_spares_the_blanks_that_a_pattern_is_made_of() {
    let skips = |pattern: &str, text: &str| {
        matches(
            &clean(read(format!("%token T /{pattern}/\ns ::= T+"))),
            "WHITESPACE",
            text,
        )
    };
    for pattern in [r"\r?\n", r"\n+", r"[;\n]", r";|\n[ \t]*"] {
        assert!(
            skips(pattern, " \t") && !skips(pattern, " \n") && !skips(pattern, "\n"),
            "{pattern}"
        );
    }
    assert!(skips(r"\n\n+", "\n") && !skips(r"\n\n+", " \n"));
    for pattern in ["[^{]+", r#""[^"]*""#, "[a-z ]+", r"\s*,"] {
        assert!(skips(pattern, " \r\n\t"), "{pattern}");
    }
}

#[test]
fn a_leading_caret_and_every_unicode_property_are_understood() {
    assert_messages(&[
        ("%token N /^[a-z]+/\ns ::= N+", "G106 1:11"),
        ("%token N /(?i)^a/\ns ::= N+", "G106 1:15"),
        ("%token N /\\A[^a]\\^/\ns ::= N+", ""),
    ]);
    for property in ["Age=6.0", "Word_Break=ALetter"] {
        let grammar = clean(read(format!("%token N /\\p{{{property}}}/\ns ::= N+")));
        assert!(matches(&grammar, "N", "é") && !matches(&grammar, "N", "\u{1F914}"));
    }
}
