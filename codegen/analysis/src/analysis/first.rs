//! FIRST: the tokens that a string of symbols can begin with.

use super::bnf::{Bnf, NonterminalId, Symbol};
use super::graph::{graph_of, propagate};
use super::nullable::Nullable;
use crate::index::IndexVec;
use crate::token_set::TokenSet;

pub type First = IndexVec<NonterminalId, TokenSet>;

/// For `A → α X β` with `α` nullable, FIRST(A) holds `X` if that is a token, and else FIRST(X).
pub fn first_sets(bnf: &Bnf, nullable: &Nullable) -> First {
    let mut first = bnf.nonterminals.map(|_| TokenSet::default());
    for production in bnf.productions.iter() {
        if let Some(&Symbol::Token(token)) = nullable.leading(&production.symbols).last() {
            first[production.lhs].insert(token);
        }
    }
    propagate(
        &mut first,
        &graph_of(bnf, |symbols| nullable.leading(symbols)),
    );
    first
}

pub fn first_of(symbols: &[Symbol], nullable: &Nullable, first: &First) -> TokenSet {
    let mut set = TokenSet::default();
    for symbol in nullable.leading(symbols) {
        match *symbol {
            Symbol::Token(token) => set.insert(token),
            Symbol::Nonterminal(id) => set.add_all(&first[id]),
            _ => false,
        };
    }
    set
}
