//! Where the lexer puts a series of tokens.

use super::lexeme::Scanned;
use super::state::LexState;

pub trait Taker {
    /// Returns whether it has room for another. `%insert ... before` may name the token, and
    /// applies if it `may_insert` here.
    fn take(&mut self, token: Scanned, after: LexState, may_insert: bool) -> bool;
}
