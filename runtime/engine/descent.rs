//! What the functions of a recursive-descent parser share.

use alloc::vec::Vec;

use super::reader::Reader;
use super::sink::{Sink, Verdict};
use crate::lexer::{END, FAULT, UNDECIDED};
use crate::predict::{Base, Job, Predictor};

/// The parse has failed, and the functions should return.
pub struct Stopped(Verdict);

/// The function of one nonterminal.
type Rule<S> = fn(&mut Descent<'_, S>) -> Result<(), Stopped>;

pub struct Descent<'a, S> {
    job: Job<'a>,
    reader: Reader<'a>,
    predictor: Predictor,
    sink: S,
    marks: Vec<u32>,
    /// Lists of the symbols that each place in a function has yet to read. A race needs them, and
    /// a grammar that never races has none.
    links: &'static [[u32; 2]],
    /// For each open call, the list of the place that it returns to.
    calls: Vec<u32>,
    next_rule: Option<Rule<S>>,
}

impl<'a, S: Sink> Descent<'a, S> {
    /// Parses the whole input with `start`.
    pub fn run(job: &Job<'a>, sink: S, links: &'static [[u32; 2]], start: Rule<S>) -> (S, Verdict) {
        let mut parser = Self {
            job: *job,
            reader: Reader::new(job.lexer()),
            predictor: Predictor::default(),
            sink,
            marks: Vec::new(),
            links,
            calls: Vec::new(),
            next_rule: None,
        };
        let verdict = match parser.call(start) {
            Ok(()) if parser.next_at(0) == END => Verdict::Accepted,
            Ok(()) => Verdict::of_stuck(&parser.predictor),
            Err(Stopped(verdict)) => verdict,
        };
        parser.sink.note_lookahead(parser.predictor.looked_at);
        (parser.sink, verdict)
    }

    /// The kind of the token `distance` after the next.
    pub fn peek(&mut self, distance: usize) -> u16 {
        self.reader.kind_ahead(distance)
    }

    /// The kind of the next token, chosen for what can come at `place` if the lexer cannot tell.
    pub fn next_at(&mut self, place: u32) -> u16 {
        let copy = stack_copier(self.links, &self.calls, place);
        if self.reader.next.lexeme.kind == UNDECIDED
            && !self
                .reader
                .settle(&self.job, &mut self.predictor, &mut self.sink, &copy)
        {
            return FAULT;
        }
        self.reader.next.lexeme.kind
    }

    /// The production for the crowded cell of the nonterminal that `place` begins with.
    pub fn decide(&mut self, place: u32, decision: u16) -> Option<u16> {
        let copy = stack_copier(self.links, &self.calls, place);
        self.reader.decide(
            &self.job,
            &mut self.predictor,
            &mut self.sink,
            &copy,
            decision,
        )
    }

    /// Runs a nonterminal's function, within the limit on nesting.
    pub fn call(&mut self, rule: Rule<S>) -> Result<(), Stopped> {
        self.call_before(0, rule)
    }

    /// The same in a grammar that can race, where `place` comes after the call.
    pub fn call_before(&mut self, place: u32, mut rule: Rule<S>) -> Result<(), Stopped> {
        if self.calls.len() >= self.job.max_depth {
            return Err(Stopped(Verdict::OutOfStack(self.reader.next.lexeme.start)));
        }
        self.calls.push(place);
        rule(self)?;
        while let Some(next) = self.next_rule.take() {
            rule = next;
            rule(self)?;
        }
        self.calls.pop();
        self.predictor.base.shrink_to(self.calls.len());
        Ok(())
    }

    /// Runs `rule` once the present function has returned, so that a long list needs no stack.
    pub fn continue_with(&mut self, rule: Rule<S>) {
        self.next_rule = Some(rule);
    }

    pub fn expect(&mut self, token: u16) -> Result<(), Stopped> {
        let next = self.reader.next.lexeme;
        if !self.job.tables.fits(next.kind, token) {
            return Err(self.error());
        }
        self.sink
            .token(token, next.start as usize, next.end as usize);
        self.reader.advance();
        Ok(())
    }

    /// The same in a grammar with undecided tokens, where `place` begins with the token.
    pub fn expect_at(&mut self, place: u32, token: u16) -> Result<(), Stopped> {
        self.next_at(place);
        self.expect(token)
    }

    pub fn error(&self) -> Stopped {
        Stopped(Verdict::of_stuck(&self.predictor))
    }

    /// Marks where a node begins.
    pub fn open(&mut self) {
        self.marks.push(self.sink.mark());
    }

    /// Makes a node of everything since the last mark.
    pub fn close(&mut self, alternative: u16) {
        self.sink
            .close(alternative, self.marks.last().copied().unwrap_or(0));
        if S::HOOKS {
            self.reader.ask_hook_again();
        }
    }

    pub fn drop_mark(&mut self) {
        self.marks.pop();
    }
}

fn stack_copier(links: &'static [[u32; 2]], calls: &[u32], place: u32) -> impl Fn(&mut Base) {
    move |base| base.copy_lists(links, calls.len(), |call| calls[call], place)
}
