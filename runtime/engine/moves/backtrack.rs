//! Takes back guesses after a failure.
//!
//! The engine undoes its log up to the last guess and tries the next candidate, as a backtracking
//! parser does. That mends most wrong guesses at once, but can take exponential time. So it has a
//! budget, and beyond that the guesses serve as the checkpoints from which races start.

use core::hint::select_unpredictable as select;

use llano_layout::moves::Detail;

use super::engine::MoveEngine;
use super::log::Entry;
use super::stack::state_of;
use super::table::{Purpose, State, flag};
use crate::predict::NEVER;

impl MoveEngine<'_> {
    /// Goes back to where the parse can go on, or else returns the offset to guess from in a new start.
    pub(super) fn take_back(&mut self) -> Result<(), u32> {
        if self.predictor.halt.is_some() {
            return Err(NEVER);
        }
        // A race may have failed further on.
        let failure = (self.tokens.get(self.seen.id()).start).max(self.predictor.take_reach());
        if self.budget.note_failure(failure) {
            self.rereading.note_progress();
        }
        let logged = self.log.length;
        loop {
            let state = self
                .undo_guess()
                .ok_or(self.budget.reached.max(self.rereading.from))?;
            let (start, is_insertion) = (self.start(), self.next.without_insertion().is_some());
            if is_insertion && !self.may_take_insertion(state) {
                continue;
            }
            // Whether a token is inserted before one that the parser can take is for a race to say.
            let may_be_taken = is_insertion && self.budget.reached > start + 1;
            let undone = logged - self.log.length;
            if may_be_taken
                || start < self.rereading.from
                || !self.budget.pay(start, failure, undone)
            {
                return self.prepare_race(logged);
            }
            return Ok(());
        }
    }

    /// Goes back far enough to race up to the failure, at which so many moves were `logged`.
    fn prepare_race(&mut self, logged: usize) -> Result<(), u32> {
        let goal = self.rereading.goal(self.budget.reached);
        while self.start() > goal {
            self.undo_guess().ok_or(self.rereading.from)?;
        }
        self.rereading.note_undone(logged - self.log.length);
        self.rereading
            .go_back(Some(self.start()), |&start| start)
            .map(|_| ())
    }

    /// Undoes moves up to the last guess that is not cut, and returns the state that tries on.
    fn undo_guess(&mut self) -> Option<State> {
        let (
            Entry {
                code, token, undo, ..
            },
            detail,
        ) = self.undo_moves()?;
        self.rank = if code.has(flag::STOPS) {
            undo as usize
        } else {
            0
        };
        // Any other guess at a token that may follow an insertion has seen none.
        let link = self.tokens.ref_to(token);
        let plain = (link.without_insertion()).filter(|_| detail.purpose() != Purpose::Settle);
        self.next = plain.unwrap_or(link);
        self.go_to(detail.other());
        Some(detail.other())
    }

    /// Restores the stacks to before that guess, and returns it.
    #[inline(always)]
    fn undo_moves(&mut self) -> Option<(Entry, Detail<'static>)> {
        let (table, entries) = (*self.table, &self.log.entries[..self.log.length]);
        let (slots, marks) = (&mut self.stack.slots[..], &mut self.stack.marks[..]);
        let (mut top, mut top_mark, mut records) = (self.stack.top, self.stack.top_mark, 0_u32);
        // The height of the stack after the return of a callee whose guesses are cut, or zero.
        let mut cut = 0;
        let guess = entries.iter().rposition(|entry| {
            let (code, detail) = (entry.code, table.detail(entry.code));
            if !code.has(flag::STOPS) {
                top_mark = top_mark.wrapping_add_signed(-detail.more_marks());
                marks[top_mark as usize + detail.own_mark()] = entry.mark;
                records = records.wrapping_add(detail.length() as u32);
                top = top + 1 - code.stack();
                // A state that has been popped may be gone from the races' copy of the stack.
                slots[top] = select(code.stack() == 0, state_of(entry.undo).0, slots[top]);
            }
            cut = select((code.stack() > 1) & (top <= cut), 0, cut);
            let purpose = detail.purpose();
            cut = select((purpose == Purpose::Cut) & (cut == 0), top, cut);
            (cut == 0) & (purpose != Purpose::Plain) & (purpose != Purpose::Cut)
        });
        let guess = guess.map(|index| (index, entries[index]));
        (self.stack.top, self.stack.top_mark) = (top, top_mark);
        self.undone_records = self.undone_records.wrapping_add(records);
        self.log.length = guess.map_or(0, |guess| guess.0);
        guess.map(|(_, entry)| (entry, table.detail(entry.code)))
    }
}
