//! One nondeterministic automaton for all the patterns, on classes.

use std::collections::HashMap;

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::primitives::StateID;

use super::PatternId;
use super::alphabet::{Alphabet, ClassId};
use super::pattern::Pattern;
use super::program::{Op, OpId, Program, is_lazy};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, PushEach};

/// The most memory for the automaton of one pattern, in bytes, and the most nodes for all.
const MAX_PATTERN_SIZE: usize = 1 << 20;
const MAX_NODES: usize = 200_000;

id!(NodeId);

pub struct Node {
    pub pattern: PatternId,
    pub is_match: bool,
    pub moves: Vec<(ClassId, NodeId)>,
    /// The preferred first.
    pub empty_moves: Vec<NodeId>,
    /// It lies past a lazy repetition, so it drops out once a preferred node has matched.
    pub yields: bool,
    pub limit: Option<Limit>,
}

/// Why the automaton cannot follow a pattern any further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    /// It goes on only if the input ends here.
    End,
    /// It nests a second time.
    Depth,
}

pub struct Nfa {
    pub nodes: IndexVec<NodeId, Node>,
    pub starts: IndexVec<PatternId, NodeId>,
    /// For a pattern that needs the program, its first op. The order of its nodes matters.
    pub entries: IndexVec<PatternId, Option<OpId>>,
}

impl Nfa {
    /// Fails with the pattern that is too large.
    pub fn new(
        patterns: &IndexVec<PatternId, Pattern>,
        alphabet: &Alphabet,
        program: &mut Program<'_>,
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
            entries: IndexVec::default(),
        };
        for (id, pattern) in patterns.entries() {
            if pattern.exceeds_automaton || is_lazy(&pattern.hir) {
                let entry = program.add(&pattern.hir).ok_or(id)?;
                nfa.add_program(id, program, entry, alphabet)?;
                continue;
            }
            nfa.entries.push(None);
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
                    moves.push_each(
                        (class.index() < alphabet.class_count).then_some((class, renumber(target))),
                    );
                });
                let empty_moves = match state {
                    State::Union { alternates } => {
                        alternates.iter().copied().map(renumber).collect_vec()
                    }
                    State::BinaryUnion { alt1, alt2 } => vec![renumber(*alt1), renumber(*alt2)],
                    _ => Vec::new(),
                };
                nfa.nodes.push(Node {
                    pattern: id,
                    is_match: matches!(state, State::Match { .. }),
                    moves,
                    empty_moves,
                    yields: false,
                    limit: None,
                });
            }
        }
        Ok(nfa)
    }

    /// Adds a node for each op, open call and laziness that can be reached from `entry`.
    fn add_program(
        &mut self,
        pattern: PatternId,
        program: &Program<'_>,
        entry: OpId,
        alphabet: &Alphabet,
    ) -> Result<(), PatternId> {
        let offset = self.nodes.len();
        self.starts.push(NodeId::new(offset));
        self.entries.push(Some(entry));
        let mut places: Vec<(OpId, Option<OpId>, bool)> = vec![(entry, None, false)];
        let mut numbers = HashMap::from([(places[0], 0)]);
        while let Some(&(op, caller, yields)) = places.get(self.nodes.len() - offset) {
            if self.nodes.len() > MAX_NODES {
                return Err(pattern);
            }
            let mut node_of = |place| {
                let number = *numbers.entry(place).or_insert_with(|| {
                    places.push(place);
                    places.len() - 1
                });
                NodeId::new(offset + number)
            };
            let mut node = Node {
                pattern,
                is_match: false,
                moves: Vec::new(),
                empty_moves: Vec::new(),
                yields,
                limit: None,
            };
            match (&program.ops[op], caller) {
                (Op::Units(set, next), _) => {
                    let target = node_of((*next, caller, yields));
                    let classes = alphabet.classes_in(set).into_iter();
                    node.moves.push_each(classes.map(|class| (class, target)));
                }
                (step @ (Op::Split(first, second) | Op::Lazy(first, second)), _) => {
                    let yields = yields || matches!(step, Op::Lazy(..));
                    node.empty_moves
                        .push_each([first, second].map(|&way| node_of((way, caller, yields))));
                }
                (Op::Call(callee, next), None) => {
                    node.empty_moves
                        .push(node_of((*callee, Some(*next), yields)))
                }
                (Op::Call(..), Some(_)) => node.limit = Some(Limit::Depth),
                (Op::End(_), _) => node.limit = Some(Limit::End),
                (Op::Return, Some(next)) => node.empty_moves.push(node_of((next, None, yields))),
                (Op::Return, None) => node.is_match = true,
            }
            self.nodes.push(node);
        }
        Ok(())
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
