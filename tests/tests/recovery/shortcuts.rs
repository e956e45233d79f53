//! Passing over what the fast engine has read changes no error and no tree.

use llano::{Hook, Language, Parser, Recovered};
use llano_tests::generated::{Generated, guesses, layout, lua, races, semicolons};
use llano_tests::mutate::Mutator;
use llano_tests::{Random, test_size};

/// With any hook, recovery reads every token itself.
struct NoChange;

impl<L: Language> Hook<L> for NoChange {
    fn classify(&self, token: L::Token, _: &str) -> L::Token {
        token
    }
}

fn shown<L: Language>(recovered: &Recovered<'_, L>) -> (String, Vec<String>) {
    let errors = recovered.errors.iter().map(|error| error.render("input"));
    (recovered.tree.to_string(), errors.collect())
}

/// Compares the two ways on changed sentences.
fn assert_same_recovery<L: Language>(name: &str, parser: Parser<L>) {
    let sampler = llano_codegen::Sampler::new(Generated::named(name).path).unwrap();
    let (mut mutator, mut random, mut errors) = (Mutator::new(parser), Random::new(3), 0);
    let count = test_size(6, 200);
    for mut text in sampler.seed(1).max_tokens(400).take(count) {
        mutator.learn(&text);
        for _ in 0..3 {
            text = (mutator.mutate(&text, &mut random)).map_or(text, |(changed, _)| changed);
            let quick = parser.recover(&text);
            let plain = parser.recover_with(&text, &mut NoChange);
            assert_eq!(shown(&quick), shown(&plain), "{name}: {text}");
            errors += quick.errors.len();
        }
    }
    assert!(errors > count, "{name}: {errors}");
}

#[test]
fn recovery_is_the_same_without_its_shortcuts() {
    assert_same_recovery("lua", lua::compiled::parser());
    assert_same_recovery("layout", layout::compiled::parser());
    assert_same_recovery("semicolons", semicolons::compiled::parser());
    assert_same_recovery("guesses", guesses::compiled::parser());
    assert_same_recovery("races", races::compiled::parser());
}
