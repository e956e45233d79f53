//! The guards that the user's hook decides, and the tokens that it sees around them.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;
use core::ops::Range;

use crate::language::AnyLanguage;
use crate::lexer::Lexeme;
use crate::predict::{Job, Oracle};

/// The tokens around a guard, for [`Hook::holds`](crate::Hook::holds). They are those that the lexer
/// finds with no parser to ask, as in [`Parser::tokens`](crate::Parser::tokens).
pub struct Around<'a, L> {
    text: &'a str,
    tokens: &'a [Lexeme],
    offset: usize,
    language: PhantomData<L>,
}

impl<'a, L: AnyLanguage> Around<'a, L> {
    /// The tokens after the guard, the next first, each with its text.
    pub fn ahead(&self) -> impl Iterator<Item = (L::Token, &'a str)> + use<'a, L> {
        self.tokens[self.next()..]
            .iter()
            .filter_map(self.describe())
    }

    /// The tokens before the guard, the nearest first, each with its text.
    pub fn behind(&self) -> impl Iterator<Item = (L::Token, &'a str)> + use<'a, L> {
        self.tokens[..self.next()]
            .iter()
            .rev()
            .filter_map(self.describe())
    }

    /// The skipped text between the token before the guard and the token after it, as a range of
    /// [`source`](Self::source).
    pub fn gap(&self) -> Range<usize> {
        let last = self.tokens[..self.next()].last();
        last.map_or(0, |last| self.offset.min(last.end as usize))..self.offset
    }

    /// The whole input.
    pub fn source(&self) -> &'a str {
        self.text
    }

    fn next(&self) -> usize {
        (self.tokens).partition_point(|token| (token.start as usize) < self.offset)
    }

    /// Text that is no token is left out.
    fn describe(&self) -> impl Fn(&Lexeme) -> Option<(L::Token, &'a str)> + use<'a, L> {
        let text = self.text;
        move |token| {
            let own = text.get(token.span()).filter(|_| token.fault.is_none())?;
            Some((L::token(token.kind), own))
        }
    }
}

impl<L> Debug for Around<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Around").field("offset", &self.offset)).finish_non_exhaustive()
    }
}

/// Asks about each guard once at each place, so that all runs over one input get the same answers.
pub(crate) struct Verdicts<'a, L> {
    job: Job<'a>,
    text: &'a str,
    ask: &'a dyn Fn(&str, &Around<'_, L>) -> bool,
    tokens: OnceCell<Vec<Lexeme>>,
    known: RefCell<BTreeMap<(u32, *const u32), bool>>,
}

impl<'a, L> Verdicts<'a, L> {
    pub fn new(job: Job<'a>, text: &'a str, ask: &'a dyn Fn(&str, &Around<'_, L>) -> bool) -> Self {
        Self {
            job,
            text,
            ask,
            tokens: OnceCell::new(),
            known: RefCell::default(),
        }
    }
}

impl<L> Oracle for Verdicts<'_, L> {
    fn holds(&self, name: &[u32], offset: u32) -> bool {
        // The name lies in the grammar's tables, so its address stands for the guard.
        *(self.known.borrow_mut().entry((offset, name.as_ptr()))).or_insert_with(|| {
            let tokens = self.tokens.get_or_init(|| {
                let mut lexer = self.job.lexer();
                let start = lexer.start();
                lexer.lexemes(start).collect()
            });
            let around = Around {
                text: self.text,
                tokens,
                offset: offset as usize,
                language: PhantomData,
            };
            let name: String = name.iter().copied().filter_map(char::from_u32).collect();
            (self.ask)(&name, &around)
        })
    }
}
