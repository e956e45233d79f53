//! The compiled engine's cursor for a lexer that has a state, or is the user's. It lexes a batch of tokens at a time,
//! so that the state is not live in the parser.

use alloc::vec::Vec;

use super::cursor::{Cursor, KindCursor};
use crate::lexer::{END, FAULT, LexState, Lexer, MayInsert, Scanned, Taker};

/// Enough to spread the cost of entering the lexer's loop, and at 16 bytes a token few enough to
/// stay in the first-level cache.
const BATCH: usize = 64;

pub struct Batches<'a> {
    lexer: Lexer<'a>,
    tokens: Vec<Scanned>,
    /// After the last of them.
    state: LexState,
}

/// Takes tokens until there are `full`.
struct Filling<'f> {
    tokens: &'f mut Vec<Scanned>,
    state: LexState,
    full: usize,
}

impl Taker for Filling<'_> {
    #[inline(always)]
    fn take(&mut self, token: Scanned, after: LexState, _: MayInsert) -> bool {
        self.tokens.push(token);
        self.state = after;
        self.tokens.len() < self.full
    }
}

impl<'a> Batches<'a> {
    #[inline]
    pub fn new(mut lexer: Lexer<'a>) -> Self {
        Self {
            state: lexer.start(),
            lexer,
            tokens: Vec::with_capacity(BATCH),
        }
    }

    /// Adds one token at least.
    #[inline(never)]
    fn read_more(&mut self) {
        let mut filling = Filling {
            full: self.tokens.len() + BATCH,
            tokens: &mut self.tokens,
            state: self.state,
        };
        loop {
            filling = self.lexer.read_series(filling.state, filling);
            if filling.tokens.len() == filling.full {
                break;
            }
            let lexed = self.lexer.read(filling.state);
            if !filling.take(Scanned::of(lexed.lexeme), lexed.after, MayInsert::NO)
                || matches!(lexed.lexeme.kind, END | FAULT)
            {
                break;
            }
        }
        self.state = filling.state;
    }

    /// Returns the first token of the next batch.
    #[cold]
    #[inline(never)]
    fn renew(&mut self) -> Scanned {
        self.tokens.clear();
        self.read_more();
        self.tokens[0]
    }
}

pub struct BatchCursor<'m, 'a> {
    batches: &'m mut Batches<'a>,
    index: usize,
    next: Scanned,
}

impl<'m, 'a> BatchCursor<'m, 'a> {
    #[inline(always)]
    pub fn new(batches: &'m mut Batches<'a>) -> Self {
        Self {
            next: batches.renew(),
            index: 0,
            batches,
        }
    }
}

impl KindCursor for BatchCursor<'_, '_> {
    #[inline(always)]
    fn kind_ahead(&mut self, distance: usize) -> u16 {
        while self.batches.tokens.len() <= self.index + distance {
            self.batches
                .tokens
                .drain(..core::mem::take(&mut self.index));
            self.batches.read_more();
        }
        self.batches.tokens[self.index + distance].kind()
    }
}

impl Cursor for BatchCursor<'_, '_> {
    #[inline(always)]
    fn kind(&self) -> u16 {
        self.next.kind()
    }

    #[inline(always)]
    fn span(&self, _: u16) -> (usize, usize) {
        (self.next.start(), self.next.end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) {
        (self.index, self.next) = match self.batches.tokens.get(self.index + 1) {
            Some(&token) => (self.index + 1, token),
            None => (0, self.batches.renew()),
        };
    }
}
