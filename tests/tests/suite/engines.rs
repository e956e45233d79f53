//! Every engine gives the same tree or the same error, and the error is exactly right.

use llano::ErrorKind;
use llano_compile::grammar::TokenId;
use llano_tests::earley::{Earley, Judgement};
use llano_tests::generated::{ALL, ENGINE_NAMES, Generated, operators};
use llano_tests::mutate::{Mutator, mutate_bytes};
use llano_tests::{AnyParser, Built, Outcome, Random, Sampler};

/// For each round: a sentence, its changes by a token and by bytes, and random tokens.
fn inputs(built: &Built, rounds: usize, seed: u64) -> Vec<Vec<u8>> {
    let (sampler, mut random) = (Sampler::new(built.grammar()), Random::new(seed));
    let (mut mutator, all) = (Mutator::new(built.parser), sampler.tokens());
    let mut inputs = vec![Vec::new()];
    for _ in 0..rounds {
        let choices = *random.pick(&[1, 4, 10, 25, 60]);
        let sentence = sampler.sentence(built.grammar().starts[0], choices, &mut random);
        let text = sampler.text(&sentence, &mut random);
        mutator.learn(&text);
        let mutant = mutator.mutate(&text, &mut random);
        inputs.extend(mutant.map(|(changed, _)| changed.into_bytes()));
        inputs.extend([(); 2].map(|()| mutate_bytes(text.as_bytes(), &mut random)));
        let soup: Vec<_> = (0..random.below(8)).map(|_| *random.pick(&all)).collect();
        inputs.push(sampler.text(&soup, &mut random).into_bytes());
        inputs.push(text.into_bytes());
    }
    inputs
}

fn assert_engines_agree(generated: &Generated, rounds: usize) {
    let built = generated.built();
    let inputs = inputs(&built, rounds, 7);
    let mut accepted = 0;
    for input in &inputs {
        let outcome = generated.outcome(input);
        let shown = format!("{} on \"{}\"", generated.name, input.escape_ascii());
        assert_eq!(built.outcome(input), outcome, "loaded {shown}");
        accepted += usize::from(outcome.is_tree());
    }
    let refused = inputs.len() - accepted;
    assert!(
        accepted.min(refused) > rounds / 4,
        "{}: {accepted} inputs accepted and {refused} refused",
        generated.name
    );
}

macro_rules! engines_agree {
    ($($test:ident: $name:literal,)*) => {$(
        #[test]
        fn $test() {
            assert_engines_agree(Generated::named($name), 250);
        }
    )*};
}

engines_agree! {
    agree_on_json: "json",
    agree_on_klein: "klein",
    agree_on_lua: "lua",
    agree_on_graphql: "graphql",
    agree_where_the_first_byte_decides: "first_byte",
    agree_on_keywords: "keywords",
    agree_on_unicode: "unicode",
    agree_on_backing_up: "backing_up",
    agree_on_delimited_tokens: "delimited",
    agree_on_modes: "modes",
    agree_on_tokens_that_nest: "nesting",
    agree_on_prefixes: "prefixes",
    agree_on_layout: "layout",
    agree_on_brackets_around_blocks: "enclosing",
    agree_on_the_starts_of_lines: "line_starts",
    agree_on_lookahead: "lookahead",
    agree_on_operators: "operators",
    agree_on_races: "races",
    agree_on_guesses: "guesses",
    agree_on_a_script_language: "script",
    agree_on_inserted_semicolons: "semicolons",
}

#[test]
fn agree_on_heredocs_with_more_on_their_first_line() {
    let generated = Generated::named("heredocs");
    let (built, mut random) = (generated.built(), Random::new(7));
    let text = b"a\n  b <<END c\n?\nEND\n  d <<A \r\nA\r\ne\n";
    assert!(generated.outcome(text).is_tree());
    for _ in 0..500 {
        let input = mutate_bytes(text, &mut random);
        assert_eq!(built.outcome(&input), generated.outcome(&input));
    }
}

#[test]
fn agree_where_the_grammar_is_too_large_to_be_code() {
    let code = include_str!(concat!(env!("OUT_DIR"), "/compiled/large.rs"));
    assert!(code.contains("static MOVES"));
    assert_engines_agree(Generated::named("large"), 150);
}

fn random_grammars() -> impl Iterator<Item = &'static Generated> {
    ALL.iter().filter(|each| each.name.starts_with("random"))
}

#[test]
fn agree_on_random_grammars() {
    random_grammars().for_each(|generated| assert_engines_agree(generated, 80));
}

#[test]
fn agree_from_a_second_start_rule() {
    let parsers: [&dyn AnyParser; 3] = [
        &operators::compiled::parser_expr(),
        &operators::table::parser_expr(),
        &operators::descent::parser_expr(),
    ];
    let built = Generated::named("operators").built();
    let (sampler, mut random) = (Sampler::new(built.grammar()), Random::new(3));
    for _ in 0..200 {
        let sentence = sampler.sentence(built.grammar().starts[1], 8, &mut random);
        let text = sampler.text(&sentence, &mut random).into_bytes();
        for input in [mutate_bytes(&text, &mut random), text] {
            let [compiled, table, descent] = parsers.map(|parser| parser.outcome(&input, None));
            assert_eq!((&compiled, &descent), (&table, &table));
        }
    }
    for parser in parsers {
        assert_eq!(parser.outcome(b"a", None).sexp(), r#"(expr "a")"#);
        assert_eq!(parser.outcome(b"a;", None).failure().span, 1..2);
    }
}

fn is_too_deep(outcome: &Outcome) -> bool {
    matches!(outcome, Outcome::Error(failure) if failure.kind == ErrorKind::TooDeep)
}

#[test]
fn agree_on_the_limit_of_depth() {
    let mut refusals = 0;
    for generated in ALL {
        for input in inputs(&generated.built(), 8, 11) {
            for depth in [0, 1, 2, 3, 4, 6, 9, 14, 30] {
                let [compiled, table, descent] =
                    (generated.engines).map(|engine| engine.outcome(&input, Some(depth)));
                let shown = format!("{} on \"{}\"", generated.name, input.escape_ascii());
                assert_eq!(compiled, table, "{shown} at depth {depth}");
                // Recursive descent also counts its calls, so it may stop sooner.
                assert!(
                    descent == table || is_too_deep(&descent),
                    "{}: {shown} at depth {depth}: {descent:?} against {table:?}",
                    ENGINE_NAMES[2]
                );
                refusals += usize::from(is_too_deep(&table));
            }
        }
    }
    assert!(refusals > 1000, "only {refusals} inputs were too deep");
}

/// Holds trees, the places of errors and their expected tokens to the general parser's.
fn assert_exact(generated: &Generated, rounds: usize) {
    let built = generated.built();
    let earley = Earley::new(built.grammar());
    let mut errors = 0;
    for input in inputs(&built, rounds, 13) {
        let Ok(text) = String::from_utf8(input) else {
            continue;
        };
        let lexemes: Result<Vec<_>, _> = built.parser.tokens(&text).collect();
        let Some(lexemes) = lexemes.ok().filter(|lexemes| lexemes.len() < 50) else {
            continue;
        };
        let tokens: Vec<_> = (lexemes.iter())
            .map(|(token, _)| TokenId((*token).into()))
            .collect();
        let outcome = generated.outcome(&text);
        let shown = format!("{} on {text:?}: {outcome:?}", generated.name);
        match earley.judge(&tokens) {
            Judgement::Trees(trees) if trees.len() == 1 => {
                assert_eq!(outcome.shape().as_ref(), trees.first(), "{shown}");
            }
            // Declarations choose among several trees.
            Judgement::Trees(_) => assert!(outcome.is_tree(), "{shown}"),
            Judgement::Stuck { fitting, expected } => {
                let failure = outcome.failure();
                let numbers: Vec<_> = expected.iter().map(|token| token.0 as u16).collect();
                assert_eq!(failure.expected, numbers, "{shown}");
                match lexemes.get(fitting) {
                    _ if failure.kind == ErrorKind::Unterminated => {}
                    Some((token, span)) => {
                        assert_eq!(failure.found, Some(*token), "{shown}");
                        assert!(span.is_empty() || failure.span == *span, "{shown}");
                    }
                    None => assert_eq!(failure.found, Some(0), "{shown}"),
                }
                errors += 1;
            }
        }
    }
    assert!(errors > rounds / 2, "{}: {errors} errors", generated.name);
}

#[test]
fn expected_tokens_are_exact_in_bundled_grammars() {
    for name in ["json", "klein", "lua", "graphql"] {
        assert_exact(Generated::named(name), 50);
    }
}

#[test]
fn expected_tokens_are_exact_after_empty_rules_and_in_lookahead() {
    for name in [
        "lookahead",
        "races",
        "first_byte",
        "keywords",
        "modes",
        "layout",
    ] {
        assert_exact(Generated::named(name), 150);
    }
    random_grammars().for_each(|generated| assert_exact(generated, 40));
}

#[test]
fn a_second_operator_that_does_not_associate_is_not_expected() {
    let generated = Generated::named("operators");
    let (built, outcome) = (generated.built(), generated.outcome("a < b + c == d;"));
    let spelling = |&token: &u16| &built.grammar().tokens[TokenId(token.into())].spelling[..];
    let mut expected: Vec<_> = outcome.failure().expected.iter().map(spelling).collect();
    expected.sort_unstable();
    assert_eq!(outcome.failure().span, 10..12);
    assert_eq!(expected.join(" "), "'!' '*' '+' '-' ';' '?' '[' '^'");
}
