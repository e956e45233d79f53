//! FOLLOW: the tokens that can come right after a symbol in a derivation from a start rule.

use super::bnf::{Bnf, NonterminalId, Symbol};
use super::first::{First, first_of};
use super::graph::propagate;
use super::nullable::Nullable;
use super::sets::Sets;
use crate::grammar::TokenId;
use crate::index::IndexVec;
use crate::token_set::TokenSet;

pub type Follow = IndexVec<NonterminalId, TokenSet>;

/// The end of the input follows a start rule. For `A → α B β`, FOLLOW(B) holds FIRST(β), and
/// FOLLOW(A) too if `β` is nullable.
pub fn follow_sets(bnf: &Bnf, nullable: &Nullable, first: &First) -> Follow {
    let mut follow = bnf.nonterminals.map(|_| TokenSet::default());
    let mut includes = bnf.nonterminals.map(|_| Vec::new());
    for &start in &bnf.starts {
        follow[start].insert(TokenId::END);
    }
    let reachable = bnf.reachable();
    for production in bnf.productions.iter().filter(|each| reachable[each.lhs]) {
        // From right to left, so that FIRST(β) grows by one symbol at a time.
        let (mut first_of_rest, mut is_rest_nullable) = (TokenSet::default(), true);
        for &symbol in production.symbols.iter().rev() {
            if let Symbol::Nonterminal(id) = symbol {
                follow[id].add_all(&first_of_rest);
                includes[id].extend(is_rest_nullable.then_some(production.lhs));
            }
            if !nullable.symbol(symbol) {
                (first_of_rest, is_rest_nullable) = (TokenSet::default(), false);
            }
            first_of_rest.add_all(&first_of(&[symbol], nullable, first));
        }
    }
    propagate(&mut follow, &includes);
    follow
}

/// FOLLOW of each token that a reachable production uses, in the order of the tokens.
pub fn follow_of_tokens(bnf: &Bnf, sets: &Sets) -> Vec<(TokenId, TokenSet)> {
    let reachable = bnf.reachable();
    let mut follow = std::collections::BTreeMap::<TokenId, TokenSet>::new();
    for production in bnf
        .productions
        .iter()
        .filter(|production| reachable[production.lhs])
    {
        for (dot, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Token(token) = *symbol {
                let next = sets.next_tokens(production.lhs, &production.symbols[dot + 1..]);
                follow.entry(token).or_default().add_all(&next);
            }
        }
    }
    follow.into_iter().collect()
}
