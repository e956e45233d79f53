//! Finds the first bytes whose tokens are nearly always names.
//!
//! In Python `b` may begin a string, and in Java `c` the reserved word `const`, so the automaton
//! has states of their own for them. The scanner can still read such a word as it reads any name,
//! and look again only if a quote follows or the word is `const`.

use super::states::{Bytes, States};
use crate::lean::{CollectVec, PushEach, SortedSet};
use crate::lexer::Automaton;
use crate::lexer::dfa::StateId;

/// The most words that may lead from one first byte to states other than that of names. It ends the
/// walk where those states form a loop; prefixes such as `r"` and `0x` are far fewer.
const MAX_WORDS: usize = 200;

#[derive(Default)]
pub struct NearNames {
    /// The states that those first bytes lead to.
    pub firsts: Vec<StateId>,
    /// The bytes that may go on with such a word, but not with a name.
    pub followers: SortedSet<u8>,
    /// The words that are no names.
    pub exceptions: Vec<String>,
}

fn each(bytes: &Bytes) -> impl Iterator<Item = u8> {
    bytes.iter().flat_map(|&(low, high)| low..=high)
}

/// For the tokens from `start`, where `name` is the state that loops on the letters of a name.
pub fn near_names(
    automaton: &Automaton,
    states: &States<'_>,
    [start, name]: [StateId; 2],
    allows_exceptions: bool,
) -> NearNames {
    let mut all = NearNames::default();
    let letters: SortedSet<u8> = each(&states.moves[name].looping).collect();
    if letters.last().is_none_or(|last| !last.is_ascii()) {
        return all;
    }
    for (&first, bytes) in states.moves[start]
        .ascii
        .iter()
        .filter(|(first, _)| **first != name)
    {
        let words = each(bytes).map(|byte| (first, String::from(char::from(byte))));
        let own = explore(automaton, states, name, &letters, words.collect_vec());
        if let Some(own) = own.filter(|own| allows_exceptions || own.exceptions.is_empty()) {
            all.firsts.push(first);
            all.followers.extend(own.followers);
            all.exceptions.push_each(own.exceptions);
        }
    }
    all
}

/// `None` unless all letters lead from the `pending` words to `name`, within a few words.
fn explore(
    automaton: &Automaton,
    states: &States<'_>,
    name: StateId,
    letters: &SortedSet<u8>,
    mut pending: Vec<(StateId, String)>,
) -> Option<NearNames> {
    let (mut own, dfa) = (NearNames::default(), &automaton.dfa.states);
    for _ in 0..MAX_WORDS {
        let Some((state, word)) = pending.pop() else {
            return Some(own);
        };
        let (moves, mut read) = (&states.moves[state], 0);
        for (&target, bytes) in &moves.ascii {
            for byte in each(bytes) {
                if !letters.contains(&byte) {
                    own.followers.insert(byte);
                    continue;
                }
                read += 1;
                pending.push_each(
                    (target != name).then(|| (target, format!("{word}{}", char::from(byte)))),
                );
            }
        }
        if read < letters.len() || !moves.looping.is_empty() {
            return None;
        }
        own.exceptions
            .push_each((dfa[state].accepts != dfa[name].accepts).then_some(word));
    }
    None
}
