//! Where the lexer puts a series of tokens.

use super::lexeme::Scanned;
use super::state::LexState;

/// Whether `%insert ... before` may put its token before another.
#[derive(Clone, Copy)]
pub struct MayInsert {
    /// It may, if it names that token.
    pub is_allowed: bool,
    /// It names `new-line`, and that token begins a line, which counts as naming it.
    pub is_by_line: bool,
}

impl MayInsert {
    pub const NO: Self = Self {
        is_allowed: false,
        is_by_line: false,
    };
}

pub trait Taker {
    /// Returns whether it has room for another.
    fn take(&mut self, token: Scanned, after: LexState, insertion: MayInsert) -> bool;
}
