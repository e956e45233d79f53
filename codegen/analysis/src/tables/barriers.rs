//! The tokens that the token of `%insert ... before` never follows.
//!
//! Most lines of JavaScript begin after a `;`, a `{` or a `,`. No semicolon can be inserted there,
//! so the parser need not stop to ask.

use crate::analysis::bnf::Bnf;
use crate::analysis::sets::{Sets, follow_of_tokens};
use crate::grammar::{Expr, ExprKind, Grammar, Guard, TokenId};
use crate::lean::{CollectVec, PushEach};

pub fn barriers(grammar: &Grammar, plain: &Bnf) -> Vec<TokenId> {
    let Some(insertion) = &grammar.lexicon.insertion else {
        return Vec::new();
    };
    // The layout keeps a note of its own on the previous token, and a guard sees what is only offered.
    if (insertion.before.is_empty() && !insertion.before_new_line)
        || grammar.lexicon.layout.is_some()
        || is_in_guard(grammar, insertion.token)
    {
        return Vec::new();
    }
    let mut precedes = grammar.tokens.map(|_| false);
    for (token, follow) in follow_of_tokens(plain, &Sets::new(plain)) {
        precedes[token] |= follow.contains(insertion.token);
    }
    let is_barrier = |&id: &TokenId| {
        let name = grammar.tokens[id].soft_for.unwrap_or(id);
        // A hook may make another token of it.
        grammar.asked_of_hook(id).is_none() && !precedes[id] && !precedes[name]
    };
    grammar.tokens.ids().filter(is_barrier).collect_vec()
}

/// Whether the item of some guard has `token` in it, through any rules.
fn is_in_guard(grammar: &Grammar, token: TokenId) -> bool {
    let mut pending: Vec<&Expr> = Vec::new();
    for expr in grammar.alternatives.iter().flat_map(|it| it.body.walk()) {
        if let ExprKind::Guard(Guard::Ahead(item, _)) = &expr.kind {
            pending.push(item);
        }
    }
    let mut is_seen = grammar.rules.map(|_| false);
    while let Some(item) = pending.pop() {
        for expr in item.walk() {
            match expr.kind {
                ExprKind::Token(own) if own == token => return true,
                ExprKind::Rule(rule) if !std::mem::replace(&mut is_seen[rule], true) => {
                    let alternatives = grammar.rules[rule].alternatives.iter();
                    pending.push_each(alternatives.map(|&id| &grammar.alternatives[id].body));
                }
                _ => {}
            }
        }
    }
    false
}
