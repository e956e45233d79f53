//! What a race needs to know of the parse that it is in.

use crate::lexer::Lexeme;
use crate::tables::Tables;

/// Races start with the credit of so many bytes. By default that is ten million steps, a fraction
/// of a second, within which any short input parses however many readings it has.
const FREE_BYTES: u64 = 20_000;

/// The kind that the user's hook gave to a token. Contextual ones may share a start.
#[derive(Clone, Copy)]
pub struct Answer {
    pub start: u32,
    pub end: u32,
    pub kind: u16,
}

impl Answer {
    /// The key by which answers are sorted.
    pub fn span(&self) -> (u32, u32) {
        (self.start, self.end)
    }
}

/// Asks the user's hook about the guards of `%guard NAME hook`.
pub trait Oracle {
    /// Whether the guard whose name has these characters holds before the token at `offset`.
    fn holds(&self, name: &[u32], offset: u32) -> bool;
}

#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub tables: &'static Tables,
    pub answers: &'a [Answer],
    pub oracle: Option<&'a dyn Oracle>,
    pub input_length: usize,
    pub steps_per_byte: usize,
}

impl Terms<'_> {
    /// The steps that all races together may have taken when one reaches `offset`.
    pub fn credit_at(&self, offset: u32) -> u64 {
        let bytes = self.input_length.min(offset as usize) as u64 + FREE_BYTES;
        bytes.saturating_mul(self.steps_per_byte as u64)
    }

    /// The same, as a budget for the recogniser.
    pub fn steps_at(&self, offset: u32) -> usize {
        usize::try_from(self.credit_at(offset)).unwrap_or(usize::MAX)
    }

    pub fn earlier_answer(&self, lexeme: Lexeme) -> Option<u16> {
        let index = self
            .answers
            .binary_search_by_key(&(lexeme.start, lexeme.end), Answer::span);
        index.ok().map(|index| self.answers[index].kind)
    }
}
