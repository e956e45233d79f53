//! One nondeterministic automaton for all the patterns, on classes.

use super::alphabet::{Alphabet, ClassId, UnitSet};
use super::pattern::Pattern;
use super::program::{Op, OpId, Program, is_lazy};
use super::{MAX_STATES, PatternId};
use crate::index::{Id, IndexVec, id};
use crate::lean::{HashMap, PushEach, SortedSet};

/// For all patterns together: twenty for each state that the deterministic automaton may have.
const MAX_NODES: usize = 20 * MAX_STATES;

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
    /// For a pattern that the runtime may have to run as a program, its first op. The order of its nodes matters.
    pub entries: IndexVec<PatternId, Option<OpId>>,
}

impl Nfa {
    /// Fails with the pattern that is too large.
    pub fn new(
        patterns: &IndexVec<PatternId, Pattern>,
        alphabet: &Alphabet,
        program: &mut Program<'_>,
    ) -> Result<Self, PatternId> {
        let mut nfa = Self {
            nodes: IndexVec::default(),
            starts: IndexVec::default(),
            entries: IndexVec::default(),
        };
        for (id, pattern) in patterns.entries() {
            if pattern.exceeds_automaton || is_lazy(&pattern.hir) {
                let entry = program.add(&pattern.hir).ok_or(id)?;
                nfa.entries.push(Some(entry));
                nfa.add_program(id, program, entry, &|units| alphabet.classes_in(units))?;
            } else {
                // On classes, each copy that `\p{L}{100}` makes is a few ranges and not hundreds.
                let mut own = Program::new(program.lexicon);
                let entry = own.add(&alphabet.translate(&pattern.hir)).ok_or(id)?;
                nfa.entries.push(None);
                nfa.add_program(id, &own, entry, &|ranges| {
                    ranges
                        .iter()
                        .flat_map(|&(low, high)| low..=high)
                        .map(ClassId)
                        .collect()
                })?;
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
        classes_in: &dyn Fn(&UnitSet) -> SortedSet<ClassId>,
    ) -> Result<(), PatternId> {
        let offset = self.nodes.len();
        self.starts.push(NodeId::new(offset));
        let mut places: Vec<(OpId, Option<OpId>, bool)> = vec![(entry, None, false)];
        let mut numbers = HashMap::from_iter([(places[0], 0)]);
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
                    let classes = classes_in(set).into_iter();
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
