//! Watches the choices of a parse, for `llano parse --profile`.

use alloc::vec::Vec;

use super::Grammar;
use crate::engine::{Sink, Step, TableEngine, Verdict, observe_moves};
use crate::parser::{MAX_SIZE, Parser};
use crate::predict::{ChoiceCost, Job};

/// Counts the tokens that are read and not taken back.
#[derive(Default)]
struct TokenCounter {
    records: u32,
    /// The mark before each.
    tokens: Vec<u32>,
}

impl Sink for TokenCounter {
    const REWINDS: bool = true;

    fn mark(&self) -> u32 {
        self.records
    }

    fn token(&mut self, _: u16, _: usize, _: usize) {
        self.tokens.push(self.records);
        self.records = self.records.saturating_add(1);
    }

    fn close(&mut self, _: u16, _: u32) {
        self.records = self.records.saturating_add(1);
    }

    fn rewind(&mut self, mark: u32, _: u32) {
        let kept = self.tokens.partition_point(|&own| own < mark);
        self.tokens.truncate(kept);
        self.records = mark;
    }
}

/// What a choice was about. Each engine says it in the terms that it has at hand.
#[derive(Clone, Copy)]
pub enum Choice {
    /// Which token comes next.
    Token,
    /// The production that was chosen.
    Production(u16),
    /// The nonterminal that one was chosen for.
    Nonterminal(u16),
}

type Observer<'o> = &'o dyn Fn(Choice, ChoiceCost);

/// Parses `input` on the grammar's engine as far as its first error, and returns the number of tokens.
pub fn profile(parser: &Parser<Grammar>, input: &[u8], observe: Observer<'_>) -> usize {
    let mut job = parser.job(&input[..input.len().min(MAX_SIZE)]);
    let of_moves = |nonterminal: Option<u16>, effort| {
        observe(
            nonterminal.map_or(Choice::Token, Choice::Nonterminal),
            effort,
        );
    };
    loop {
        let outcome = match parser.loaded().and_then(|tables| tables.moves) {
            Some(moves) => observe_moves(&job, moves, TokenCounter::default(), Some(&of_moves)),
            None => step_table(&job, observe),
        };
        match outcome {
            (_, Verdict::Unsure(offset)) => job.restart_guessing(offset),
            (counter, _) => return counter.tokens.len(),
        }
    }
}

fn step_table(job: &Job<'_>, observe: Observer<'_>) -> (TokenCounter, Verdict) {
    let mut engine = TableEngine::new(job, job.lexer());
    engine.predictor.guesses.rereading.from = job.guesses_from;
    let mut counter = TokenCounter::default();
    loop {
        match engine.step(&mut counter) {
            Step::Decided(production) => {
                observe(Choice::Production(production), engine.predictor.effort)
            }
            Step::Settled(_) => observe(Choice::Token, engine.predictor.effort),
            step if step.is_last() => {
                if let Some(verdict) = engine.take_back(step, &mut counter) {
                    return (counter, verdict);
                }
            }
            _ => {}
        }
    }
}
