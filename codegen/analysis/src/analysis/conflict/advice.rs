//! What the author can do about a conflict.

use super::cause::Cause;
use super::drawing::quote;
use super::examples::Greed;
use crate::analysis::Strategy;
use crate::diagnostic::Fix;
use crate::grammar::{Grammar, TokenId};
use crate::lean::CollectVec;

/// The ways out, and those of them that are one more directive. `is_ambiguous` says that a sentence with two trees was found.
pub fn advice(
    grammar: &Grammar,
    cause: &Cause,
    strategy: Strategy,
    is_ambiguous: bool,
    greed: Greed,
) -> (Vec<String>, Vec<Fix>) {
    let spell = |tokens: &[TokenId]| {
        let spellings = tokens.iter().map(|&id| &grammar.tokens[id].spelling[..]);
        spellings.collect_vec().join(" ")
    };
    let tokens = cause.tokens.iter().collect_vec();
    let (mut advice, mut fixes) = (Vec::new(), Vec::new());
    let mut offer =
        |directive: String| fixes.push(Fix::declare(format!("add `{directive}`"), directive));
    if !is_ambiguous {
        advice.push(match strategy {
            Strategy::AsWritten => {
                "the grammar is not LL(1) as written; without `--as-written`, or `as_written()` in \
                 build.rs, Llano factors it and looks further ahead"
            }
            Strategy::Rewrite => "without `%deterministic`, the parser follows all the alternatives until one is left",
        }.to_owned());
    }
    if cause.is_operator {
        let mut unranked = tokens.clone();
        unranked.retain(|&token| grammar.tokens[token].level.is_none());
        if !unranked.is_empty() {
            advice.push(format!(
                "say how the operators group with `%left`, `%right` or `%nonassoc`, a line for \
                 each level, loosest first; to begin with: `%left {}`",
                spell(&unranked)
            ));
            offer(format!("%left {}", spell(&unranked)));
        }
        if unranked.len() < tokens.len() {
            advice.push(
                "each alternative that ends in an operand needs a level too: it takes that of \
                 its last token that has one, or the one that `%prec` names"
                    .to_owned(),
            );
        }
    }
    if is_ambiguous && strategy == Strategy::Rewrite {
        let price = grammar.deterministic.map_or(
            "",
            |_| ", and remove `%deterministic` if that still refuses it",
        );
        let or = if advice.is_empty() { "" } else { "or " };
        advice.push(format!(
            "{or}declare `{}`{price}: the earlier alternative then wins and a repetition takes all it can, \
             and no input is lost",
            ordered_directive(grammar, cause)
        ));
        if grammar.deterministic.is_none() {
            offer(ordered_directive(grammar, cause));
        }
    }
    let greedy = format!("`%greedy {}`", spell(&tokens));
    match greed {
        Greed::Loses(sentence) => advice.push(format!("{greedy} would make the innermost construct always go on, but would refuse {}", quote(grammar, &sentence))),
        // The search may have missed a loss, so this is only for those who cannot race.
        Greed::Harmless if strategy == Strategy::AsWritten || grammar.deterministic.is_some() => advice.push(format!("{greedy} makes the innermost construct always go on, which can refuse sentences, though none of those that were tried")),
        Greed::Harmless | Greed::Unknown => {}
    }
    advice.push(match (cause.is_operator, cause.is_greed, is_ambiguous) {
        (true, ..) => "or write a rule for each level of precedence",
        (_, true, _) => "or change the rules so that a token marks where the construct ends",
        (.., true) => "or change one of the alternatives, so that no input fits both",
        _ => "or give the alternatives different beginnings, or one rule for what they have in common",
    }.to_owned());
    (advice, fixes)
}

pub fn ordered_directive(grammar: &Grammar, cause: &Cause) -> String {
    let name = |rule: &crate::grammar::RuleId| {
        let name = &grammar.rules[*rule].name;
        // A rule with parameters is named without its arguments.
        crate::quote::directive_name(name.split_once('(').map_or(name, |(head, _)| head))
    };
    let mut names = cause.rules.iter().map(name).collect_vec();
    names.dedup();
    format!("%ordered {}", names.join(" "))
}
