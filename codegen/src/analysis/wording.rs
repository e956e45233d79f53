//! Lists in messages.

use crate::grammar::{Grammar, RuleId, TokenId};

/// More items than this are summed up by their number.
const MOST_SHOWN: usize = 8;

/// `a, b or c`.
pub fn list(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > MOST_SHOWN + 1 => {
            format!(
                "{} {conjunction} {} more",
                items[..MOST_SHOWN].join(", "),
                items.len() - MOST_SHOWN
            )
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
            .collect::<Vec<_>>(),
        conjunction,
    )
}

pub fn token_names(
    grammar: &Grammar,
    tokens: impl Iterator<Item = TokenId>,
    conjunction: &str,
) -> String {
    let name = |token| match token {
        TokenId::END => "the end of the input".to_owned(),
        _ => grammar.tokens[token].spelling.clone(),
    };
    list(&tokens.map(name).collect::<Vec<_>>(), conjunction)
}
