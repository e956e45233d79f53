//! The guards that the parser tests, and the program of the rules that `&item` and `!item` look for.
//!
//! A *condition* is [`SAME_LINE`], [`ADJACENT`], or what [`ahead`] or [`Named::encode`] gives. The
//! program begins with the number of words in a set of tokens, and the data of the named guards.
//! Then each nonterminal has a *record*: the set of next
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

/// A guard of `%guard`, with where its data begin in the program. Tokens alone do not settle it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    /// A [look](crate::look) ahead from the next token, or back from the end of the one before.
    Look(u32),
    /// The user's hook is asked. The data are the length of the guard's name, and its characters.
    Hook(u32),
}

impl Named {
    /// The highest bits that an [`Op`] and a decision have room for.
    const LOOK: u32 = 1 << 29;
    const HOOK: u32 = 1 << 28;

    pub fn encode(self) -> u32 {
        match self {
            Self::Look(start) => Self::LOOK | start,
            Self::Hook(start) => Self::HOOK | start,
        }
    }

    #[inline]
    pub fn decode(condition: u32) -> Option<Self> {
        match condition {
            Self::LOOK.. => Some(Self::Look(condition - Self::LOOK)),
            Self::HOOK.. => Some(Self::Hook(condition - Self::HOOK)),
            _ => None,
        }
    }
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
