//! Where the lexer puts a series of tokens.

use super::lexeme::Scanned;
use super::state::LexState;

/// Whether `%insert ... before` may put its token before another.
#[derive(Clone, Copy)]
pub enum MayInsert {
    No,
    /// If it names that token.
    IfNamed,
    /// It names `new-line`, and that token begins a line.
    Yes,
}

pub trait Taker {
    /// Returns whether it has room for another.
    fn take(&mut self, token: Scanned, after: LexState, insertion: MayInsert) -> bool;
}
