//! Passing over what the fast engine has read changes no error and no tree, except that a repair
//! cannot go back to a reading that lost a race before the error.

use llano::{Event, Hook, Language, Parser, Recovered};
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

/// Whether `plain` has gone back to a reading that `quick` had dropped: the trees part before the
/// first error, at two alternatives of one rule, and going back has cost no further error.
fn revives_a_reading<L: Language>(quick: &Recovered<'_, L>, plain: &Recovered<'_, L>) -> bool {
    let step = |event: Event<'_, L>| match event {
        Event::Enter(node) | Event::Token(node) => {
            Some((node.name(), node.span().start, node.alternative()))
        }
        Event::Leave(_) => None,
    };
    let mut steps = (quick.tree.walk().map(step)).zip(plain.tree.walk().map(step));
    match steps.find(|(one, other)| one != other) {
        Some((Some((rule, start, Some(_))), Some((other_rule, other_start, Some(_))))) => {
            (rule, start) == (other_rule, other_start)
                && start < quick.errors[0].span().start
                && plain.errors.len() <= quick.errors.len()
        }
        _ => false,
    }
}

/// Compares the two ways on changed sentences.
fn assert_same_recovery<L: Language>(name: &str, parser: Parser<L>, has_lost_readings: bool) {
    let sampler = llano_codegen::Sampler::new(Generated::named(name).path).unwrap();
    let (mut mutator, mut random, mut errors) = (Mutator::new(parser), Random::new(3), 0);
    let count = test_size(6, 200);
    for mut text in sampler.seed(1).max_tokens(400).take(count) {
        mutator.learn(&text);
        for _ in 0..3 {
            text = (mutator.mutate(&text, &mut random)).map_or(text, |(changed, _)| changed);
            let quick = parser.recover(&text);
            let plain = parser.recover_with(&text, &mut NoChange);
            let first = |own: &Recovered<'_, L>| own.errors.first().map(|error| error.span());
            assert_eq!(first(&quick), first(&plain), "{name}: {text}");
            if !(has_lost_readings && revives_a_reading(&quick, &plain)) {
                assert_eq!(shown(&quick), shown(&plain), "{name}: {text}");
            }
            errors += quick.errors.len();
        }
    }
    assert!(errors > count, "{name}: {errors}");
}

#[test]
fn recovery_is_the_same_without_its_shortcuts() {
    assert_same_recovery("lua", lua::compiled::parser(), false);
    assert_same_recovery("layout", layout::compiled::parser(), false);
    assert_same_recovery("semicolons", semicolons::compiled::parser(), false);
    assert_same_recovery("guesses", guesses::compiled::parser(), false);
}

#[test]
fn only_a_lost_reading_changes_a_repair() {
    assert_same_recovery("races", races::compiled::parser(), true);
}
