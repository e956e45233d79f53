//! The registers and the stack of the compiled engine. Generated code is its program.
//!
//! The top mark is in a register. A frame on the stack saves it, along with a state to return to.
//! A mark that lives only through straight code is a local variable there, and needs no frame.

use super::buffer::Buffer;
use super::cursor::Cursor;
use super::sink::{Sink, Verdict};
use super::table::is_too_deep;
use crate::predict::Job;

/// Deeper than ordinary input nests, and under a kilobyte, which an allocator has at hand.
const INITIAL_STACK: usize = 96;
/// In `safe_depth`: the input has been found too deep.
const HALTED: usize = usize::MAX - 1;

#[derive(Clone, Copy, Default)]
struct Frame {
    state: u32,
    mark: u32,
}

pub struct Machine<'j, C, S> {
    pub cursor: C,
    sink: S,
    stack: Buffer<Frame>,
    mark: u32,
    /// While the stack is no longer than this, the input is within the limit on nesting. Beyond
    /// it the table engine judges, so that both engines draw the line at the same token.
    safe_depth: usize,
    job: &'j Job<'j>,
}

impl<'j, C: Cursor, S: Sink> Machine<'j, C, S> {
    /// The program keeps at most `local_marks` marks off the stack, and lets one on it stand for
    /// at most `shared_marks` equal ones.
    #[inline(always)]
    pub fn new(
        job: &'j Job<'j>,
        cursor: C,
        sink: S,
        local_marks: usize,
        shared_marks: usize,
    ) -> Self {
        let safe_depth = job.max_depth.saturating_sub(local_marks) / shared_marks;
        Self {
            cursor,
            sink,
            stack: Buffer::with_capacity(INITIAL_STACK.min(safe_depth)),
            mark: 0,
            safe_depth,
            job,
        }
    }

    /// What the cursor knows of the next token.
    #[inline(always)]
    pub fn next(&self) -> u16 {
        self.cursor.kind()
    }

    /// A mark at the present end of the output.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn here(&self) -> u32 {
        self.sink.mark()
    }

    /// Reads the next token as a `kind`, and closes nodes that begin at `mark`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_at<const N: usize>(&mut self, mark: u32, kind: u16, alternatives: [u16; N]) {
        if N > 0 {
            self.guard_actions();
        }
        let (start, end) = self.cursor.span(kind);
        self.sink
            .token_then_close(kind, start, end, alternatives, mark);
        self.cursor.advance();
    }

    /// Reads the next token, and closes nodes that begin at the top mark.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift<const N: usize>(&mut self, kind: u16, alternatives: [u16; N]) {
        self.shift_at(self.mark, kind, alternatives);
    }

    /// Reads the next token, and closes nodes that hold nothing else.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf<const N: usize>(&mut self, kind: u16, alternatives: [u16; N]) {
        self.shift_at(self.here(), kind, alternatives);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close_at<const N: usize>(&mut self, mark: u32, alternatives: [u16; N]) {
        self.guard_actions();
        self.sink.close_all(alternatives, mark);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close<const N: usize>(&mut self, alternatives: [u16; N]) {
        self.close_at(self.mark, alternatives);
    }

    #[inline(always)]
    fn guard_actions(&mut self) {
        if S::ACTS && self.stack.count() > self.safe_depth {
            self.safe_depth = usize::MAX;
            if is_too_deep(self.job) {
                self.sink.halt();
                self.safe_depth = HALTED;
            }
        }
    }

    /// Opens a mark in place of the top one, which a frame has saved.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self) {
        self.mark = self.here();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self) {
        self.call(0);
        self.begin();
    }

    /// Pushes the state to return to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call(&mut self, state: u32) {
        // Growth pauses at the safe depth, so the capacity tells whether the stack went beyond it.
        let safe_depth = self.safe_depth;
        self.stack.push(
            Frame {
                state,
                mark: self.mark,
            },
            [],
            move |frames| match safe_depth.saturating_sub(frames.len()) {
                0 => frames.len(),
                room => room.min(frames.len()),
            },
        );
    }

    /// Undoes an `open` or a `call`, and returns the state of that call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> u32 {
        let frame = self.stack.pop().unwrap_or_default();
        self.mark = frame.mark;
        frame.state
    }

    #[inline(always)]
    pub fn finish(self, verdict: Verdict) -> (S, Verdict) {
        let may_be_too_deep =
            verdict == Verdict::Accepted && self.stack.into_vec().capacity() > self.safe_depth;
        let is_refused = self.safe_depth == HALTED || (may_be_too_deep && is_too_deep(self.job));
        (
            self.sink,
            if is_refused {
                Verdict::Rejected
            } else {
                verdict
            },
        )
    }
}
