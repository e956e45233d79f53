//! Makes up short texts that the rules might match. Guards are not heeded, so `run` must check each.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::facts::Facts;
use super::peg::{Expr, ExprId, Peg};
use super::run::{Run, Step};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach};

/// A text of more bytes than a few lines have is given up, as is one that nests deeper.
const MAX_LENGTH: usize = 400;
const MAX_HEIGHT: u32 = 400;
/// The steps in which a way to begin with a given text must be found.
const MAX_SEARCH: usize = 300;
/// So many choices are random, and the rest take the shortest way out. Some texts get four times as many,
/// since the shortest way often breaks a guard.
const MAX_FREE_CHOICES: usize = 14;

pub(super) struct Texts<'a> {
    peg: &'a Peg,
    /// Of the lowest tree of each expression.
    heights: IndexVec<ExprId, u32>,
    /// The first characters of literals, which are the likeliest to be read in two ways.
    signs: Vec<char>,
    seed: u64,
    free_choices: usize,
    pub steps: usize,
}

impl<'a> Texts<'a> {
    pub fn new(peg: &'a Peg) -> Self {
        let (mut heights, mut has_changed) = (peg.exprs.map(|_| MAX_HEIGHT), true);
        while std::mem::take(&mut has_changed) {
            for (id, expr) in peg.exprs.entries() {
                let parts = expr.parts().iter().map(|&part| heights[part]);
                let below = match expr {
                    _ if peg.is_never(id) => MAX_HEIGHT,
                    Expr::Call(rule) => heights[peg.rules[*rule].body],
                    Expr::Choice(_) => parts.min().unwrap_or(0),
                    Expr::Repeat(_, 0, _) | Expr::Ahead(..) => 0,
                    _ => parts.max().unwrap_or(0),
                };
                if below + 1 < heights[id] {
                    (heights[id], has_changed) = (below + 1, true);
                }
            }
        }
        let signs = peg.exprs.iter().filter_map(|expr| match expr {
            Expr::Literal(text) | Expr::Caseless(text) => text.chars().next(),
            _ => None,
        });
        Self {
            peg,
            heights,
            signs: signs.chain(['a', '1']).collect_vec(),
            seed: 0,
            free_choices: 0,
            steps: 0,
        }
    }

    /// The same numbers on every run, so that a grammar always converts alike.
    pub fn below(&mut self, bound: usize) -> usize {
        // Knuth's linear congruential generator, whose high bits are good.
        self.seed = self
            .seed
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 33) as usize % bound
    }

    /// A text for `steps` that begins with `prefix`.
    pub fn for_steps(&mut self, facts: &mut Facts, steps: &[Step], prefix: &str) -> Option<String> {
        let (mut text, left) = self.begin_with(facts, steps, prefix)?;
        let most = if self.below(4) == 0 {
            4 * MAX_FREE_CHOICES
        } else {
            MAX_FREE_CHOICES
        };
        self.free_choices = self.below(most) + 1;
        for step in left.into_iter().rev() {
            match step {
                Step::Match(id, is_loose) => self.write(id, is_loose, &mut text)?,
                Step::Again(item, is_loose) if self.takes_option(item) => {
                    self.write_gap(is_loose, &mut text)?;
                    self.write(item, is_loose, &mut text)?;
                }
                Step::Again(..) => {}
                Step::Skip => self.write_gap(true, &mut text)?,
            }
        }
        Some(text)
    }

    /// Searches for a way through `prefix`. Returns the text so far and the steps left, the last first.
    fn begin_with(
        &mut self,
        facts: &mut Facts,
        steps: &[Step],
        prefix: &str,
    ) -> Option<(String, Vec<Step>)> {
        let (peg, mut run) = (self.peg, Run::new(self.peg, prefix));
        let mut ways = vec![(0, steps.iter().rev().copied().collect_vec())];
        for _ in 0..MAX_SEARCH {
            self.steps += 1;
            let (at, mut left) = ways.pop()?;
            let Some(next) = prefix[at..].chars().next() else {
                return Some((prefix.to_owned(), left));
            };
            let gap = |is_loose: bool| is_loose.then_some(Step::Skip);
            let mut options: Vec<Vec<Step>> = match left.pop() {
                None => Vec::new(),
                Some(Step::Skip) => {
                    ways.push((run.skip(at), left));
                    continue;
                }
                Some(Step::Again(item, is_loose)) => {
                    let round = [Step::Match(item, is_loose), Step::Again(item, is_loose)];
                    vec![
                        Vec::new(),
                        gap(is_loose).into_iter().chain(round).collect_vec(),
                    ]
                }
                Some(Step::Match(id, is_loose)) => {
                    let (outlook, step) = (facts.of(peg, id), |id| Step::Match(id, is_loose));
                    match &peg.exprs[id] {
                        _ if !outlook.is_nullable && !classes::contains(&outlook.first, next) => {
                            Vec::new()
                        }
                        Expr::Literal(text) | Expr::Caseless(text)
                            if text.starts_with(&prefix[at..]) =>
                        {
                            return Some((prefix[..at].to_owned() + text, left));
                        }
                        Expr::Call(rule) if peg.rules[*rule].is_parsed() => {
                            vec![vec![Step::Match(
                                peg.rules[*rule].body,
                                peg.rules[*rule].is_loose,
                            )]]
                        }
                        Expr::Sequence(items) => {
                            let steps = items
                                .iter()
                                .flat_map(|&item| gap(is_loose).into_iter().chain([step(item)]));
                            vec![steps.skip(usize::from(is_loose)).collect_vec()]
                        }
                        Expr::Choice(choices) => choices
                            .iter()
                            .map(|&choice| vec![step(choice)])
                            .collect_vec(),
                        &Expr::Repeat(item, min, max) => {
                            let again = max.is_none().then_some(Step::Again(item, is_loose));
                            let taken = [step(item)].into_iter().chain(again).collect_vec();
                            [taken]
                                .into_iter()
                                .chain((min == 0).then(Vec::new))
                                .collect_vec()
                        }
                        Expr::Tagged(_, inner) => vec![vec![step(*inner)]],
                        Expr::Ahead(..) => vec![Vec::new()],
                        _ => {
                            ways.push_each(run.end_of(id, at, false).map(|end| (end, left)));
                            continue;
                        }
                    }
                }
            };
            options.retain(|steps| match steps[..] {
                [Step::Match(id, _)] => {
                    let outlook = facts.of(peg, id);
                    outlook.is_nullable || classes::contains(&outlook.first, next)
                }
                _ => true,
            });
            while !options.is_empty() {
                let option = options.swap_remove(self.below(options.len()));
                ways.push((
                    at,
                    left.iter()
                        .copied()
                        .chain(option.into_iter().rev())
                        .collect_vec(),
                ));
            }
        }
        None
    }

    fn is_free(&mut self) -> bool {
        self.free_choices = self.free_choices.saturating_sub(1);
        self.free_choices > 0
    }

    fn takes_option(&mut self, item: ExprId) -> bool {
        self.is_free() && self.heights[item] < MAX_HEIGHT && self.below(2) == 0
    }

    fn write_gap(&mut self, is_loose: bool, text: &mut String) -> Option<()> {
        if is_loose && self.below(4) > 0 {
            let free_choices = std::mem::take(&mut self.free_choices);
            self.write(self.peg.rules[self.peg.skipped[0]].body, false, text)?;
            self.free_choices = free_choices;
        }
        Some(())
    }

    fn write(&mut self, id: ExprId, is_loose: bool, text: &mut String) -> Option<()> {
        self.steps += 1;
        if self.heights[id] == MAX_HEIGHT || text.len() > MAX_LENGTH {
            return None;
        }
        let peg = self.peg;
        match &peg.exprs[id] {
            Expr::Literal(literal) | Expr::Caseless(literal) => text.push_str(literal),
            Expr::Class(class) => text.push(self.member(class)),
            Expr::Call(rule) => {
                self.write(peg.rules[*rule].body, peg.rules[*rule].is_loose, text)?
            }
            Expr::Sequence(items) => {
                for (index, &item) in items.iter().enumerate() {
                    self.write_gap(is_loose && index > 0, text)?;
                    self.write(item, is_loose, text)?;
                }
            }
            Expr::Choice(choices) => {
                let choice = match self.is_free() {
                    true => choices[self.below(choices.len())],
                    false => *choices.iter().min_by_key(|&&choice| self.heights[choice])?,
                };
                self.write(choice, is_loose, text)?;
            }
            &Expr::Repeat(item, min, max) => {
                let mut count = 0;
                while count < min.min(MAX_LENGTH as u32)
                    || max.is_none_or(|max| count < max) && self.takes_option(item)
                {
                    self.write_gap(is_loose && count > 0, text)?;
                    self.write(item, is_loose, text)?;
                    count += 1;
                }
            }
            Expr::Tagged(_, inner) | Expr::Fenced(_, inner) | Expr::Fragment(_, inner) => {
                self.write(*inner, is_loose, text)?
            }
            // What a guard looks for may well come next.
            Expr::Ahead(item, _) if self.free_choices > 0 && self.below(3) == 0 => {
                self.free_choices -= 1;
                self.write(*item, is_loose, text)?;
            }
            Expr::Ahead(..)
            | Expr::Nothing
            | Expr::Start
            | Expr::End
            | Expr::Push(_)
            | Expr::Peek
            | Expr::Pop => {}
        }
        Some(())
    }

    fn member(&mut self, class: &ClassUnicode) -> char {
        let index = self.below(self.signs.len());
        if self.below(2) == 0 && classes::contains(class, self.signs[index]) {
            return self.signs[index];
        }
        let ascii = class
            .ranges()
            .partition_point(|range| range.start().is_ascii());
        let range = class.ranges()[self.below(ascii.max(1))];
        let (low, high) = (
            range.start().max(' ').min(range.end()),
            range.end().min('~'),
        );
        (low..=high)
            .nth(self.below((low..=high).count().max(1)))
            .unwrap_or(low)
    }
}
