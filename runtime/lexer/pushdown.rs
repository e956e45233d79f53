//! Tokens that nest or that look for the end of the input, which no finite automaton can match.
//!
//! The automaton follows them through one level of nesting. Where a token goes deeper, or could
//! end with the input, it accepts a rule whose extent is a [`Pushdown`], which matches again.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::lexicon::{DEAD, Extent, Lexicon, unit_at};
use super::state::{StackId, Stacks};

/// With more ways open at once, the token is an error. `/* /* /*` may have a way for each depth.
const MAX_WAYS: usize = 10_000;

pub type Op = llano_layout::lexicon::PatternOp<&'static [(u32, u32)]>;

pub struct Pushdown {
    pub ops: &'static [Op],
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

struct Run {
    ops: &'static [Op],
    stacks: Stacks,
    /// Those that wait for input, the preferred first.
    ways: Vec<Way>,
    seen: BTreeSet<Way>,
    pending: Vec<Way>,
    has_matched: bool,
}

impl Run {
    /// Follows `first` up to the steps that read input. Fails beyond [`MAX_WAYS`].
    fn add(&mut self, first: Way) -> Option<()> {
        self.pending.push(first);
        while let Some(way) = self.pending.pop() {
            if !self.seen.insert(way) {
                continue;
            }
            if self.seen.len() > MAX_WAYS {
                return None;
            }
            let (to, returns) = (|op| Way { op, ..way }, StackId(way.returns));
            match self.ops[way.op as usize] {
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
                Op::Return if way.returns == 0 => self.has_matched = true,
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
        for way in core::mem::take(&mut self.ways) {
            let holds = |ranges: &[(u32, u32)], unit| {
                let range = ranges.get(ranges.partition_point(|range| range.1 < unit));
                range.is_some_and(|range| range.0 <= unit)
            };
            match (self.ops[way.op as usize], unit) {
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
    /// counts as one more byte.
    fn reach(&self, op: u32, input: &[u8], start: usize) -> Option<usize> {
        let mut run = Run {
            ops: self.ops,
            stacks: Stacks::default(),
            ways: Vec::new(),
            seen: BTreeSet::new(),
            pending: Vec::new(),
            has_matched: false,
        };
        run.add(Way {
            op,
            returns: 0,
            is_lazy: false,
        })?;
        let (mut at, mut reach) = (start, start);
        while !run.ways.is_empty() && at <= input.len() {
            let unit = unit_at(input, at);
            run.read(unit.map(|(unit, _)| unit))?;
            at += unit.map_or(1, |(_, length)| length);
            if run.has_matched {
                reach = at;
            }
        }
        Some(reach)
    }
}

impl Extent for Pushdown {
    fn end(&self, _: &Lexicon, _: &[u8], _: usize, _: usize) -> Option<usize> {
        None
    }

    fn rematch(
        &self,
        lexicon: &Lexicon,
        input: &[u8],
        start: usize,
        start_number: usize,
    ) -> Option<Option<(u16, usize)>> {
        let (mut state, rules) = self.starts[start_number];
        let (mut at, mut best) = (start, (0, start));
        while state != DEAD {
            (state, at) = lexicon.step(state, input, at);
            best = lexicon.accepted(state).map_or(best, |rule| (rule, at));
        }
        for &(rule, op) in rules {
            let Some(reach) = self.reach(op, input, start) else {
                return Some(None);
            };
            if reach > best.1 || reach == best.1 && rule < best.0 {
                best = (rule, reach);
            }
        }
        Some((best.1 > start).then_some((best.0, best.1.min(input.len()))))
    }
}
