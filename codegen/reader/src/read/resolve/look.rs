//! Compiles a pattern that looks at the text on one side of a place, as `llano_layout::look` lays it out.

use llano_layout::look::{FAILS, IS_BEHIND, IS_NEGATED, MATCHES};
use regex_syntax::hir::{self, Hir, HirKind};

use super::pattern;
use crate::diagnostic::Code;
use crate::grammar::Look;
use crate::lean::{CollectVec, HashMap, PushEach, SortedSet};
use crate::read::document::Side;
use crate::read::report::{Fallible, at};
use crate::source::Span;

/// It bounds the nodes, the words of the result (to 400 KB), and with them the subset construction.
/// A list of a hundred words takes a tenth of it.
const MAX_SIZE: usize = 100_000;
/// Nodes visited by the subset construction.
const MAX_STEPS: usize = 100 * MAX_SIZE;

enum Node {
    Read(Vec<(u32, u32)>, usize),
    Split(Vec<usize>),
    /// A match, if the input ends here.
    Edge,
    Match,
}

const MATCH: usize = 0;
const EDGE: usize = 1;

enum Refusal {
    TooLarge,
    Unsupported,
}

struct Nfa {
    nodes: Vec<Node>,
    is_behind: bool,
    steps: usize,
}

pub(super) fn compile(hir: &Hir, side: Side, span: Span) -> Fallible<Look> {
    let mut nfa = Nfa {
        nodes: vec![Node::Match, Node::Edge],
        is_behind: side.is_behind,
        steps: 0,
    };
    let bits = u32::from(side.is_behind) * IS_BEHIND + u32::from(side.is_negated) * IS_NEGATED;
    match nfa.add(hir, MATCH).and_then(|first| nfa.words(bits, first)) {
        Ok(words) => Ok(Look(words)),
        Err(Refusal::TooLarge) => {
            let error = at(span, Code::TooLarge, "this look at the text is too large");
            Err(error.help("look for less, or with smaller counts").into())
        }
        Err(Refusal::Unsupported) => {
            let message =
                "a look at the text can hold only characters, and an anchor at its far end";
            Err(at(span, Code::InvalidPattern, message)
                .note("it cannot hold `\\b`, bytes, another look or a fragment that uses itself")
                .help(r"for the end of a word write `(\W|\z)`, and for its start `(\A|\W)`")
                .into())
        }
    }
}

impl Nfa {
    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The first node of `hir`, which `next` follows in the direction of reading.
    fn add(&mut self, hir: &Hir, next: usize) -> Result<usize, Refusal> {
        self.steps += 1;
        if self.nodes.len() > MAX_SIZE || self.steps > MAX_STEPS {
            return Err(Refusal::TooLarge);
        }
        Ok(match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => {
                let text = str::from_utf8(&literal.0).map_err(|_| Refusal::Unsupported)?;
                let letters = self.last_first(text.chars().map(u32::from).collect_vec());
                let read = |next, c| self.push(Node::Read(vec![(c, c)], next));
                letters.into_iter().fold(next, read)
            }
            HirKind::Class(_) => {
                let class = pattern::characters(hir).ok_or(Refusal::Unsupported)?;
                let ranges = class
                    .iter()
                    .map(|own| (own.start().into(), own.end().into()));
                self.push(Node::Read(ranges.collect_vec(), next))
            }
            HirKind::Look(anchor) if next == MATCH => {
                match if self.is_behind {
                    anchor.reversed()
                } else {
                    *anchor
                } {
                    hir::Look::End => EDGE,
                    hir::Look::EndLF | hir::Look::EndCRLF => {
                        let line_end = self.push(Node::Read(vec![(10, 10), (13, 13)], MATCH));
                        self.push(Node::Split(vec![EDGE, line_end]))
                    }
                    _ => return Err(Refusal::Unsupported),
                }
            }
            HirKind::Capture(group) if group.index != u32::MAX => self.add(&group.sub, next)?,
            HirKind::Look(_) | HirKind::Capture(_) => return Err(Refusal::Unsupported),
            HirKind::Concat(parts) => (self.last_first(parts.iter().collect_vec()).into_iter())
                .try_fold(next, |next, part| self.add(part, next))?,
            HirKind::Alternation(choices) => {
                let firsts = choices.iter().map(|choice| self.add(choice, next));
                let firsts = firsts.collect::<Result<_, _>>()?;
                self.push(Node::Split(firsts))
            }
            HirKind::Repetition(repetition) => {
                let mut first = next;
                for _ in repetition.min..repetition.max.unwrap_or(0) {
                    let again = self.add(&repetition.sub, first)?;
                    first = self.push(Node::Split(vec![again, next]));
                }
                if repetition.max.is_none() {
                    first = self.push(Node::Match);
                    self.nodes[first] = Node::Split(vec![self.add(&repetition.sub, first)?, next]);
                }
                (0..repetition.min).try_fold(first, |next, _| self.add(&repetition.sub, next))?
            }
        })
    }

    /// `parts`, with the one that is read last at the front.
    fn last_first<T>(&self, mut parts: Vec<T>) -> Vec<T> {
        if !self.is_behind {
            parts.reverse();
        }
        parts
    }

    fn closure(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut seen = SortedSet::new();
        while let Some(node) = pending.pop() {
            self.steps += 1;
            if let (true, Node::Split(ways)) = (seen.insert(node), &self.nodes[node]) {
                pending.push_each(ways.iter().copied());
            }
        }
        let is_kept = |&node: &usize| !matches!(self.nodes[node], Node::Split(_));
        seen.into_iter().filter(is_kept).collect_vec()
    }

    /// The subset construction. Until all states have their places, a target is a number in `sets`.
    fn words(&mut self, bits: u32, first: usize) -> Result<Vec<u32>, Refusal> {
        let (mut sets, mut numbers) = (vec![Vec::new(), vec![MATCH]], HashMap::new());
        let mut target_of = |set: Vec<usize>, sets: &mut Vec<Vec<usize>>| match set.first() {
            None => FAILS,
            Some(&MATCH) => MATCHES,
            Some(_) => *numbers.entry(set.clone()).or_insert_with(|| {
                sets.push(set);
                sets.len() as u32 - 1
            }),
        };
        let mut words = vec![bits, target_of(self.closure(vec![first]), &mut sets)];
        let (mut places, mut targets) = (vec![FAILS, MATCHES], vec![1]);
        while let Some(set) = sets.get(places.len()).cloned() {
            let start = words.len();
            places.push(start as u32);
            words.push_each([if set[0] == EDGE { MATCHES } else { FAILS }, 0]);
            let mut cuts = SortedSet::from_iter([0]);
            for &node in &set {
                if let Node::Read(ranges, _) = &self.nodes[node] {
                    cuts.extend(ranges.iter().flat_map(|&(low, high)| [low, high + 1]));
                }
            }
            for cut in cuts {
                self.steps += set.len();
                if words.len() > MAX_SIZE || self.steps > MAX_STEPS {
                    return Err(Refusal::TooLarge);
                }
                let after = set.iter().filter_map(|&node| match &self.nodes[node] {
                    Node::Read(ranges, next) => (ranges
                        .get(ranges.partition_point(|own| own.1 < cut)))
                    .is_some_and(|own| own.0 <= cut)
                    .then_some(*next),
                    _ => None,
                });
                let target = target_of(self.closure(after.collect_vec()), &mut sets);
                if cut == 0 || words.last() != Some(&target) {
                    words.push_each([cut, target]);
                    words[start + 1] += 1;
                    targets.push(words.len() - 1);
                }
            }
        }
        for target in targets {
            words[target] = places[words[target] as usize];
        }
        Ok(words)
    }
}
