//! What a token can hold that begins inside a contextual one, as `<;` does when `<<` is split.

use super::alphabet::ClassId;
use super::dfa::StateId;
use super::{Automaton, Extent, PatternId};
use crate::grammar::Grammar;
use crate::index::Id;
use crate::lean::SortedSet;

/// Whether two readings that split a contextual literal in different ways might disagree on where
/// a token that begins with one of `characters` stands. Only a `false` is certain.
pub fn could_hide(grammar: &Grammar, automaton: &Automaton, characters: &[char]) -> bool {
    let Automaton {
        alphabet,
        dfa,
        rules,
        ..
    } = automaton;
    let class_of = |character: char| alphabet.class_of(character.into());
    let contextual = (grammar.tokens.iter()).filter(|token| token.contextual.is_some());
    // The classes at which a token of one reading can begin within a token of the other.
    let mut inner: SortedSet<ClassId> = contextual
        .flat_map(|token| token.literal.as_deref().unwrap_or_default().chars().skip(1))
        .flat_map(|character| character.to_lowercase().chain(character.to_uppercase()))
        .map(class_of)
        .collect();
    if !inner.is_empty() && rules.iter().any(|rule| rule.mode_change.is_some()) {
        return true;
    }
    loop {
        let starts = dfa.starts.iter().map(|&start| &dfa.states[start]);
        let roots = starts.flat_map(|start| inner.iter().map(|&class| start.after(class)));
        let reached = dfa.reachable(roots.filter(|&root| root != StateId::DEAD), |_| true);
        let known = inner.len();
        for state in reached.into_iter().map(|id| &dfa.states[id]) {
            let goes_on = |id: PatternId| {
                let rule = rules.get(id.index());
                rule.is_some_and(|rule| rule.extent != Extent::Matched)
            };
            if state.matches().any(goes_on) {
                return true;
            }
            inner.extend(state.moves.iter().map(|&(class, _)| class));
        }
        if inner.len() == known {
            return (characters.iter()).any(|&character| inner.contains(&class_of(character)));
        }
    }
}
