//! One nondeterministic automaton for all the patterns, on classes.

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::primitives::StateID;

use super::PatternId;
use super::alphabet::{Alphabet, ClassId};
use super::pattern::Pattern;
use crate::index::{Id, IndexVec, id};

/// The most memory for the automaton of one pattern, in bytes, and the most nodes for all.
const MAX_PATTERN_SIZE: usize = 1 << 20;
const MAX_NODES: usize = 200_000;

id!(NodeId);

pub struct Node {
    pub pattern: PatternId,
    pub is_match: bool,
    pub moves: Vec<(ClassId, NodeId)>,
    pub empty_moves: Vec<NodeId>,
}

pub struct Nfa {
    pub nodes: IndexVec<NodeId, Node>,
    pub starts: IndexVec<PatternId, NodeId>,
}

impl Nfa {
    /// Fails with the pattern that is too large.
    pub fn new(
        patterns: &IndexVec<PatternId, Pattern>,
        alphabet: &Alphabet,
    ) -> Result<Self, PatternId> {
        let mut compiler = thompson::Compiler::new();
        compiler.configure(
            thompson::Config::new()
                .which_captures(WhichCaptures::None)
                .nfa_size_limit(Some(MAX_PATTERN_SIZE)),
        );
        let mut nfa = Self {
            nodes: IndexVec::default(),
            starts: IndexVec::default(),
        };
        for (id, pattern) in patterns.entries() {
            let own = compiler
                .build_from_hir(&alphabet.translate(&pattern.hir))
                .map_err(|_| id)?;
            let offset = nfa.nodes.len();
            if offset + own.states().len() > MAX_NODES {
                return Err(id);
            }
            let renumber = |state: StateID| NodeId::new(offset + state.as_usize());
            nfa.starts.push(renumber(own.start_anchored()));
            for state in own.states() {
                let mut moves = Vec::new();
                add_moves(&own, state, &mut Vec::new(), &mut |class, target| {
                    moves.extend(
                        (class.index() < alphabet.class_count).then_some((class, renumber(target))),
                    );
                });
                let empty_moves = match state {
                    State::Union { alternates } => {
                        alternates.iter().copied().map(renumber).collect()
                    }
                    State::BinaryUnion { alt1, alt2 } => vec![renumber(*alt1), renumber(*alt2)],
                    _ => Vec::new(),
                };
                nfa.nodes.push(Node {
                    pattern: id,
                    is_match: matches!(state, State::Match { .. }),
                    moves,
                    empty_moves,
                });
            }
        }
        Ok(nfa)
    }
}

/// A class is written as a character, so its move may take several bytes.
fn add_moves(
    nfa: &NFA,
    state: &State,
    bytes: &mut Vec<u8>,
    add: &mut impl FnMut(ClassId, StateID),
) {
    let transitions = match state {
        State::ByteRange { trans } => std::slice::from_ref(trans),
        State::Sparse(sparse) => &sparse.transitions,
        _ => &[],
    };
    // The compiler puts a loop over every byte before each pattern, which an anchored start skips.
    for transition in transitions
        .iter()
        .filter(|transition| (transition.start, transition.end) != (0, 0xFF))
    {
        for byte in transition.start..=transition.end {
            bytes.push(byte);
            match std::str::from_utf8(bytes) {
                Ok(text) => text
                    .chars()
                    .for_each(|letter| add(ClassId(letter.into()), transition.next)),
                Err(error) if error.error_len().is_none() => {
                    add_moves(nfa, nfa.state(transition.next), bytes, add)
                }
                Err(_) => {}
            }
            bytes.pop();
        }
    }
}
