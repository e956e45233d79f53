//! A lexer of the user's own gets the same trees and errors as the grammar's, on each engine.

use std::cell::Cell;

use llano::{ErrorKind, Language, Parser, Tokens, json};
use llano_tests::generated::{Generated, guesses, large, layout, lookahead, lua, races};
use llano_tests::mutate::Mutator;
use llano_tests::{Random, test_size};

fn assert_same_as_text<L: Language>(name: &str, parser: Parser<L>) {
    let sampler = llano_codegen::Sampler::new(Generated::named(name).path).unwrap();
    let (mut mutator, mut random, mut refused) = (Mutator::new(parser), Random::new(5), 0);
    for sentence in sampler.seed(2).max_tokens(300).take(test_size(8, 80)) {
        mutator.learn(&sentence);
        let changed = mutator.mutate(&sentence, &mut random).map(|(text, _)| text);
        for text in changed.iter().chain([&sentence]) {
            let Ok(found) = parser.tokens(text).collect::<Result<Vec<_>, _>>() else {
                continue;
            };
            let lexer = (found.iter().cloned()).map(|(kind, span)| (Ok::<_, ()>(kind), span));
            let tokens = Tokens::new(text, lexer, |&kind| kind);
            let shown = |parsed: Result<llano::Tree<'_, L>, llano::Error<L>>| {
                let failure = |error: llano::Error<L>| (error.span(), error.expected().count());
                parsed.map(|tree| tree.to_string()).map_err(failure)
            };
            let expected = shown(parser.parse(text));
            assert_eq!(
                shown(parser.parse_from(&tokens)),
                expected,
                "{name}: {text}"
            );

            let recovered = parser.recover_from(&tokens);
            assert_eq!(
                recovered.errors.is_empty(),
                expected.is_ok(),
                "{name}: {text}"
            );
            let leaves = recovered.tree.root().descendants();
            let spans = leaves
                .filter(|it| it.first_child().is_none())
                .map(|it| it.span());
            let own = found.iter().map(|(_, span)| span.clone());
            assert!(
                (spans.filter(|it| !it.is_empty())).eq(own.filter(|it| !it.is_empty())),
                "{name}: {text}"
            );
            refused += usize::from(expected.is_err());
        }
    }
    assert!(refused > 0, "{name}");
}

#[test]
fn every_form_of_engine_takes_the_users_tokens() {
    assert_same_as_text("json", json::parser());
    assert_same_as_text("lua", lua::compiled::parser());
    assert_same_as_text("lookahead", lookahead::compiled::parser());
    assert_same_as_text("layout", layout::compiled::parser());
    assert_same_as_text("large", large::compiled::parser());
    assert_same_as_text("guesses", guesses::compiled::parser());
    assert_same_as_text("races", races::compiled::parser());
    assert_same_as_text("races", races::descent::parser());
    assert_same_as_text("lua", Generated::named("lua").built().with_moves());
}

/// One token for each byte: a digit is a number with its value, and `!` and `?` are errors.
fn bytes<'a: 'l, 'l>(text: &'a str, count: &'l Cell<usize>) -> Tokens<'a, 'l, json::Grammar, u8> {
    let lexer = text.bytes().enumerate().map(|(at, byte)| {
        count.set(count.get() + 1);
        (
            if b"!?".contains(&byte) {
                Err(byte)
            } else {
                Ok(byte)
            },
            at..at + 1,
        )
    });
    let kind = |byte: &u8| match byte {
        b'[' => json::Token::LBracket,
        b']' => json::Token::RBracket,
        b',' => json::Token::Comma,
        _ => json::Token::Number,
    };
    let message = |byte| (byte == b'!').then(|| "no shouting\x1b".to_owned());
    Tokens::with_messages(text, lexer, kind, message)
}

#[test]
fn the_lexer_runs_only_as_far_as_the_parser() {
    let (text, count) = (format!("[a,,{}b]", "a,".repeat(100_000)), Cell::new(0));
    let error = json::parser()
        .parse_from(&bytes(&text, &count))
        .unwrap_err();
    assert_eq!(error.span(), 3..4);
    assert!(count.get() < 200, "{count:?}");
}

#[test]
fn errors_of_the_lexer_are_errors_of_the_input() {
    let count = Cell::new(0);
    let tokens = bytes("[a,!,b,c,d,?e,f,g,hi]", &count);
    let first = json::parser().parse_from(&tokens).unwrap_err();
    assert!(first.to_string().starts_with("1:4: no shouting"), "{first}");
    assert!(!first.render("input").contains('\x1b'));

    let recovered = json::parser().recover_from(&tokens);
    let errors = recovered.errors.iter();
    let invalid = errors.filter(|error| error.kind() == ErrorKind::InvalidToken);
    let messages = Vec::from_iter(invalid.map(|error| error.message()));
    assert_eq!((recovered.errors.len(), messages.len()), (3, 2));
    assert_eq!(messages[0], first.message());
    assert!(messages[1].starts_with("unexpected `?`"), "{messages:?}");
    // The grammar's own lexer matches no letter, and yet `b` is not broken.
    let b = recovered.tree.token_at(5).unwrap();
    assert!(!b.has_errors() && recovered.tree.root().has_errors());
    assert_eq!(
        (tokens.get(b.span()), tokens.take(b.span())),
        (Some(b'b'), Some(b'b'))
    );
    assert_eq!(
        [5..6, 5..5, 99..100].map(|span| tokens.take(span)),
        [None; 3]
    );
}

#[test]
fn a_wrong_span_is_an_error() {
    for span in [0..1, 2..3, 1..9] {
        let found = [(json::Token::LBracket, 0..1), (json::Token::RBracket, span)];
        let lexer = found.clone().map(|(kind, span)| (Ok::<_, ()>(kind), span));
        let tokens = Tokens::new("[é", lexer, |&kind| kind);
        let eager = json::parser().parse_tokens("[é", found).unwrap_err();
        let lazy = json::parser().parse_from(&tokens).unwrap_err();
        assert!(
            eager
                .message()
                .contains("out of order or not within the text")
        );
        assert_eq!(lazy.render("input"), eager.render("input"));
        assert_eq!(
            json::parser().recover_from(&tokens).errors[0].message(),
            eager.message()
        );
    }
}

#[test]
fn the_grammars_own_tokens_can_go_to_another_thread() {
    let tokens = json::parser().tokens("[1]");
    assert_eq!(
        std::thread::spawn(move || tokens.count()).join().unwrap(),
        3
    );
}
