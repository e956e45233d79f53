//! The text on which the latest choices have depended, so that recovery knows which are sure.

use alloc::vec::Vec;
use core::ops::Range;

/// Recovery asks about the last fifty tokens at most, and each range holds one or more.
const KEPT: usize = 64;

/// Ranges of text, in order and apart. Each begins at a choice that no earlier one has looked at.
#[derive(Clone, Default)]
pub struct LookedAt {
    earlier: Vec<Range<u32>>,
    last: Range<u32>,
}

impl LookedAt {
    /// A choice at the token that begins at `start` has looked at the text before `end`.
    #[inline(always)]
    pub fn note(&mut self, start: u32, end: u32) {
        if self.last.end <= start {
            if self.earlier.len() == 2 * KEPT {
                self.earlier.drain(..KEPT);
            }
            let ended = core::mem::replace(&mut self.last, start..start);
            self.earlier.push(ended);
        }
        self.extend_to(end);
    }

    /// The last choice has looked at the text before `end`.
    #[inline(always)]
    pub fn extend_to(&mut self, end: u32) {
        self.last.end = self.last.end.max(end);
    }

    /// The last offset up to `offset` before which every choice was made without a look beyond it.
    pub fn settled_before(&self, offset: u32) -> u32 {
        let mut ranges = self.earlier.iter().chain([&self.last]);
        (ranges.find(|range| range.contains(&offset))).map_or(offset, |range| range.start)
    }
}
