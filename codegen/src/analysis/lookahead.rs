//! Looks at a second and a third token, in the cells where one is not enough.
//!
//! Each candidate production is run on the tokens so far, in every context that its nonterminal
//! has, until a token is left that only one of them can read. This is strong LL(k) for one cell.

use std::collections::BTreeMap;

use super::bnf::{Bnf, Item, NonterminalId, ProductionId, Symbol};
use super::hash::{HashMap, HashSet};
use super::sets::Sets;
use super::table::{Cell, Decision, DecisionId};
use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexVec, id};
use crate::token_set::TokenSet;

/// The most tokens that a parser looks at for one choice.
pub const MAX_LOOKAHEAD: usize = 3;
/// Steps of the search, for the whole grammar and for one cell.
const TOTAL_BUDGET: usize = 2_000_000;
const CELL_BUDGET: usize = 200_000;
/// After a conflict there will be no parser, and the search only spares the author some messages.
const BUDGET_AFTER_CONFLICT: usize = 500_000;

id!(FrameId);

/// A stack of places. Below the last lies any place that uses its nonterminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frame {
    item: Item,
    caller: Option<FrameId>,
}

/// One way in which a candidate can have read the tokens so far.
#[derive(Clone)]
struct Reading {
    production: ProductionId,
    /// A bit for each token so far, set where a soft keyword was read as a name. Less is preferred.
    softness: u8,
    frames: Vec<Frame>,
}

pub struct Lookahead<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    sets: &'a Sets,
    depth: usize,
    uses: IndexVec<NonterminalId, Vec<Item>>,
    soft_keywords: Vec<(TokenId, TokenId)>,
    callers: IndexVec<FrameId, Frame>,
    caller_ids: HashMap<Frame, FrameId>,
    pub decisions: IndexVec<DecisionId, Decision>,
    decision_ids: HashMap<Decision, DecisionId>,
    total_budget: usize,
    budget: usize,
    /// Set when a cell is left a conflict for want of budget.
    pub has_run_out: bool,
    /// The productions of a nonterminal that can begin with a token, or be empty before it.
    entries: HashMap<(NonterminalId, TokenId), Vec<ProductionId>>,
}

impl<'a> Lookahead<'a> {
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf, sets: &'a Sets, depth: usize) -> Self {
        Self {
            grammar,
            bnf,
            sets,
            depth,
            uses: bnf.uses(),
            soft_keywords: grammar
                .tokens
                .entries()
                .filter_map(|(id, token)| Some((id, token.soft_for?)))
                .collect(),
            callers: IndexVec::default(),
            caller_ids: HashMap::default(),
            decisions: IndexVec::default(),
            decision_ids: HashMap::default(),
            total_budget: TOTAL_BUDGET,
            budget: 0,
            has_run_out: false,
            entries: HashMap::default(),
        }
    }

    /// The tokens of the input that can stand for one of `tokens`.
    pub fn with_soft_keywords(&self, mut tokens: TokenSet) -> TokenSet {
        for &(keyword, name) in &self.soft_keywords {
            if tokens.contains(name) {
                tokens.insert(keyword);
            }
        }
        tokens
    }

    /// One row of the table, from the productions that each token predicts.
    pub fn cells(
        &mut self,
        candidates: &BTreeMap<TokenId, Vec<ProductionId>>,
    ) -> BTreeMap<TokenId, Cell> {
        let mut cells = BTreeMap::new();
        for (&token, productions) in candidates {
            cells.insert(token, self.cell(token, productions, &[]));
        }
        for (keyword, name) in self.soft_keywords.clone() {
            let Some(as_name) = candidates.get(&name) else {
                continue;
            };
            let cell = match (candidates.get(&keyword), cells.get(&keyword)) {
                (Some(as_keyword), Some(Cell::Predict(_) | Cell::Look(_))) => {
                    self.cell(keyword, as_keyword, as_name)
                }
                (_, conflict) => conflict.unwrap_or(&cells[&name]).clone(),
            };
            cells.insert(keyword, cell);
        }
        cells
    }

    fn cell(
        &mut self,
        token: TokenId,
        as_itself: &[ProductionId],
        as_name: &[ProductionId],
    ) -> Cell {
        let mut productions = [as_itself, as_name].concat();
        productions.sort();
        productions.dedup();
        if let [only] = productions[..] {
            return Cell::Predict(only);
        }
        let start = |&production: &ProductionId| Reading {
            production,
            softness: 0,
            frames: vec![Frame {
                item: Item { production, dot: 0 },
                caller: None,
            }],
        };
        let granted = self.total_budget.min(CELL_BUDGET);
        self.budget = granted;
        let cell = self.decide(&productions.iter().map(start).collect::<Vec<_>>(), token, 1);
        self.total_budget -= granted - self.budget;
        self.has_run_out |= cell.is_none() && self.budget == 0;
        cell.unwrap_or_else(|| {
            self.total_budget = self.total_budget.min(BUDGET_AFTER_CONFLICT);
            Cell::Conflict(productions)
        })
    }

    /// What to do when `readings` can all go on with `token`, which is number `seen` ahead.
    fn decide(&mut self, readings: &[Reading], token: TokenId, seen: usize) -> Option<Cell> {
        let first = readings.first()?.production;
        if readings.iter().all(|reading| reading.production == first) {
            return Some(Cell::Predict(first));
        }
        let spellings = [Some(token), self.grammar.tokens[token].soft_for];
        let is_last = seen >= self.depth || token == TokenId::END;
        let mut after = Vec::new();
        for reading in readings {
            for (is_soft, spelling) in (0..).zip(spellings.into_iter().flatten()) {
                let frames = if is_last {
                    Vec::new()
                } else {
                    self.advance(&reading.frames, spelling)?
                };
                if !frames.is_empty()
                    || (is_last && self.next_tokens(&reading.frames)?.contains(spelling))
                {
                    after.push(Reading {
                        production: reading.production,
                        softness: reading.softness << 1 | is_soft,
                        frames,
                    });
                }
            }
        }
        if is_last || after.is_empty() {
            let least = after.iter().map(|reading| reading.softness).min();
            let mut best = after
                .iter()
                .filter(|reading| Some(reading.softness) == least)
                .map(|reading| reading.production);
            let winner = best.next().unwrap_or(first);
            return best
                .all(|other| other == winner)
                .then_some(Cell::Predict(winner));
        }
        let mut by_token: BTreeMap<TokenId, Vec<usize>> = BTreeMap::new();
        for (index, reading) in after.iter().enumerate() {
            let next = self.next_tokens(&reading.frames)?;
            let next = self.with_soft_keywords(next);
            self.budget = self.budget.saturating_sub(next.len() / 4);
            next.iter()
                .for_each(|next| by_token.entry(next).or_default().push(index));
        }
        let mut decision = Decision::new();
        for (next, indices) in by_token {
            let cell = if let [only] = indices[..] {
                Cell::Predict(after[only].production)
            } else {
                self.decide(
                    &indices
                        .iter()
                        .map(|&index| after[index].clone())
                        .collect::<Vec<_>>(),
                    next,
                    seen + 1,
                )?
            };
            decision.push((next, cell));
        }
        Some(self.intern(decision, first))
    }

    fn intern(&mut self, decision: Decision, fallback: ProductionId) -> Cell {
        match &decision[..] {
            [] => Cell::Predict(fallback),
            [(_, cell @ Cell::Predict(_)), rest @ ..]
                if rest.iter().all(|(_, other)| other == cell) =>
            {
                cell.clone()
            }
            _ => Cell::Look(
                *self
                    .decision_ids
                    .entry(decision.clone())
                    .or_insert_with(|| self.decisions.push(decision)),
            ),
        }
    }

    fn next_tokens(&mut self, frames: &[Frame]) -> Option<TokenSet> {
        let mut next = TokenSet::default();
        for &(mut frame) in frames {
            loop {
                self.budget = self.budget.checked_sub(1)?;
                let production = &self.bnf.productions[frame.item.production];
                let rest = &production.symbols[frame.item.dot..];
                self.budget = self.budget.saturating_sub(rest.len() / 32);
                let Some(caller) = frame.caller else {
                    next.add_all(&self.sets.next_tokens(production.lhs, rest));
                    break;
                };
                next.add_all(&self.sets.first_of(rest));
                if !self.sets.nullable.all(rest) {
                    break;
                }
                frame = self.callers[caller];
            }
        }
        Some(next)
    }

    fn entries(&mut self, id: NonterminalId, token: TokenId) -> &[ProductionId] {
        self.entries.entry((id, token)).or_insert_with(|| {
            let mut productions = self.bnf.nonterminals[id].productions.clone();
            self.budget = self.budget.saturating_sub(productions.len() / 16);
            productions.retain(|&production| {
                let symbols = &self.bnf.productions[production].symbols;
                self.sets.can_be_next(token, id, symbols)
            });
            productions
        })
    }

    /// The places that `frames` can be at after reading `token`.
    fn advance(&mut self, frames: &[Frame], token: TokenId) -> Option<Vec<Frame>> {
        let mut advanced = Vec::new();
        let mut seen = HashSet::default();
        let mut pending = frames.to_vec();
        while let Some(frame) = pending.pop() {
            self.budget = self.budget.checked_sub(1)?;
            if !seen.insert(frame) {
                continue;
            }
            let step = |item: Item, caller| Frame {
                item: Item {
                    dot: item.dot + 1,
                    ..item
                },
                caller,
            };
            let next = step(frame.item, frame.caller);
            let production = &self.bnf.productions[frame.item.production];
            match (production.symbols.get(frame.item.dot), frame.caller) {
                (Some(&Symbol::Token(expected)), _) => {
                    advanced.extend((expected == token).then_some(next))
                }
                (Some(&Symbol::NotBefore(guard)), _) if self.bnf.guards[guard].contains(token) => {}
                (Some(&Symbol::Nonterminal(id)), _) => {
                    if self.sets.first[id].contains(token) {
                        let caller = Some(
                            *self
                                .caller_ids
                                .entry(next)
                                .or_insert_with(|| self.callers.push(next)),
                        );
                        let enter = |&production| Frame {
                            item: Item { production, dot: 0 },
                            caller,
                        };
                        pending.extend(self.entries(id, token).iter().map(enter));
                    } else if self.sets.nullable.nonterminal(id) {
                        pending.push(next);
                    }
                }
                (Some(_), _) => pending.push(next),
                (None, Some(caller)) => pending.push(self.callers[caller]),
                (None, None) if self.sets.follow[production.lhs].contains(token) => {
                    pending.extend(
                        self.uses[production.lhs]
                            .iter()
                            .map(|&item| step(item, None)),
                    );
                }
                (None, None) => {}
            }
        }
        Some(advanced)
    }
}
