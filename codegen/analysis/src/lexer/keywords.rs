//! Finds the literals that can stay out of the automaton.
//!
//! If a pattern such as a name matches a literal too, the longest match is the same without the
//! literal. The lexer then matches the name and looks its text up, and the automaton keeps one
//! state for names in place of a state for each letter of each keyword.

use regex_syntax::hir::Hir;

use super::alphabet::{Alphabet, map_sets};
use super::dfa::Dfa;
use super::pattern::{Anchor, Kind, Pattern};
use super::{Keyword, PatternId};
use crate::grammar::{Grammar, LexRule, Matcher, ModeId, Role};
use crate::index::{Id, IndexVec};
use crate::lean::{HashMap, SortedMap, SortedSet};

/// For each such literal, the pattern that matches it. `dfa` is the automaton without any
/// literals, and has a start state for each of `places`.
pub fn hosts(
    grammar: &Grammar,
    rules: &[&LexRule],
    patterns: &IndexVec<PatternId, Pattern>,
    alphabet: &Alphabet,
    places: &[(ModeId, Anchor)],
    dfa: &Dfa,
) -> SortedMap<PatternId, (PatternId, Keyword)> {
    let is_simple = |rule: &LexRule| {
        let token = &grammar.tokens[rule.token];
        rule.mode_change.is_none()
            && !rule.is_prefix
            && rule.not_before.is_none()
            && !rule.repeats_tag
            && token.role == Role::Parsed
            && token.contextual.is_none()
    };
    let mut spellings: HashMap<String, Vec<(PatternId, Keyword)>> = HashMap::new();
    for (id, rule) in patterns.ids().zip(rules) {
        if let Matcher::Literal(text) | Matcher::CaselessLiteral(text) = &rule.matcher {
            let ignores_case = matches!(rule.matcher, Matcher::CaselessLiteral(_));
            let keyword = Keyword {
                text: text.clone(),
                token: rule.token,
                ignores_case,
            };
            spellings
                .entry(text.to_lowercase())
                .or_default()
                .push((id, keyword));
        }
    }
    let host_of = |id: PatternId| {
        let rule = rules[id.index()];
        let starts = (0..places.len()).filter(|&start| rule.modes.contains(&places[start].0));
        let mut states: SortedSet<_> = starts.map(|start| dfa.starts[start]).collect();
        map_sets(&patterns[id].hir, &mut |set| {
            let classes = alphabet.classes_in(&set);
            states = states
                .iter()
                .flat_map(|&state| {
                    classes
                        .iter()
                        .map(move |&class| dfa.states[state].after(class))
                })
                .collect();
            Hir::empty()
        });
        let host = dfa.states[*states.first()?].accepts.filter(|&host| {
            states
                .iter()
                .all(|&state| dfa.states[state].accepts == Some(host))
        })?;
        let (pattern, host_rule) = (&patterns[host], rules.get(host.index())?);
        // A pattern with few matches might be left with none, which the automaton must show.
        let is_endless =
            pattern.kind == Kind::Plain && pattern.hir.properties().maximum_len().is_none();
        let wins_tie = (patterns[id].rank, id) < (pattern.rank, host);
        (is_endless
            && wins_tie
            && is_simple(rule)
            && is_simple(host_rule)
            && host_rule.modes == rule.modes)
            .then_some(host)
    };
    // Ties between literals are for the automaton to break.
    let is_clear = |alike: &Vec<(PatternId, Keyword)>| {
        let texts: SortedSet<_> = alike.iter().map(|(_, keyword)| &keyword.text).collect();
        texts.len() == alike.len()
            && alike.iter().all(|(_, keyword)| {
                !keyword.ignores_case || (alike.len() == 1 && keyword.text.is_ascii())
            })
    };
    spellings
        .into_values()
        .filter(is_clear)
        .flatten()
        .filter_map(|(id, keyword)| Some((id, (host_of(id)?, keyword))))
        .collect()
}
