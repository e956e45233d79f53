//! How much work the lookahead automata of a grammar may take.
//!
//! The subset construction does not end for a choice that needs unbounded lookahead, and that cannot
//! be told in advance. The budgets are round numbers: every build pays the usual one for such
//! choices, and an author who asks for a proof waits about ten times as long. Lowering one would
//! turn automata into races, or refuse a grammar that builds today.

use crate::analysis::bnf::Bnf;

#[derive(Clone, Copy)]
pub struct Budget {
    /// In all, and more for each production.
    steps: usize,
    steps_per_production: usize,
    pub(super) steps_per_choice: usize,
    pub(super) states_per_choice: usize,
    /// How many more tokens a stack may hold than at the start. More means that input nests.
    pub(super) nesting: u32,
}

impl Budget {
    /// A choice that it does not settle is raced.
    pub const USUAL: Self = Self {
        steps: 1_000_000,
        steps_per_production: 500,
        steps_per_choice: 300_000,
        states_per_choice: 100,
        nesting: 2,
    };
    /// For `%deterministic`, where such a choice refuses the grammar.
    pub const THOROUGH: Self = Self {
        steps: 12_000_000,
        steps_per_production: 1_000,
        steps_per_choice: 3_000_000,
        states_per_choice: 4_000,
        nesting: 16,
    };

    pub(super) fn total_steps(&self, bnf: &Bnf) -> usize {
        self.steps + self.steps_per_production * bnf.productions.len()
    }
}
