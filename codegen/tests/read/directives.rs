//! What each directive declares.

use llano_compile::grammar::*;

use crate::support::*;

fn checked(text: &str) -> Grammar {
    assert_reads_back(&read(text));
    clean(read(text))
}

fn token<'a>(grammar: &'a Grammar, spelling: &str) -> &'a Token {
    grammar
        .tokens
        .iter()
        .find(|token| token.spelling == spelling)
        .unwrap()
}

fn spellings(grammar: &Grammar) -> String {
    grammar
        .tokens
        .iter()
        .map(|token| &*token.spelling)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn precedence_and_greed() {
    let grammar = checked(
        "%left + -\n%right NEG\n%nonassoc '<'\n%greedy else\nE → E + E | E - E | E < E | - E %prec NEG | E else",
    );
    assert_eq!(token(&grammar, "'-'").level.unwrap().0, LevelId(0));
    assert_eq!(
        grammar.levels[token(&grammar, "'<'").level.unwrap().0].associativity,
        Associativity::None
    );
    assert_eq!(
        grammar.alternatives[AltId(3)].precedence.unwrap().0,
        LevelId(1)
    );
    assert!(token(&grammar, "'else'").greedy.is_some());
    assert!(!spellings(&grammar).contains("NEG"));
}

#[test]
fn starts_and_displays() {
    let grammar = clean(read(
        "%start b a b\n%display a \"an a\"\n%display 'x' \"an x\"\na ::= 'x'\nb ::= a",
    ));
    assert_eq!(grammar.starts, [RuleId(1), RuleId(0)]);
    assert_eq!(grammar.rules[RuleId(0)].display.as_deref(), Some("an a"));
    assert_eq!(token(&grammar, "'x'").display.as_deref(), Some("an x"));
}

#[test]
fn white_space_is_skipped_unless_it_is_spoken_for() {
    assert!(matches(&checked("a ::= 'x'"), "WHITESPACE", " \t\r\n"));
    let lines = checked(r"a ::= 'x' '\n'");
    assert!(matches(&lines, "WHITESPACE", " \t") && !matches(&lines, "WHITESPACE", " \n"));
    assert_eq!(spellings(&checked("%skip nothing\na ::= 'x'")), "$ 'x'");
    assert_eq!(
        spellings(&checked("%skip /,/\n%skip ';'\na ::= 'x'")),
        "$ SKIPPED SKIPPED_2 'x'"
    );
}

#[test]
fn a_named_literal_has_two_spellings() {
    let grammar = checked("%token PLUS '+'\na ::= PLUS '+'");
    assert_eq!(rules(&grammar), "a: PLUS PLUS");
}

#[test]
fn a_token_without_a_form_has_no_lexer_rule() {
    let grammar = checked("%token A B\n%skip nothing\ns ::= A B+");
    assert_eq!(
        (spellings(&grammar), grammar.lexicon.rules.len()),
        ("$ A B".to_owned(), 0)
    );
}

#[test]
fn rules_spell_tokens_and_their_parts_vanish() {
    let grammar = checked(
        "%token id\nletter = 'a'|...|'z'.\nid = letter | id letter | '_' id.\ns = id {id}.",
    );
    assert_eq!(
        (rules(&grammar), spellings(&grammar)),
        ("s: id id*".to_owned(), "$ id WHITESPACE".to_owned())
    );
    assert!(matches(&grammar, "id", "__abc") && !matches(&grammar, "id", "a_"));
}

#[test]
fn terminals_of_the_w3c() {
    let grammar = checked(
        "s ::= B A\n@terminals\nA ::= '\\u' HEX HEX\nB ::= '/' ([^/\\] - [#x0-#x20] - HEX)* #xA\nHEX ::= [0-9] | 'f'",
    );
    assert_eq!(spellings(&grammar), "$ B A WHITESPACE");
    assert_eq!(grammar.tokens[grammar.lexicon.rules[0].token].spelling, "A");
    assert!(matches(&grammar, "A", r"\u0f") && matches(&grammar, "B", "/xé\n"));
    assert!(
        ["/ \n", "/\\\n", "/f\n"]
            .iter()
            .all(|text| !matches(&grammar, "B", text))
    );
}

#[test]
fn case_and_softness() {
    let caseless = |directive: &str| {
        let grammar = checked(&format!("{directive}\ns ::= 'a' 'b' '+'"));
        let texts = grammar
            .lexicon
            .rules
            .into_iter()
            .filter_map(|rule| match rule.matcher {
                Matcher::CaselessLiteral(text) => Some(text),
                _ => None,
            });
        texts.collect::<String>()
    };
    assert_eq!(
        [
            "%ignore-case",
            "%ignore-case 'a'",
            "%ignore-case except 'a'"
        ]
        .map(caseless),
        ["ab", "a", "b"]
    );
    let grammar = checked("%token N /[a-z]+/\n%soft N 'on'\ns ::= 'on' N");
    assert_eq!(token(&grammar, "'on'").soft_for, Some(TokenId(1)));
}

#[test]
fn delimited_nested_and_rejected() {
    let grammar = checked(
        "%token L /\\[(=*)\\[/ until ']' $1 ']'\n%skip nested '(*' '*)'\n%reject /[0-9]x/ \"no\"\ns ::= L+",
    );
    let [long, comment, rejected] = &grammar.lexicon.rules[..] else {
        panic!("{:?}", grammar.lexicon)
    };
    assert!(
        matches!(&long.matcher, Matcher::Delimited { close, .. } if close.len() == 3 && close[1] == ClosePart::Capture)
    );
    assert!(
        matches!(&comment.matcher, Matcher::Nested { open, close } if open == "(*" && close == "*)")
    );
    assert_eq!(
        grammar.tokens[rejected.token].role,
        Role::Rejected("no".to_owned())
    );
}

#[test]
fn modes() {
    let grammar = checked(
        "%token '<' push tag\n%token '>' in tag pop\n%skip ' ' in tag main\ns ::= '<' '>' 'x'",
    );
    let found: Vec<_> = grammar
        .lexicon
        .rules
        .iter()
        .map(|rule| (&rule.modes[..], rule.mode_change.clone()))
        .collect();
    let (main, tag) = (ModeId(0), ModeId(1));
    assert_eq!(
        found,
        [
            (&[main][..], Some(ModeChange::Push(tag))),
            (&[tag], Some(ModeChange::Pop)),
            (&[main, tag], None),
            (&[main], None)
        ]
    );
}

#[test]
fn layout_finds_its_brackets() {
    let brackets = |pairs: &str| {
        checked(&format!(
            "%indent N I D {pairs}\ns ::= N I D '(' ')' '[' ']' '{{'"
        ))
        .lexicon
        .layout
        .unwrap()
        .brackets
        .len()
    };
    assert_eq!([brackets(""), brackets("'(' ')'")], [2, 1]);
}
