//! The forms in which input reaches a parser.

use crate::language::AnyLanguage;
use crate::lexer::Given;
use crate::predict::{Answer, Oracle};

/// Input, by which engine can take it.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    /// Bytes that a lexer which trusts its input to be UTF-8 would misread.
    NotUtf8(&'a [u8]),
    Tokens(&'a str, &'a dyn Given),
    /// Text, with what a hook has said about its tokens, and the way to ask it about guards.
    Answered(&'a [u8], &'a [Answer], &'a dyn Oracle),
}

/// [`Input`] by its type, so that only a program that has its own lexer compiles an engine for that.
pub(crate) trait Feed: Copy {
    const IS_GIVEN: bool;

    fn input(&self) -> Input<'_>;
}

/// The only way to [`Input::Tokens`].
#[derive(Clone, Copy)]
pub(crate) struct GivenInput<'a>(pub &'a str, pub &'a dyn Given);

impl Feed for Input<'_> {
    const IS_GIVEN: bool = false;

    #[inline(always)]
    fn input(&self) -> Input<'_> {
        *self
    }
}

impl Feed for GivenInput<'_> {
    const IS_GIVEN: bool = true;

    #[inline(always)]
    fn input(&self) -> Input<'_> {
        Input::Tokens(self.0, self.1)
    }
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
