//! The forms in which input reaches a parser.

use crate::language::AnyLanguage;
use crate::lexer::Lexeme;
use crate::predict::{Answer, Oracle};

/// Input, by which engine can take it.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    /// Bytes that a lexer which trusts its input to be UTF-8 would misread.
    NotUtf8(&'a [u8]),
    Tokens(&'a str, &'a [Lexeme]),
    /// Text, with what a hook has said about its tokens, and the way to ask it about guards.
    Answered(&'a [u8], &'a [Answer], &'a dyn Oracle),
}

impl<'a> Input<'a> {
    pub(crate) fn of_bytes<L: AnyLanguage>(bytes: &'a [u8]) -> Self {
        if L::TRUSTS_UTF8 && core::str::from_utf8(bytes).is_err() {
            Self::NotUtf8(bytes)
        } else {
            Self::Bytes(bytes)
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> &'a [u8] {
        match self {
            Self::Text(text) | Self::Tokens(text, _) => text.as_bytes(),
            Self::Bytes(bytes) | Self::NotUtf8(bytes) | Self::Answered(bytes, ..) => bytes,
        }
    }
}
