//! FIRST sets over events, for factoring.
//!
//! An *event* is what the parser puts out: a token, or the closing of a node. Two alternatives
//! can be factored just when they can begin with the same event. Events are numbered after the
//! tokens, so that a [`TokenSet`] holds them.

use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::analysis::graph::{Components, deriving_only, graph_of, propagate};
use crate::analysis::sets::Sets;
use crate::grammar::{Grammar, TokenId};
use crate::index::{Id, IndexVec};
use crate::token_set::TokenSet;

/// Which loops are spelled out where what follows them could also continue them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Repetitions,
    /// Left-recursive rules too. That copies more, so it is the second thing to try.
    LeftRecursion,
}

pub struct EventSets {
    pub sets: Sets,
    closes_from: usize,
    guards_from: usize,
    /// Whether it can end without any event.
    silent: IndexVec<NonterminalId, bool>,
    first: IndexVec<NonterminalId, TokenSet>,
    /// The tokens that continue a repetition at its end: for `a b*`, those that `b` begins with.
    goes_on_at: IndexVec<NonterminalId, TokenSet>,
    /// Greater than that of any nonterminal which it can begin with.
    pub height: IndexVec<NonterminalId, usize>,
}

fn moves_a_mark(symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Open | Symbol::Pop)
}

impl EventSets {
    pub fn new(grammar: &Grammar, bnf: &Bnf, reach: Reach) -> Self {
        let sets = Sets::new(bnf);
        let corners = Components::new(&graph_of(bnf, |symbols| sets.nullable.leading(symbols)));
        let empty = bnf.nonterminals.map(|_| TokenSet::default());
        let events = Self {
            sets,
            closes_from: grammar.tokens.len(),
            guards_from: grammar.tokens.len() + grammar.alternatives.len(),
            silent: deriving_only(bnf, moves_a_mark),
            first: empty.clone(),
            goes_on_at: empty.clone(),
            height: corners.of.map(|component| component.index()),
        };

        let mut first = empty.clone();
        for production in bnf.productions.iter() {
            let event = events
                .leading(&production.symbols)
                .last()
                .and_then(|&symbol| events.number(symbol));
            first[production.lhs].add_all(&event.into_iter().collect());
        }
        propagate(
            &mut first,
            &graph_of(bnf, |symbols| events.leading(symbols)),
        );

        let mut goes_on_at = empty;
        for (id, nonterminal) in bnf.nonterminals.entries() {
            if events.silent[id]
                && (nonterminal.origin == Origin::Ebnf || reach == Reach::LeftRecursion)
            {
                goes_on_at[id] = events.sets.first[id].clone();
            }
        }
        let trailing = |symbols: &[Symbol]| {
            symbols
                .iter()
                .rposition(|&symbol| !events.is_silent(symbol))
                .unwrap_or(0)
        };
        propagate(
            &mut goes_on_at,
            &graph_of(bnf, |symbols| &symbols[trailing(symbols)..]),
        );
        Self {
            first,
            goes_on_at,
            ..events
        }
    }

    fn is_silent(&self, symbol: Symbol) -> bool {
        symbol
            .nonterminal()
            .map_or(moves_a_mark(symbol), |id| self.silent[id])
    }

    fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        symbols
            .iter()
            .position(|&symbol| !self.is_silent(symbol))
            .map_or(symbols, |at| &symbols[..=at])
    }

    fn number(&self, symbol: Symbol) -> Option<TokenId> {
        match symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Close(alternative) => {
                Some(TokenId::new(self.closes_from + alternative.index()))
            }
            Symbol::NotBefore(guard) => Some(TokenId::new(self.guards_from + guard.index())),
            _ => None,
        }
    }

    /// The events that `symbols` can begin with. Having none counts as [`TokenId::END`].
    pub fn first_of(&self, symbols: &[Symbol]) -> TokenSet {
        let mut first = TokenSet::default();
        let leading = self.leading(symbols);
        for &symbol in leading {
            match symbol.nonterminal() {
                Some(id) => first.add_all(&self.first[id]),
                None => self.number(symbol).is_some_and(|event| first.insert(event)),
            };
        }
        if leading.last().is_none_or(|&symbol| self.is_silent(symbol)) {
            first.insert(TokenId::END);
        }
        first
    }

    /// Whether one token could both continue `symbol` and begin `rest`, as in `a* a`.
    pub fn runs_into(&self, symbol: Symbol, rest: &[Symbol]) -> bool {
        let Some(goes_on_at) = symbol
            .nonterminal()
            .map(|id| &self.goes_on_at[id])
            .filter(|set| !set.is_empty())
        else {
            return false;
        };
        let in_same_node = rest
            .split(|symbol| matches!(symbol, Symbol::Close(_)))
            .next()
            .unwrap_or_default();
        goes_on_at.intersects(&self.sets.first_of(in_same_node))
    }
}
