//! The interpreter loop. It does every part of a move each time, and keeps what the flags
//! ask for, so that no branch depends on the input.

use core::hint::select_unpredictable as select;

use super::engine::MoveEngine;
use super::log::Entry;
use super::stack::{SPARE, state_of};
use super::table::{Code, flag};

impl MoveEngine<'_> {
    /// Runs up to a move that has one of the flags `stops`, and returns its code. It also ends at a
    /// token that is not lexed yet, and where the stack or the log is full. If it `passes`, it
    /// makes the first such move.
    #[inline(never)]
    pub(super) fn interpret(&mut self, stops: u32, mut passes: bool) -> Option<Code> {
        let (table, tokens) = (*self.table, self.tokens.ring());
        let (stack, log) = (&mut self.stack.slots[..], &mut self.log.entries[..]);
        let (mut row, mut next, mut seen) = (self.row, self.next, self.seen);
        let (mut top, mut logged) = (self.stack.top, self.log.length);
        let stop = loop {
            let (Some([own, first, second]), Some(entry)) =
                (stack.get_mut(top..top + 1 + SPARE), log.get_mut(logged))
            else {
                break None;
            };
            if seen.is_unread() {
                break None;
            }
            let step = table.get(row, seen.column());
            let code = step.code();
            if code.has(stops) && !core::mem::take(&mut passes) {
                break Some(code);
            }
            *entry = Entry {
                code,
                token: next.id(),
                undo: *own,
            };
            logged += usize::from(code.has(flag::IS_LOGGED));
            [*first, *second] = step.calls();
            row = select(step.next().0 == 0, table.row(state_of(*own)), step.next());
            top = top + code.stack() - 1;
            let ([after, past], shifted) = (
                tokens.get(seen.id()).successors,
                tokens.get(next.id()).successors[0],
            );
            next = select(code.has(flag::SHIFTS), shifted, next);
            // A choice between two loads would become one load from a chosen address, which is later.
            seen = select(
                code.has(flag::PEEKS),
                after,
                select(code.has(flag::PAST_BRACKETS), past, next),
            );
        };
        (self.row, self.next, self.seen) = (row, next, seen);
        (self.stack.top, self.log.length) = (top, logged);
        stop
    }
}
