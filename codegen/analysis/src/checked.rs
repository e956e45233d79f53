//! What the tables and the emitter start from.

use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::lexer::Automaton;

/// A grammar with no errors.
#[derive(Clone, Copy)]
pub struct Checked<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub automaton: &'a Automaton,
}
