//! Runs the lookahead automata of a decision on the tokens in a window.
//!
//! Automata come in pairs. The *precise* one reads every token after the next. The *skipping* one
//! starts at the next token, and takes a pair of brackets with all between them as one token.

use super::landmarks::{Landmarks, landmarks};
use super::window::{Advance, Columns, Window};
use crate::analysis::bnf::ProductionId;
use crate::analysis::table::{Decision, Depth, State, StateId, Table, Target};
use crate::analysis::{Analysis, first_productions};
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::token_set::TokenSet;

pub enum Prediction {
    Certain(ProductionId),
    /// The first candidate that is not ruled out, by its rank. Later ones may be alive too.
    Guess(usize),
    Fail,
    /// The window must be longer by this step.
    Needs(Advance),
    /// The choice is left to the runtime.
    Unknown,
}

/// Where an automaton has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Halt {
    Winner(ProductionId),
    Fail,
    Race,
    /// The automaton has read the whole window.
    OutOfTokens(StateId),
    /// The window skips brackets where the automaton does not, or the other way round.
    Diverged(StateId),
    /// The tokens of one class take different edges, or the lexer has not decided the token.
    Undetermined,
    /// Where the last token leads if `%insert` puts nothing before it, and if it does.
    AroundInsertion([Option<Target>; 2]),
}

pub struct Decider<'a> {
    table: &'a Table,
    columns: &'a Columns,
    pub openers: TokenSet,
    soft_keywords: TokenSet,
    pub landmarks: Landmarks,
    /// For each state of the two automata for guessing, the first production that it can lead to.
    first_alive: [IndexVec<StateId, ProductionId>; 2],
}

type States = IndexVec<StateId, State>;

impl<'a> Decider<'a> {
    pub fn new(grammar: &Grammar, analysis: &'a Analysis, columns: &'a Columns) -> Self {
        let table = &analysis.table;
        let soft = (grammar.tokens.entries()).filter(|(_, token)| token.soft_for.is_some());
        Self {
            table,
            columns,
            openers: table.brackets.iter().map(|pair| pair[0]).collect(),
            soft_keywords: soft.map(|(id, _)| id).collect(),
            landmarks: landmarks(grammar, analysis),
            first_alive: table.guessing_states.each_ref().map(first_productions),
        }
    }

    pub fn decide(&self, decision: &Decision, window: &mut Window<'_>) -> Prediction {
        let table = self.table;
        if decision.policy.is_condition() {
            return Prediction::Unknown;
        }
        let precise = self.run(&table.states, decision.start, false, window);
        if let Some(prediction) = certainty(precise) {
            return prediction;
        }
        let skipping = self.run(&table.skipping_states, decision.skipping, true, window);
        if let Some(prediction) = certainty(skipping) {
            return prediction;
        }
        let decides_inside = matches!(precise, Halt::OutOfTokens(state) if table.depth_of_state(state) < Depth::Raced);
        // Reading a soft keyword as a keyword outranks the order of productions, so no guess is made at one.
        let guess =
            (decision.guess).filter(|_| window.is_in(0, &self.soft_keywords) == Some(false));
        let Some(starts) = guess else {
            return (self.advance([precise, skipping], decides_inside, window))
                .unwrap_or(Prediction::Unknown);
        };
        let halts = [0, 1].map(|kind| {
            self.run(
                &table.guessing_states[kind],
                starts[kind],
                kind == 1,
                window,
            )
        });
        if let Some(prediction) = self.advance(halts, decides_inside, window) {
            return prediction;
        }
        let mut first = decision.candidates[0];
        for (kind, halt) in halts.into_iter().enumerate() {
            let alive = |target| match target {
                Target::Production(production) => production,
                Target::State(state) => self.first_alive[kind][state],
                Target::Race => ProductionId(0),
            };
            first = first.max(match halt {
                Halt::Winner(production) => production,
                Halt::Diverged(state) if kind == 0 => alive(Target::State(state)),
                Halt::AroundInsertion(both) => match both.into_iter().flatten().map(alive).min() {
                    Some(production) => production,
                    None => return Prediction::Fail,
                },
                Halt::Race => continue,
                Halt::Fail => return Prediction::Fail,
                Halt::OutOfTokens(_) | Halt::Diverged(_) | Halt::Undetermined => {
                    return Prediction::Unknown;
                }
            });
        }
        match decision.candidates.binary_search(&first) {
            Ok(rank) if rank + 1 == decision.candidates.len() => Prediction::Certain(first),
            Ok(_) if self.landmarks.get(&first).is_some() => Prediction::Unknown,
            Ok(rank) => Prediction::Guess(rank),
            Err(_) => Prediction::Unknown,
        }
    }

    /// How to extend the window, if the precise or the skipping automaton has run out of tokens. At an
    /// opening bracket a peek can serve only one. `decides_inside` says that the precise one will not race.
    fn advance(
        &self,
        halts: [Halt; 2],
        decides_inside: bool,
        window: &mut Window<'_>,
    ) -> Option<Prediction> {
        let advance = match halts.map(|halt| matches!(halt, Halt::OutOfTokens(_))) {
            [false, false] => return None,
            [true, false] => Advance::Next,
            [true, true] if decides_inside => Advance::Next,
            _ => {
                let last = window.earlier.len() - usize::from(window.last.is_none());
                match self.is_opener(last, window) {
                    Some(true) => Advance::PastBrackets,
                    Some(false) => Advance::Next,
                    None => return Some(Prediction::Unknown),
                }
            }
        };
        Some(Prediction::Needs(advance))
    }

    fn is_opener(&self, position: usize, window: &mut Window<'_>) -> Option<bool> {
        match self.columns.unless_inserted(window.get(position)?.sample) {
            Some(token) => Some(self.openers.contains(token)),
            None => window.is_in(position, &self.openers),
        }
    }

    /// Runs one automaton as far as the window allows. `skips` says that it is a skipping one.
    fn run(&self, states: &States, start: Target, skips: bool, window: &mut Window<'_>) -> Halt {
        let (mut target, mut position) = (start, !skips as usize);
        loop {
            let state = match target {
                Target::Production(production) => return Halt::Winner(production),
                Target::Race => return Halt::Race,
                Target::State(state) => state,
            };
            let Some(peeked) = window.get(position) else {
                return Halt::OutOfTokens(state);
            };
            let (column, has_skipped) = (peeked.sample, peeked.advance == Advance::PastBrackets);
            let must_skip = match skips && position > 0 {
                true => self.is_opener(position - 1, window),
                false => Some(false),
            };
            match must_skip {
                None => return Halt::Undetermined,
                Some(must_skip) if must_skip != has_skipped => return Halt::Diverged(state),
                Some(_) => {}
            }
            let edges = &states[state];
            let next = if column.0 < self.columns.fault.0 {
                match follow_class(edges, position, column, window) {
                    Some(next) => next,
                    None => return Halt::Undetermined,
                }
            } else if let Some(token) = self.columns.unless_inserted(column) {
                let inserted = match follow(edges, self.columns.inserted) {
                    Some(Target::State(state)) => follow(&states[state], token),
                    other => other,
                };
                if inserted.is_some() {
                    return Halt::AroundInsertion([follow(edges, token), inserted]);
                }
                follow(edges, token)
            } else if column == self.columns.fault {
                None
            } else {
                return Halt::Undetermined;
            };
            let Some(next) = next else {
                return Halt::Fail;
            };
            (target, position) = (next, position + 1);
        }
    }
}

fn certainty(halt: Halt) -> Option<Prediction> {
    match halt {
        Halt::Winner(production) => Some(Prediction::Certain(production)),
        Halt::AroundInsertion(
            [
                Some(Target::Production(one)),
                Some(Target::Production(other)),
            ],
        ) if one == other => Some(Prediction::Certain(one)),
        Halt::Fail => Some(Prediction::Fail),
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
    window: &mut Window<'_>,
) -> Option<Option<Target>> {
    if let Some((tokens, target)) = edges.iter().find(|edge| edge.0.contains(sample)) {
        return window.is_in(position, tokens).map(|_| Some(*target));
    }
    for (tokens, _) in edges {
        window.is_in(position, tokens)?;
    }
    Some(None)
}
