//! A token in the input.

use core::ops::Range;

pub use llano_layout::token::{END, FAULT, UNDECIDED};

/// Positions fit, since the size of the input is checked first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: u16,
    pub start: u32,
    pub end: u32,
    /// Present just when `kind` is [`FAULT`].
    pub fault: Option<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    /// The token that it was meant to be, or zero.
    pub token: u16,
    /// Where the trouble is.
    pub at: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Unknown,
    /// It began as a token and went wrong at `at`.
    Malformed,
    Unterminated,
    InvalidUtf8,
    /// It matched a `%reject` pattern.
    Rejected,
    BadDedent,
    /// The line's indentation means something else if a tab has another width.
    MixedTabs,
    /// Too many openings on its line wait for their bodies.
    TooManyHeredocs,
}

impl Lexeme {
    #[inline]
    pub fn new(kind: u16, start: usize, end: usize) -> Self {
        Self {
            kind,
            start: start as u32,
            end: end as u32,
            fault: None,
        }
    }

    pub fn faulty(start: usize, end: usize, fault: Fault) -> Self {
        Self {
            fault: Some(fault),
            ..Self::new(FAULT, start, end)
        }
    }

    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A token as two words, so that a compiled scanner returns it in registers.
#[derive(Clone, Copy)]
pub struct Scanned {
    start_and_kind: u64,
    pub(crate) end: usize,
}

impl Scanned {
    #[inline(always)]
    pub fn new(kind: u16, start: usize, end: usize) -> Self {
        Self {
            start_and_kind: (start as u64) << 32 | u64::from(kind),
            end,
        }
    }

    /// The scanner leaves the input from `start` on to a slower one.
    #[inline(always)]
    pub fn give_up(start: usize) -> Self {
        Self::new(FAULT, start, start)
    }

    /// A match of a rule that changes the mode. To a caller that does not ask for
    /// [`mode_rule`](Self::mode_rule), the scanner has given up at its start.
    #[inline(always)]
    pub fn changing_mode(rule: u16, start: usize, end: usize) -> Self {
        let Self { start_and_kind, .. } = Self::give_up(start);
        Self {
            start_and_kind: start_and_kind | (u64::from(rule) + 1) << 16,
            end,
        }
    }

    #[inline(always)]
    pub(crate) fn mode_rule(self) -> Option<u16> {
        ((self.start_and_kind >> 16) as u16).checked_sub(1)
    }

    #[inline(always)]
    pub(crate) fn of(lexeme: Lexeme) -> Self {
        Self::new(lexeme.kind, lexeme.start as usize, lexeme.end as usize)
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> u16 {
        self.start_and_kind as u16
    }

    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        (self.start_and_kind >> 32) as usize
    }
}
