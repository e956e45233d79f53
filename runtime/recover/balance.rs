//! Counts the brackets in the rest of the input, to choose between repairs that nest differently.
//!
//! In a long list of data, a bracket too many shows only at the end of the input. No candidate
//! runs that far, but tokens can be counted many times as fast as they are parsed.

use alloc::vec::Vec;

use super::course::Course;
use super::runner::Runner;
use super::vocabulary::Class;
use crate::predict::shortest_completion;
use crate::tables::Symbol;

/// Lexing so many tokens takes about as long as a step of the search, whose budget pays for them.
const TOKENS_PER_STEP: usize = 2;

impl Course<'_, '_, '_> {
    /// Keeps those of `runners` whose open brackets the rest of the input closes, if there are any.
    pub fn keep_balanced(&mut self, runners: &mut Vec<Runner>) {
        let (tables, vocabulary) = (self.track.tables, self.vocabulary);
        let is_closer = |it| vocabulary.class(it) == Class::Closer && !tables.token(it).is_word();
        let pending = |runner: &Runner| self.track.pending(&runner.readings, is_closer);
        let (depths, state) = (
            Vec::from_iter(runners.iter().map(pending)),
            runners[0].readings.state,
        );
        let are_level = runners.iter().all(|it| it.readings.state == state);
        let Some(budget) = (self
            .track
            .recognizer
            .budget
            .checked_sub(self.track.base.len()))
        .filter(|_| are_level && depths.iter().any(|&depth| depth != depths[0])) else {
            return;
        };
        // The closers that the rest has to spare, beyond those that the base waits for.
        let (mut surplus, mut counted) = (0, 0);
        for &symbol in self.track.base {
            shortest_completion(tables, symbol, &mut |symbol| {
                surplus -= i32::from(matches!(symbol, Symbol::Token(token) if is_closer(token)));
            });
        }
        let mut rest = self.track.lexer.clone().lexemes(state);
        for token in rest.by_ref().take(budget.saturating_mul(TOKENS_PER_STEP)) {
            surplus += i32::from(is_closer(token.kind));
            surplus -= i32::from(vocabulary.class(token.kind) == Class::Opener);
            counted += 1;
        }
        self.track.recognizer.budget = budget - counted / TOKENS_PER_STEP;
        if rest.next().is_none() && depths.contains(&surplus) {
            let mut depths = depths.into_iter();
            runners.retain(|_| depths.next() == Some(surplus));
        }
    }
}
