//! The traits that tie trees and errors to a grammar and to a kind of input.

use core::fmt::Debug;
use core::hash::Hash;
use core::ops::Range;

use crate::engine::{Sink, Verdict};
use crate::lexer::Compiled;
use crate::predict::Job;

/// A grammar. Each generated parser has a type `Grammar` that implements it.
///
/// Use it to write code that works on the trees of any grammar. Only generated code may
/// implement it.
pub trait Language: Copy + Debug + Eq + Hash + Send + Sync + 'static {
    /// The generated `Token` enum.
    type Token: Copy + Debug + Eq + Hash;
    /// The generated `Nonterminal` enum.
    type Nonterminal: Copy + Debug + Eq + Hash;

    #[doc(hidden)]
    const MAX_DEPTH: usize = 10_000_000;
    /// Whether the table has crowded cells, or the lexer undecided tokens.
    #[doc(hidden)]
    const CAN_RACE: bool = true;
    /// Whether the grammar is known only at run time.
    #[doc(hidden)]
    const IS_LOADED: bool = false;
    /// Whether `drive` takes it for granted that the input is UTF-8.
    #[doc(hidden)]
    const TRUSTS_UTF8: bool = false;
    /// The tokens by number, and the rule of each alternative. They spare nodes a look in the tables.
    #[doc(hidden)]
    const TOKENS: &'static [Self::Token] = &[];
    #[doc(hidden)]
    const ALTERNATIVE_RULES: &'static [Self::Nonterminal] = &[];
    #[doc(hidden)]
    const LEXER: Compiled = Compiled::NONE;
    #[doc(hidden)]
    fn token(number: u16) -> Self::Token;
    #[doc(hidden)]
    fn token_number(token: Self::Token) -> u16;
    #[doc(hidden)]
    fn nonterminal(number: u16) -> Self::Nonterminal;
    /// Runs the grammar's own engine.
    #[doc(hidden)]
    fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
        crate::engine::run_table(job, job.lexer(), sink)
    }
}

/// What a tree was parsed from: `str` or `[u8]`.
pub trait Source: AsRef<[u8]> + Debug + sealed::Sealed + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    pub trait Sealed {
        fn part(&self, span: super::Range<usize>) -> &Self;
    }

    impl Sealed for str {
        #[inline]
        fn part(&self, span: super::Range<usize>) -> &Self {
            // These tests imply those of slicing, which also has cases for both ends of the text.
            let begins_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
            if span.start <= span.end
                && span.end < self.len()
                && begins_character(span.start)
                && begins_character(span.end)
            {
                return self.split_at(span.end).0.split_at(span.start).1;
            }
            part_at_an_end(self, span)
        }
    }

    #[cold]
    #[inline(never)]
    fn part_at_an_end(text: &str, span: super::Range<usize>) -> &str {
        text.get(span).unwrap_or_default()
    }

    impl Sealed for [u8] {
        #[inline]
        fn part(&self, span: super::Range<usize>) -> &Self {
            self.get(span).unwrap_or_default()
        }
    }
}
