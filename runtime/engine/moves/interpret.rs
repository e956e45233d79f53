//! The interpreter loop. It does every part of a move each time, and keeps what the flags
//! ask for, so that no branch depends on the input.
//!
//! A move can be found only once the one before is loaded, which leaves the processor mostly idle.
//! The log and the sink's records are written in that time.

use core::hint::{black_box, select_unpredictable as select};

use llano_layout::moves::{Detail, MARK_WINDOW};

use super::engine::MoveEngine;
use super::ring::{Ring, TokenRef};
use super::stack::{SPARE, state_of};
use super::table::{Code, Row, flag};
use crate::engine::sink::{Run, Sink};

impl MoveEngine<'_> {
    /// Runs up to a move that has one of the flags `stops`, and returns its code. It also ends at a
    /// token that is not lexed yet, where a stack or the log is full, and after the `most` moves.
    #[inline(never)]
    pub(super) fn interpret<S: Sink>(
        &mut self,
        stops: u32,
        most: usize,
        sink: &mut S,
    ) -> Option<Code> {
        let (table, tokens) = (*self.table, self.tokens.ring());
        let (stack, marks) = (
            &mut self.stack.slots[..self.stack.size],
            &mut self.stack.marks[..],
        );
        let (mut row, mut next, mut seen) = (self.row, self.next, self.seen);
        let (mut top, mut top_mark) = (self.stack.top as u32, self.stack.top_mark);
        let room = &mut self.log.entries[self.log.length..];
        let most = most.min(room.len());
        let mut entries = room[..most].iter_mut();
        let stop = 'moves: loop {
            // For a tree this loop calls nothing, so that its variables stay in registers.
            let run = loop {
                let (Some([own, first, second]), Some(marks), false) = (
                    stack.get_mut(top as usize..top as usize + 1 + SPARE),
                    marks.get_mut(top_mark as usize..top_mark as usize + MARK_WINDOW),
                    seen.is_unread(),
                ) else {
                    break 'moves None;
                };
                let step = table.get(row, seen.column());
                let code = step.code();
                if code.has(stops) {
                    break 'moves Some(code);
                }
                let Some(entry) = entries.next() else {
                    break 'moves None;
                };
                let (own, token) = (*own, tokens.get(next.id()));
                (entry.code, entry.token, entry.undo) = (code, next.id(), own);
                [*first, *second] = step.calls();
                top = top.wrapping_add(code.stack() as u32).wrapping_sub(1);
                row = select(
                    step.next() == Row::NONE,
                    table.row(state_of(own)),
                    step.next(),
                );
                [next, seen] = tokens_after(code, tokens, [next, seen]);

                let detail = table.detail(code);
                let old_mark = marks[detail.old_mark()];
                let done = close_early(sink, detail, table.runs, old_mark);
                let own_mark = sink
                    .mark()
                    .wrapping_add((detail.open_place() - done) as u32);
                entry.mark = core::mem::replace(&mut marks[detail.own_mark()], own_mark);
                top_mark = top_mark.wrapping_add_signed(detail.more_marks());
                let run = Run {
                    detail,
                    all_tags: table.runs,
                    done,
                    start: token.start,
                    end: token.end,
                    mark: select(detail.closes_at_own_mark(), own_mark, old_mark),
                };
                if !sink.try_run(run) {
                    break run;
                }
            };
            // This keeps the loop above from holding on to the fields that are needed here.
            let detail = black_box(run.detail);
            sink.run(Run { detail, ..run });
        };
        self.log.length += most - entries.len();
        (self.row, self.next, self.seen) = (row, next, seen);
        (self.stack.top, self.stack.top_mark) = (top as usize, top_mark);
        stop
    }
}

/// The next token and the one in sight, after a move with this `code`.
#[inline(always)]
fn tokens_after(code: Code, tokens: Ring<'_>, [next, seen]: [TokenRef; 2]) -> [TokenRef; 2] {
    let ([after, past], shifted) = (
        tokens.get(seen.id()).successors,
        tokens.get(next.id()).successors[0],
    );
    // A choice between two loads from one token would become one load from a chosen address, which is later.
    let seen = select(
        code.has(flag::SHIFTS | flag::PAST_BRACKETS),
        select(code.has(flag::SHIFTS), shifted, past),
        select(code.has(flag::PEEKS), after, next),
    );
    [select(code.has(flag::SHIFTS), shifted, next), seen]
}

/// Nodes may close before a move's own mark. In a tree each adds one record, but an action replaces its
/// children, so only the sink can tell where that mark is. Returns how many nodes it has closed for that.
#[inline(always)]
fn close_early<S: Sink>(sink: &mut S, detail: Detail<'_>, all_tags: &[u16], mark: u32) -> usize {
    let count = if S::ACTS { detail.open_place() } else { 0 };
    debug_assert!(count == 0 || !detail.closes_at_own_mark());
    for index in 0..count {
        sink.close(all_tags[detail.run() + index] - Run::INNER, mark);
    }
    count
}
