//! A rule that uses itself only at an end, as a repetition.

use crate::grammar::{Expr, ExprKind, RuleId};
use crate::lean::CollectVec;

/// The `bodies` of `names ::= ID | names ',' ID` give `ID (',' ID)*`, and those of
/// `names ::= ID (',' names)?` give `(ID ',')* ID`. There is none if `rule` stands anywhere else.
pub fn unrolled(rule: RuleId, bodies: &[&Expr]) -> Option<Expr> {
    let place = *bodies.first()?;
    let new = |kind| Expr { kind, ..*place };
    let is_rule = |expr: &Expr| matches!(expr.kind, ExprKind::Rule(used) if used == rule);
    let items_of = |expr: &Expr| match &expr.kind {
        ExprKind::Sequence(items) => items.clone(),
        _ => vec![expr.clone()],
    };
    let (mut heads, mut middles, mut tails) = (Vec::new(), Vec::new(), Vec::new());
    let mut pending = bodies.iter().rev().map(|body| items_of(body)).collect_vec();
    while let Some(mut items) = pending.pop() {
        let mut share = &mut middles;
        if let Some(ExprKind::Optional(inner)) = items.last().map(|last| &last.kind)
            && items_of(inner).last().is_some_and(is_rule)
        {
            let rest = items_of(inner);
            items.pop();
            pending.push([&items[..], &rest].concat());
        } else if items.first().is_some_and(is_rule) {
            items.remove(0);
            share = &mut tails;
        } else if items.pop_if(|last| is_rule(last)).is_some() {
            share = &mut heads;
        }
        let rest = new(ExprKind::Sequence(items));
        if rest.walk().any(is_rule) {
            return None;
        }
        share.push(rest);
    }
    let mut parts = Vec::new();
    for (mut share, is_repeated) in [(heads, true), (middles, false), (tails, true)] {
        let choice = match share.len() {
            0 => continue,
            1 => share.remove(0),
            _ => new(ExprKind::Choice(share)),
        };
        parts.push(match is_repeated {
            true => new(ExprKind::ZeroOrMore(Box::new(choice))),
            false => choice,
        });
    }
    Some(new(ExprKind::Sequence(parts)))
}
