//! Traces cells with conflicts back to the written alternatives, and gathers those with one cause.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::analysis::bnf::{Bnf, Item, NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::graph::{Components, graph_of};
use crate::analysis::sets::Sets;
use crate::analysis::settle::{Approach, approach};
use crate::analysis::table::{Cell, Table};
use crate::grammar::{AltId, Grammar, TokenId};
use crate::index::IndexVec;
use crate::source::Span;
use crate::token_set::TokenSet;

/// The part that a place in the grammar plays in a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Reads,
    Ends,
    /// It reads the token after the other has ended.
    Follows,
}

pub struct Cause {
    /// The cells, each with its competing productions.
    pub cells: Vec<(NonterminalId, TokenId, Vec<ProductionId>)>,
    pub tokens: TokenSet,
    /// The first part that each place plays.
    pub places: BTreeMap<Span, Part>,
    /// Whether one reading goes on with the token where the other ends, which `%greedy` settles.
    pub is_greed: bool,
    /// Whether it is about where an operand of a left-recursive rule ends.
    pub is_operator: bool,
}

pub fn causes(grammar: &Grammar, bnf: &Bnf, sets: &Sets, table: &Table) -> Vec<Cause> {
    let tracer = Tracer {
        grammar,
        bnf,
        sets,
        uses: bnf.uses(),
    };
    let reachable = bnf.reachable();
    let ending_in_each_other =
        Components::new(&graph_of(bnf, |symbols| sets.nullable.trailing(symbols)));
    let mut alike: BTreeMap<_, Vec<TokenId>> = BTreeMap::new();
    for (id, token, cell) in table.cells().filter(|(id, ..)| reachable[*id]) {
        if let Cell::Conflict(productions) = cell {
            alike.entry((id, productions)).or_default().push(token);
        }
    }
    let mut causes: Vec<Cause> = Vec::new();
    let mut by_place = BTreeMap::new();
    let mut by_nest = BTreeMap::new();
    for ((id, productions), tokens) in alike {
        let cause = tracer.trace(id, productions, &tokens);
        let rivals: Vec<_> = cause
            .places
            .iter()
            .filter(|(_, part)| **part != Part::Follows)
            .map(|(&span, _)| span)
            .collect();
        // Operands that can end in each other are all left open by the same alternative.
        let users = tracer.uses[id].iter().map(|&item| bnf.lhs(item));
        let nest = users
            .filter(|&user| cause.is_operator && user != id)
            .map(|user| ending_in_each_other.of[user])
            .min();
        let known = rivals
            .iter()
            .find_map(|span| by_place.get(span))
            .or_else(|| by_nest.get(&nest?))
            .copied();
        let index = known.unwrap_or(causes.len());
        by_place.extend(rivals.into_iter().map(|span| (span, index)));
        by_nest.extend(nest.map(|nest| (nest, index)));
        match causes.get_mut(index) {
            Some(earlier) => earlier.absorb(cause),
            None => causes.push(cause),
        }
    }
    causes
}

impl Cause {
    fn absorb(&mut self, other: Self) {
        self.cells.extend(other.cells);
        self.tokens.add_all(&other.tokens);
        other
            .places
            .into_iter()
            .for_each(|(span, part)| self.add_place(span, part));
        self.is_greed &= other.is_greed;
        self.is_operator &= other.is_operator;
    }

    fn add_place(&mut self, span: Span, part: Part) {
        let known = self.places.entry(span).or_insert(part);
        *known = part.min(*known);
    }
}

/// The most places that one production is traced to.
const MAX_PLACES: usize = 3;
/// The most nonterminals that one trace visits.
const MAX_VISITS: usize = 200;

struct Tracer<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    sets: &'a Sets,
    uses: IndexVec<NonterminalId, Vec<Item>>,
}

impl Tracer<'_> {
    fn trace(&self, id: NonterminalId, productions: &[ProductionId], tokens: &[TokenId]) -> Cause {
        let approaches: Vec<_> = productions
            .iter()
            .map(|&production| approach(self.bnf, self.sets, production, tokens[0]))
            .collect();
        let greediest = approaches.iter().min();
        let is_greed = approaches
            .iter()
            .filter(|&approach| Some(approach) == greediest)
            .count()
            == 1;
        let mut cause = Cause {
            cells: tokens
                .iter()
                .map(|&token| (id, token, productions.to_vec()))
                .collect(),
            tokens: tokens.iter().copied().collect(),
            places: BTreeMap::new(),
            is_greed,
            is_operator: is_greed && self.bnf.nonterminals[id].origin == Origin::Tail,
        };
        for (&production, approach) in productions.iter().zip(&approaches) {
            let goes_on = *approach == Approach::Reads || (is_greed && Some(approach) == greediest);
            let symbols = &self.bnf.productions[production].symbols;
            let from = if goes_on {
                symbols
                    .iter()
                    .take_while(|symbol| symbol.is_marker())
                    .count()
            } else {
                0
            };
            for span in self.places(id, &symbols[from..]) {
                cause.add_place(span, if goes_on { Part::Reads } else { Part::Ends });
            }
        }
        if approaches.contains(&Approach::Ends) {
            self.follower(id, tokens[0])
                .into_iter()
                .for_each(|span| cause.add_place(span, Part::Follows));
        }
        cause
    }

    /// The written alternatives that `symbols`, the end of a production of `id`, are a part of.
    fn places(&self, id: NonterminalId, symbols: &[Symbol]) -> Vec<Span> {
        let mut alternatives: BTreeSet<AltId> = BTreeSet::new();
        let mut seen = BTreeSet::new();
        let mut pending = VecDeque::from([symbols]);
        while let Some(symbols) = pending
            .pop_front()
            .filter(|_| alternatives.len() < MAX_PLACES && seen.len() < MAX_VISITS)
        {
            let closed = symbols.iter().find_map(|symbol| {
                if let Symbol::Close(closed) = symbol {
                    Some(*closed)
                } else {
                    None
                }
            });
            alternatives.extend(closed);
            let is_rest = |next: &NonterminalId| {
                matches!(
                    self.bnf.nonterminals[*next].origin,
                    Origin::Rest | Origin::Tail
                )
            };
            let next = symbols
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .find(is_rest);
            if let Some(next) = next.filter(|&next| closed.is_none() && seen.insert(next)) {
                pending.extend(
                    self.bnf
                        .productions_of(next)
                        .map(|production| &production.symbols[..]),
                );
            }
        }
        let site = self.bnf.nonterminals[id]
            .site
            .filter(|_| alternatives.is_empty())
            .map(|(_, span)| span);
        alternatives
            .into_iter()
            .map(|alternative| self.grammar.alternatives[alternative].span)
            .chain(site)
            .collect()
    }

    /// The nearest places that put `token` after `id`.
    fn follower(&self, id: NonterminalId, token: TokenId) -> Vec<Span> {
        let mut seen = BTreeSet::from([id]);
        let mut pending = VecDeque::from([id]);
        while let Some(inner) = pending.pop_front().filter(|_| seen.len() < MAX_VISITS) {
            for &item in &self.uses[inner] {
                let (lhs, after) = (self.bnf.lhs(item), self.bnf.after(item));
                if self.sets.first_of(after).contains(token) {
                    return self.places(lhs, after);
                }
                if self.sets.nullable.all(after)
                    && self.sets.follow[lhs].contains(token)
                    && seen.insert(lhs)
                {
                    pending.push_back(lhs);
                }
            }
        }
        Vec::new()
    }
}
