//! What the author can do about a conflict.

use super::cause::Cause;
use crate::analysis::Strategy;
use crate::grammar::{Grammar, TokenId};

/// `is_ambiguous` says that a sentence with two trees was found.
pub fn advice(
    grammar: &Grammar,
    cause: &Cause,
    strategy: Strategy,
    is_ambiguous: bool,
) -> Vec<String> {
    let spell = |tokens: &[TokenId]| {
        let spellings = tokens.iter().map(|&id| &grammar.tokens[id].spelling[..]);
        spellings.collect::<Vec<_>>().join(" ")
    };
    let tokens: Vec<_> = cause.tokens.iter().collect();
    let mut advice = Vec::new();
    if strategy == Strategy::AsWritten && !is_ambiguous {
        advice.push(
            "the grammar is not LL(1) as written; without `--as-written`, or `as_written()` in \
             build.rs, Llano factors it and looks further ahead"
                .to_owned(),
        );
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
        }
        if unranked.len() < tokens.len() {
            advice.push(
                "each alternative that ends in an operand needs a level too: it takes that of \
                 its last token that has one, or the one that `%prec` names"
                    .to_owned(),
            );
        }
        advice.push("or write a rule for each level of precedence".to_owned());
    } else if cause.is_greed {
        let price = match is_ambiguous {
            true => "",
            false => "; input that needs it to end there is then refused",
        };
        advice.push(format!(
            "if the innermost construct should always go on, declare `%greedy {}`{price}",
            spell(&tokens)
        ));
        advice.push("or change the rules so that a token marks where the construct ends".into());
    } else if is_ambiguous {
        advice.push("change or remove one of the alternatives, so that no input fits both".into());
    } else {
        advice.push(
            "give the alternatives different beginnings, or let them share one rule for what \
             they have in common and tell them apart after it"
                .to_owned(),
        );
    }
    advice
}
