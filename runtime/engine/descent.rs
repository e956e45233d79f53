//! What the functions of a recursive-descent parser share.

use alloc::vec::Vec;

use super::{Job, Sink, Verdict};
use crate::lexer::{Lexer, TokenStream};
use crate::tables::END;

/// The parse has failed, and the functions should return.
pub struct Stopped(Verdict);

/// The function of one nonterminal.
type Rule<S> = fn(&mut Descent<'_, S>) -> Result<(), Stopped>;

pub struct Descent<'a, S> {
    job: Job<'a>,
    lexer: Lexer<'a>,
    sink: S,
    marks: Vec<u32>,
    calls: usize,
    next_rule: Option<Rule<S>>,
}

impl<'a, S: Sink> Descent<'a, S> {
    /// Parses the whole input with `start`.
    pub fn run(job: &Job<'a>, sink: S, start: Rule<S>) -> (S, Verdict) {
        let mut parser = Self {
            job: *job,
            lexer: job.lexer(),
            sink,
            marks: Vec::new(),
            calls: 0,
            next_rule: None,
        };
        let verdict = match parser.call(start) {
            Ok(()) if parser.peek(0) == END => Verdict::Accepted,
            Ok(()) => Verdict::Rejected,
            Err(Stopped(verdict)) => verdict,
        };
        (parser.sink, verdict)
    }

    /// The kind of the token `distance` after the next.
    pub fn peek(&mut self, distance: usize) -> u16 {
        self.lexer.peek(distance).kind
    }

    /// Runs a nonterminal's function, within the limit on nesting.
    pub fn call(&mut self, mut rule: Rule<S>) -> Result<(), Stopped> {
        if self.calls >= self.job.max_depth {
            return Err(Stopped(Verdict::OutOfStack(self.lexer.peek(0).start)));
        }
        self.calls += 1;
        rule(self)?;
        while let Some(next) = self.next_rule.take() {
            rule = next;
            rule(self)?;
        }
        self.calls -= 1;
        Ok(())
    }

    /// Runs `rule` once the present function has returned, so that a long list needs no stack.
    pub fn continue_with(&mut self, rule: Rule<S>) {
        self.next_rule = Some(rule);
    }

    pub fn expect(&mut self, token: u16) -> Result<(), Stopped> {
        let next = self.lexer.next_lexeme();
        if !self.job.tables.fits(next.kind, token) {
            return Err(self.error());
        }
        self.sink
            .token(token, next.start as usize, next.end as usize);
        Ok(())
    }

    pub fn error(&self) -> Stopped {
        Stopped(Verdict::Rejected)
    }

    /// Marks where a node begins.
    pub fn open(&mut self) {
        self.marks.push(self.sink.mark());
    }

    /// Makes a node of everything since the last mark.
    pub fn close(&mut self, alternative: u16) {
        self.sink
            .close(alternative, self.marks.last().copied().unwrap_or(0));
    }

    pub fn drop_mark(&mut self) {
        self.marks.pop();
    }
}
