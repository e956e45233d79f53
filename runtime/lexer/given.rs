//! Tokens that the user's own lexer gives. A state then holds the index of the next in place of modes.

use super::lexeme::{END, FAULT, Lexeme, Scanned};
use super::state::{Found, LexState, StackId};
use super::taker::{MayInsert, Taker};

/// Enough to spread the cost of a call, and few enough to stay well within an engine's own batch.
const CHUNK: usize = 16;

pub trait Given {
    /// Fills `into` with the tokens from `index` on, and with [`END`] beyond the last.
    fn fill(&self, index: usize, into: &mut [Lexeme]);
}

/// Makes `found` the token that its state stands before.
pub(super) fn find(given: &dyn Given, found: &mut Found) {
    let index = found.modes_before.0;
    given.fill(index as usize, core::slice::from_mut(&mut found.lexeme));
    found.modes_after = StackId(index.saturating_add(1));
}

/// Gives `taker` the tokens after `state`, until it is full or a fault or the end comes next.
#[inline]
pub(super) fn read_series(given: &dyn Given, mut state: LexState, taker: &mut impl Taker) {
    let mut chunk = [Lexeme::new(END, 0, 0); CHUNK];
    loop {
        given.fill(state.modes.0 as usize, &mut chunk);
        for lexeme in chunk {
            (state.offset, state.modes.0) = (lexeme.end, state.modes.0 + 1);
            if matches!(lexeme.kind, END | FAULT)
                || !taker.take(Scanned::of(lexeme), state, MayInsert::NO)
            {
                return;
            }
        }
    }
}
