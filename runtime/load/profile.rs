//! Watches the choices of a parse, for `llano parse --profile`.

use super::Grammar;
use crate::engine::{Sink, Step, TableEngine, Verdict};
use crate::parser::Parser;
use crate::predict::{Effort, Job};

/// Counts the tokens that are read and not taken back.
struct TokenCounter(u32);

impl Sink for TokenCounter {
    const REWINDS: bool = true;

    fn mark(&self) -> u32 {
        self.0
    }

    fn token(&mut self, _: u16, _: usize, _: usize) {
        self.0 = self.0.saturating_add(1);
    }

    fn close(&mut self, _: u16, _: u32) {}

    fn rewind(&mut self, mark: u32, _: u32) {
        self.0 = mark;
    }
}

/// Parses `input` as far as its first error, and returns the number of tokens. `observe` gets the
/// production of each choice, or `None` for a choice between tokens, with what that choice took.
pub fn profile(
    parser: &Parser<Grammar>,
    input: &[u8],
    observe: &mut dyn FnMut(Option<u16>, Effort),
) -> usize {
    let mut job = parser.job(input);
    loop {
        match step_table(&job, observe) {
            (_, Verdict::Unsure(offset)) => job.restart_guessing(offset),
            (TokenCounter(tokens), _) => return tokens as usize,
        }
    }
}

fn step_table(
    job: &Job<'_>,
    observe: &mut dyn FnMut(Option<u16>, Effort),
) -> (TokenCounter, Verdict) {
    let mut engine = TableEngine::new(job, job.lexer());
    engine.predictor.guesses.rereading.from = job.guesses_from;
    let mut counter = TokenCounter(0);
    loop {
        match engine.step(&mut counter) {
            Step::Decided(production) => observe(Some(production), engine.predictor.effort),
            Step::Settled(_) => observe(None, engine.predictor.effort),
            step if step.is_last() => {
                if let Some(verdict) = engine.take_back(step, &mut counter) {
                    return (counter, verdict);
                }
            }
            _ => {}
        }
    }
}
