//! What holds after each pass, for `debug_assert!`.
//!
//! A user's build script is a debug build, so each check takes one walk of what its pass has made.

use super::bnf::{Bnf, NonterminalId, ProductionId};
use super::left_recursive_groups;
use super::table::{Table, Target};
use crate::grammar::Grammar;

/// After lowering, before flags are resolved: a written rule or alternative has the same number in `plain`.
pub fn keeps_numbers(grammar: &Grammar, plain: &Bnf) -> bool {
    for rule in grammar.rules.ids() {
        if plain.nonterminals[NonterminalId::from(rule)].rule != rule {
            return false;
        }
    }
    (grammar.alternatives.entries()).all(|(id, alternative)| {
        plain.productions[ProductionId(id.0)].lhs == alternative.rule.into()
    })
}

/// After rewriting a grammar that has passed the checks. It may remain where nothing leads.
pub fn has_no_left_recursion(bnf: &Bnf) -> bool {
    let (is_cyclic, reachable) = (left_recursive_groups(bnf).is_cyclic, bnf.reachable());
    !(bnf.nonterminals.ids()).any(|id| is_cyclic[id] && reachable[id])
}

/// A decision chooses among productions of one nonterminal. An automaton that needs no token
/// picks one of them.
pub fn has_sound_decisions(bnf: &Bnf, table: &Table) -> bool {
    table.decisions.iter().all(|decision| {
        let candidates = &decision.candidates;
        for index in 1..candidates.len() {
            let (earlier, later) = (candidates[index - 1], candidates[index]);
            if bnf.productions[earlier].lhs != bnf.productions[later].lhs {
                return false;
            }
        }
        !matches!(decision.start, Target::Production(winner) if !candidates.contains(&winner))
    })
}
