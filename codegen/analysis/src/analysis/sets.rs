//! The sets of a grammar together, and PREDICT, which is made of them.

use super::bnf::{Bnf, NonterminalId, ProductionId, Symbol};
use super::first::{First, first_of, first_sets};
use super::follow::{Follow, follow_sets};
use super::nullable::Nullable;
use crate::grammar::TokenId;
use crate::lean::{CollectVec, SortedMap};
use crate::token_set::TokenSet;

#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: Nullable,
    pub first: First,
    pub follow: Follow,
}

impl Sets {
    pub fn new(bnf: &Bnf) -> Self {
        let nullable = Nullable::new(bnf);
        let first = first_sets(bnf, &nullable);
        let follow = follow_sets(bnf, &nullable, &first);
        Self {
            nullable,
            first,
            follow,
        }
    }

    pub fn first_of(&self, symbols: &[Symbol]) -> TokenSet {
        first_of(symbols, &self.nullable, &self.first)
    }

    /// What can come next when `rest` is left of a production of `lhs`.
    pub fn next_tokens(&self, lhs: NonterminalId, rest: &[Symbol]) -> TokenSet {
        let mut next = self.first_of(rest);
        if self.nullable.all(rest) {
            next.add_all(&self.follow[lhs]);
        }
        next
    }

    /// Whether `token` is among the [`next_tokens`](Self::next_tokens).
    pub fn can_be_next(&self, token: TokenId, lhs: NonterminalId, rest: &[Symbol]) -> bool {
        for &symbol in rest {
            match symbol {
                Symbol::Token(first) => return first == token,
                Symbol::Nonterminal(id) if self.first[id].contains(token) => return true,
                _ if !self.nullable.symbol(symbol) => return false,
                _ => {}
            }
        }
        self.follow[lhs].contains(token)
    }

    /// PREDICT(A → α) is FIRST(α), with FOLLOW(A) if `α` is nullable, less what precedence
    /// rules out.
    pub fn predict(&self, bnf: &Bnf, id: ProductionId) -> TokenSet {
        let production = &bnf.productions[id];
        let next = self.next_tokens(production.lhs, &production.symbols);
        bnf.guards_of(id)
            .fold(next, |next, guard| next.difference(guard))
    }
}

/// FOLLOW of each token that a reachable production uses, in the order of the tokens.
pub fn follow_of_tokens(bnf: &Bnf, sets: &Sets) -> Vec<(TokenId, TokenSet)> {
    let reachable = bnf.reachable();
    let mut follow = SortedMap::<TokenId, TokenSet>::new();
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
    follow.into_iter().collect_vec()
}
