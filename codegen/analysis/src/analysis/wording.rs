//! Lists in messages.

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

/// More items than this are summed up by their number, so that a message stays on about one line.
const MOST_SHOWN: usize = 8;
/// The same for a label, which shares its line with the text that it points at.
const MOST_IN_LABEL: usize = 3;

/// `a, b or c`.
pub fn list(items: &[String], conjunction: &str) -> String {
    list_of_at_most(MOST_SHOWN, items, conjunction)
}

fn list_of_at_most(shown: usize, items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > shown + 1 => {
            let (first, more) = (items[..shown].join(", "), items.len() - shown);
            format!("{first} {conjunction} {more} more")
        }
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

pub fn rule_names(
    grammar: &Grammar,
    rules: impl Iterator<Item = RuleId>,
    conjunction: &str,
) -> String {
    list(
        &rules
            .map(|rule| format!("`{}`", grammar.rules[rule].name))
            .collect_vec(),
        conjunction,
    )
}

pub fn token_names(
    grammar: &Grammar,
    tokens: impl Iterator<Item = TokenId>,
    conjunction: &str,
) -> String {
    list(&names_of(grammar, tokens), conjunction)
}

/// Short enough to stand under a line of the grammar.
pub fn few_token_names(grammar: &Grammar, tokens: &TokenSet) -> String {
    list_of_at_most(MOST_IN_LABEL, &names_of(grammar, tokens.iter()), "or")
}

fn names_of(grammar: &Grammar, tokens: impl Iterator<Item = TokenId>) -> Vec<String> {
    let name = |token| match token {
        TokenId::END => "the end of the input".to_owned(),
        _ => grammar.tokens[token].spelling.clone(),
    };
    tokens.map(name).collect_vec()
}
