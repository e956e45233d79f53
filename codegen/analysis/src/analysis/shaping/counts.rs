//! How many children there are at each open mark, and where that matters.

use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::analysis::nullable::Nullable;
use crate::grammar::{AltId, Grammar, Shaping};
use crate::index::IndexVec;
use crate::lean::PushEach;

const MANY: u8 = 2;

/// The least number of children at each mark, the top one last. The count is exact wherever a
/// `Close` depends on it. Marks below those listed have many.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Counts(Vec<u8>);

impl Counts {
    pub fn is_single(&self) -> bool {
        self.0.last() == Some(&1)
    }

    fn set(&mut self, count: u8) {
        self.0.pop();
        self.0.push(count);
    }

    fn add(&mut self, more: u8) {
        if let Some(top) = self.0.last_mut() {
            *top = MANY.min(*top + more);
        }
    }

    fn pop(&mut self) {
        let inner = self.0.pop().unwrap_or(MANY);
        self.add(inner);
    }
}

pub struct Counter<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    nullable: Nullable,
    /// For each mark that is open before a nonterminal, the top one first: whether its count can
    /// decide a `Close` within the nonterminal.
    needs: IndexVec<NonterminalId, Vec<bool>>,
    /// How many of those marks the nonterminal drops. Only what factoring has left drops any.
    pops: IndexVec<NonterminalId, usize>,
}

impl<'a> Counter<'a> {
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf) -> Self {
        let (needs, pops) = (
            bnf.nonterminals.map(|_| Vec::new()),
            bnf.nonterminals.map(|_| 0),
        );
        let mut counter = Self {
            grammar,
            bnf,
            nullable: Nullable::new(bnf),
            needs,
            pops,
        };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for production in bnf.productions.iter().rev() {
                if counter.uses_outer_marks(production.lhs) {
                    has_grown |= counter.learn(production.lhs, &production.symbols);
                }
            }
        }
        counter
    }

    /// Walks a production backwards. Returns whether it adds to what is known of `lhs`.
    fn learn(&mut self, lhs: NonterminalId, symbols: &[Symbol]) -> bool {
        // The top mark is last.
        let (mut needs, mut pops) = (Vec::new(), 0_isize);
        for &symbol in symbols.iter().rev() {
            let top = needs.pop() == Some(true);
            match symbol {
                Symbol::Open => pops -= 1,
                Symbol::Pop => {
                    needs.push_each([top, top]);
                    pops += 1;
                }
                Symbol::Close(alternative) => needs.push(match self.shaping(alternative) {
                    Shaping::Inline => top,
                    shaping => shaping == Shaping::Collapse,
                }),
                Symbol::Nonterminal(id) if self.origin(id) == Origin::Rest => {
                    needs = self.needs[id].iter().rev().copied().collect();
                    pops = self.pops[id] as isize;
                }
                Symbol::Nonterminal(id) if self.uses_outer_marks(id) => {
                    needs.push(self.is_needed(id, 0) || top && !self.is_one_child(id))
                }
                _ => needs.push(top),
            }
        }
        let mut has_grown = pops > self.pops[lhs] as isize;
        self.pops[lhs] = self.pops[lhs].max(pops.max(0) as usize);
        for (depth, &is_needed) in needs.iter().rev().enumerate() {
            if is_needed && !self.is_needed(lhs, depth) {
                let known = &mut self.needs[lhs];
                known.resize(known.len().max(depth + 1), false);
                (known[depth], has_grown) = (true, true);
            }
        }
        has_grown
    }

    pub fn shaping(&self, alternative: AltId) -> Shaping {
        self.grammar.rules[self.grammar.alternatives[alternative].rule].shaping
    }

    fn origin(&self, id: NonterminalId) -> Origin {
        self.bnf.nonterminals[id].origin
    }

    /// Whether it can close nodes at marks that it has not opened.
    pub fn uses_outer_marks(&self, id: NonterminalId) -> bool {
        matches!(self.origin(id), Origin::Base | Origin::Tail | Origin::Rest)
    }

    /// Whether it can close a node at the root's mark, which is the second.
    pub fn can_close_root(&self, id: NonterminalId, counts: &Counts) -> bool {
        self.origin(id) == Origin::Rest || self.uses_outer_marks(id) && counts.0.len() <= 2
    }

    /// Whether it is a whole rule, or completes one, that leaves its node or its only child.
    fn is_one_child(&self, id: NonterminalId) -> bool {
        let own = &self.bnf.nonterminals[id];
        own.site.is_none()
            && own.origin != Origin::Rest
            && !own.origin.is_guard()
            && self.grammar.rules[own.rule].shaping != Shaping::Inline
    }

    fn is_needed(&self, id: NonterminalId, depth: usize) -> bool {
        self.needs[id].get(depth) == Some(&true)
    }

    /// `counts`, with all that makes no difference to `id` as many.
    pub fn needed_by(&self, id: NonterminalId, counts: &Counts) -> Counts {
        let pairs = counts.0.iter().rev().zip(&self.needs[id]).rev();
        Counts(
            pairs
                .map(|(&count, &is_needed)| if is_needed { count } else { MANY })
                .collect(),
        )
    }

    pub fn pass(&self, symbol: Symbol, counts: &mut Counts) {
        match symbol {
            Symbol::Token(_) => counts.add(1),
            Symbol::Open => counts.0.push(0),
            Symbol::Pop => counts.pop(),
            Symbol::Close(alternative) if self.shaping(alternative) != Shaping::Inline => {
                counts.set(1)
            }
            Symbol::Nonterminal(id) if self.origin(id) == Origin::Rest => {
                (0..self.pops[id]).for_each(|_| counts.pop())
            }
            Symbol::Nonterminal(id) if self.uses_outer_marks(id) => {
                counts.set(self.is_one_child(id).into())
            }
            Symbol::Nonterminal(id) => {
                counts.add((self.is_one_child(id) || !self.nullable.nonterminal(id)).into())
            }
            Symbol::Close(_) | Symbol::NotBefore(_) => {}
        }
    }

    /// Whether what `id` adds to `counts` can vary, and decide a `Close` in `rest`.
    pub fn decides_later_close(&self, id: NonterminalId, rest: &[Symbol], counts: &Counts) -> bool {
        if rest.is_empty() || self.is_one_child(id) || self.origin(id).is_guard() {
            return false;
        } else if self.origin(id) == Origin::Rest {
            return true;
        }
        let mut counts = counts.clone();
        self.pass(Symbol::Nonterminal(id), &mut counts);
        // How many marks there are up to the one whose count is in doubt.
        let mut level = counts.0.len();
        for &symbol in rest {
            level = level.min(counts.0.len());
            if level == 0 || counts.0[level - 1] == MANY {
                return false;
            }
            let depth = counts.0.len() - level;
            match symbol {
                Symbol::Close(alternative)
                    if depth == 0 && self.shaping(alternative) != Shaping::Inline =>
                {
                    return self.shaping(alternative) == Shaping::Collapse;
                }
                Symbol::Nonterminal(later) if self.is_needed(later, depth) => return true,
                Symbol::Nonterminal(later) if self.origin(later) == Origin::Rest => {
                    counts.0[level..].fill(0)
                }
                Symbol::Nonterminal(later) if depth == 0 && self.uses_outer_marks(later) => {
                    // It closes a node, which ends the doubt, or else it only adds.
                    if self.is_one_child(later) {
                        return false;
                    }
                    continue;
                }
                _ => {}
            }
            self.pass(symbol, &mut counts);
        }
        false
    }
}
