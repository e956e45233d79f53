//! Follows the automaton of the main mode over ASCII bytes.

use crate::grammar::Role;
use crate::lean::{CollectVec, PushEach};
use crate::lexer::dfa::StateId;
use crate::lexer::{Automaton, Extent, PatternId};

/// The most states that names or blanks may pass through. A name that may begin a string has a few.
const MAX_STATES: usize = 32;

/// A bit for each ASCII byte. The first also stands for all bytes beyond ASCII.
pub type ByteSet = u128;

pub fn bytes(ranges: &[(u8, u8)]) -> Vec<u8> {
    let mut all = Vec::new();
    (ranges.iter()).for_each(|&(low, high)| all.push_each(low..=high));
    all
}

pub fn set_of(bytes: &[u8]) -> ByteSet {
    bytes.iter().fold(0, |set, byte| set | 1 << byte)
}

pub struct Walker<'a> {
    pub automaton: &'a Automaton,
    /// The bytes that can begin a contextual token of any length.
    pub open_ended: ByteSet,
}

impl<'a> Walker<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let open_ended = automaton.open_ended_bytes()[1];
        let bytes = (0..0x80).filter(|&byte| open_ended[usize::from(byte)]);
        Self {
            automaton,
            open_ended: set_of(&bytes.collect_vec()),
        }
    }

    pub fn start(&self) -> StateId {
        self.automaton.dfa.starts[1]
    }

    /// Where the first byte of a token leads within a line, and at the start of one.
    pub fn first_states(&self, byte: u8) -> [StateId; 2] {
        let line_start = self.automaton.dfa.starts[1 + self.automaton.line_starts];
        [self.after(self.start(), byte), self.after(line_start, byte)]
    }

    pub fn after(&self, state: StateId, byte: u8) -> StateId {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        dfa.states[state].after(alphabet.class_of(byte.into()))
    }

    /// The bytes with which the automaton may go on after `state`.
    pub fn followers(&self, state: StateId) -> ByteSet {
        let goes_on = |&byte: &u8| self.after(state, byte) != StateId::DEAD;
        match self.automaton.dfa.states[state].moves.is_empty() {
            true => 0,
            false => set_of(&(1..0x80).filter(goes_on).collect_vec()) | 1,
        }
    }

    /// The rule that `state` accepts, if it has this role and the match needs no further look.
    pub fn plain_rule(&self, state: StateId, role: &Role) -> Option<PatternId> {
        let id = self.automaton.dfa.states[state].accepts?;
        let rule = &self.automaton.rules[id];
        let is_plain = rule.role == *role
            && rule.extent == Extent::Matched
            && !(rule.is_conditional() || rule.is_prefix || rule.sets_tag);
        is_plain.then_some(id)
    }

    /// All states that `bytes` lead to from `states`, with those, unless they are too many.
    pub fn closure(&self, mut states: Vec<StateId>, bytes: &[u8]) -> Option<Vec<StateId>> {
        let mut done = 0;
        while let Some(&state) = states.get(done).filter(|_| states.len() <= MAX_STATES) {
            for &byte in bytes {
                let next = self.after(state, byte);
                states.push_each((!states.contains(&next)).then_some(next));
            }
            done += 1;
        }
        (done == states.len()).then_some(states)
    }
}
