//! Decides whether `WHITESPACE` and `COMMENT` can be skips.
//!
//! Llano's lexer skips wherever it can, and pest only between the items of a rule that is not atomic. The
//! two agree, with `%adjacent` and modes, unless a token could be taken for skipped text or the reverse.
//! Otherwise, as in a template language, the rules name their white space.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::contexts::Contexts;
use super::facts::Facts;
use super::modes::Modes;
use super::peg::{Expr, ExprId, Form, Peg, RuleId};
use crate::diagnostic::{Code, Diagnostic};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashSet};
use crate::read::report::at;

pub(super) enum Spacing {
    /// The grammar has no white space.
    None,
    /// The forms of `WHITESPACE` and `COMMENT`.
    Skipped(Vec<(RuleId, Vec<Form>)>),
    /// The rule for a stretch of both.
    Written(RuleId),
}

/// Why the rules must name their white space: a rule, and words that follow its name.
pub(super) type Obstacle = (RuleId, &'static str);

/// A rule that skips white space before something that can begin with one of `blank`.
pub(super) fn blank_after_gap(
    peg: &Peg,
    facts: &mut Facts,
    contexts: &Contexts,
    blank: &ClassUnicode,
) -> Option<RuleId> {
    let follow = contexts.follow(peg, facts, [&ClassUnicode::empty(); 2]);
    let loose = contexts
        .exprs
        .iter()
        .filter(|&&id| contexts.is_loose(peg, id));
    let mut items = loose.flat_map(|&id| after_gaps(peg, id));
    contexts.owner[*items
        .find(|&&item| classes::overlap(&facts.of(peg, item).before(&follow[item]), blank))?]
}

/// The parts of an expression that come after another.
fn after_gaps(peg: &Peg, id: ExprId) -> &[ExprId] {
    match &peg.exprs[id] {
        Expr::Sequence(items) => items.get(1..).unwrap_or_default(),
        Expr::Repeat(item, _, None) => std::slice::from_ref(item),
        _ => &[],
    }
}

/// Where nothing is skipped, the lexer still takes a comment in place of a shorter token. That is
/// an obstacle within a string, and draws a warning in text that runs to the end of its rule.
pub(super) fn comments_in_text(
    peg: &Peg,
    facts: &mut Facts,
    contexts: &Contexts,
    modes: &Modes,
    comment: &ClassUnicode,
) -> Result<Vec<Diagnostic>, Obstacle> {
    let mut warnings = Vec::new();
    for &id in modes
        .main
        .rules
        .iter()
        .filter(|&&id| !peg.rules[id].is_loose)
    {
        let rule = &peg.rules[id];
        let is_in_string = |&expr: &ExprId| {
            std::iter::successors(Some(expr), |&inner| contexts.parent[inner])
                .any(|outer| modes.strings.contains(&outer))
        };
        for expr in peg
            .walk(rule.body)
            .into_iter()
            .filter(|expr| !is_in_string(expr))
            .collect_vec()
        {
            // The first item after leading guards stands where the sequence does.
            let is_guard = |part: &&ExprId| matches!(peg.exprs[**part], Expr::Ahead(..));
            let guards = peg.exprs[expr].parts().iter().take_while(is_guard).count();
            let items = after_gaps(peg, expr).get(guards..).unwrap_or_default();
            let is_text = |&item: &ExprId| {
                let first = &facts.of(peg, item).first;
                classes::overlap(first, comment)
                    && classes::contains(first, ' ')
                    && classes::contains(first, 'a')
            };
            let Some(index) = items.iter().position(is_text) else {
                continue;
            };
            let is_cut_short = match peg.exprs[expr] {
                Expr::Sequence(_) => index + 1 < items.len(),
                _ => classes::overlap(&facts.of(peg, items[index]).single, comment),
            };
            if is_cut_short {
                return Err((id, "has text in which a comment could seem to begin"));
            } else if matches!(peg.exprs[expr], Expr::Sequence(_)) {
                warnings.push(
                    at(rule.span, Code::Inexact, format!("Llano may skip a comment where the text of `{}` begins, and pest does not", rule.name))
                        .help("if that matters, give the text a mode of the lexer"),
                );
            }
        }
    }
    Ok(warnings)
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Start,
    End,
}

/// The rules that may skip white space at either side, as `!{ a ~ b? }` does after `a`. An atomic
/// caller then needs no `%adjacent` there.
pub(super) struct Edges {
    rules: [IndexVec<RuleId, bool>; 2],
    nullable: HashSet<ExprId>,
}

impl Edges {
    pub fn new(peg: &Peg, facts: &mut Facts, contexts: &Contexts) -> Self {
        let nullable: HashSet<_> = contexts
            .exprs
            .iter()
            .copied()
            .filter(|&id| facts.of(peg, id).is_nullable)
            .collect();
        let rules = [Side::Start, Side::End].map(|side| {
            peg.rules_where(|rule, known| {
                rule.is_parsed()
                    && at_side(peg, &nullable, rule.body, side)
                        .into_iter()
                        .any(|id| match &peg.exprs[id] {
                            Expr::Call(callee) => known[*callee],
                            Expr::Sequence(items) => {
                                rule.is_loose
                                    && outermost(items, side)
                                        .is_some_and(|item| nullable.contains(item))
                            }
                            _ => false,
                        })
            })
        });
        Self { rules, nullable }
    }

    pub fn is_open(&self, peg: &Peg, id: ExprId, side: Side) -> bool {
        let mut outer = at_side(peg, &self.nullable, id, side).into_iter();
        outer.any(|id| matches!(peg.exprs[id], Expr::Call(rule) if self.rules[side as usize][rule]))
    }

    /// pest skips there only after some matches of the rule, and Llano after all.
    pub fn warnings(&self, peg: &Peg, contexts: &Contexts) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for &id in contexts
            .exprs
            .iter()
            .filter(|&&id| !contexts.is_loose(peg, id))
        {
            if let (Expr::Call(callee), Some(caller)) = (&peg.exprs[id], contexts.owner[id])
                && let rule = &peg.rules[*callee]
                && rule.is_loose
                && [Side::Start, Side::End].into_iter().any(|side| {
                    self.is_open(peg, id, side)
                        && outermost(&peg.items(rule.body), side)
                            .is_some_and(|&item| peg.exprs[item] != Expr::Nothing)
                })
            {
                let message = format!(
                    "in `{}`, white space may always stand beside `{}`; pest allows it only where an option there is left out",
                    peg.rules[caller].name, rule.name
                );
                warnings.push(
                    at(peg.rules[caller].span, Code::Inexact, message)
                        .help("add `%adjacent` to allow none"),
                );
            }
        }
        warnings
    }
}

fn outermost(items: &[ExprId], side: Side) -> Option<&ExprId> {
    match side {
        Side::Start => items.first(),
        Side::End => items.last(),
    }
}

/// An expression, and those within it that may share one of its sides.
fn at_side(peg: &Peg, nullable: &HashSet<ExprId>, id: ExprId, side: Side) -> Vec<ExprId> {
    let is_solid = |item: &ExprId| !nullable.contains(item);
    let parts = match (&peg.exprs[id], side) {
        (Expr::Sequence(items), Side::Start) => {
            &items[..items
                .iter()
                .position(is_solid)
                .map_or(items.len(), |first| first + 1)]
        }
        (Expr::Sequence(items), Side::End) => {
            &items[items.iter().rposition(is_solid).unwrap_or(0)..]
        }
        (Expr::Ahead(..), _) => &[],
        (other, _) => other.parts(),
    };
    [id].into_iter()
        .chain(
            parts
                .iter()
                .flat_map(|&part| at_side(peg, nullable, part, side)),
        )
        .collect_vec()
}
