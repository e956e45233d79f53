//! The tokens that are left, as repairs have changed them.

use alloc::vec::Vec;

use crate::lexer::{FaultKind, Lexeme, TokenStream};
use crate::tables::END;

/// A token that the parser will read.
#[derive(Clone, Copy)]
pub struct Entry {
    pub kind: u16,
    /// Its place among the lexemes. A token that a repair put in has that of the next real one.
    pub origin: u32,
    /// For a token that a repair put in, the number of its error.
    pub inserted_for: Option<u32>,
}

pub struct Input {
    /// With [`END`] last. A lexeme that no entry refers to has been deleted.
    pub lexemes: Vec<Lexeme>,
    /// The entries before `untouched`, the next on top. Repairs happen here, near the parser.
    edited: Vec<Entry>,
    untouched: usize,
}

impl Input {
    pub fn new(lexemes: Vec<Lexeme>) -> Self {
        Self {
            lexemes,
            edited: Vec::new(),
            untouched: 0,
        }
    }

    pub fn entry(&self, distance: usize) -> Entry {
        if let Some(index) = self.edited.len().checked_sub(distance + 1) {
            return self.edited[index];
        }
        let origin = (self.untouched + distance - self.edited.len()).min(self.lexemes.len() - 1);
        Entry {
            kind: self.lexemes[origin].kind,
            origin: origin as u32,
            inserted_for: None,
        }
    }

    pub fn kind(&self, distance: usize) -> u16 {
        self.entry(distance).kind
    }

    pub fn lexeme(&self, distance: usize) -> Lexeme {
        self.lexemes[self.entry(distance).origin as usize]
    }

    /// For a broken token such as an unterminated string, the token that it was meant to be.
    pub fn meant(&self, distance: usize) -> Option<u16> {
        let fault = self
            .lexeme(distance)
            .fault
            .filter(|fault| fault.kind != FaultKind::Rejected)?;
        Some(fault.token).filter(|&token| token != END)
    }

    pub fn skip_to_end(&mut self) {
        self.edited.clear();
        self.untouched = self.lexemes.len() - 1;
    }

    /// Puts `entries` in place of `count` entries, `distance` ahead.
    pub fn splice(&mut self, distance: usize, count: usize, entries: &[Entry]) {
        let kept: Vec<_> = (0..distance).map(|at| self.entry(at)).collect();
        (0..distance + count).for_each(|_| self.advance());
        self.edited.extend(kept.iter().chain(entries).rev());
    }
}

impl TokenStream for Input {
    fn peek(&mut self, distance: usize) -> Lexeme {
        Lexeme {
            kind: self.kind(distance),
            ..self.lexeme(distance)
        }
    }

    fn advance(&mut self) {
        if self.edited.pop().is_none() {
            self.untouched = (self.untouched + 1).min(self.lexemes.len() - 1);
        }
    }
}
