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
    /// It nests a second time, or has perhaps matched and so stopped a lazy repetition.
    Depth,
    /// It has matched if the looks on the way hold.
    Look,
}

pub struct Nfa {
    pub nodes: IndexVec<NodeId, Node>,
    pub starts: IndexVec<PatternId, NodeId>,
    /// For a pattern that the runtime may have to run as a program, its first op. The order of its nodes matters.
    pub entries: IndexVec<PatternId, Option<OpId>>,
}

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    op: OpId,
    /// Where the open call returns to.
    caller: Option<OpId>,
    yields: bool,
    has_looked: bool,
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
                let first = nfa.nodes.len();
                nfa.add_program(id, program, entry, &|units| alphabet.classes_in(units))?;
                if pattern.is_left_to_runtime {
                    nfa.cut_after_one_unit(id, first);
                } else if nfa.nodes.iter().skip(first).any(|node| node.yields) {
                    let own = nfa.nodes.iter_mut().skip(first);
                    own.filter(|node| node.limit == Some(Limit::Look))
                        .for_each(|node| node.limit = Some(Limit::Depth));
                }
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

    /// Leads every move of the last pattern, whose nodes begin at `first`, to a limit.
    fn cut_after_one_unit(&mut self, pattern: PatternId, first: usize) {
        let cut = self.nodes.push(Node {
            pattern,
            is_match: false,
            moves: Vec::new(),
            empty_moves: Vec::new(),
            yields: false,
            limit: Some(Limit::Depth),
        });
        let moves = self
            .nodes
            .iter_mut()
            .skip(first)
            .flat_map(|node| &mut node.moves);
        moves.for_each(|(_, target)| *target = cut);
    }

    /// Adds a node for each place that can be reached from `entry`.
    fn add_program(
        &mut self,
        pattern: PatternId,
        program: &Program<'_>,
        entry: OpId,
        classes_in: &dyn Fn(&UnitSet) -> SortedSet<ClassId>,
    ) -> Result<(), PatternId> {
        let offset = self.nodes.len();
        self.starts.push(NodeId::new(offset));
        let mut places = vec![Place {
            op: entry,
            caller: None,
            yields: false,
            has_looked: false,
        }];
        let mut numbers = HashMap::from_iter([(places[0], 0)]);
        while let Some(&own) = places.get(self.nodes.len() - offset) {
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
                yields: own.yields,
                limit: None,
            };
            let to = |op: OpId| Place { op, ..own };
            match (&program.ops[own.op], own.caller) {
                (Op::Units(set, next), _) => {
                    let (target, classes) = (node_of(to(*next)), classes_in(set).into_iter());
                    node.moves.push_each(classes.map(|class| (class, target)));
                }
                (step @ (Op::Split(first, second) | Op::Lazy(first, second)), _) => {
                    let yields = own.yields || matches!(step, Op::Lazy(..));
                    let ways = [first, second].map(|&way| node_of(Place { yields, ..to(way) }));
                    node.empty_moves.push_each(ways);
                }
                (Op::Look(_, next), _) => node.empty_moves.push(node_of(Place {
                    has_looked: true,
                    ..to(*next)
                })),
                (Op::Call(callee, next), None) => node.empty_moves.push(node_of(Place {
                    caller: Some(*next),
                    ..to(*callee)
                })),
                (Op::Call(..), Some(_)) => node.limit = Some(Limit::Depth),
                (Op::End(_), _) => node.limit = Some(Limit::End),
                (Op::Return, Some(next)) => node.empty_moves.push(node_of(Place {
                    caller: None,
                    ..to(next)
                })),
                (Op::Return, None) if own.has_looked => node.limit = Some(Limit::Look),
                (Op::Return, None) => node.is_match = true,
            }
            self.nodes.push(node);
        }
        Ok(())
    }
}
