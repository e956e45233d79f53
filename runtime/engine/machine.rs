//! The registers and the stack of the compiled engine. Generated code is its program.
//!
//! One stack holds return states and saved marks; the top mark is in a register. A mark that
//! lives only through straight code is a local variable there and never reaches the stack.

use super::cursor::Cursor;
use super::{Buffer, Discard, Job, Sink, Step, TableEngine, Verdict};

const INITIAL_STACK: usize = 128;

pub struct Machine<'j, C, S> {
    pub cursor: C,
    sink: S,
    stack: Buffer<u32>,
    mark: u32,
    /// While the stack is no longer than this, the input is within the limit on nesting. Beyond
    /// it the table engine judges, so that both engines draw the line at the same token.
    safe_depth: usize,
    job: &'j Job<'j>,
}

#[cold]
#[inline(never)]
fn is_too_deep(job: &Job<'_>) -> bool {
    TableEngine::new(job, job.lexer())
        .run(&mut Discard, usize::MAX)
        .0
        == Step::TooDeep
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

    /// The next token.
    #[inline(always)]
    pub fn next(&self) -> u16 {
        self.cursor.kind()
    }

    /// Reads the next token, as a `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, kind: u16) {
        let (start, end) = self.cursor.advance();
        self.sink.token(kind, start, end);
    }

    /// A mark at the present end of the output.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn here(&self) -> u32 {
        self.sink.mark()
    }

    /// Reads the next token as a node of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf(&mut self, kind: u16, alternative: u16) {
        let mark = self.here();
        self.shift(kind);
        self.close_at(alternative, mark);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self) {
        self.push(self.mark);
        self.mark = self.here();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn drop_mark(&mut self) {
        self.mark = self.pop();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, alternative: u16) {
        self.close_at(alternative, self.mark);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close_at(&mut self, alternative: u16, mark: u32) {
        if S::ACTS && self.stack.count() > self.safe_depth {
            self.safe_depth = usize::MAX;
            if is_too_deep(self.job) {
                self.sink.halt();
                self.safe_depth = HALTED;
            }
        }
        self.sink.close(alternative, mark);
    }

    /// Pushes the state to return to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, state: u32) {
        // Growth pauses at the safe depth, so the capacity tells whether the stack went beyond it.
        let safe_depth = self.safe_depth;
        self.stack.push(state, move |items| {
            match safe_depth.saturating_sub(items.len()) {
                0 => items.len(),
                room => room.min(items.len()),
            }
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> u32 {
        self.stack.pop().unwrap_or(0)
    }

    #[inline(always)]
    pub fn finish(self, verdict: Verdict) -> (S, Verdict) {
        let is_refused = self.safe_depth == HALTED
            || (verdict == Verdict::Accepted
                && self.stack.into_vec().capacity() > self.safe_depth
                && is_too_deep(self.job));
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

/// In `safe_depth`: the input has been found too deep.
const HALTED: usize = usize::MAX - 1;
