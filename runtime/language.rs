//! The traits that tie trees and errors to a grammar and to a kind of input.

use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::{Deref, Range};

use crate::engine::{Sink, Verdict};
use crate::lexer::Compiled;
use crate::predict::Job;

/// A limit for safety and not a tuned value: no real input nests so deep, and the stacks of one
/// that does still fit in a few hundred megabytes.
const DEFAULT_MAX_DEPTH: usize = 10_000_000;

/// A grammar. Each generated parser has a type `Grammar` that implements it.
///
/// Use it to write code that works on the trees of any generated parser. Only generated code may
/// implement it.
pub trait Language: Copy + Debug + Eq + Hash + Send + Sync + 'static {
    /// The generated `Token` enum.
    type Token: Copy + Debug + Eq + Hash;
    /// The generated `Nonterminal` enum.
    type Nonterminal: Copy + Debug + Eq + Hash;

    #[doc(hidden)]
    const MAX_DEPTH: usize = DEFAULT_MAX_DEPTH;
    /// Whether the table has crowded cells, or the lexer undecided tokens.
    #[doc(hidden)]
    const CAN_RACE: bool = true;
    /// Whether the grammar has `%error`, for which even the first error needs recovery.
    #[doc(hidden)]
    const HAS_KNOWN_MISTAKES: bool = false;
    /// Whether the grammar is known only at run time. Then the type has values, and `loaded` gives it.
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
    /// The same for the tokens of the user's lexer.
    #[doc(hidden)]
    fn drive_given<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
        crate::engine::run_table(job, job.lexer(), sink)
    }
    #[doc(hidden)]
    #[cfg(feature = "load")]
    fn loaded(self) -> &'static LoadedTables {
        unreachable!("a generated language has no values")
    }
}

/// A [`Language`], or a grammar that is loaded at run time.
///
/// Use it to write code that works on the trees of both. Two things are weaker than with
/// `Language`: a node's name may borrow from its tree, and a [`Parser`](crate::Parser) is only `Clone`.
pub trait AnyLanguage:
    Clone + Debug + Eq + Hash + Send + Sync + sealed::Language + 'static
{
    /// What stands for a token.
    type Token: Copy + Debug + Eq + Hash;
    /// What stands for a rule.
    type Nonterminal: Copy + Debug + Eq + Hash;
    /// The name of a node that lives for `'t`: `&'static str` for a [`Language`], and else `&'t str`.
    type Name<'t>: Copy + Debug + Display + Deref<Target = str>;

    // The rest are as in `Language`.
    #[doc(hidden)]
    const MAX_DEPTH: usize = DEFAULT_MAX_DEPTH;
    #[doc(hidden)]
    const CAN_RACE: bool = true;
    #[doc(hidden)]
    const HAS_KNOWN_MISTAKES: bool = false;
    #[doc(hidden)]
    const IS_LOADED: bool;
    #[doc(hidden)]
    const TRUSTS_UTF8: bool = false;
    #[doc(hidden)]
    const TOKENS: &'static [Self::Token] = &[];
    #[doc(hidden)]
    const ALTERNATIVE_RULES: &'static [Self::Nonterminal] = &[];
    #[doc(hidden)]
    const LEXER: Compiled;
    #[doc(hidden)]
    fn token(number: u16) -> Self::Token;
    #[doc(hidden)]
    fn token_number(token: Self::Token) -> u16;
    #[doc(hidden)]
    fn nonterminal(number: u16) -> Self::Nonterminal;
    /// Gives a name in the tables the lifetime that it really has.
    #[doc(hidden)]
    fn name<'t>(name: &'static str) -> Self::Name<'t>;
    #[doc(hidden)]
    fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
        crate::engine::run_table(job, job.lexer(), sink)
    }
    #[doc(hidden)]
    fn drive_given<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
        crate::engine::run_table(job, job.lexer(), sink)
    }
    #[doc(hidden)]
    #[cfg(feature = "load")]
    fn loaded(&self) -> &LoadedTables;
}

impl<L: Language> sealed::Language for L {}

impl<L: Language> AnyLanguage for L {
    type Token = <L as Language>::Token;
    type Nonterminal = <L as Language>::Nonterminal;
    type Name<'t> = &'static str;

    const MAX_DEPTH: usize = <L as Language>::MAX_DEPTH;
    const CAN_RACE: bool = <L as Language>::CAN_RACE;
    const HAS_KNOWN_MISTAKES: bool = <L as Language>::HAS_KNOWN_MISTAKES;
    const IS_LOADED: bool = <L as Language>::IS_LOADED;
    const TRUSTS_UTF8: bool = <L as Language>::TRUSTS_UTF8;
    const TOKENS: &'static [Self::Token] = <L as Language>::TOKENS;
    const ALTERNATIVE_RULES: &'static [Self::Nonterminal] = <L as Language>::ALTERNATIVE_RULES;
    const LEXER: Compiled = <L as Language>::LEXER;

    #[inline(always)]
    fn token(number: u16) -> Self::Token {
        <L as Language>::token(number)
    }

    #[inline(always)]
    fn token_number(token: Self::Token) -> u16 {
        <L as Language>::token_number(token)
    }

    #[inline(always)]
    fn nonterminal(number: u16) -> Self::Nonterminal {
        <L as Language>::nonterminal(number)
    }

    #[inline(always)]
    fn name<'t>(name: &'static str) -> Self::Name<'t> {
        name
    }

    #[inline(always)]
    fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
        <L as Language>::drive(job, sink)
    }

    #[inline(always)]
    fn drive_given<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
        <L as Language>::drive_given(job, sink)
    }

    #[cfg(feature = "load")]
    fn loaded(&self) -> &LoadedTables {
        Language::loaded(*self)
    }
}

/// A loaded grammar, as far as parsers and trees know it. The references live only as long as
/// `owner` does: see `load/arena.rs`.
#[cfg(feature = "load")]
#[derive(Clone)]
pub struct LoadedTables {
    pub(crate) parser: &'static crate::tables::Tables,
    /// With none, it runs on the table engine.
    pub(crate) moves: Option<&'static crate::engine::MoveTable>,
    pub(crate) owner: alloc::sync::Arc<dyn core::any::Any + Send + Sync>,
}

#[cfg(feature = "load")]
impl LoadedTables {
    pub(crate) fn run<S: Sink>(&self, job: &Job<'_>, sink: S) -> (S, Verdict) {
        match self.moves {
            Some(moves) => crate::engine::run_moves(job, moves, sink),
            None => crate::engine::run_table(job, job.lexer(), sink),
        }
    }
}

/// What a tree was parsed from: `str` or `[u8]`.
pub trait Source: AsRef<[u8]> + Debug + sealed::Sealed + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    pub trait Language {}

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
