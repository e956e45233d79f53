//! The shortest string that each nonterminal derives, and the shortest context around it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bnf::{Bnf, Item, NonterminalId, ProductionId, Symbol};
use crate::grammar::TokenId;
use crate::index::IndexVec;
use crate::lean::CollectVec;

/// The length of a string that does not exist, or is too long to count.
pub const ENDLESS: u32 = u32::MAX;
/// No example has more tokens than this. The shortest sentence can be exponential in the grammar,
/// and nobody reads one that is longer than a screen.
const MAX_EXAMPLE: u32 = 500;

#[derive(Clone, Debug)]
pub struct Shortest {
    pub length: IndexVec<NonterminalId, u32>,
    /// The production that gives it. Following these always ends.
    pub production: IndexVec<NonterminalId, Option<ProductionId>>,
}

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn new(bnf: &Bnf) -> Self {
        let mut shortest = Self {
            length: bnf.nonterminals.map(|_| ENDLESS),
            production: bnf.nonterminals.map(|_| None),
        };
        let mut unknown = bnf
            .productions
            .map(|production| production.nonterminals().count());
        let mut waiting_on = bnf.nonterminals.map(|_| Vec::new());
        let mut ready = BinaryHeap::new();
        for (id, production) in bnf.productions.entries() {
            production
                .nonterminals()
                .for_each(|used| waiting_on[used].push(id));
            if unknown[id] == 0 {
                ready.push(Reverse((shortest.length_of(&production.symbols), id)));
            }
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let lhs = bnf.productions[id].lhs;
            if shortest.production[lhs].is_some() {
                continue;
            }
            (shortest.length[lhs], shortest.production[lhs]) = (length, Some(id));
            for &user in &waiting_on[lhs] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    ready.push(Reverse((
                        shortest.length_of(&bnf.productions[user].symbols),
                        user,
                    )));
                }
            }
        }
        shortest
    }

    pub fn length_of(&self, symbols: &[Symbol]) -> u32 {
        let length = |symbol: &Symbol| {
            symbol
                .nonterminal()
                .map_or(u32::from(!symbol.is_marker()), |id| self.length[id])
        };
        symbols.iter().map(length).fold(0, u32::saturating_add)
    }

    /// A shortest string that `symbols` derive, unless that is too long to show.
    pub fn example(&self, bnf: &Bnf, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        if self.length_of(symbols) > MAX_EXAMPLE {
            return None;
        }
        let mut tokens = Vec::new();
        let mut pending = symbols.iter().rev().copied().collect_vec();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Nonterminal(id) if self.length[id] > 0 => {
                    pending.extend(bnf.productions[self.production[id]?].symbols.iter().rev());
                }
                _ => {}
            }
        }
        Some(tokens)
    }
}

/// For each nonterminal, the cheapest way down to it from a start rule.
pub struct Contexts {
    pub cost: IndexVec<NonterminalId, u32>,
    parent: IndexVec<NonterminalId, Option<Item>>,
}

impl Contexts {
    /// `cost_of` prices the step from a production down to the nonterminal at one of its places.
    pub fn new(bnf: &Bnf, cost_of: impl Fn(Item) -> u32) -> Self {
        let mut contexts = Self {
            cost: bnf.nonterminals.map(|_| ENDLESS),
            parent: bnf.nonterminals.map(|_| None),
        };
        let mut queue: BinaryHeap<_> = bnf
            .starts
            .iter()
            .map(|&start| Reverse((0_u32, start)))
            .collect();
        bnf.starts
            .iter()
            .for_each(|&start| contexts.cost[start] = 0);
        while let Some(Reverse((cost, id))) = queue.pop() {
            for &production in bnf.nonterminals[id]
                .productions
                .iter()
                .filter(|_| cost == contexts.cost[id])
                .collect_vec()
            {
                for (dot, symbol) in bnf.productions[production].symbols.iter().enumerate() {
                    let Some(child) = symbol.nonterminal() else {
                        continue;
                    };
                    let item = Item { production, dot };
                    let total = cost.saturating_add(cost_of(item));
                    if total < contexts.cost[child] {
                        (contexts.cost[child], contexts.parent[child]) = (total, Some(item));
                        queue.push(Reverse((total, child)));
                    }
                }
            }
        }
        contexts
    }

    /// The places from `id` up to a start rule.
    pub fn path(&self, bnf: &Bnf, id: NonterminalId) -> Vec<Item> {
        std::iter::successors(self.parent[id], |&item| self.parent[bnf.lhs(item)]).collect_vec()
    }
}
