//! What is kept from one parse to the next.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use crate::lexer::Bookmark;
use crate::tables::Symbol;

/// The lexer may look at one character on either side of what it reads: for the start of a line,
/// the end of a word, or the character that ends a token.
const MARGIN: u32 = 4;

#[derive(Clone)]
pub struct Stretch {
    pub nonterminal: u16,
    pub from: Bookmark,
    pub to: Bookmark,
    /// It depends on no text that begins after this offset.
    pub reach: u32,
    pub tokens: usize,
    /// In the tree that it was kept with.
    pub records: Range<u32>,
    /// What to add to the offsets in those records. It wraps.
    pub shift: u32,
    /// The most marks that it has open at once.
    pub depth: usize,
    /// Whether it closes nodes at the mark that is on top when it begins, as left recursion does.
    pub closes_outer: bool,
    /// What it leaves on the stacks, as right recursion does: markers below the loop, and their
    /// marks, counted from its first record.
    pub markers: Box<[Symbol]>,
    pub marks: Box<[u32]>,
}

/// Sorted by where they begin, and then with the longer first.
#[derive(Clone, Default)]
pub struct Stretches(Vec<Stretch>);

impl Stretches {
    pub fn new(mut all: Vec<Stretch>) -> Self {
        let key = |it: &Stretch| (it.from.offset(), Reverse(it.to.offset()), it.nonterminal);
        all.sort_by_key(key);
        all.dedup_by_key(|it| key(it));
        all.shrink_to_fit();
        Self(all)
    }

    pub fn all(&self) -> &[Stretch] {
        &self.0
    }

    /// Those that begin at `offset`, with their indices.
    pub fn at(&self, offset: u32) -> impl Iterator<Item = (usize, &Stretch)> {
        let first = self.0.partition_point(|it| it.from.offset() < offset);
        let later = (first..).zip(&self.0[first..]);
        later.take_while(move |(_, it)| it.from.offset() == offset)
    }

    /// Drops those that depend on the text in `replaced`, and adds `shift` to those after it.
    pub fn edit(&mut self, replaced: Range<u32>, shift: u32) {
        self.0.retain_mut(|stretch| {
            if stretch.from.earliest() < replaced.end.saturating_add(MARGIN) {
                return stretch.reach.saturating_add(MARGIN) <= replaced.start;
            }
            stretch.from.shift(shift);
            stretch.to.shift(shift);
            stretch.reach = stretch.reach.wrapping_add(shift);
            stretch.shift = stretch.shift.wrapping_add(shift);
            true
        });
    }
}
