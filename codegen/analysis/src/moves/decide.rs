//! Runs the lookahead automata of a crowded cell on the tokens that a move knows.

use super::sight::{Columns, Look, Sight};
use crate::analysis::bnf::ProductionId;
use crate::analysis::first_productions;
use crate::analysis::table::{Decision, Depth, State, StateId, Table, Target};
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::token_set::TokenSet;

pub enum Verdict {
    Certain(ProductionId),
    /// The first candidate that is not ruled out, by its rank. Later ones may be alive too.
    Guess(usize),
    Fail,
    /// One more token would tell more.
    Wants(Look),
    /// The choice is left to the runtime.
    Unknown,
}

/// Where an automaton has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    Winner(ProductionId),
    Fail,
    Race,
    /// It has read all the tokens in sight.
    Hungry(StateId),
    /// The next token in sight is on the other side of a bracket.
    Passed(StateId),
    /// The next token in sight takes several edges, or is not known to be there.
    Blurred,
    /// Where the last token leads with no insertion before it, and with one.
    Either([Option<Target>; 2]),
}

pub struct Decider<'a> {
    table: &'a Table,
    columns: &'a Columns,
    pub openers: TokenSet,
    soft_keywords: TokenSet,
    first_alive: [IndexVec<StateId, ProductionId>; 2],
}

type States = IndexVec<StateId, State>;

impl<'a> Decider<'a> {
    pub fn new(grammar: &Grammar, table: &'a Table, columns: &'a Columns) -> Self {
        let soft = (grammar.tokens.entries()).filter(|(_, token)| token.soft_for.is_some());
        Self {
            table,
            columns,
            openers: table.brackets.iter().map(|pair| pair[0]).collect(),
            soft_keywords: soft.map(|(id, _)| id).collect(),
            first_alive: table.guessing_states.each_ref().map(first_productions),
        }
    }

    pub fn decide(&self, decision: &Decision, sight: &mut Sight<'_>) -> Verdict {
        let table = self.table;
        if decision.policy.is_condition() {
            return Verdict::Unknown;
        }
        let precise = self.run(&table.states, decision.start, false, sight);
        if let Some(verdict) = certainty(precise) {
            return verdict;
        }
        let skipping = self.run(&table.skipping_states, decision.skipping, true, sight);
        if let Some(verdict) = certainty(skipping) {
            return verdict;
        }
        let decides_inside =
            matches!(precise, Stop::Hungry(state) if table.depth_of_state(state) < Depth::Raced);
        // That a keyword is read as itself counts for more than order.
        let guess = (decision.guess).filter(|_| sight.is_in(0, &self.soft_keywords) == Some(false));
        let Some(starts) = guess else {
            return (self.look([precise, skipping], decides_inside, sight))
                .unwrap_or(Verdict::Unknown);
        };
        let stops = [0, 1]
            .map(|kind| self.run(&table.guessing_states[kind], starts[kind], kind == 1, sight));
        if let Some(verdict) = self.look(stops, decides_inside, sight) {
            return verdict;
        }
        let mut first = decision.candidates[0];
        for (kind, stop) in stops.into_iter().enumerate() {
            let alive = |target| match target {
                Target::Production(production) => production,
                Target::State(state) => self.first_alive[kind][state],
                Target::Race => ProductionId(0),
            };
            first = first.max(match stop {
                Stop::Winner(production) => production,
                Stop::Passed(state) if kind == 0 => alive(Target::State(state)),
                Stop::Either(both) => match both.into_iter().flatten().map(alive).min() {
                    Some(production) => production,
                    None => return Verdict::Fail,
                },
                Stop::Race => continue,
                Stop::Fail => return Verdict::Fail,
                Stop::Hungry(_) | Stop::Passed(_) | Stop::Blurred => return Verdict::Unknown,
            });
        }
        match decision.candidates.binary_search(&first) {
            Ok(rank) if rank + 1 == decision.candidates.len() => Verdict::Certain(first),
            Ok(rank) => Verdict::Guess(rank),
            Err(_) => Verdict::Unknown,
        }
    }

    /// The way on, if one of two automata wants more. At an opening bracket only one can have it.
    fn look(
        &self,
        stops: [Stop; 2],
        decides_inside: bool,
        sight: &mut Sight<'_>,
    ) -> Option<Verdict> {
        let look = match stops.map(|stop| matches!(stop, Stop::Hungry(_))) {
            [false, false] => return None,
            [true, false] => Look::Next,
            [true, true] if decides_inside => Look::Next,
            _ => {
                let last = sight.earlier.len() - usize::from(sight.last.is_none());
                match self.is_opener(last, sight) {
                    Some(true) => Look::PastBrackets,
                    Some(false) => Look::Next,
                    None => return Some(Verdict::Unknown),
                }
            }
        };
        Some(Verdict::Wants(look))
    }

    fn is_opener(&self, position: usize, sight: &mut Sight<'_>) -> Option<bool> {
        match self.columns.unless_inserted(sight.get(position)?.sample) {
            Some(token) => Some(self.openers.contains(token)),
            None => sight.is_in(position, &self.openers),
        }
    }

    /// One that `skips` starts before the next token, and the other kind after it.
    fn run(&self, states: &States, start: Target, skips: bool, sight: &mut Sight<'_>) -> Stop {
        let (mut target, mut position) = (start, !skips as usize);
        loop {
            let state = match target {
                Target::Production(production) => return Stop::Winner(production),
                Target::Race => return Stop::Race,
                Target::State(state) => state,
            };
            let Some(seen) = sight.get(position) else {
                return Stop::Hungry(state);
            };
            let (column, has_skipped) = (seen.sample, seen.look == Look::PastBrackets);
            let must_skip = match skips && position > 0 {
                true => self.is_opener(position - 1, sight),
                false => Some(false),
            };
            match must_skip {
                None => return Stop::Blurred,
                Some(must_skip) if must_skip != has_skipped => return Stop::Passed(state),
                Some(_) => {}
            }
            let edges = &states[state];
            let next = if column.0 < self.columns.fault.0 {
                match follow_class(edges, position, column, sight) {
                    Some(next) => next,
                    None => return Stop::Blurred,
                }
            } else if let Some(token) = self.columns.unless_inserted(column) {
                let inserted = match follow(edges, self.columns.inserted) {
                    Some(Target::State(state)) => follow(&states[state], token),
                    other => other,
                };
                if inserted.is_some() {
                    return Stop::Either([follow(edges, token), inserted]);
                }
                follow(edges, token)
            } else if column == self.columns.fault {
                None
            } else {
                return Stop::Blurred;
            };
            let Some(next) = next else {
                return Stop::Fail;
            };
            (target, position) = (next, position + 1);
        }
    }
}

fn certainty(stop: Stop) -> Option<Verdict> {
    match stop {
        Stop::Winner(production) => Some(Verdict::Certain(production)),
        Stop::Either(
            [
                Some(Target::Production(one)),
                Some(Target::Production(other)),
            ],
        ) if one == other => Some(Verdict::Certain(one)),
        Stop::Fail => Some(Verdict::Fail),
        _ => None,
    }
}

fn follow(edges: &State, token: TokenId) -> Option<Target> {
    let edge = edges.iter().find(|edge| edge.0.contains(token));
    edge.map(|edge| edge.1)
}

/// [`follow`] for the whole class of `sample`, unless that takes several edges.
fn follow_class(
    edges: &State,
    position: usize,
    sample: TokenId,
    sight: &mut Sight<'_>,
) -> Option<Option<Target>> {
    if let Some((tokens, target)) = edges.iter().find(|edge| edge.0.contains(sample)) {
        return sight.is_in(position, tokens).map(|_| Some(*target));
    }
    for (tokens, _) in edges {
        sight.is_in(position, tokens)?;
    }
    Some(None)
}
