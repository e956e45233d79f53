//! A finished move, in the bits that the runtime reads.

use super::draft::{Draft, MAX_CALLS, Mark};
use super::place::Lists;
use super::sight::Look;
use crate::analysis::bnf::{NonterminalId, Symbol};
use crate::index::id;

id!(StateId);

impl StateId {
    /// Where the start rule returns to.
    pub const FINISH: Self = Self(0);
    /// Set for a state that is only ever the next of a move, and so needs no number in the table.
    pub const UNNUMBERED: u32 = 1 << 31;
}

/// The runtime's module of this name says what each bit means.
mod flag {
    pub const STACK: u32 = 3;
    pub const SHIFTS: u32 = 1 << 2;
    pub const PEEKS: u32 = 1 << 3;
    pub const PAST_BRACKETS: u32 = 1 << 4;
    pub const IS_LOGGED: u32 = 1 << 5;
    pub const STOPS: u32 = 1 << 6;
    pub const DECIDES: u32 = 1 << 7;
    pub const HAS_LOOKED_FAR: u32 = 1 << 8;
    pub const SETTLES: u32 = 1 << 9;
    pub const COUNT: u32 = 10;
}

/// Each may have a detail of its own, whose number shares a word with the flags.
pub const MAX_MOVES: usize = 1 << (u32::BITS - flag::COUNT);

/// What a move means beyond its stacks and its run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Purpose {
    Plain,
    Guess,
    Cut,
    Fail,
    Accept,
    Settle,
    Decide,
    AskAgain,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Move {
    next: StateId,
    calls: [StateId; MAX_CALLS],
    flags: u32,
    purpose: Purpose,
    other: StateId,
    /// Where its run begins, its counts, and what it does to the marks.
    output: [u32; 3],
}

impl Move {
    pub const FAIL: Self = Self::stop(Purpose::Fail, StateId::FINISH);
    pub const ACCEPT: Self = Self::stop(Purpose::Accept, StateId::FINISH);

    const fn stop(purpose: Purpose, other: StateId) -> Self {
        let idle = Self::jump(StateId::FINISH);
        Self {
            flags: idle.flags | flag::STOPS,
            purpose,
            other,
            ..idle
        }
    }

    /// Does nothing but go to `next`, with the next token in sight.
    pub const fn jump(next: StateId) -> Self {
        Self {
            next,
            calls: [StateId::FINISH; MAX_CALLS],
            flags: 1,
            purpose: Purpose::Plain,
            other: StateId::FINISH,
            output: [0; 3],
        }
    }

    /// Has the runtime choose the next token, and go on in `state`.
    pub fn settle(state: StateId) -> Self {
        Self::stop(Purpose::Settle, state)
    }

    pub fn ask_again(state: StateId) -> Self {
        Self::stop(Purpose::AskAgain, state)
    }

    /// Leaves a crowded cell to the runtime, from the candidate of `rank` on. `site` is the state
    /// that does so from the first, and the candidates' states follow it.
    pub fn decide(site: StateId, id: NonterminalId, rank: usize) -> Self {
        Self {
            calls: [StateId(id.0), StateId(rank as u32)],
            ..Self::stop(Purpose::Decide, site)
        }
    }

    fn with(mut self, flags: u32) -> Self {
        self.flags |= flags;
        self
    }

    pub fn looking(self, look: Look) -> Self {
        self.with(match look {
            Look::Next => flag::PEEKS,
            Look::PastBrackets => flag::PAST_BRACKETS,
        })
    }

    pub fn after_looking_far(self) -> Self {
        self.with(flag::HAS_LOOKED_FAR)
    }

    /// For a move to a state that makes choices: `site` leaves them to the runtime.
    pub fn or_carefully(self, site: StateId) -> Self {
        Self {
            other: site,
            ..self
        }
        .with(flag::DECIDES)
    }

    /// For a token before which `%insert` may come, in `state`: the move for that token, if the one
    /// for the `inserted` token fails or leaves the choice for later in the same way.
    pub fn unless_inserted(self, inserted: Self, state: StateId) -> Self {
        let shifts = self.flags & flag::SHIFTS != 0;
        if self.flags & flag::STOPS == 0 && shifts && inserted == Self::FAIL {
            Self {
                other: state,
                ..self
            }
            .with(flag::SETTLES)
        } else if self == inserted && !shifts && self.flags & flag::DECIDES == 0 {
            self
        } else {
            Self::settle(state)
        }
    }

    /// If the parse fails later, `retry` goes on from before this move.
    pub fn guessing(self, retry: Option<StateId>) -> Self {
        let Some(other) = retry else { return self };
        Self {
            purpose: Purpose::Guess,
            other,
            ..self
        }
        .with(flag::IS_LOGGED)
    }

    pub fn cutting(self) -> Self {
        Self {
            purpose: Purpose::Cut,
            ..self
        }
        .with(flag::IS_LOGGED)
    }

    /// `calls` are the states to return to, and `run` is where its tags begin.
    pub fn of(
        draft: &Draft,
        lists: &Lists<'_>,
        calls: [StateId; MAX_CALLS],
        next: StateId,
        run: u32,
    ) -> Move {
        let mut flags = if draft.returns {
            0
        } else {
            1 + draft.call_count as u32
        };
        flags |= if draft.shifts { flag::SHIFTS } else { 0 };
        flags |= if draft.is_idle() { 0 } else { flag::IS_LOGGED };
        let here = draft.here.unwrap_or(0);
        let token_place = if draft.shifts { here } else { draft.length };
        let (depth, is_here) = match draft.run_mark {
            Some(Mark::Old(depth)) => (depth, 0),
            _ => (0, 1),
        };
        let token = lists
            .symbols(draft.run)
            .nth(usize::from(draft.length - token_place).wrapping_sub(1));
        let token = if let Some(Symbol::Token(token)) = token {
            token.0
        } else {
            0
        };
        Move {
            calls,
            flags,
            output: [
                run,
                u32::from_le_bytes([draft.length, token_place, here, depth]),
                token << 16 | is_here << 9 | (draft.opens as u32) << 8 | draft.dropped_marks as u32,
            ],
            ..Move::jump(next)
        }
    }

    /// The runtime's `Detail`, without the first tags of its run.
    pub fn detail(self) -> [u32; 4] {
        let [start, counts, marks] = self.output;
        [
            start,
            counts,
            marks,
            self.other.0 << 3 | self.purpose as u32,
        ]
    }

    /// The runtime's `Move`, but with its next state and a zero in place of that state's row.
    pub fn words(self, detail: u32) -> [u32; 5] {
        let [first, second] = self.calls;
        [
            self.next.0,
            0,
            first.0,
            second.0,
            detail << flag::COUNT | self.flags,
        ]
    }

    /// The next state in such words, unless the move returns or stops.
    pub fn next_in([next, .., code]: [u32; 5]) -> Option<StateId> {
        (code & flag::STACK != 0 && code & flag::STOPS == 0).then_some(StateId(next))
    }
}
