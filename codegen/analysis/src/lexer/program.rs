//! Patterns as programs of ordered choices, by Thompson's construction.
//!
//! The automaton is built from a pattern's program as far as a finite one can follow it. For a
//! pattern that uses itself or looks around, the runtime runs the program on tokens that go further.

use llano_layout::lexicon::PatternOp;
use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use super::alphabet::{UnitSet, map_sets};
use crate::grammar::Lexicon;
use crate::index::{IndexVec, id};
use crate::lean::HashMap;

/// It stops counts such as `(a{1000}){1000}` from being written out: five for each state that the
/// automaton may have.
const MAX_OPS: usize = 5 * super::MAX_STATES;

id!(OpId);

pub type Op = PatternOp<UnitSet, OpId>;

pub struct Program<'g> {
    pub ops: IndexVec<OpId, Op>,
    /// The words of each look that an op names.
    pub looks: Vec<u32>,
    look_starts: HashMap<usize, u32>,
    pub lexicon: &'g Lexicon,
    fragments: HashMap<&'g str, OpId>,
    /// Fragments that are called and not yet compiled, each with the jump that stands for it.
    pending: Vec<(&'g Hir, OpId)>,
}

const RETURN: OpId = OpId(0);

pub fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy && repetition.max != Some(repetition.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// Whether no finite automaton over characters can match it.
pub fn exceeds_automaton(hir: &Hir, lexicon: &Lexicon) -> bool {
    lexicon.called_by(hir).is_some()
        || Lexicon::look_of(hir).is_some()
        || *hir.kind() == HirKind::Look(Look::End)
        || (hir.kind().subs().iter()).any(|part| exceeds_automaton(part, lexicon))
}

impl<'g> Program<'g> {
    pub fn new(lexicon: &'g Lexicon) -> Self {
        Self {
            ops: IndexVec::from_iter([Op::Return]),
            looks: Vec::new(),
            look_starts: HashMap::new(),
            lexicon,
            fragments: HashMap::new(),
            pending: Vec::new(),
        }
    }

    /// Adds a pattern and the fragments that it calls. Gives its first op, unless it is too large.
    pub fn add(&mut self, hir: &Hir) -> Option<OpId> {
        let entry = self.compile(hir, RETURN)?;
        while let Some((body, jump)) = self.pending.pop() {
            let first = self.compile(body, RETURN)?;
            self.ops[jump] = Op::Split(first, first);
        }
        Some(entry)
    }

    /// The reader bounds the depth of patterns.
    fn compile(&mut self, hir: &Hir, next: OpId) -> Option<OpId> {
        if self.ops.len() > MAX_OPS {
            return None;
        }
        if let Some((name, body)) = self.lexicon.called_by(hir) {
            let callee = *self.fragments.entry(name).or_insert_with(|| {
                let jump = self.ops.push(Op::Return);
                self.pending.push((body, jump));
                jump
            });
            return Some(self.ops.push(Op::Call(callee, next)));
        }
        if let Some(index) = Lexicon::look_of(hir) {
            let start = *self.look_starts.entry(index).or_insert_with(|| {
                let start = self.looks.len() as u32;
                self.looks.extend(&self.lexicon.looks[index].0);
                start
            });
            return Some(self.ops.push(Op::Look(start, next)));
        }
        match hir.kind() {
            HirKind::Empty => Some(next),
            HirKind::Look(_) => Some(self.ops.push(Op::End(next))),
            HirKind::Literal(_) | HirKind::Class(_) => {
                let mut sets = Vec::new();
                map_sets(hir, &mut |set| {
                    sets.push(set);
                    Hir::empty()
                });
                let backwards = sets.into_iter().rev();
                Some(backwards.fold(next, |next, set| self.ops.push(Op::Units(set, next))))
            }
            HirKind::Capture(group) => self.compile(&group.sub, next),
            HirKind::Concat(parts) => {
                (parts.iter().rev()).try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let (last, earlier) = choices.split_last()?;
                let last = self.compile(last, next)?;
                earlier.iter().rev().try_fold(last, |later, choice| {
                    let first = self.compile(choice, next)?;
                    Some(self.ops.push(Op::Split(first, later)))
                })
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: OpId) -> Option<OpId> {
        let Repetition {
            min,
            max,
            greedy,
            sub,
        } = repetition;
        let again_or_on = |again| match greedy {
            true => Op::Split(again, next),
            false => Op::Lazy(next, again),
        };
        let (mut first, mut copies) = (next, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let again = self.compile(sub, first)?;
                first = self.ops.push(again_or_on(again));
            }
        } else {
            let head = self.ops.push(Op::Return);
            let body = self.compile(sub, head)?;
            self.ops[head] = again_or_on(body);
            first = if copies > 0 { body } else { head };
            copies = copies.saturating_sub(1);
        }
        (0..copies).try_fold(first, |next, _| self.compile(sub, next))
    }
}
