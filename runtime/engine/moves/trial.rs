//! Follows the moves for one token on the real stack, and makes none of them.
//!
//! A lookahead automaton assumes any context, so it leaves many choices open that the stack settles
//! at once. A trial finds those in a fraction of the time that it takes to set up a race.

use llano_layout::moves::MAX_CALLS;

use super::engine::MoveEngine;
use super::ring::TokenRef;
use super::stack::state_of;
use super::table::{Column, Purpose, State, flag};
use crate::tables::Policy;

/// Any bound is safe, since giving up only costs a race. One move closes all the tiers of an
/// expression, so this reaches well beyond a statement.
const MOST_MOVES: usize = 16;

impl MoveEngine<'_> {
    /// Whether the token of `%insert` might be taken in `state`. Only a `false` is certain.
    pub(super) fn may_take_insertion(&mut self, state: State) -> bool {
        let context = self.job.tables.context;
        let inserted = context.and_then(|context| context.inserted_token());
        self.may_take(state, Column(inserted.unwrap_or(0)), false)
    }

    /// The rank of the one candidate that may take the next token, or else how many do, up to two.
    /// `site` is the state that chooses among so many `candidates`.
    pub(super) fn sole_candidate(
        &mut self,
        site: State,
        candidates: usize,
    ) -> Result<usize, usize> {
        let column = self.next.column();
        let mut alive = (0..candidates)
            .filter(|&rank| self.may_take(State(site.0 + 1 + rank as u32), column, true));
        match (alive.next(), alive.next()) {
            (Some(only), None) => Ok(only),
            (first, _) => Err(2 * usize::from(first.is_some())),
        }
    }

    /// The next token, if `%insert` may put another before it and only one of them can be taken.
    pub(super) fn sole_option(&mut self, state: State) -> Option<TokenRef> {
        let plain = self.next.without_insertion()?;
        if !self.may_take_insertion(state) {
            return Some(plain);
        }
        let is_refused = !self.may_take(state, plain.column(), false);
        is_refused.then(|| self.insertion_before(plain)).flatten()
    }

    /// Whether a token of `column` might be taken in `state`. Only a `false` is certain. Guards are
    /// tested only for the token that `is_next`.
    fn may_take(&mut self, state: State, column: Column, is_next: bool) -> bool {
        let (table, mut row, mut top) = (self.table, self.table.row(state), self.stack.top);
        let (mut pushed, mut height) = ([0; MOST_MOVES * MAX_CALLS], 0);
        for _ in 0..MOST_MOVES {
            let step = table.get(row, column);
            let (code, detail) = (step.code(), table.detail(step.code()));
            if code.has(flag::STOPS) {
                match detail.purpose() {
                    Purpose::Fail => return false,
                    Purpose::Decide if is_next => match self.test_guard(step.choice().0, state) {
                        Some(true) => row = table.row(State(detail.other().0 + 1)),
                        verdict => return verdict.is_none(),
                    },
                    _ => return true,
                }
                continue;
            } else if code.has(flag::SHIFTS | flag::DECIDES) || detail.purpose() == Purpose::Guess {
                return true;
            }
            pushed[height..][..MAX_CALLS].copy_from_slice(&step.calls());
            row = match (code.stack(), height) {
                (0, 0) => {
                    top -= 1;
                    table.row(state_of(self.stack.slots[top + 1]))
                }
                (0, _) => table.row(State(pushed[height - 1])),
                _ => step.next(),
            };
            height = (height + code.stack()).saturating_sub(1);
        }
        true
    }

    /// Whether the guard that `nonterminal` is holds before the next token, if it is one.
    fn test_guard(&mut self, nonterminal: u16, state: State) -> Option<bool> {
        let tables = self.job.tables;
        let number = tables.decision_in(tables.predict(nonterminal, self.next.column().0)?)?;
        let Policy::Condition(condition) = tables.decision(number).policy else {
            return None;
        };
        let holds = self.holds(condition, number, state);
        self.predictor.halt.is_none().then_some(holds)
    }
}
