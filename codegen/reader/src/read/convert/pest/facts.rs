//! What an expression can do, as far as the next character tells.

use std::rc::Rc;

use regex_syntax::hir::ClassUnicode;

use super::classes::{self, add, all, both, without};
use super::peg::{Expr, ExprId, Peg, Role, RuleId};
use crate::diagnostic::Code;
use crate::index::Id;
use crate::lean::PushEach;
use crate::read::report::{Report, at};

/// How many expressions may lie around a rule's first character, through all the calls. It bounds
/// the recursion here, and is far above the 20 tiers of an expression.
const MAX_DEPTH: usize = 600;
/// `a = { b }`, with `b = { c? }`, is as deep as an option lies in practice.
pub(super) const OPTION_CALLS: usize = 3;

/// Each set holds next characters.
#[derive(Clone)]
pub(super) struct Outlook {
    pub is_nullable: bool,
    /// It may read this one.
    pub first: ClassUnicode,
    /// It may match the empty text.
    pub empty: ClassUnicode,
    /// It cannot fail.
    pub sure: ClassUnicode,
    /// It surely reads this one and no more.
    pub single: ClassUnicode,
}

impl Outlook {
    fn failing() -> Self {
        Self::of_class(ClassUnicode::empty())
    }

    fn of_class(class: ClassUnicode) -> Self {
        Self {
            is_nullable: false,
            first: class.clone(),
            empty: ClassUnicode::empty(),
            sure: class.clone(),
            single: class,
        }
    }

    fn of_guard(empty: ClassUnicode, sure: ClassUnicode) -> Self {
        Self {
            is_nullable: true,
            empty,
            sure,
            ..Self::failing()
        }
    }

    /// Whether it does just what a class does.
    pub fn is_class(&self) -> bool {
        !self.is_nullable && self.first == self.single
    }

    /// The characters that can come next, if `follow` can come after it.
    pub fn before(&self, follow: &ClassUnicode) -> ClassUnicode {
        let mut next = both(&self.empty, follow);
        add(&mut next, &self.first);
        next
    }
}

/// Finds each outlook on first use.
#[derive(Default)]
pub(super) struct Facts {
    known: Vec<Option<Rc<Outlook>>>,
    open: Vec<RuleId>,
    depth: usize,
    left_recursive: Vec<RuleId>,
    is_too_deep: bool,
}

impl Facts {
    /// Reports what pest refuses too: left recursion, and loops that need not read anything.
    pub fn check(peg: &Peg, report: &mut Report) {
        let mut facts = Self::default();
        for rule in peg.rules.iter() {
            let is_endless = |id| matches!(peg.exprs[id], Expr::Repeat(item, _, None) if facts.of(peg, item).is_nullable);
            let is_endless = peg.walk(rule.body).into_iter().any(is_endless);
            facts.of(peg, rule.body);
            if facts.is_too_deep {
                return report.fail(at(
                    rule.span,
                    Code::TooLarge,
                    "too many rules begin with one another here",
                ));
            } else if is_endless {
                let message = format!("`{}` repeats something that can be empty", rule.name);
                report.fail(
                    at(rule.span, Code::NullableRepetition, message)
                        .note("pest refuses that too, or never ends"),
                );
            }
        }
        for id in facts.left_recursive {
            let rule = &peg.rules[id];
            let message = format!("`{}` can begin with itself", rule.name);
            report.fail(at(rule.span, Code::LeftRecursion, message).note("pest refuses that too"));
        }
    }

    pub fn of(&mut self, peg: &Peg, id: ExprId) -> Rc<Outlook> {
        self.known.resize(peg.exprs.len(), None);
        if let Some(known) = &self.known[id.index()] {
            return known.clone();
        }
        self.depth += 1;
        // The rules of the result lie a little deeper than those that `check` has passed.
        let outlook = Rc::new(if self.depth > 2 * MAX_DEPTH {
            Outlook::failing()
        } else {
            self.find(peg, id)
        });
        self.is_too_deep |= self.depth > MAX_DEPTH;
        self.depth -= 1;
        self.known[id.index()] = Some(outlook.clone());
        outlook
    }

    fn find(&mut self, peg: &Peg, id: ExprId) -> Outlook {
        match &peg.exprs[id] {
            expr @ (Expr::Literal(text) | Expr::Caseless(text)) => {
                let mut characters = text.chars();
                let first = classes::of_character(
                    characters.next().unwrap_or_default(),
                    matches!(expr, Expr::Caseless(_)),
                );
                match characters.next() {
                    None => Outlook::of_class(first),
                    Some(_) => Outlook {
                        first,
                        ..Outlook::failing()
                    },
                }
            }
            Expr::Class(class) => Outlook::of_class(class.clone()),
            Expr::Call(rule) => self.of_rule(peg, *rule),
            Expr::Sequence(items) => self.of_sequence(peg, items),
            Expr::Choice(choices) => {
                let mut own = Outlook::failing();
                for &choice in choices {
                    let next = self.of(peg, choice);
                    add(
                        &mut own.single,
                        &without(&without(&next.single, &own.first), &own.empty),
                    );
                    add(&mut own.first, &next.first);
                    add(&mut own.empty, &next.empty);
                    add(&mut own.sure, &next.sure);
                    own.is_nullable |= next.is_nullable;
                }
                own
            }
            &Expr::Repeat(item, min, _) => {
                let mut own = Outlook {
                    single: ClassUnicode::empty(),
                    ..(*self.of(peg, item)).clone()
                };
                if min == 0 {
                    add(&mut own.empty, &without(&all(), &own.sure));
                    (own.is_nullable, own.sure) = (true, all());
                } else if min > 1 {
                    own.sure = ClassUnicode::empty();
                }
                own
            }
            &Expr::Ahead(item, must_match) => {
                let item = self.of(peg, item);
                let may = item.before(&all());
                match must_match {
                    true => Outlook::of_guard(may, item.sure.clone()),
                    false => Outlook::of_guard(without(&all(), &item.sure), without(&all(), &may)),
                }
            }
            Expr::Tagged(_, inner)
            | Expr::Push(inner)
            | Expr::Fenced(_, inner)
            | Expr::Fragment(_, inner) => (*self.of(peg, *inner)).clone(),
            Expr::Nothing => Outlook::of_guard(all(), all()),
            Expr::Start => Outlook::of_guard(all(), ClassUnicode::empty()),
            Expr::End => Outlook::of_guard(ClassUnicode::empty(), ClassUnicode::empty()),
            Expr::Peek | Expr::Pop => Outlook {
                first: all(),
                ..Outlook::failing()
            },
        }
    }

    fn of_rule(&mut self, peg: &Peg, id: RuleId) -> Outlook {
        if self.open.contains(&id) {
            self.left_recursive
                .push_each((!self.left_recursive.contains(&id)).then_some(id));
            return Outlook::failing();
        }
        self.open.push(id);
        let mut own = (*self.of(peg, peg.rules[id].body)).clone();
        self.open.pop();
        // A token is never empty, even if the expression that it comes from can be.
        if matches!(peg.rules[id].role, Role::Token(_)) && own.is_nullable {
            own = Outlook {
                first: own.first,
                ..Outlook::failing()
            };
        }
        own
    }

    fn of_sequence(&mut self, peg: &Peg, items: &[ExprId]) -> Outlook {
        let mut own = Outlook::of_guard(all(), all());
        let mut has_only_guards = true;
        for (index, &item) in items.iter().enumerate() {
            let next = self.of(peg, item);
            add(&mut own.first, &both(&next.first, &own.empty));
            own.empty = both(&own.empty, &next.empty);
            if has_only_guards {
                own.sure = both(&own.sure, &next.sure);
                has_only_guards = next.is_nullable && classes::is_empty(&next.first);
                let rest = &items[index + 1..];
                if rest.is_empty() {
                    own.single = both(&own.sure, &next.single);
                } else if !has_only_guards
                    && !rest
                        .iter()
                        .all(|&later| peg.never_fails(later, OPTION_CALLS))
                {
                    own.sure = ClassUnicode::empty();
                }
            }
            if !next.is_nullable {
                own.is_nullable = false;
                break;
            }
        }
        own
    }
}
