//! Random grammars against a general parser and the reference parser: the language, the trees and the
//! errors are theirs, and a claim of ambiguity is true.

use llano::ErrorKind;
use llano_compile::analysis::table::Depth;
use llano_compile::analysis::{Rewrite, Strategy};
use llano_compile::compile::Compilation;
use llano_compile::diagnostic::Code;
use llano_compile::grammar::{Grammar, TokenId};
use llano_tests::earley::{Earley, Judgement};
use llano_tests::model::{self, Verdict, judge};
use llano_tests::{Built, Outcome, Random, Sampler, compile, messages, random_grammar, test_size};

/// The only reasons to refuse a grammar in which every rule derives something.
const REFUSALS: [&str; 4] = ["G202", "G203", "G204", "G206"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Nowhere,
    InOneRule,
    Everywhere,
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    left_recursive: usize,
    factored: usize,
    looking_ahead: usize,
    racing: usize,
    skipping: usize,
    ambiguous: usize,
    inputs_with_two_trees: usize,
}

fn spell(grammar: &Grammar, tokens: &[TokenId]) -> String {
    let text = |&token: &TokenId| grammar.tokens[token].literal.as_deref().unwrap();
    tokens.iter().map(text).collect()
}

/// Sentences, and every second one changed.
fn inputs(grammar: &Grammar, random: &mut Random) -> Vec<Vec<TokenId>> {
    let sampler = Sampler::new(grammar);
    let all = sampler.tokens();
    let input = |round: usize| {
        let mut tokens = sampler.sentence(grammar.starts[0], 1 + round / 2, random);
        tokens.truncate(16);
        if round % 2 == 1 && !all.is_empty() {
            let at = random.below(tokens.len() + 1);
            let new: Vec<_> = (0..random.below(3)).map(|_| *random.pick(&all)).collect();
            tokens.splice(at..tokens.len().min(at + random.below(2)), new);
        }
        tokens
    };
    (0..24).map(input).collect()
}

fn is_left_recursive(built: &Built) -> bool {
    built
        .analysis()
        .steps
        .iter()
        .any(|step| step.0 == Rewrite::LeftRecursion)
}

fn is_ambiguous(outcome: &Outcome) -> bool {
    !outcome.is_tree() && outcome.failure().kind == ErrorKind::Ambiguous
}

/// Returns whether the reference parser could follow all readings, and found a tree.
fn assert_order_holds(text: &str, built: &Built, input: &str) -> bool {
    let Some(allowed) = judge(&model::Grammar::ordered(built.grammar()), input, None) else {
        return false;
    };
    for parser in [&built.parser, &built.with_moves()] {
        let verdict = Verdict::of(parser.parse(input));
        assert_eq!(verdict.as_ref(), Ok(&allowed[0]), "{text}on {input:?}");
    }
    allowed != [Verdict::Refused]
}

/// Returns how many of the inputs have two trees. Where all is ordered, only those count on which
/// the reference parser has confirmed the choice.
fn assert_same_language(text: &str, built: &Built, order: Order, random: &mut Random) -> usize {
    let (grammar, mut ambiguous) = (built.grammar(), 0);
    let earley = Earley::new(grammar);
    for tokens in inputs(grammar, random) {
        let input = spell(grammar, &tokens);
        let outcome = built.outcome(&input);
        let case = || format!("{text}on {input:?}: {outcome:?}");
        match earley.judge(&tokens) {
            Judgement::Trees(trees) if trees.len() == 1 => {
                assert_eq!(outcome.shape().as_ref(), trees.first(), "{}", case())
            }
            Judgement::Trees(_) => {
                ambiguous += usize::from(order != Order::Everywhere);
                match order {
                    Order::Nowhere => assert!(is_ambiguous(&outcome), "{}", case()),
                    Order::InOneRule => {
                        assert!(outcome.is_tree() || is_ambiguous(&outcome), "{}", case())
                    }
                    Order::Everywhere if is_left_recursive(built) => {
                        assert!(outcome.is_tree(), "{}", case())
                    }
                    Order::Everywhere => {
                        assert!(outcome.is_tree(), "{}", case());
                        ambiguous += usize::from(assert_order_holds(text, built, &input));
                    }
                }
            }
            Judgement::Stuck { fitting, expected } => {
                assert!(!outcome.is_tree(), "{}", case());
                let expected: Vec<_> = expected.iter().map(|token| token.0 as u16).collect();
                let failure = outcome.failure();
                assert_eq!(
                    (failure.span.start, &failure.expected),
                    (fitting, &expected),
                    "{}",
                    case()
                );
                let recovered = built.parser.recover(&input);
                assert_eq!(recovered.errors[0].span(), failure.span, "{}", case());
            }
        }
    }
    ambiguous
}

/// Returns whether there are any such claims.
fn assert_claims_of_ambiguity_hold(text: &str, compilation: &Compilation) -> bool {
    let grammar = compilation.grammar.as_ref().unwrap();
    let claims = (compilation.diagnostics.iter()).filter(|each| each.code == Code::Ambiguous);
    for claim in claims.clone() {
        let token = |word| {
            let mut ids = grammar.tokens.ids();
            ids.find(|&id| grammar.tokens[id].literal.as_deref() == Some(word))
        };
        let words = claim.message.split('`').nth(1).unwrap_or_default();
        let tokens: Option<Vec<_>> = words.split_whitespace().map(token).collect();
        let judgement = Earley::new(grammar).judge(&tokens.unwrap());
        assert!(
            matches!(&judgement, Judgement::Trees(trees) if trees.len() > 1),
            "{text}{}, but {judgement:?}",
            claim.message
        );
    }
    claims.count() > 0
}

/// Every second grammar has few tokens, and so crowded cells. Every third has rules in brackets.
pub fn draw(random: &mut Random) -> String {
    let mut text = random_grammar(random);
    if random.one_in(3) {
        let bracketed = |word: &str| match (word.trim_end(), random.below(4)) {
            (name @ ("S" | "A" | "B" | "C"), 0) => word.replace(name, &format!("'(' {name} ')'")),
            (name @ ("S" | "A" | "B" | "'a'"), 1) => word.replace(name, &format!("'[' {name} ']'")),
            _ => word.to_owned(),
        };
        // The name that a line defines is joined to the word before it, and so stays as it is.
        text = text.split_inclusive(' ').map(bracketed).collect();
    }
    let merges = [
        ("'c'", "'a'"),
        ("'d'", "'b'"),
        ("'e'", "'c'"),
        ("'f'", "'a'"),
        ("'g'", "'b'"),
    ];
    match random.one_in(2) {
        true => merges
            .iter()
            .fold(text, |text, (old, new)| text.replace(old, new)),
        false => text,
    }
}

fn check_grammars(seed: u64, order: Order) -> Tally {
    let (count, mut random, mut tally) =
        (test_size(120, 1500), Random::new(seed), Tally::default());
    for _ in 0..count {
        let text = draw(&mut random)
            + match order {
                Order::Nowhere => "",
                Order::InOneRule => "%ordered S\n",
                Order::Everywhere => "%ordered\n",
            };
        let compilation = compile(&text, Strategy::Rewrite);
        if compilation.checked().is_none() {
            let mut errors = compilation
                .diagnostics
                .iter()
                .filter(|each| each.is_error());
            assert!(
                errors.all(|error| REFUSALS.contains(&error.code.as_str())),
                "{text}{}",
                messages(&compilation)
            );
            tally.ambiguous += usize::from(assert_claims_of_ambiguity_hold(&text, &compilation));
            continue;
        }
        let built = Built::of(compilation);
        tally.inputs_with_two_trees += assert_same_language(&text, &built, order, &mut random);
        let analysis = built.analysis();
        let took = |kind| usize::from(analysis.steps.iter().any(|(step, _)| *step == kind));
        tally.accepted += 1;
        tally.left_recursive += took(Rewrite::LeftRecursion);
        tally.factored += took(Rewrite::CommonPrefix).max(took(Rewrite::HiddenPrefix));
        tally.looking_ahead += usize::from(!analysis.table.decisions.is_empty());
        tally.skipping += usize::from(!analysis.table.brackets.is_empty());
        tally.racing += usize::from(analysis.table.depth() == Depth::Raced);
    }
    println!("{tally:?}");
    assert!(tally.accepted > count / 5, "{tally:?}");
    assert!(
        tally.left_recursive.min(tally.factored) > count / 20,
        "{tally:?}"
    );
    assert!(
        tally.looking_ahead.min(tally.racing) > count / 200,
        "{tally:?}"
    );
    tally
}

#[test]
fn unambiguous_grammars_agree_with_a_general_parser() {
    assert!(check_grammars(100, Order::Nowhere).ambiguous > 20);
}

#[test]
fn ordered_grammars_agree_with_the_reference_parser() {
    let tally = check_grammars(200, Order::Everywhere);
    assert!(
        tally.ambiguous == 0 && tally.skipping > 0 && tally.inputs_with_two_trees > 50,
        "{tally:?}"
    );
}

#[test]
fn order_in_one_rule_loses_no_sentence() {
    assert!(check_grammars(300, Order::InOneRule).inputs_with_two_trees > 10);
}

#[test]
fn guards_agree_with_the_reference_parser() {
    let (mut random, mut trees) = (Random::new(400), 0);
    for _ in 0..test_size(100, 1000) {
        let mut text = String::from("%ordered\n");
        for word in draw(&mut random).split_inclusive(' ') {
            text += word;
            if word.ends_with("' ") && random.one_in(4) {
                text += *random.pick(&["!'a' ", "!'b' ", "!('a' | 'c') "]);
            }
        }
        let compilation = compile(&text, Strategy::Rewrite);
        let Some(built) = compilation
            .checked()
            .is_some()
            .then(|| Built::of(compilation))
            .filter(|built| !is_left_recursive(built))
        else {
            continue;
        };
        for tokens in inputs(built.grammar(), &mut random) {
            let input = spell(built.grammar(), &tokens);
            // The engines must also agree on errors.
            built.outcome(&input);
            trees += usize::from(assert_order_holds(&text, &built, &input));
        }
    }
    assert!(trees > 200, "{trees}");
}

#[test]
fn prefixes_inside_operators_and_behind_rules_are_factored() {
    let cases = [
        (
            "s ::= 'i' (',' 'i')* ','?",
            "i,i,",
            r#"(s "i" "," "i" ",")"#,
        ),
        (
            "s ::= 'a'* 'b' | 'a'* 'c'",
            "aaaaac",
            r#"(s "a" "a" "a" "a" "a" "c")"#,
        ),
        (
            "s ::= x | y\nx ::= 'a'+ 'b'\ny ::= 'a'+ 'c'",
            "aaaac",
            r#"(s (y "a" "a" "a" "a" "c"))"#,
        ),
    ];
    for (text, input, tree) in cases {
        let built = Built::new(text);
        assert_eq!(built.outcome(input).sexp(), tree);
        assert!(built.analysis().table.decisions.is_empty(), "{text}");
    }
}

#[test]
fn advice_to_declare_order_mends_the_grammar() {
    let (mut random, mut mended) = (Random::new(500), 0);
    for _ in 0..test_size(40, 400) {
        let mut text = draw(&mut random);
        // A grammar has five rules at most, and each round must name a new one.
        for round in 0.. {
            let diagnostics = compile(&text, Strategy::Rewrite).diagnostics;
            let Some(claim) = diagnostics.iter().find(|each| each.code == Code::Ambiguous) else {
                mended += usize::from(round > 0);
                break;
            };
            let quoted = claim.helps.iter().flat_map(|help| help.split('`'));
            let directives: Vec<_> = quoted
                .filter(|part| part.starts_with("%ordered "))
                .collect();
            assert!(round < 5 && directives.len() == 1, "{text}{claim:?}");
            text += &format!("{}\n", directives[0]);
        }
    }
    assert!(mended > 5, "{mended}");
}
