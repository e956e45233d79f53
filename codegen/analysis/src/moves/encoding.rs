//! A finished move, and the special moves that hand control to the engine.

use llano_layout::moves::{self as stored, MAX_CALLS, Output, Purpose, flag};

use super::continuation::Lists;
use super::partial::{Mark, PartialMove};
use super::window::Advance;
use crate::analysis::bnf::{NonterminalId, Symbol};
use crate::index::id;

id!(StateId);

impl StateId {
    /// Where the start rule returns to.
    pub const FINISH: Self = Self(0);
    /// Marks a peek. Nothing returns to one, so it needs no entry in the array of states.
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

    /// Only goes to `next`, which looks at the next token.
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

    /// Has the engine decide what the next token is, and go on in `state`.
    pub fn settle(state: StateId) -> Self {
        Self::stop(Purpose::Settle, state)
    }

    /// Has the engine ask the user's hook again, and go on in `state`.
    pub fn ask_again(state: StateId) -> Self {
        Self::stop(Purpose::AskAgain, state)
    }

    /// Has the engine choose a production of `id`, from the candidate of `rank` on. `runtime_choice` is
    /// the state for rank 0, which the candidates' states follow.
    pub fn decide(runtime_choice: StateId, id: NonterminalId, rank: usize) -> Self {
        Self {
            calls: stored::Move::pack_choice(id.0 as u16, rank).map(StateId),
            ..Self::stop(Purpose::Decide, runtime_choice)
        }
    }

    fn with(mut self, flags: u32) -> Self {
        self.flags |= flags;
        self
    }

    /// The next state is a peek, at the token that `advance` leads to.
    pub fn advancing(self, advance: Advance) -> Self {
        self.with(match advance {
            Advance::Next => flag::PEEKS,
            Advance::PastBrackets => flag::PAST_BRACKETS,
        })
    }

    pub fn after_looking_far(self) -> Self {
        self.with(flag::HAS_LOOKED_FAR)
    }

    /// The next state makes a choice from the table. An engine that must not guess goes to
    /// `runtime_choice` instead.
    pub fn or_at_runtime(self, runtime_choice: StateId) -> Self {
        Self {
            other: runtime_choice,
            ..self
        }
        .with(flag::DECIDES)
    }

    /// The move for a token that `%insert` may put another before. `self` is the move for the token
    /// itself, and `inserted` that for the other. If the insertion cannot be parsed, or makes no
    /// difference yet, `self` serves. Otherwise the engine must decide in `state`.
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

    /// If the parse fails later, the engine backtracks to before this move and goes to `retry`.
    pub fn guessing(self, retry: Option<StateId>) -> Self {
        let Some(other) = retry else { return self };
        Self {
            purpose: Purpose::Guess,
            other,
            ..self
        }
    }

    pub fn cutting(self) -> Self {
        Self {
            purpose: Purpose::Cut,
            ..self
        }
    }

    /// `calls` are the states to return to, and `run` is where its tags begin.
    pub fn of(
        partial: &PartialMove,
        lists: &Lists<'_>,
        calls: [StateId; MAX_CALLS],
        next: StateId,
        run: u32,
    ) -> Move {
        let mut flags = if partial.returns {
            0
        } else {
            flag::pushing(partial.call_count)
        };
        flags |= if partial.shifts { flag::SHIFTS } else { 0 };
        let open_place = partial.open_place.unwrap_or(0);
        let token_place = if partial.shifts {
            open_place
        } else {
            partial.length
        };
        let mark_depth = match partial.run_mark {
            Some(Mark::Old(depth)) => Some(depth),
            _ => None,
        };
        let token = lists
            .symbols(partial.run)
            .nth(usize::from(partial.length - token_place).wrapping_sub(1));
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
                length: partial.length,
                token_place,
                token: token as u16,
                open_place,
                mark_depth,
                dropped_marks: partial.dropped_marks,
                opens: partial.opens,
            }
            .pack(),
            ..Move::jump(next)
        }
    }

    /// What its detail depends on.
    pub fn detail_key(self) -> [u32; 5] {
        let [run, counts, others] = self.output;
        [run, counts, others, self.purpose as u32, self.other.0]
    }

    /// The move's detail, for a table with these `tags`.
    pub fn detail(self, tags: &[u16]) -> [u16; 16] {
        stored::Detail::pack(self.output, self.purpose, stored::State(self.other.0), tags)
    }

    /// The move without its detail, once that has a number.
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
