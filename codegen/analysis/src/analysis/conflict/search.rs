//! Finds input on which two productions of a cell both apply.
//!
//! Two stacks start from the two productions and must read the same tokens. When one runs empty,
//! both grow by what follows in some production that uses the nonterminal. Shorter input is tried
//! first. This is the idea of Isradisaikul and Myers (2015), for a predictive parser.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::analysis::bnf::{Bnf, Item, NonterminalId, ProductionId, Symbol};
use crate::analysis::sets::Sets;
use crate::analysis::shortest::{Contexts, ENDLESS, Shortest};
use crate::grammar::TokenId;
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach};

/// Stacks deeper than this are not followed. A step copies its stacks, so this bounds the cost of
/// one; an example that needs more is too long to read.
const MAX_STACK: usize = 48;
/// Productions with more symbols than this are not climbed into. They would fill the stack several
/// times over.
const MAX_PRODUCTION: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Input after which both productions can read the token.
    Reach,
    /// A whole sentence that both complete.
    Unify,
    /// Whole sentences of the first production alone, of every shape in turn.
    Vary,
}

pub struct Example {
    pub start: NonterminalId,
    /// The input before the choice.
    pub before: Vec<TokenId>,
    /// The rest of the sentence, for [`Goal::Unify`].
    pub after: Vec<TokenId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// Tops are last.
    stacks: [Vec<Symbol>; 2],
    /// The nonterminal that both stacks are the rest of.
    root: NonterminalId,
    /// The token of the cell, until both have read it.
    awaited: Option<TokenId>,
}

#[derive(Clone)]
struct Path {
    state: State,
    before: Vec<Symbol>,
    read: Vec<Symbol>,
}

impl Path {
    /// The symbols that a copy of it takes.
    fn size(&self) -> usize {
        let [one, other] = &self.state.stacks;
        one.len() + other.len() + self.before.len() + self.read.len()
    }
}

pub struct ExampleSearch<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    shortest: Shortest,
    uses: IndexVec<NonterminalId, Vec<Item>>,
    by_prefix: Contexts,
    by_sentence: Contexts,
}

fn stacked(symbols: &[Symbol]) -> impl Iterator<Item = Symbol> {
    symbols
        .iter()
        .rev()
        .copied()
        .filter(|symbol| !symbol.is_marker())
}

impl<'a> ExampleSearch<'a> {
    pub fn new(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let shortest = Shortest::new(bnf);
        // For each production, the length of what stands before each place, and of the whole.
        let lengths = bnf.productions.map(|production| {
            let sums = production.symbols.iter().scan(0, |sum, &symbol| {
                *sum += u64::from(shortest.length_of(&[symbol]));
                Some(*sum)
            });
            std::iter::once(0).chain(sums).collect::<Vec<u64>>()
        });
        let cost = |length: u64| u32::try_from(length).unwrap_or(ENDLESS);
        let by_prefix = Contexts::new(bnf, |item| cost(lengths[item.production][item.dot]));
        let by_sentence = Contexts::new(bnf, |item| {
            let sums = &lengths[item.production];
            cost(sums[item.dot] + sums[sums.len() - 1] - sums[item.dot + 1])
        });
        Self {
            bnf,
            sets,
            shortest,
            uses: bnf.uses(),
            by_prefix,
            by_sentence,
        }
    }

    /// Offers examples to `accept`, shortest first, until it takes one or `budget` is spent.
    pub fn find<T>(
        &self,
        rivals: [ProductionId; 2],
        token: TokenId,
        goal: Goal,
        budget: &mut usize,
        mut accept: impl FnMut(Example, &mut usize) -> Option<T>,
    ) -> Option<T> {
        let stacks = rivals.map(|id| stacked(&self.bnf.productions[id].symbols).collect_vec());
        let state = State {
            stacks,
            root: self.bnf.productions[rivals[0]].lhs,
            awaited: Some(token),
        };
        let mut paths = vec![Path {
            state,
            before: Vec::new(),
            read: Vec::new(),
        }];
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        let mut cheapest: HashMap<State, u32> = HashMap::default();
        while let Some(Reverse((estimate, _, index))) = queue.pop() {
            let path = paths[index].clone();
            if cheapest
                .get(&path.state)
                .is_some_and(|&known| known < estimate)
            {
                continue;
            }
            let [one, other] = &path.state.stacks;
            let at_end =
                path.state.awaited == Some(TokenId::END) && one.is_empty() && other.is_empty();
            let is_found = match path.state.awaited {
                None => goal == Goal::Reach || one == other,
                Some(_) => at_end && self.bnf.starts.contains(&path.state.root),
            };
            if is_found {
                match self
                    .example(&path, goal)
                    .and_then(|example| accept(example, budget))
                {
                    Some(accepted) => return Some(accepted),
                    None if goal == Goal::Vary => {}
                    None => continue,
                }
            }
            for mut next in self.successors(&path, goal) {
                if goal == Goal::Vary {
                    next.state.stacks[1] = next.state.stacks[0].clone();
                }
                *budget = budget.checked_sub(1 + next.size() / MAX_STACK)?;
                let (estimate, depth) = (
                    self.estimate(&next, goal),
                    next.state.stacks.iter().map(Vec::len).sum::<usize>(),
                );
                if depth <= MAX_STACK && estimate < *cheapest.get(&next.state).unwrap_or(&ENDLESS) {
                    cheapest.insert(next.state.clone(), estimate);
                    queue.push(Reverse((estimate, depth, paths.len())));
                    paths.push(next);
                }
            }
        }
        None
    }

    /// A lower bound on the length of the example that `path` leads to.
    fn estimate(&self, path: &Path, goal: Goal) -> u32 {
        let length = |symbols: &[Symbol]| self.shortest.length_of(symbols);
        let State {
            stacks: [one, other],
            root,
            ..
        } = &path.state;
        let rest = match goal {
            Goal::Reach => self.by_prefix.cost[*root],
            Goal::Unify | Goal::Vary => {
                let inside = length(&path.read).saturating_add(length(one).max(length(other)));
                inside.saturating_add(self.by_sentence.cost[*root])
            }
        };
        rest.saturating_add(length(&path.before))
    }

    fn successors(&self, path: &Path, goal: Goal) -> Vec<Path> {
        let State {
            stacks,
            root,
            awaited,
        } = &path.state;
        let tops = [stacks[0].last().copied(), stacks[1].last().copied()];
        let mut successors = Vec::new();
        if let [Some(top), Some(other)] = tops
            && top == other
            && awaited.is_none_or(|token| top == Symbol::Token(token))
        {
            let mut next = path.clone();
            next.state
                .stacks
                .iter_mut()
                .for_each(|stack| stack.truncate(stack.len() - 1));
            next.state.awaited = None;
            next.read.push(top);
            successors.push(next);
        }
        for side in 0..if goal == Goal::Vary { 1 } else { 2 } {
            let Some(Symbol::Nonterminal(id)) = tops[side] else {
                continue;
            };
            let wanted = awaited.or(match tops[1 - side] {
                Some(Symbol::Token(token)) => Some(token),
                _ => None,
            });
            for production in self.bnf.productions_of(id) {
                if wanted.is_none_or(|token| self.sets.can_be_next(token, id, &production.symbols))
                {
                    let mut next = path.clone();
                    next.state.stacks[side].pop();
                    next.state.stacks[side].push_each(stacked(&production.symbols));
                    successors.push(next);
                }
            }
        }
        if tops.contains(&None) {
            for &item in &self.uses[*root] {
                let (lhs, after) = (self.bnf.lhs(item), self.bnf.after(item));
                if item.dot + after.len() > MAX_PRODUCTION {
                    continue;
                }
                if awaited.is_none_or(|token| self.sets.can_be_next(token, lhs, after)) {
                    let mut next = path.clone();
                    next.state.root = lhs;
                    next.state
                        .stacks
                        .iter_mut()
                        .for_each(|stack| drop(stack.splice(..0, stacked(after))));
                    next.before.splice(
                        ..0,
                        self.bnf
                            .before(item)
                            .iter()
                            .copied()
                            .filter(|symbol| !symbol.is_marker()),
                    );
                    successors.push(next);
                }
            }
        }
        successors
    }

    fn example(&self, path: &Path, goal: Goal) -> Option<Example> {
        let contexts = if goal == Goal::Reach {
            &self.by_prefix
        } else {
            &self.by_sentence
        };
        let (mut start, mut before, mut after) =
            (path.state.root, path.before.clone(), path.read.clone());
        after.extend(path.state.stacks[0].iter().rev());
        for item in contexts.path(self.bnf, start) {
            start = self.bnf.lhs(item);
            before.splice(..0, self.bnf.before(item).iter().copied());
            after.extend(self.bnf.after(item));
        }
        let after = if goal == Goal::Reach {
            Vec::new()
        } else {
            self.shortest.example(self.bnf, &after)?
        };
        Some(Example {
            start,
            before: self.shortest.example(self.bnf, &before)?,
            after,
        })
    }
}
