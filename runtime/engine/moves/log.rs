//! The latest moves, with all that it takes to undo them. So a guess needs no checkpoint, and costs
//! nothing until it proves wrong.

use super::growing::Growing;
use super::ring::TokenId;
use super::table::Code;

/// At first it has four entries for each token that the ring has room for.
pub type Entries = Growing<Entry, 256>;

#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub code: Code,
    /// The next token before the move.
    pub token: TokenId,
    /// The top of the stack before the move. If the runtime has guessed: the next rank to try.
    pub undo: u32,
    /// The mark that the move has written over.
    pub mark: u32,
}

pub struct Log<'m> {
    /// The first `length` are in use.
    pub entries: &'m mut Entries,
    pub length: usize,
}

impl<'m> Log<'m> {
    #[inline]
    pub fn new(entries: &'m mut Entries) -> Self {
        // Its size decides how long a guess can be taken back, which no earlier parse may change.
        entries.shrink();
        Self { entries, length: 0 }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.length == self.entries.len()
    }

    /// It is not full.
    #[inline]
    pub fn push(&mut self, entry: Entry) {
        self.entries[self.length] = entry;
        self.length += 1;
    }

    /// Forgets the first `count` moves.
    pub fn forget(&mut self, count: usize) {
        self.entries.copy_within(count..self.length, 0);
        self.length -= count;
        // What is left will be moved down in its turn, so there must be room for at least as much again.
        if 2 * self.length > self.entries.len() {
            self.entries.double();
        }
    }
}
