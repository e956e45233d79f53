//! What stands around each expression of the result.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::facts::Facts;
use super::peg::{Expr, ExprId, Peg, RuleId};
use crate::index::IndexVec;

pub(super) struct Contexts {
    pub parent: IndexVec<ExprId, Option<ExprId>>,
    /// The rule that holds it.
    pub owner: IndexVec<ExprId, Option<RuleId>>,
    /// The calls of each rule. The first is nearest to a start rule.
    pub calls: IndexVec<RuleId, Vec<ExprId>>,
    /// Each before its parts, and a rule before those that only it leads to.
    pub exprs: Vec<ExprId>,
}

impl Contexts {
    pub fn new(peg: &Peg, roots: &[RuleId]) -> Self {
        let mut own = Self {
            parent: peg.exprs.map(|_| None),
            owner: peg.exprs.map(|_| None),
            calls: peg.rules.map(|_| Vec::new()),
            exprs: Vec::new(),
        };
        for rule in peg
            .reach(roots)
            .into_iter()
            .filter(|&rule| peg.rules[rule].is_parsed())
        {
            for id in peg.walk(peg.rules[rule].body) {
                own.owner[id] = Some(rule);
                own.exprs.push(id);
                peg.exprs[id]
                    .parts()
                    .iter()
                    .for_each(|&part| own.parent[part] = Some(id));
                if let Expr::Call(callee) = peg.exprs[id] {
                    own.calls[callee].push(id);
                }
            }
        }
        own
    }

    pub fn is_loose(&self, peg: &Peg, id: ExprId) -> bool {
        self.owner[id].is_some_and(|rule| peg.rules[rule].is_loose)
    }

    /// The characters that can come after each expression. Skipped text begins with one of `skipped`,
    /// and the text after the item of a guard with one of `beyond`.
    pub fn follow(
        &self,
        peg: &Peg,
        facts: &mut Facts,
        [skipped, beyond]: [&ClassUnicode; 2],
    ) -> IndexVec<ExprId, ClassUnicode> {
        let (mut follow, mut is_stale) = (
            peg.exprs.map(|_| ClassUnicode::empty()),
            peg.exprs.map(|_| true),
        );
        while self.exprs.iter().any(|&id| is_stale[id]) {
            for &id in &self.exprs {
                if !std::mem::take(&mut is_stale[id]) {
                    continue;
                }
                let (mut next, is_loose) = (follow[id].clone(), self.is_loose(peg, id));
                let mut pass = |part: ExprId, next: &ClassUnicode| {
                    is_stale[part] |= classes::add(&mut follow[part], next)
                };
                let mut before = |part: ExprId, next: &ClassUnicode| {
                    let mut class = facts.of(peg, part).before(next);
                    if is_loose {
                        classes::add(&mut class, skipped);
                    }
                    class
                };
                match &peg.exprs[id] {
                    Expr::Ahead(item, _) => pass(*item, beyond),
                    Expr::Call(rule) if peg.rules[*rule].is_parsed() => {
                        pass(peg.rules[*rule].body, &next)
                    }
                    Expr::Sequence(items) => {
                        for &item in items.iter().rev() {
                            pass(item, &next);
                            next = before(item, &next);
                        }
                    }
                    &Expr::Repeat(item, _, None) => {
                        pass(item, &next);
                        pass(item, &before(item, &next));
                    }
                    other => other.parts().iter().for_each(|&part| pass(part, &next)),
                }
            }
        }
        follow
    }
}
