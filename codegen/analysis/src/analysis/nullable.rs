//! Which nonterminals derive the empty string.

use super::bnf::{Bnf, NonterminalId, Symbol};
use super::graph::deriving_only;
use crate::index::IndexVec;

#[derive(Clone, Debug)]
pub struct Nullable(IndexVec<NonterminalId, bool>);

impl Nullable {
    /// A nonterminal is nullable if one of its productions holds only nullable symbols.
    pub fn new(bnf: &Bnf) -> Self {
        Self(deriving_only(bnf, Symbol::is_marker))
    }

    pub fn nonterminal(&self, id: NonterminalId) -> bool {
        self.0[id]
    }

    pub fn symbol(&self, symbol: Symbol) -> bool {
        symbol
            .nonterminal()
            .map_or(symbol.is_marker(), |id| self.0[id])
    }

    pub fn all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.symbol(symbol))
    }

    /// The symbols that can supply the first token: up to the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.symbol(symbol));
        solid.map_or(symbols, |at| &symbols[..=at])
    }

    /// The symbols that can supply the last token.
    pub fn trailing<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        &symbols[symbols
            .iter()
            .rposition(|&symbol| !self.symbol(symbol))
            .unwrap_or(0)..]
    }
}
