//! A finished move, in the bits that the runtime reads.

use llano_layout::moves::{self as stored, MAX_CALLS, Output, Purpose, flag};

use super::draft::{Draft, Mark};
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Move {
    next: StateId,
    calls: [StateId; MAX_CALLS],
    flags: u32,
    purpose: Purpose,
    other: StateId,
    /// A packed [`Output`], which is quicker to compare and to hash.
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
            flags: flag::pushing(0),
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
            calls: stored::Move::pack_choice(id.0 as u16, rank).map(StateId),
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
            flag::pushing(draft.call_count)
        };
        flags |= if draft.shifts { flag::SHIFTS } else { 0 };
        flags |= if draft.is_idle() { 0 } else { flag::IS_LOGGED };
        let here = draft.here.unwrap_or(0);
        let token_place = if draft.shifts { here } else { draft.length };
        let mark_depth = match draft.run_mark {
            Some(Mark::Old(depth)) => Some(depth),
            _ => None,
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
            output: Output {
                run,
                length: draft.length,
                token_place,
                token: token as u16,
                open_place: here,
                mark_depth,
                dropped_marks: draft.dropped_marks,
                opens: draft.opens,
            }
            .pack(),
            ..Move::jump(next)
        }
    }

    /// Its detail, for a table with these `tags`.
    pub fn detail(self, tags: &[u16]) -> [u32; 8] {
        stored::Detail::pack(self.output, self.purpose, stored::State(self.other.0), tags)
    }

    /// The rest of it, once its detail has a number.
    pub fn unlinked(self, detail: u32) -> Unlinked {
        Unlinked {
            next: self.next,
            calls: [self.calls[0].0, self.calls[1].0],
            code: stored::Code::pack(self.flags, detail),
        }
    }
}

/// A move as the table will have it, but with its next state in place of that state's row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unlinked {
    pub next: StateId,
    pub calls: [u32; MAX_CALLS],
    pub code: stored::Code,
}
