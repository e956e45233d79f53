//! Where the lexer puts a series of tokens.

use super::lexeme::Scanned;
use super::state::LexState;

pub trait Taker {
    /// Returns whether it has room for another. `%insert ... before` may name the token, and
    /// applies unless the token `follows_insertion`.
    fn take(&mut self, token: Scanned, after: LexState, follows_insertion: bool) -> bool;
}
