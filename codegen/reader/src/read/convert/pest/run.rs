//! Runs the rules of the result as pest would, on the short texts that `commitment` makes up.

use std::rc::Rc;

use super::classes;
use super::peg::{Expr, ExprId, Peg, RuleId};
use crate::lean::{HashMap, PushEach};

/// A run that needs more counts for nothing. These are far above what a text of a line or two takes.
const MAX_STEPS: usize = 20_000;
const MAX_DEPTH: usize = 600;

/// A part of what is left to do. The flags tell whether white space is skipped within it.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Match(ExprId, bool),
    /// Further rounds of a loop with this item.
    Again(ExprId, bool),
    Skip,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Leaf {
    pub start: usize,
    pub end: usize,
    /// There is none for a literal.
    pub token: Option<RuleId>,
}

/// Where a match ends, and its tokens.
type Match = Option<(usize, Rc<[Leaf]>)>;

pub(super) struct Run<'a> {
    peg: &'a Peg,
    text: &'a str,
    memo: HashMap<(RuleId, usize), Match>,
    leaves: Vec<Leaf>,
    depth: usize,
    pub steps: usize,
}

impl<'a> Run<'a> {
    pub fn new(peg: &'a Peg, text: &'a str) -> Self {
        Self {
            peg,
            text,
            memo: HashMap::new(),
            leaves: Vec::new(),
            depth: 0,
            steps: 0,
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.steps > MAX_STEPS
    }

    /// Where the steps end if they begin at the start of the text, and their tokens.
    pub fn all(&mut self, steps: impl IntoIterator<Item = Step>) -> Option<(usize, Vec<Leaf>)> {
        self.leaves.clear();
        let end = steps.into_iter().try_fold(0, |at, step| match step {
            Step::Match(id, is_loose) => self.end_of(id, at, is_loose),
            Step::Again(item, is_loose) => Some(self.rounds(item, at, u32::MAX, is_loose)),
            Step::Skip => Some(self.skip(at)),
        })?;
        Some((end, std::mem::take(&mut self.leaves)))
    }

    pub fn end_of(&mut self, id: ExprId, at: usize, is_loose: bool) -> Option<usize> {
        self.steps += if self.depth > MAX_DEPTH { MAX_STEPS } else { 1 };
        if self.has_given_up() {
            return None;
        }
        let known = self.leaves.len();
        self.depth += 1;
        let end = self.find_end(id, at, is_loose);
        self.depth -= 1;
        if end.is_none() {
            self.leaves.truncate(known);
        }
        end
    }

    fn find_end(&mut self, id: ExprId, at: usize, is_loose: bool) -> Option<usize> {
        let rest = &self.text[at..];
        match &self.peg.exprs[id] {
            expr @ (Expr::Literal(text) | Expr::Caseless(text)) => {
                let (found, end) = (rest.get(..text.len())?, at + text.len());
                self.leaves.push(Leaf {
                    start: at,
                    end,
                    token: None,
                });
                (found == text
                    || matches!(expr, Expr::Caseless(_)) && found.eq_ignore_ascii_case(text))
                .then_some(end)
            }
            Expr::Class(class) => rest
                .chars()
                .next()
                .filter(|&c| classes::contains(class, c))
                .map(|c| at + c.len_utf8()),
            Expr::Call(rule) => self.call(*rule, at),
            Expr::Sequence(items) => items.iter().enumerate().try_fold(at, |at, (index, &item)| {
                let at = if is_loose && index > 0 {
                    self.skip(at)
                } else {
                    at
                };
                self.end_of(item, at, is_loose)
            }),
            Expr::Choice(choices) => choices
                .iter()
                .find_map(|&choice| self.end_of(choice, at, is_loose)),
            &Expr::Repeat(item, min, max) => {
                let Some(first) = self.end_of(item, at, is_loose) else {
                    return (min == 0).then_some(at);
                };
                let needed = (1..min).try_fold(first, |at, _| self.end_of(item, at, is_loose))?;
                Some(self.rounds(
                    item,
                    needed,
                    max.map_or(u32::MAX, |max| max - min.max(1)),
                    is_loose,
                ))
            }
            &Expr::Ahead(item, must_match) => {
                let known = self.leaves.len();
                let matches = self.end_of(item, at, is_loose).is_some();
                self.leaves.truncate(known);
                (matches == must_match).then_some(at)
            }
            Expr::Tagged(_, inner) | Expr::Fenced(_, inner) | Expr::Fragment(_, inner) => {
                self.end_of(*inner, at, is_loose)
            }
            Expr::Nothing | Expr::Start => Some(at),
            Expr::End => rest.is_empty().then_some(at),
            Expr::Push(_) | Expr::Peek | Expr::Pop => None,
        }
    }

    fn rounds(&mut self, item: ExprId, mut at: usize, most: u32, is_loose: bool) -> usize {
        for _ in 0..most {
            let start = if is_loose { self.skip(at) } else { at };
            match self.end_of(item, start, is_loose) {
                Some(end) => at = end,
                None => break,
            }
        }
        at
    }

    fn call(&mut self, id: RuleId, at: usize) -> Option<usize> {
        if let Some(known) = self.memo.get(&(id, at)) {
            let (end, leaves) = known.as_ref()?;
            self.leaves.extend_from_slice(leaves);
            return Some(*end);
        }
        let (rule, known) = (&self.peg.rules[id], self.leaves.len());
        let end = self
            .end_of(rule.body, at, rule.is_loose)
            .filter(|&end| end > at || !rule.is_token());
        if !rule.is_parsed() {
            self.leaves.truncate(known);
            self.leaves.push_each(end.map(|end| Leaf {
                start: at,
                end,
                token: Some(id),
            }));
        }
        self.memo
            .insert((id, at), end.map(|end| (end, self.leaves[known..].into())));
        end
    }

    pub fn skip(&mut self, mut at: usize) -> usize {
        let (known, skipped) = (self.leaves.len(), &self.peg.skipped);
        while let Some(end) = skipped
            .iter()
            .find_map(|&rule| self.call(rule, at))
            .filter(|&end| end > at)
        {
            at = end;
        }
        self.leaves.truncate(known);
        at
    }
}
