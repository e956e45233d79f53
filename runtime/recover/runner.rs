//! A candidate for a repair, and how far the parse has run after it.

use alloc::vec::Vec;

use super::gauge::{Gauge, Verdict};
use super::suspects::Suspect;
use crate::lexer::{LexState, Lexeme};
use crate::predict::Readings;

/// A repair that gets this far past the error is good enough to look no further. That is about a
/// statement, which a wrong repair seldom survives.
pub const CONVINCING: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Nothing but that the input then parses.
    Fits,
    /// A name is nearly this keyword.
    Misspelt,
    /// A reserved word stands for a name.
    Reserved,
    /// A string lacks this quote at `end`. It begins at `opening`, unless it is made of modes.
    Unclosed {
        opening: Option<u32>,
        end: u32,
        quote: &'static str,
    },
    Unmatched(Suspect),
}

#[derive(Clone)]
pub struct Candidate {
    /// The place in the trail of the first token that changes.
    pub at: usize,
    pub deleted: Vec<Lexeme>,
    /// An empty token is one that the text lacks.
    pub supplied: Vec<Lexeme>,
    /// The places among those of the ones that `%insert` gives, once the others are written.
    pub implied: Vec<usize>,
    /// Where the lexer goes on.
    pub resume: LexState,
    pub cost: u32,
    pub reason: Reason,
}

impl Candidate {
    /// The kinds of the tokens that its author would have to write.
    pub fn written(&self) -> impl Iterator<Item = u16> {
        let places = (0..self.supplied.len()).filter(|place| !self.implied.contains(place));
        places.map(|place| self.supplied[place].kind)
    }
}

#[derive(Clone)]
pub struct Runner {
    pub candidate: Candidate,
    pub readings: Readings,
    pub gauge: Gauge,
    /// How many tokens it has come past the error; `usize::MAX` once it has accepted.
    pub reached: usize,
    /// How many it has read itself since its edit.
    pub taken: usize,
    pub is_stuck: bool,
    /// While a construct that its edit has opened is open, the depth inside that.
    pub invented: Option<i32>,
    /// Whether another token in the same place would do as well.
    pub has_rival: bool,
    /// Whether all that it supplies belongs to the line before, even a name.
    pub stays_on_line: bool,
}

impl Runner {
    pub fn score(&self) -> u32 {
        self.candidate.cost + self.gauge.cost()
    }

    pub fn is_convincing(&self) -> bool {
        self.reached > CONVINCING
    }

    /// Whether the line after the error is indented as it should not be.
    pub fn is_strained(&self) -> bool {
        self.gauge.verdict == Some(Verdict::Disagrees)
    }

    pub fn discards_text(&self) -> bool {
        let own = &self.candidate;
        !own.deleted.is_empty() && matches!(own.reason, Reason::Fits | Reason::Unmatched(_))
    }

    /// How many tokens it changes.
    pub fn size(&self) -> usize {
        let own = &self.candidate;
        own.written().count().max(own.deleted.len())
    }

    pub fn rivals(&self, other: &Self) -> bool {
        let shape =
            |Self { candidate: own, .. }: &Self| (own.at, own.deleted.len(), own.written().count());
        let last = |runner: &Self| runner.candidate.supplied.last().map(|token| token.kind);
        shape(self) == shape(other) && (self.size() > 1 || last(self) != last(other))
    }
}
