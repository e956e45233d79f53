//! The textbook's predictive parser: a stack of symbols and a lookup in the table.

use alloc::vec::Vec;

use super::{Job, Sink, Verdict};
use crate::lexer::{Lexeme, TokenStream};
use crate::tables::{END, Symbol, Tables};

/// What the engine has just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Predicted(u16),
    Matched(Lexeme),
    /// It has run a marker.
    Marked,
    Accepted,
    /// The next token does not fit. Nothing has changed.
    Stuck,
    /// One more mark would be too many. Nothing has changed.
    TooDeep,
}

pub struct TableEngine<T> {
    tables: &'static Tables,
    pub tokens: T,
    /// The top is last.
    pub stack: Vec<Symbol>,
    pub marks: Vec<u32>,
    max_depth: usize,
}

impl<T: TokenStream> TableEngine<T> {
    pub fn new(job: &Job<'_>, tokens: T) -> Self {
        Self {
            tables: job.tables,
            tokens,
            stack: alloc::vec![Symbol::Nonterminal(job.start)],
            marks: Vec::new(),
            max_depth: job.max_depth,
        }
    }

    #[inline]
    pub fn step(&mut self, sink: &mut impl Sink) -> Step {
        let Some(&top) = self.stack.last() else {
            return if self.tokens.peek(0).kind == END {
                Step::Accepted
            } else {
                Step::Stuck
            };
        };
        let step = match top {
            Symbol::Nonterminal(nonterminal) => {
                let entry = (self.tables.predict)(nonterminal, self.tokens.peek(0).kind);
                let production = entry.and_then(|entry| {
                    self.tables
                        .resolve(entry, |distance| self.tokens.peek(distance).kind)
                });
                return production.map_or(Step::Stuck, |production| self.expand(production));
            }
            Symbol::Token(wanted) => {
                let next = self.tokens.peek(0);
                if !self.tables.fits(next.kind, wanted) {
                    return Step::Stuck;
                }
                sink.token(wanted, next.start as usize, next.end as usize);
                self.tokens.advance();
                Step::Matched(next)
            }
            Symbol::Open if self.marks.len() >= self.max_depth => return Step::TooDeep,
            Symbol::Open => {
                self.marks.push(sink.mark());
                Step::Marked
            }
            Symbol::Close(alternative) => {
                sink.close(alternative, self.marks.last().copied().unwrap_or(0));
                Step::Marked
            }
            Symbol::Pop => {
                self.marks.pop();
                Step::Marked
            }
        };
        self.stack.pop();
        step
    }

    /// Replaces the nonterminal on top of the stack.
    pub(crate) fn expand(&mut self, production: u16) -> Step {
        self.stack.pop();
        self.stack.extend(self.tables.stacked(production));
        Step::Predicted(production)
    }

    pub(crate) fn lift_depth_limit(&mut self) {
        self.max_depth = usize::MAX;
    }

    /// Runs until `limit` tokens are matched or the engine stops. Returns the last step and the
    /// number of tokens matched.
    #[inline(never)]
    pub(crate) fn run(&mut self, sink: &mut impl Sink, limit: usize) -> (Step, usize) {
        let (mut step, mut matched) = (Step::Marked, 0);
        while matched < limit {
            step = self.step(sink);
            match step {
                Step::Matched(_) => matched += 1,
                Step::Predicted(_) | Step::Marked => {}
                Step::Accepted | Step::Stuck | Step::TooDeep => break,
            }
        }
        (step, matched)
    }
}

pub fn run_table<S: Sink>(job: &Job<'_>, tokens: impl TokenStream, mut sink: S) -> (S, Verdict) {
    let (step, _) = TableEngine::new(job, tokens).run(&mut sink, usize::MAX);
    (
        sink,
        if step == Step::Accepted {
            Verdict::Accepted
        } else {
            Verdict::Rejected
        },
    )
}
