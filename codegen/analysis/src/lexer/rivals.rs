//! What the lexer needs where the longest match may not count: `%contextual` and `not-before`.

use super::dfa::{Dfa, StateId};
use super::{Automaton, PatternId};
use crate::analysis::graph::reversed;
use crate::grammar::Role;
use crate::index::IndexVec;
use crate::lean::{CollectVec, SortedSet};

/// For each state, the rules that it accepts or can come to accept.
pub fn live_rules(dfa: &Dfa) -> IndexVec<StateId, SortedSet<PatternId>> {
    let sources = reversed(&dfa.states.map(|state| {
        SortedSet::from_iter(state.moves.iter().map(|&(_, to)| to))
            .into_iter()
            .collect_vec()
    }));
    let mut live = dfa
        .states
        .map(|state| state.matches().collect::<SortedSet<_>>());
    let mut pending = dfa.states.ids().collect_vec();
    while let Some(state) = pending.pop() {
        for &source in &sources[state] {
            if !live[state].is_subset(&live[source]) {
                let more = live[state].clone();
                live[source].extend(more);
                pending.push(source);
            }
        }
    }
    live
}

/// The rules that can win over another, by length or on a tie. Only they need the parser's advice.
pub fn hiding_others(dfa: &Dfa) -> SortedSet<PatternId> {
    let mut hiding = SortedSet::new();
    let live = live_rules(dfa);
    for state in dfa.states.iter() {
        let matches = state.matches().collect_vec();
        hiding.extend(
            matches
                .split_last()
                .map_or(&[][..], |(_, better)| better)
                .iter()
                .copied(),
        );
        for &(_, next) in state.moves.iter().filter(|_| !matches.is_empty()) {
            hiding.extend(
                live[next]
                    .iter()
                    .copied()
                    .filter(|&longer| matches != [longer]),
            );
        }
    }
    hiding
}

impl Automaton {
    pub fn has_rivals(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_conditional())
    }

    /// For each start state, whether each byte can begin a contextual token of unbounded length.
    pub fn open_ended_bytes(&self) -> Vec<[bool; 256]> {
        let mut bytes = vec![[false; 256]; self.dfa.starts.len()];
        if !self
            .rules
            .iter()
            .any(|rule| rule.is_contextual && rule.is_unbounded)
        {
            return bytes;
        }
        let live = live_rules(&self.dfa);
        let is_open_ended = |state: StateId| {
            let mut rules = live[state]
                .iter()
                .filter_map(|&id| self.rules.get(id.0 as usize));
            rules.any(|rule| rule.is_contextual && rule.is_unbounded)
        };
        for (bytes, &start) in bytes.iter_mut().zip(&self.dfa.starts) {
            let leads = |class| is_open_ended(self.dfa.states[start].after(class));
            let is_wide = self
                .alphabet
                .ranges
                .iter()
                .any(|&(unit, class)| unit >= 0x80 && leads(class));
            *bytes = std::array::from_fn(|byte| {
                if byte < 0x80 {
                    leads(self.alphabet.class_of(byte as u32))
                } else {
                    is_wide
                }
            });
        }
        bytes
    }

    /// The states that accept, and from which only skipped or rejected text can come. After an open-ended
    /// byte and one more, such a state needs no advice: `/` may begin a regular expression, but `/*` cannot.
    pub fn comment_states(&self) -> SortedSet<StateId> {
        let is_plain = |id: &PatternId| {
            let rule = self.rules.get(id.0 as usize);
            rule.is_none_or(|rule| {
                rule.role != Role::Parsed && !rule.is_prefix && !rule.is_conditional()
            })
        };
        let live = live_rules(&self.dfa);
        let states = self.dfa.states.ids();
        (states
            .filter(|&id| self.dfa.states[id].accepts.is_some() && live[id].iter().all(is_plain)))
        .collect()
    }
}
