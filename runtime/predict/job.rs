//! What stays the same during one parse.

use super::predictor::Racer;
use super::readings::Contest;
use super::terms::{Answer, Oracle, Terms};
use crate::lexer::{Compiled, Given, Lexer, Matcher};
use crate::tables::Tables;

/// One parse.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub tables: &'static Tables,
    /// Present if the grammar has crowded cells or undecided tokens.
    pub racer: Option<&'static dyn Racer>,
    pub compiled: Compiled,
    pub input: &'a [u8],
    /// The tokens of the user's own lexer.
    pub given: Option<&'a dyn Given>,
    /// What the user's hook said in an earlier run over the same input, in order.
    pub answers: &'a [Answer],
    pub oracle: Option<&'a dyn Oracle>,
    /// The nonterminal to start from.
    pub start: u16,
    /// The most marks that may be open.
    pub max_depth: usize,
    /// The steps that races earn for each byte that they have come through.
    pub steps_per_byte: usize,
    /// The offset from which an engine may guess.
    pub guesses_from: u32,
}

impl<'a> Job<'a> {
    #[inline]
    pub fn matcher(&self) -> Matcher<'a> {
        let mut matcher = Matcher::new(self.tables.lexicon, self.input);
        matcher.context = self.tables.context.map(|context| context as _);
        matcher
    }

    #[inline]
    pub fn lexer(&self) -> Lexer<'a> {
        Lexer::new(
            self.matcher(),
            self.compiled,
            self.tables.context,
            self.given,
            self.start,
        )
    }

    #[inline]
    pub fn contest(&self) -> Option<&'static dyn Contest> {
        self.racer.map(|racer| racer as _)
    }

    /// Whether the table engine has anything to guess [on trust](crate::engine::TableEngine::on_trust).
    pub fn can_guess(&self) -> bool {
        !self.tables.guesses.is_empty() || self.can_guess_tokens()
    }

    /// Whether a line end counts for `%insert` depends on the readings that a guess would hide.
    pub fn can_guess_tokens(&self) -> bool {
        (self.tables.context).is_some_and(|context| !context.inserts_before_lines())
    }

    /// Prepares to parse again after `Verdict::Unsure`. Doubling keeps the total linear.
    pub fn restart_guessing(&mut self, offset: u32) {
        self.guesses_from = offset.max(self.guesses_from.saturating_mul(2));
    }

    #[inline]
    pub fn terms(&self) -> Terms<'a> {
        Terms {
            tables: self.tables,
            answers: self.answers,
            oracle: self.oracle,
            input_length: self.input.len(),
            steps_per_byte: self.steps_per_byte,
        }
    }
}
