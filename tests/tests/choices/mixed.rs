//! Random grammars that mix the features of tokens and choices, against the reference parser of
//! `llano_tests::model`. `LLANO_SEED` draws other grammars.

use std::collections::BTreeMap;

use llano::{ErrorKind, Hook, Language, Parser};
use llano_compile::analysis::Strategy;
use llano_compile::sample::Generator;
use llano_tests::model::{
    Case, Features, Grammar, Name, Verdict, add_context, draw_grammar, draw_input, judge, shrink,
};
use llano_tests::{Built, Random, compile, test_size};

const INPUTS_PER_GRAMMAR: usize = 30;
/// Shrinking takes seconds, and the first few cases show what is wrong.
const MAX_REPORTS: usize = 10;

/// `b` is also a keyword, which may be soft.
fn classify(token: Name, text: &str) -> Name {
    if ["t", "b"].contains(&text) {
        "TYPE"
    } else {
        token
    }
}

/// Holds the number of `TYPE`.
struct Types(u16);

impl<L: Language> Hook<L> for Types {
    fn classify(&self, token: L::Token, text: &str) -> L::Token {
        match classify("NAME", text) {
            "TYPE" => L::token(self.0),
            _ => token,
        }
    }
}

fn build(grammar: &Grammar) -> Option<Built> {
    let compilation = compile(&grammar.to_string(), Strategy::Rewrite);
    (compilation.checked().is_some()).then(|| Built::of(compilation))
}

fn parse<L: Language>(
    parser: &Parser<L>,
    input: &str,
    hook: Option<u16>,
) -> Result<Verdict, ErrorKind> {
    Verdict::of(match hook {
        Some(number) => parser.parse_with(input, &mut Types(number)),
        None => parser.parse(input),
    })
}

struct Difference {
    /// The same for cases that may well have one cause.
    kind: String,
    detail: String,
}

#[derive(Debug, Default)]
struct Tally {
    grammars: usize,
    trees: usize,
    refusals: usize,
    ambiguities: usize,
    not_judged: usize,
}

fn compare(grammar: &Grammar, built: &Built, input: &str, tally: &mut Tally) -> Option<Difference> {
    let tokens = &built.grammar().tokens;
    let hooked = tokens.ids().find(|&id| tokens[id].spelling == "TYPE");
    for hook in [None].into_iter().chain(hooked.map(|id| Some(id.0 as u16))) {
        let Some(allowed) = judge(grammar, input, hook.and(Some(&classify))) else {
            tally.not_judged += 1;
            continue;
        };
        *match allowed[0] {
            Verdict::Tree(_) => &mut tally.trees,
            Verdict::Refused => &mut tally.refusals,
            Verdict::Ambiguous => &mut tally.ambiguities,
        } += 1;
        let table = parse(&built.parser, input, hook);
        let moves = parse(&built.with_moves(), input, hook);
        if table == moves && table.as_ref().is_ok_and(|own| allowed.contains(own)) {
            continue;
        }
        let outline = |verdict: &Result<Verdict, ErrorKind>| match verdict {
            Ok(Verdict::Tree(_)) => "Ok(Tree)".to_owned(),
            other => format!("{other:?}"),
        };
        let kind = format!(
            "{} in place of {}{}{}",
            outline(&table),
            outline(&Ok(allowed[0].clone())),
            if hook.is_some() { ", with a hook" } else { "" },
            if table == moves {
                ""
            } else {
                ", and the engines differ"
            },
        );
        let detail = format!("expected {allowed:?}\ntable    {table:?}\nmoves    {moves:?}");
        return Some(Difference { kind, detail });
    }
    None
}

fn report(case: Case, kind: &str) -> String {
    let difference = |case: &Case| {
        let built = build(&case.grammar)?;
        compare(&case.grammar, &built, &case.input, &mut Tally::default())
    };
    let case = shrink(case, |case| {
        difference(case).is_some_and(|own| own.kind == kind)
    });
    let detail = difference(&case).unwrap().detail;
    format!("{kind}\n{}on {:?}\n{detail}\n", case.grammar, case.input)
}

fn check(seed: u64, count: usize, features: impl Fn(&mut Random) -> Features) {
    check_grammars(seed, count, |random| draw_grammar(features(random), random));
}

fn check_grammars(seed: u64, count: usize, draw: impl Fn(&mut Random) -> Grammar) {
    let seed = std::env::var("LLANO_SEED").map_or(seed, |own| own.parse().unwrap());
    let (mut random, mut tally, mut reports) = (Random::new(seed), Tally::default(), Vec::new());
    let mut kinds = BTreeMap::<String, usize>::new();
    for _ in 0..count {
        let grammar = draw(&mut random);
        let inputs = [(); INPUTS_PER_GRAMMAR].map(|()| draw_input(&grammar, &mut random));
        let Some(built) = build(&grammar) else {
            continue;
        };
        tally.grammars += 1;
        for input in inputs {
            if let Some(difference) = compare(&grammar, &built, &input, &mut tally) {
                if reports.len() < MAX_REPORTS {
                    reports.push(report(Case { grammar, input }, &difference.kind));
                }
                *kinds.entry(difference.kind).or_default() += 1;
                break;
            }
        }
    }
    println!("{tally:?}");
    reports.sort();
    assert!(reports.is_empty(), "{kinds:#?}\n{}", reports.join("\n"));
    assert!(tally.grammars > count / 3, "{tally:?}");
    assert!(tally.trees.min(tally.refusals) > 2 * count, "{tally:?}");
    assert!(tally.not_judged < tally.trees / 10, "{tally:?}");
}

#[test]
fn mixed_features_mean_what_the_manual_says() {
    check(1, test_size(200, 1000), Features::draw);
}

fn grammar_with_context(random: &mut Random) -> Grammar {
    let features = Features {
        hook: false,
        insertion: None,
        contextual: false,
        ..Features::draw(random)
    };
    let soft = features.soft && !features.precedence && !features.guards;
    let mut grammar = draw_grammar(Features { soft, ..features }, random);
    add_context(&mut grammar, random);
    grammar
}

#[test]
fn flags_guards_and_shaping_mean_what_the_manual_says() {
    check_grammars(3, test_size(120, 600), grammar_with_context);
}

#[test]
fn with_flags_guards_and_shaping_samples_parse_and_any_input_gets_a_tree() {
    let (mut random, mut samples) = (Random::new(4), 0);
    for _ in 0..test_size(50, 120) {
        let grammar = grammar_with_context(&mut random);
        let Some(built) = build(&grammar) else {
            continue;
        };
        let compilation = compile(&grammar.to_string(), Strategy::Rewrite);
        let mut generator = Generator::new(compilation.checked().unwrap(), 0);
        for sentence in std::iter::from_fn(|| generator.sentence(12, &[])).take(5) {
            // The sampler does not try a soft keyword as a name.
            let is_ambiguous = |kind| kind == ErrorKind::Ambiguous && !grammar.soft.is_empty();
            let failure = built.parser.parse(&sentence.text).err();
            assert!(
                failure.is_none_or(|error| is_ambiguous(error.kind())),
                "{grammar}on {:?}",
                sentence.text
            );
            samples += 1;
        }
        for _ in 0..10 {
            let input = draw_input(&grammar, &mut random) + &draw_input(&grammar, &mut random);
            let [table, moves] = [
                built.parser.recover(&input),
                built.with_moves().recover(&input),
            ];
            assert_eq!(
                table.tree.to_string(),
                moves.tree.to_string(),
                "{grammar}on {input:?}"
            );
            assert_eq!(
                table.tree.root().name(),
                grammar.rules[0].name,
                "{grammar}on {input:?}"
            );
            assert_eq!(
                table.errors.is_empty(),
                built.parser.parse(&input).is_ok(),
                "{grammar}on {input:?}"
            );
        }
    }
    assert!(samples > 50, "{samples}");
}
