//! The user's code that decides the kind of a `%hook` token, and the guards that ask it.
//!
//! One run asks the hook and keeps its answers. The runs that build the tree, explain an error or
//! recover read those, so the hook sees each token and node once.

use alloc::format;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::marker::PhantomData;
use core::ops::Range;

use crate::around::{Around, Verdicts};
use crate::engine::{Sink, Verdict};
use crate::error::{Draft, Error, ErrorKind};
use crate::input::Input;
use crate::language::AnyLanguage;
use crate::lexer::Lexeme;
use crate::parser::{Parser, Recovered};
use crate::predict::Answer;
use crate::tables::Tables;
use crate::tree::Tree;

/// Decides the kind of the tokens that a grammar names in `%hook`, and its guards of
/// `%guard NAME hook`, for [`Parser::parse_with`].
///
/// It is told of each token and each finished node, in the order of the input, up to the first
/// mistake. To compute values as well, implement `classify` of the generated `Actions` instead.
pub trait Hook<L: AnyLanguage> {
    /// The kind that `token` has here: itself, or one that `%hook` names for it.
    ///
    /// The answer that counts is given after every node that ends before the token. A choice
    /// that looks ahead may also ask earlier.
    fn classify(&self, token: L::Token, _text: &str) -> L::Token {
        token
    }

    /// Whether the guard of this name holds here. For `%predicate "code" %hook` the name is the code.
    ///
    /// It is asked once at most about a guard at a place, perhaps by a choice that looks ahead and
    /// so before it is told of the tokens up to there. The answer should follow from `around` alone.
    fn holds(&self, _guard: &str, _around: &Around<'_, L>) -> bool {
        true
    }

    /// The parser has taken a token.
    fn token(&mut self, _token: L::Token, _text: &str) {}

    /// The parser has finished a node of `rule`, by the alternative of that number from 0.
    fn node(&mut self, _rule: L::Nonterminal, _alternative: usize, _span: Range<usize>) {}
}

/// A hook's latest answer about each token.
pub(crate) struct Answers {
    tables: &'static Tables,
    pub list: Vec<Answer>,
    /// The first answer that the grammar does not allow.
    stray: Option<(Lexeme, u16)>,
}

impl Answers {
    pub fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            list: Vec::new(),
            stray: None,
        }
    }

    /// Returns the kind to go on with.
    pub fn record(&mut self, lexeme: Lexeme, kind: u16) -> u16 {
        let allowed = self
            .tables
            .context
            .is_some_and(|context| context.may_become(lexeme.kind, kind));
        if kind != lexeme.kind && !allowed {
            self.stray.get_or_insert((lexeme, kind));
            return lexeme.kind;
        }
        let answer = Answer {
            start: lexeme.start,
            end: lexeme.end,
            kind,
        };
        match self.list.binary_search_by_key(&answer.span(), Answer::span) {
            Ok(index) => self.list[index] = answer,
            Err(index) => self.list.insert(index, answer),
        }
        kind
    }

    pub fn stray<L: AnyLanguage>(&self, input: &[u8]) -> Option<Error<L>> {
        let (lexeme, kind) = self.stray?;
        let [old, new] = [lexeme.kind, kind].map(|kind| self.tables.token(kind).name);
        let message = format!(
            "the hook has turned {old} into {new}, which needs `%hook {old} {new}` in the grammar"
        );
        Some(Error::new(
            Draft::new(ErrorKind::Action, lexeme.span(), message, ""),
            input,
        ))
    }
}

/// The sink that tells and asks a hook.
struct Asking<'h, 'm, L, H> {
    hook: &'h RefCell<&'m mut H>,
    text: &'h str,
    answers: Answers,
    /// Where each token so far begins, and where the last ends.
    starts: Vec<u32>,
    end: usize,
    is_halted: bool,
    language: PhantomData<L>,
}

impl<L: AnyLanguage, H: Hook<L>> Sink for &mut Asking<'_, '_, L, H> {
    const ACTS: bool = true;
    const HOOKS: bool = true;

    fn mark(&self) -> u32 {
        self.starts.len() as u32
    }

    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.starts.push(start as u32);
        self.end = end;
        if !self.is_halted {
            self.hook.borrow_mut().token(
                L::token(kind),
                self.text.get(start..end).unwrap_or_default(),
            );
        }
    }

    fn close(&mut self, alternative: u16, mark: u32) {
        let start = self
            .starts
            .get(mark as usize)
            .map_or(self.end, |&start| start as usize);
        if let Some((rule, number)) = self
            .answers
            .tables
            .alternative(alternative)
            .filter(|_| !self.is_halted)
        {
            self.hook
                .borrow_mut()
                .node(L::nonterminal(rule), number, start..self.end);
        }
    }

    fn halt(&mut self) {
        self.is_halted = true;
    }

    fn classify(&mut self, lexeme: Lexeme) -> u16 {
        if self.is_halted {
            return lexeme.kind;
        }
        let kind = self.hook.borrow().classify(
            L::token(lexeme.kind),
            self.text.get(lexeme.span()).unwrap_or_default(),
        );
        self.answers.record(lexeme, L::token_number(kind))
    }
}

impl<L: AnyLanguage> Parser<L> {
    /// [`parse`](Self::parse), with a hook for the tokens of `%hook`.
    ///
    /// # Errors
    /// The first mistake in the input, or an answer that the grammar does not allow.
    pub fn parse_with<'a>(
        &self,
        text: &'a str,
        hook: &mut impl Hook<L>,
    ) -> Result<Tree<'a, L>, Error<L>> {
        self.ask(text, hook, |input, stray, verdict| match stray {
            Some(error) => Err(error),
            None if verdict == Verdict::Accepted => self.tree(text, input),
            None => Err(self.explain(input, verdict)),
        })
    }

    /// [`recover`](Self::recover), with a hook for the tokens of `%hook`. After the first mistake,
    /// such a token is whichever kind fits.
    pub fn recover_with<'a>(&self, text: &'a str, hook: &mut impl Hook<L>) -> Recovered<'a, L> {
        self.ask(text, hook, |input, stray, verdict| {
            let mut recovered = self.recovered(text, input);
            if verdict != Verdict::Accepted && recovered.errors.is_empty() {
                recovered.errors.push(self.explain(input, verdict));
            }
            recovered.errors.extend(stray);
            recovered.errors.sort_by_key(|error| error.span().start);
            recovered
        })
    }

    /// Runs the parser with the hook. `then` gets the input with the answers, the error for one that
    /// the grammar does not allow, and the verdict.
    fn ask<H: Hook<L>, T>(
        &self,
        text: &str,
        hook: &mut H,
        then: impl FnOnce(Input<'_>, Option<Error<L>>, Verdict) -> T,
    ) -> T {
        let (hook, bytes) = (&RefCell::new(hook), text.as_bytes());
        let holds = |guard: &str, around: &Around<'_, L>| hook.borrow().holds(guard, around);
        let guards = Verdicts::new(self.job(bytes), text, &holds);
        let mut asking = Asking {
            hook,
            text,
            answers: Answers::new(self.job(&[]).tables),
            starts: Vec::new(),
            end: 0,
            is_halted: false,
            language: PhantomData,
        };
        let verdict = self
            .run(Input::Answered(bytes, &[], &guards), &mut asking)
            .1;
        let answers = asking.answers;
        then(
            Input::Answered(bytes, &answers.list, &guards),
            answers.stray(bytes),
            verdict,
        )
    }
}
