//! Resolves flags at build time. A *setting* has a bit for each flag. A nonterminal is copied for
//! each setting in which it is used, counting only the flags whose tests it can reach.
//!
//! `e ::= e '+' e | %unless NOIN e 'in' e` becomes `e → e '+' e | e 'in' e` and
//! `e_NOIN → e_NOIN '+' e_NOIN`. Both close the author's alternatives, so trees show one rule.

mod copies;
mod idle;

pub(super) use copies::resolve;
pub(super) use idle::idle_parts;

use super::bnf::{Bnf, NonterminalId, Symbol};
use super::graph::{Graph, graph_of};
use crate::grammar::{FlagId, Grammar, TokenId};
use crate::lean::SortedMap;
use crate::token_set::TokenSet;

/// What a helper does with a flag, and the value that it asks for or gives.
#[derive(Clone, Copy)]
pub(super) enum FlagUse {
    /// It has one empty production.
    Test(FlagId, bool),
    /// Its one production is the item.
    Set(FlagId, bool),
}

pub(super) type FlagUses = SortedMap<NonterminalId, FlagUse>;

type Setting = u64;

/// The reader allows no more flags than a setting has bits.
fn bit(flag: FlagId) -> Setting {
    1 << flag.0
}

fn uses_graph(bnf: &Bnf) -> Graph {
    bnf.with_items(graph_of(bnf, |symbols| symbols))
}

/// Takes the tokens that only switched-off alternatives use out of the lexer, so that a dialect's
/// keyword is a name in the other dialects.
pub(super) fn switch_off_tokens(grammar: &mut Grammar, written: &Bnf, uses: &FlagUses) {
    let Ok(resolved) = resolve(grammar, written, uses) else {
        return;
    };
    let mut idle = tokens_of(grammar, written).difference(&tokens_of(grammar, &resolved));
    // The lexer finds a soft keyword, or what a hook makes, as another token.
    let mut needed = TokenSet::default();
    for (id, token) in grammar.tokens.entries() {
        if let Some(name) = token.soft_for.filter(|_| !idle.contains(id)) {
            needed.insert(name);
        }
        if !token.may_become.is_empty() {
            needed.insert(id);
        }
    }
    idle = idle.difference(&needed);
    grammar
        .lexicon
        .rules
        .retain(|rule| !idle.contains(rule.token));
    for token in idle.iter() {
        grammar.tokens[token].soft_for = None;
    }
}

fn tokens_of(grammar: &Grammar, bnf: &Bnf) -> TokenSet {
    let is_end =
        |set: &TokenSet| set.len() + 1 == grammar.tokens.len() && !set.contains(TokenId::END);
    let mut tokens = TokenSet::default();
    for production in bnf.productions.iter() {
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::NotBefore(id) if !is_end(&bnf.guards[id]) => {
                    tokens.add_all(&bnf.guards[id])
                }
                _ => false,
            };
        }
    }
    tokens
}
