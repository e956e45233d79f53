//! The guards that the parser tests, and the program of the rules that `&item` and `!item` look for.
//!
//! A *condition* is [`SAME_LINE`], [`ADJACENT`], or what [`ahead`] gives. The program begins with
//! the number of words in a set of tokens. Then each nonterminal has a *record*: the set of next
//! tokens at which it can match, the number of its productions, and where each of those begins. A
//! production is a run of [`Op`]s.

mod checker;
mod memo;

pub use checker::{Checker, Token, Tokens};

/// No line ends before the next token.
pub const SAME_LINE: u32 = 0;
/// Nothing is skipped before the next token.
pub const ADJACENT: u32 = 1;

/// What follows begins, or does not begin, with the nonterminal of this record, which is never at 0.
pub const fn ahead(record: u32, begins: bool) -> u32 {
    record << 1 | begins as u32
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    End,
    Token(u16),
    /// With the nonterminal's record.
    Call(u32),
    /// With the condition.
    Test(u32),
}

impl Op {
    pub fn encode(self) -> u32 {
        match self {
            Self::End => 0,
            Self::Token(token) => u32::from(token) << 2 | 1,
            Self::Call(record) => record << 2 | 2,
            Self::Test(condition) => condition << 2 | 3,
        }
    }

    #[inline]
    pub fn decode(code: u32) -> Self {
        match code & 3 {
            0 => Self::End,
            1 => Self::Token((code >> 2) as u16),
            2 => Self::Call(code >> 2),
            _ => Self::Test(code >> 2),
        }
    }
}
