//! Tokens that nest or that look at the text around them, which the automaton cannot match.
//!
//! The automaton follows them through one level of nesting. Where a token goes deeper, or could
//! end after a look or with the input, it accepts a rule whose extent is a [`Pushdown`], which matches again.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use llano_layout::look;

use super::lexicon::{DEAD, Extent, Lexicon, Rematch, unit_at};
use super::state::{StackId, Stacks};

/// With more ways open at once, the token is an error. `/* /* /*` may have a way for each depth.
const MAX_WAYS: usize = 10_000;
/// In `'{' (ROUND | .)*? '}'` each bracket doubles the ways, but the preferred one nearly always
/// matches. So a first try keeps only this many lazy ways, and is exact if one of them matches later.
const BEAM: usize = 32;

pub type Op = llano_layout::lexicon::PatternOp<&'static [(u32, u32)]>;

pub struct Pushdown {
    pub ops: &'static [Op],
    pub looks: &'static [u32],
    /// For each start of the lexer: the start state for its other rules, and the rules to run
    /// here, each with its first step.
    pub starts: &'static [(u16, &'static [(u16, u32)])],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    op: u32,
    returns: u32,
    is_lazy: bool,
}

/// So many ways are found sooner in a list than in a tree. Most patterns never have more.
const FEW: usize = 32;

/// The ways at one offset.
#[derive(Default)]
struct Seen {
    few: Vec<Way>,
    many: BTreeSet<Way>,
}

impl Seen {
    /// Returns whether `way` is new.
    fn insert(&mut self, way: Way) -> bool {
        if self.few.contains(&way) {
            return false;
        } else if self.few.len() == FEW {
            return self.many.insert(way);
        }
        self.few.push(way);
        true
    }

    fn clear(&mut self) {
        self.few.clear();
        self.many.clear();
    }
}

struct Run<'a> {
    program: &'a Pushdown,
    input: &'a [u8],
    /// The offset that the ways have reached.
    at: usize,
    beam: usize,
    /// Whether a way that the beam has left out could still be alive.
    is_partial: bool,
    stacks: Stacks,
    /// Those that wait for input, the preferred first.
    ways: Vec<Way>,
    /// Those that waited for the last unit.
    waited: Vec<Way>,
    seen: Seen,
    pending: Vec<Way>,
    has_matched: bool,
}

impl Run<'_> {
    /// Follows `first` up to the steps that read input. Fails beyond [`MAX_WAYS`].
    fn add(&mut self, first: Way) -> Option<()> {
        self.pending.push(first);
        while let Some(way) = self.pending.pop() {
            if way.is_lazy && self.ways.len() >= self.beam {
                self.is_partial |= !self.has_matched;
                continue;
            }
            if !self.seen.insert(way) {
                continue;
            }
            if self.seen.many.len() > MAX_WAYS - FEW {
                return None;
            }
            let (to, returns) = (|op| Way { op, ..way }, StackId(way.returns));
            match self.program.ops[way.op as usize] {
                Op::Units(..) | Op::End(_) if way.is_lazy && self.has_matched => {}
                Op::Units(..) | Op::End(_) => self.ways.push(way),
                Op::Split(first, second) => self.pending.extend([second, first].map(to)),
                Op::Lazy(first, second) => {
                    let lazy = |op| Way {
                        is_lazy: true,
                        ..to(op)
                    };
                    self.pending.extend([second, first].map(lazy));
                }
                Op::Call(callee, next) => self.pending.push(Way {
                    returns: self.stacks.push(returns, next.into()).0,
                    ..to(callee)
                }),
                Op::Look(start, next) => {
                    if look::holds(&self.program.looks[start as usize..], self.input, self.at) {
                        self.pending.push(to(next));
                    }
                }
                Op::Return if way.returns == 0 => {
                    self.has_matched = true;
                    self.is_partial &= !way.is_lazy;
                }
                Op::Return => self.pending.push(Way {
                    returns: self.stacks.pop(returns).0,
                    ..to(self.stacks.top(returns) as u32)
                }),
            }
        }
        Some(())
    }

    /// Reads a unit, or with `None` the end of the input.
    fn read(&mut self, unit: Option<u32>) -> Option<()> {
        self.seen.clear();
        self.has_matched = false;
        core::mem::swap(&mut self.ways, &mut self.waited);
        self.ways.clear();
        for index in 0..self.waited.len() {
            let way = self.waited[index];
            let holds = |ranges: &[(u32, u32)], unit| {
                let range = ranges.get(ranges.partition_point(|range| range.1 < unit));
                range.is_some_and(|range| range.0 <= unit)
            };
            match (self.program.ops[way.op as usize], unit) {
                _ if way.is_lazy && self.has_matched => {}
                (Op::Units(ranges, op), Some(unit)) if holds(ranges, unit) => {
                    self.add(Way { op, ..way })?
                }
                (Op::End(op), None) => self.add(Way { op, ..way })?,
                _ => {}
            }
        }
        Some(())
    }
}

impl Pushdown {
    /// The end of the match from `op`, which is `start` if there is none. The end of the input
    /// counts as one more byte. Fails if there are too many ways to tell.
    fn reach(&self, op: u32, input: &[u8], start: usize, beam: usize) -> Option<usize> {
        let mut run = Run {
            program: self,
            input,
            at: start,
            beam,
            is_partial: false,
            stacks: Stacks::default(),
            ways: Vec::new(),
            waited: Vec::new(),
            seen: Seen::default(),
            pending: Vec::new(),
            has_matched: false,
        };
        run.add(Way {
            op,
            returns: 0,
            is_lazy: false,
        })?;
        let mut reach = start;
        while !run.ways.is_empty() && run.at <= input.len() {
            let unit = unit_at(input, run.at);
            run.at += unit.map_or(1, |(_, length)| length);
            run.read(unit.map(|(unit, _)| unit))?;
            if run.has_matched {
                reach = run.at;
            }
        }
        (!run.is_partial).then_some(reach)
    }
}

impl Extent for Pushdown {
    fn end(&self, _: &Lexicon, _: &[u8], _: usize, _: usize) -> Option<usize> {
        None
    }

    fn rematch(
        &self,
        _: &Lexicon,
        input: &[u8],
        start: usize,
        start_number: usize,
    ) -> Option<Rematch> {
        let (others, rules) = self.starts[start_number];
        let mut matches: Vec<(u16, usize)> = Vec::new();
        for &(rule, op) in rules {
            let reach = (self.reach(op, input, start, BEAM))
                .or_else(|| self.reach(op, input, start, usize::MAX));
            let Some(end) = reach else {
                return Some(Rematch {
                    others: DEAD,
                    matches: Vec::new(),
                });
            };
            if end > start {
                matches.insert(
                    matches.partition_point(|better| better.1 >= end),
                    (rule, end),
                );
            }
        }
        Some(Rematch { others, matches })
    }
}
