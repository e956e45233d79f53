//! The moves that the engine has made and the sink has not seen.
//!
//! Choosing moves and building the tree are two loops, each small enough for the registers. The
//! log between them also holds all that it takes to undo a move, so a guess costs nothing until it
//! proves wrong, and one that fails soon never reaches the sink.

use alloc::vec::Vec;

use super::ring::{Ring, TokenId};
use super::table::{Code, MoveTable};
use crate::engine::sink::{Run, Sink};

/// Three kilobytes: a short parse touches little memory, and the log grows if guesses need more.
const INITIAL_SIZE: usize = 256;

#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub code: Code,
    /// The next token before the move.
    pub token: TokenId,
    /// The top of the stack before the move. If the runtime has guessed: the next rank to try.
    pub undo: u32,
}

pub struct Log {
    /// The first `length` are in use.
    pub entries: Vec<Entry>,
    pub length: usize,
    /// The marks after the moves that are gone. Those above `top` are scratch.
    pub marks: Vec<u32>,
    top: usize,
}

impl Log {
    #[inline]
    pub fn new(mut entries: Vec<Entry>, marks: Vec<u32>) -> Self {
        entries.resize(INITIAL_SIZE, Entry::default());
        Self {
            entries,
            length: 0,
            marks,
            top: 0,
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.length == self.entries.len()
    }

    pub fn grow(&mut self) {
        self.entries
            .resize(2 * self.entries.len(), Entry::default());
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) {
        if self.is_full() {
            self.grow();
        }
        self.entries[self.length] = entry;
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Entry> {
        self.length = self.length.checked_sub(1)?;
        Some(self.entries[self.length])
    }

    /// Gives the first `count` moves to the sink, and forgets them.
    #[inline(never)]
    pub fn play<S: Sink>(
        &mut self,
        count: usize,
        table: &MoveTable,
        tokens: Ring<'_>,
        sink: S,
    ) -> S {
        debug_assert!(count <= self.length);
        let tokens = tokens.checked();
        let (mut sink, mut top, table) = (sink, self.top, *table);
        for entries in self.entries[..count]
            .chunks(INITIAL_SIZE)
            .filter(|_| !S::DISCARDS)
        {
            // Each move opens one mark at most.
            if self.marks.len() < top + entries.len() + 2 {
                self.marks.resize(2 * (top + entries.len() + 2), 0);
            }
            let marks = &mut self.marks[..];
            for entry in entries {
                let (detail, token) = (table.detail(entry.code), tokens.get(entry.token));
                let ([length, token_place, here], [dropped, opened]) =
                    (detail.counts(), detail.changes());
                let (is_here, depth) = detail.mark();
                // Nodes may close before the move's own mark. In a tree each adds one record, but
                // an action replaces its children, so only the sink can tell where that mark is.
                let closed = if S::ACTS { here } else { 0 };
                for &tag in &table.runs[detail.run()..][..closed] {
                    debug_assert!(!is_here && tag >= Run::INNER);
                    sink.close(tag - Run::INNER, marks[top - depth]);
                }
                let here = sink.mark().wrapping_add((here - closed) as u32);
                let mark = core::hint::select_unpredictable(is_here, here, marks[top - depth]);
                marks[top + 1 - dropped] = here;
                top = top + opened - dropped;
                sink.run(Run {
                    all_tags: table.runs,
                    first: detail.run() + closed,
                    head: detail.head(),
                    length: length - closed,
                    token_place: token_place - closed,
                    token: detail.token(),
                    start: token.start,
                    end: token.end,
                    mark,
                });
            }
        }
        self.entries.copy_within(count..self.length, 0);
        (self.top, self.length) = (top, self.length - count);
        sink
    }
}
