//! FOLLOW: the tokens that can come right after a symbol in a derivation from a start rule.

use super::bnf::{Bnf, NonterminalId, Symbol};
use super::first::{First, first_of};
use super::graph::propagate;
use super::nullable::Nullable;
use crate::grammar::TokenId;
use crate::index::IndexVec;
use crate::lean::PushEach;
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
                includes[id].push_each(is_rest_nullable.then_some(production.lhs));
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
