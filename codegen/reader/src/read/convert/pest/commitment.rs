//! Finds the choices to which a PEG commits where order alone would not.
//!
//! In `("a" | "a" ~ "b") ~ "c"` pest takes the first `"a"` and then fails on `abc`, where `%ordered` would go on to the
//! second alternative. So that one needs the guard `!'a'`. Likewise `x*` may need `!x` after it.
//!
//! Whether a choice needs a guard is undecidable, and a guard on every choice would bury the grammar. So
//! where the next character does not settle a choice, this searches for a text that the later way matches
//! to the end, and that the earlier way also begins to match.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::contexts::Contexts;
use super::facts::Facts;
use super::peg::{Expr, ExprId, Peg, RuleId};
use super::run::{Leaf, Run, Step};
use super::texts::Texts;
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedSet};

/// The texts that are tried for each way, and for each earlier way that could take its place. They keep
/// the conversion of a grammar of 300 rules within about two seconds of a debug build.
const TRIALS: usize = 40;
const TRIALS_PER_RIVAL: usize = 40;
const MAX_TRIALS: usize = 400;
/// It bounds the time for a grammar that is nearly all doubtful choices. Beyond this, every doubtful choice gets its guard.
const MAX_STEPS: usize = 30_000_000;
/// After so many random callers, the search takes the shortest way to a start rule.
const MAX_RANDOM_CALLERS: usize = 12;

/// A choice, a later way through it, and an earlier way that must not match there. For `?`, `*` and `+`,
/// way 0 takes the item and way 1 does not.
pub(super) type Guards = SortedSet<(ExprId, usize, usize)>;

struct Search<'a> {
    peg: &'a Peg,
    facts: &'a mut Facts,
    contexts: &'a Contexts,
    starts: &'a [RuleId],
    follow: IndexVec<ExprId, ClassUnicode>,
    texts: Texts<'a>,
    guards: Guards,
}

/// A way through a choice: what commits to it, and what then is left of the choice.
struct Way {
    head: Vec<Step>,
    tail: Option<Step>,
}

impl Way {
    fn before<'s>(&'s self, rest: &'s [Step]) -> impl Iterator<Item = Step> + 's {
        self.head.iter().chain(&self.tail).chain(rest).copied()
    }
}

pub(super) fn find(
    peg: &Peg,
    facts: &mut Facts,
    contexts: &Contexts,
    starts: &[RuleId],
    skipped: &ClassUnicode,
) -> Guards {
    let follow = contexts.follow(peg, facts, [skipped, &classes::all()]);
    let mut search = Search {
        peg,
        facts,
        contexts,
        starts,
        follow,
        texts: Texts::new(peg),
        guards: Guards::new(),
    };
    for &site in &contexts.exprs {
        match &peg.exprs[site] {
            Expr::Choice(choices) => (1..choices.len())
                .for_each(|later| search.examine(site, &choices[..later], Some(choices[later]))),
            Expr::Repeat(item, ..) => search.examine(site, &[*item], None),
            _ => {}
        }
    }
    search.guards
}

impl Search<'_> {
    /// With no `own` alternative, it is the way past an option or out of a loop.
    fn examine(&mut self, site: ExprId, earlier: &[ExprId], own: Option<ExprId>) {
        let (peg, is_loose) = (self.peg, self.contexts.is_loose(self.peg, site));
        let next = own.map_or(self.follow[site].clone(), |own| {
            self.facts.of(peg, own).before(&self.follow[site])
        });
        let is_rival = |&index: &usize| {
            let outlook = self.facts.of(peg, earlier[index]);
            outlook.is_nullable || classes::overlap(&outlook.first, &next)
        };
        let mut rivals = (0..earlier.len()).filter(is_rival).collect_vec();
        let way = |item: Option<ExprId>| {
            let is_loop = item.is_some() && matches!(peg.exprs[site], Expr::Repeat(_, _, None));
            let gap = (is_loop && is_loose).then_some(Step::Skip);
            Way {
                head: gap
                    .into_iter()
                    .chain(item.map(|item| Step::Match(item, is_loose)))
                    .collect_vec(),
                tail: item
                    .filter(|_| is_loop)
                    .map(|item| Step::Again(item, is_loose)),
            }
        };
        let (own, later) = (way(own), earlier.len());
        for trial in 0..MAX_TRIALS.min(TRIALS + TRIALS_PER_RIVAL * rivals.len()) {
            if self.texts.steps > MAX_STEPS {
                self.guards
                    .extend(rivals.drain(..).map(|rival| (site, later, rival)));
            }
            let Some(&rival) = rivals.get(trial / 2 % rivals.len().max(1)) else {
                return;
            };
            let wanted = self.facts.of(peg, earlier[rival]);
            let (rest, is_open) =
                self.continuation(site, own.head.is_empty().then_some(&wanted.first));
            // Half of the texts begin with a match of the rival, and some go on as a longer word.
            let mut prefix = String::new();
            if trial % 2 == 0 {
                prefix = self
                    .texts
                    .for_steps(self.facts, &[Step::Match(earlier[rival], is_loose)], "")
                    .unwrap_or_default();
                prefix.extend(['x', '1'].get(self.texts.below(6)));
            }
            // Any text may come after the item of a guard, so the rival's own texts are worth trying there.
            let source = if is_open && prefix.is_empty() {
                &way(Some(earlier[rival]))
            } else {
                &own
            };
            let Some(text) =
                self.texts
                    .for_steps(self.facts, &source.before(&rest).collect_vec(), &prefix)
            else {
                continue;
            };
            let mut run = Run::new(peg, &text);
            let whole = |run: &mut Run<'_>, way: &Way| {
                let (end, leaves) = run.all(way.before(&rest))?;
                (is_open || run.skip(end) == text.len()).then_some(leaves)
            };
            if let Some(own_leaves) = whole(&mut run, &own) {
                rivals.retain(|&rival| {
                    let way = way(Some(earlier[rival]));
                    let is_needed = run.all(way.head.iter().copied()).is_some()
                        && !whole(&mut run, &way)
                            .is_some_and(|leaves| is_open || is_preferred(&leaves, &own_leaves))
                        && !run.has_given_up();
                    self.guards
                        .extend(is_needed.then_some((site, later, rival)));
                    !is_needed
                });
            }
            self.texts.steps += run.steps;
        }
    }

    /// What may be left to do after `site`, up to the end of a start rule. The flag tells that it ends with
    /// the item of a guard instead, which any text may follow. It should begin with one of `wanted`.
    fn continuation(
        &mut self,
        site: ExprId,
        mut wanted: Option<&ClassUnicode>,
    ) -> (Vec<Step>, bool) {
        let (peg, contexts) = (self.peg, self.contexts);
        let (mut steps, mut id, mut callers) = (Vec::new(), site, 0);
        while let Some(rule) = contexts.owner[id] {
            let is_loose = peg.rules[rule].is_loose;
            let Some(parent) = contexts.parent[id] else {
                let all = &contexts.calls[rule];
                let fits = |&call: &ExprId| {
                    wanted.is_some_and(|wanted| classes::overlap(wanted, &self.follow[call]))
                };
                let fitting = all.iter().copied().filter(fits).collect_vec();
                let (calls, is_random) = (
                    if fitting.is_empty() { all } else { &fitting },
                    callers < MAX_RANDOM_CALLERS,
                );
                if self.starts.contains(&rule)
                    && (calls.is_empty() || !is_random || self.texts.below(3) == 0)
                {
                    break;
                }
                let goes_astray = is_random && (!fitting.is_empty() || self.texts.below(2) == 0);
                id = if goes_astray {
                    calls[self.texts.below(calls.len())]
                } else {
                    all[0]
                };
                callers += 1;
                continue;
            };
            match &peg.exprs[parent] {
                Expr::Ahead(..) => return (steps, true),
                Expr::Sequence(items) => {
                    for &item in items.iter().skip_while(|&&item| item != id).skip(1) {
                        steps.push_each(is_loose.then_some(Step::Skip));
                        steps.push(Step::Match(item, is_loose));
                        wanted = wanted.filter(|_| self.facts.of(peg, item).is_nullable);
                    }
                }
                Expr::Repeat(item, _, None) => steps.push(Step::Again(*item, is_loose)),
                _ => {}
            }
            id = parent;
        }
        (steps, false)
    }
}

/// Whether Llano takes pest's reading of a text that also has the other. Order decides only where the
/// tokens are the same. Else the longer token wins, and then a literal.
fn is_preferred(of_pest: &[Leaf], other: &[Leaf]) -> bool {
    let difference = of_pest.iter().zip(other).find(|(one, other)| one != other);
    difference.is_none_or(|(one, other)| {
        one.start == other.start
            && (one.end > other.end || one.end == other.end && one.token.is_none())
    })
}
