//! The textbook's predictive parser: a stack of symbols and a lookup in the table.

use alloc::vec::Vec;

use super::reader::Reader;
use super::sink::{Discard, Sink, Verdict};
use crate::lexer::{END, Lexeme, Lexer, UNDECIDED};
use crate::predict::{Base, Job, NEVER, Predictor, Retreat, StackLog};
use crate::tables::Symbol;

/// In tokens. Leaving `run_in_place` stacks all unfinished productions, which callers that step a
/// token or two at a time would pay for each time. Any small value does.
const SHORTEST_RUN_IN_PLACE: usize = 8;

/// What the engine has just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// One token has chosen this production.
    Predicted(u16),
    /// A crowded cell has; the predictor's `effort` says how.
    Decided(u16),
    /// The next token was undecided, and is this one.
    Settled(Lexeme),
    Matched(Lexeme),
    /// It has run a marker.
    Marked,
    Accepted,
    /// The next token does not fit, or the predictor has halted. The stack has not changed.
    Stuck,
    /// One more mark would be too many. Nothing has changed.
    TooDeep,
}

impl Step {
    pub fn is_last(self) -> bool {
        matches!(self, Self::Accepted | Self::Stuck | Self::TooDeep)
    }
}

pub struct TableEngine<'a> {
    pub job: Job<'a>,
    pub reader: Reader<'a>,
    pub predictor: Predictor,
    /// The top is last.
    pub stack: Vec<Symbol>,
    pub marks: Vec<u32>,
    /// The two stacks at the checkpoints of guesses.
    logs: (StackLog<Symbol>, StackLog<u32>),
    /// During `run_in_place`, the ends of the productions that are in progress. Otherwise empty.
    unfinished: Vec<&'static [u32]>,
}

impl<'a> TableEngine<'a> {
    #[inline(never)]
    pub fn new(job: &Job<'a>, lexer: Lexer<'a>) -> Self {
        Self {
            job: *job,
            reader: Reader::new(lexer),
            predictor: Predictor::default(),
            stack: alloc::vec![Symbol::Nonterminal(job.start)],
            marks: Vec::new(),
            logs: Default::default(),
            unfinished: Vec::new(),
        }
    }

    /// A copy that stands at the same place, and has no limit on depth. It knows no earlier choice.
    pub(crate) fn fork(&self) -> Self {
        let job = Job {
            max_depth: usize::MAX,
            ..self.job
        };
        let mut copy = Self::new(&job, self.reader.lexer.clone());
        (copy.reader.state, copy.reader.next) = (self.reader.state, self.reader.next);
        (copy.stack, copy.marks) = (self.stack.clone(), self.marks.clone());
        copy
    }

    /// Makes it guess all that it can, contextual tokens too. A token is not tried again, so this is
    /// the last resort for input whose races cost too much.
    pub(crate) fn on_trust(mut self) -> Self {
        if !self.job.tables.guesses.is_empty() {
            self.predictor.guesses.rereading.from = 0;
        }
        self.predictor.guesses_tokens = self.job.can_guess_tokens();
        self
    }

    fn run_to_end(mut self, sink: &mut impl Sink) -> Verdict {
        loop {
            let last = self.run(sink, usize::MAX).0;
            if let Some(verdict) = self.take_back(last, sink) {
                sink.note_lookahead(self.predictor.looked_at);
                return verdict;
            }
        }
    }

    #[inline]
    pub fn step<S: Sink>(&mut self, sink: &mut S) -> Step {
        let (tables, next) = (self.job.tables, self.reader.next.lexeme);
        let step = match self.stack.last().copied() {
            Some(Symbol::Open) if self.marks.len() >= self.job.max_depth => return Step::TooDeep,
            Some(Symbol::Open) => {
                self.marks.push(sink.mark());
                Step::Marked
            }
            Some(Symbol::Close(alternative)) => {
                self.close(sink, alternative);
                Step::Marked
            }
            Some(Symbol::Pop) => {
                self.pop_mark();
                Step::Marked
            }
            _ if next.kind == UNDECIDED => return self.settle(sink),
            Some(Symbol::Nonterminal(nonterminal)) => {
                let Some(entry) = self.entry(nonterminal) else {
                    return Step::Stuck;
                };
                if let Some(decision) = tables.decision_in(entry) {
                    return self.decide(sink, decision);
                }
                self.expand(entry);
                return Step::Predicted(entry);
            }
            Some(Symbol::Token(wanted)) if tables.fits(next.kind, wanted) => {
                sink.token(wanted, next.start as usize, next.end as usize);
                self.reader.advance();
                Step::Matched(next)
            }
            None if next.kind == END => {
                debug_assert!(self.marks.is_empty(), "each `Open` has its `Pop`");
                return Step::Accepted;
            }
            _ => return Step::Stuck,
        };
        self.pop();
        step
    }

    /// What the table has for the next token.
    #[inline(always)]
    fn entry(&self, nonterminal: u16) -> Option<u16> {
        let (tables, token) = (self.job.tables, self.reader.next.lexeme.kind);
        match tables.hashed {
            Some(hashed) => hashed(nonterminal, token),
            None => tables.predict(nonterminal, token),
        }
    }

    /// Takes the steps that one token decides, until it has matched `limit` tokens, and returns
    /// how many it did match. It reads productions where they stand, and stacks only what is left
    /// of them when it stops.
    fn run_in_place<S: Sink>(&mut self, sink: &mut S, limit: usize) -> usize {
        let tables = self.job.tables;
        let (mut rest, mut matched): (&'static [u32], _) = (&[], 0);
        let blocked = loop {
            let symbol = if let Some((&code, later)) = rest.split_first() {
                rest = later;
                Symbol::decode(code)
            } else if let Some(outer) = self.unfinished.pop() {
                rest = &outer[1..];
                Symbol::decode(outer[0])
            } else if let Some(symbol) = self.stack.pop() {
                symbol
            } else {
                break None;
            };
            match symbol {
                Symbol::Open if self.marks.len() < self.job.max_depth => {
                    self.marks.push(sink.mark());
                }
                Symbol::Close(alternative) => self.close(sink, alternative),
                Symbol::Pop => self.pop_mark(),
                Symbol::Nonterminal(nonterminal) => {
                    let entry = self.entry(nonterminal);
                    let Some(production) =
                        entry.filter(|&entry| tables.decision_in(entry).is_none())
                    else {
                        break Some(symbol);
                    };
                    if !rest.is_empty() {
                        self.unfinished.push(rest);
                    }
                    rest = tables.codes(production);
                }
                Symbol::Token(wanted)
                    if matched < limit && tables.fits(self.reader.next.lexeme.kind, wanted) =>
                {
                    let Lexeme { start, end, .. } = self.reader.next.lexeme;
                    sink.token(wanted, start as usize, end as usize);
                    self.reader.advance();
                    matched += 1;
                }
                Symbol::Open | Symbol::Token(_) => break Some(symbol),
            }
        };
        self.report_floor();
        for codes in self.unfinished.drain(..).chain([rest]) {
            (self.stack).extend(codes.iter().rev().map(|&code| Symbol::decode(code)));
        }
        self.stack.extend(blocked);
        matched
    }

    #[inline(always)]
    fn close<S: Sink>(&mut self, sink: &mut S, alternative: u16) {
        sink.close(alternative, self.marks.last().copied().unwrap_or(0));
        if S::HOOKS {
            self.reader.ask_hook_again();
        }
    }

    #[inline(always)]
    fn pop_mark(&mut self) {
        debug_assert!(!self.marks.is_empty(), "each `Pop` has its `Open`");
        self.marks.pop();
        self.logs.1.shrink_to(self.marks.len());
    }

    #[cold]
    fn settle(&mut self, sink: &mut impl Sink) -> Step {
        let copy = |base: &mut Base| base.copy_symbols(&self.stack);
        match self
            .reader
            .settle(&self.job, &mut self.predictor, sink, &copy)
        {
            true => Step::Settled(self.reader.next.lexeme),
            false => Step::Stuck,
        }
    }

    #[inline(never)]
    fn decide(&mut self, sink: &mut impl Sink, decision: u16) -> Step {
        let production = self.guess(sink.mark(), decision).or_else(|| {
            let copy = |base: &mut Base| base.copy_symbols(&self.stack);
            (self.reader).decide(&self.job, &mut self.predictor, sink, &copy, decision)
        });
        production.map_or(Step::Stuck, |production| {
            self.expand(production);
            Step::Decided(production)
        })
    }

    fn guess(&mut self, output: u32, decision: u16) -> Option<u16> {
        let Reader { lexer, state, next } = &mut self.reader;
        let predictor = &mut self.predictor;
        let racer = (self.job.racer).filter(|_| predictor.may_guess(next.lexeme.start))?;
        let production = racer.guess(predictor, self.job.tables, lexer, next, decision)?;
        if predictor.guesses.is_checkpoint_due(next.lexeme.start) {
            predictor.save(*state, *next, output);
            self.logs.0.save(&self.stack);
            self.logs.1.save(&self.marks);
        }
        Some(production)
    }

    /// Takes back guesses after the `last` step. Returns the verdict, unless the engine can go on.
    pub fn take_back(&mut self, last: Step, sink: &mut impl Sink) -> Option<Verdict> {
        match last {
            Step::Accepted => return Some(Verdict::Accepted),
            _ if !self.predictor.guesses.has_guessed => {
                return Some(Verdict::of_stuck(&self.predictor));
            }
            Step::TooDeep => return Some(Verdict::Unsure(NEVER)),
            _ => {}
        }
        let (checkpoint, kept) = match self.predictor.retreat(self.reader.next.lexeme) {
            Retreat::GiveUp => return Some(Verdict::Rejected),
            Retreat::Restart(offset) => return Some(Verdict::Unsure(offset)),
            Retreat::To(checkpoint, kept) => (checkpoint, kept),
        };
        let stayed = self.logs.0.restore(kept, &mut self.stack);
        self.predictor.base.shrink_to(stayed);
        (self.predictor.guesses.rereading).note_undone(self.stack.len() - stayed);
        self.logs.1.restore(kept, &mut self.marks);
        sink.rewind(checkpoint.output, checkpoint.start);
        (self.reader.state, self.reader.next) = (checkpoint.state, checkpoint.next());
        None
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        self.stack.pop();
        self.report_floor();
    }

    /// Tells those who keep a copy of the stack how much of it has stayed.
    #[inline]
    fn report_floor(&mut self) {
        self.logs.0.shrink_to(self.stack.len());
        self.predictor.base.shrink_to(self.stack.len());
    }

    /// Replaces the nonterminal on top of the stack.
    #[inline]
    pub(crate) fn expand(&mut self, production: u16) {
        self.pop();
        self.stack.extend(self.job.tables.stacked(production));
    }

    /// Runs until `limit` tokens are matched or the engine stops. Returns the last step and the
    /// number of tokens matched.
    #[inline(never)]
    pub(crate) fn run(&mut self, sink: &mut impl Sink, limit: usize) -> (Step, usize) {
        let (mut step, mut matched) = (Step::Marked, 0);
        while matched < limit && !step.is_last() {
            if limit - matched > SHORTEST_RUN_IN_PLACE {
                // The last token is left to `step`, which says what it was.
                matched += self.run_in_place(sink, limit - matched - 1);
            }
            step = self.step(sink);
            matched += usize::from(matches!(step, Step::Matched(_)));
        }
        (step, matched)
    }
}

pub fn run_table<'a, S: Sink>(job: &Job<'a>, lexer: Lexer<'a>, mut sink: S) -> (S, Verdict) {
    let mut engine = TableEngine::new(job, lexer);
    if S::REWINDS {
        engine.predictor.guesses.rereading.from = job.guesses_from;
    }
    let verdict = engine.run_to_end(&mut sink);
    (sink, verdict)
}

/// Parses again [on trust](TableEngine::on_trust), after the verdict `OverBudget`.
#[cold]
pub fn run_on_trust<S: Sink>(job: &Job<'_>, mut sink: S) -> (S, Verdict) {
    sink.rewind(0, 0);
    let engine = TableEngine::new(job, job.lexer()).on_trust();
    if engine.run_to_end(&mut sink) == Verdict::Accepted {
        return (sink, Verdict::Accepted);
    }
    // What it has put out may rest on a wrong guess.
    sink.rewind(0, 0);
    (sink, Verdict::OverBudget)
}

#[cold]
#[inline(never)]
pub fn is_too_deep(job: &Job<'_>) -> bool {
    TableEngine::new(job, job.lexer())
        .run(&mut Discard, usize::MAX)
        .0
        == Step::TooDeep
}
