//! Which of the runtime's means a grammar's engine must call on. It pays for no others.

use super::NoCode;
use crate::analysis::table::Depth;
use crate::checked::Checked;

/// Lookahead up to this depth is written out as nested `match`es, unless the grammar races.
const MAX_WRITTEN_OUT: Depth = Depth::Tokens(llano_layout::decisions::NEAR_LOOKAHEAD as _);

#[derive(Clone, Copy)]
pub struct Needs {
    /// Crowded cells go through the runtime's predictor, which must see the engine's stack.
    pub races: bool,
    pub(super) cause_of_races: Option<NoCode>,
    /// The lexer can leave a token for the parser to choose.
    pub settles_tokens: bool,
    /// The lexer has more state than its offset, or the parser looks at the text between tokens.
    pub lexer_state: bool,
}

impl Needs {
    pub fn of(
        Checked {
            grammar,
            analysis,
            automaton,
        }: Checked<'_>,
    ) -> Self {
        let insertion = grammar.lexicon.insertion.as_ref();
        let hooks = grammar
            .tokens
            .iter()
            .any(|token| !token.may_become.is_empty());
        let tests_guards = analysis
            .table
            .decisions
            .iter()
            .any(|decision| decision.policy.is_condition());
        let settles_tokens = hooks
            || automaton.rules.iter().any(|rule| rule.is_contextual)
            || insertion
                .is_some_and(|insertion| insertion.before_new_line || !insertion.before.is_empty());
        let has_modes = automaton
            .rules
            .iter()
            .any(|rule| rule.mode_change.is_some() || rule.is_prefix);
        let cause_of_races = if settles_tokens {
            Some(NoCode::SettlesTokens)
        } else if tests_guards {
            Some(NoCode::TestsGuards)
        } else {
            (analysis.table.depth() > MAX_WRITTEN_OUT).then_some(NoCode::LooksFar)
        };
        Self {
            races: cause_of_races.is_some(),
            cause_of_races,
            settles_tokens,
            lexer_state: hooks
                || tests_guards
                || has_modes
                || insertion.is_some()
                || grammar.lexicon.layout.is_some(),
        }
    }
}
