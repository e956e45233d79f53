//! Rewriting changes neither the language nor the trees, and a claim of ambiguity is true.

use llano_codegen::__private::analysis::{Rewrite, Strategy};
use llano_codegen::__private::compile::Compilation;
use llano_codegen::__private::diagnostic::Code;
use llano_codegen::__private::grammar::{Grammar, TokenId};
use llano_tests::earley::{Earley, Judgement};
use llano_tests::{Built, Random, Sampler, compile, random_grammar};

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    left_recursive: usize,
    factored: usize,
    looking_ahead: usize,
    ambiguous: usize,
}

fn spell(grammar: &Grammar, tokens: &[TokenId]) -> String {
    let text = |&token: &TokenId| grammar.tokens[token].literal.as_deref().unwrap();
    tokens.iter().map(text).collect()
}

fn assert_same_language(text: &str, built: &Built, random: &mut Random) {
    let grammar = built.grammar();
    let (earley, sampler) = (Earley::new(grammar), Sampler::new(grammar));
    let all = sampler.tokens();
    for round in 0..24 {
        let mut tokens = sampler.sentence(grammar.starts[0], 1 + round / 2, random);
        tokens.truncate(24);
        if round % 2 == 1 && !all.is_empty() {
            let at = random.below(tokens.len() + 1);
            let new = (0..random.below(3)).map(|_| *random.pick(&all));
            let new: Vec<_> = new.collect();
            tokens.splice(at..tokens.len().min(at + random.below(2)), new);
        }
        let input = spell(grammar, &tokens);
        let outcome = built.outcome(&input);
        match earley.judge(&tokens) {
            Judgement::Trees(trees) => {
                assert_eq!(Vec::from_iter(outcome.shape()), trees, "{text}on {input:?}");
            }
            Judgement::Stuck { fitting, expected } => {
                assert!(!outcome.is_tree(), "{text}accepts {input:?}");
                let expected: Vec<_> = expected.iter().map(|token| token.0 as u16).collect();
                let failure = outcome.failure();
                assert_eq!(
                    (failure.span.start, &failure.expected),
                    (fitting, &expected),
                    "{text}on {input:?}"
                );
            }
        }
    }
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

fn check_grammars(seed: u64) {
    const COUNT: usize = 1000;
    let (mut random, mut tally) = (Random::new(seed), Tally::default());
    for _ in 0..COUNT {
        let text = random_grammar(&mut random);
        let compilation = compile(&text, Strategy::Rewrite);
        if compilation.checked().is_none() {
            tally.ambiguous += usize::from(assert_claims_of_ambiguity_hold(&text, &compilation));
            continue;
        }
        let built = Built::of(compilation);
        assert_same_language(&text, &built, &mut random);
        let analysis = built.analysis();
        let took = |kind| usize::from(analysis.steps.iter().any(|(step, _)| *step == kind));
        tally.accepted += 1;
        tally.left_recursive += took(Rewrite::LeftRecursion);
        tally.factored += took(Rewrite::CommonPrefix).max(took(Rewrite::HiddenPrefix));
        tally.looking_ahead += usize::from(!analysis.table.decisions.is_empty());
    }
    println!("{tally:?}");
    assert!(tally.accepted > COUNT / 4, "{tally:?}");
    assert!(
        tally.left_recursive.min(tally.factored) > COUNT / 15,
        "{tally:?}"
    );
    assert!(tally.looking_ahead > COUNT / 100, "{tally:?}");
    assert!(tally.ambiguous > COUNT / 10, "{tally:?}");
}

// Two tests, so that they run side by side.
#[test]
fn a_thousand_grammars_agree_with_a_general_parser() {
    check_grammars(100);
}

#[test]
fn a_thousand_more_grammars_agree_with_a_general_parser() {
    check_grammars(200);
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
