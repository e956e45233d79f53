//! Finds the forms of a token that match just what a parsing expression does.
//!
//! A pattern is first guessed from the shape of the expression, and kept only if `proof` finds it right.
//! So `"a" | "ab"` gets none, since its longest match is not its first.

use super::classes;
use super::facts::Facts;
use super::peg::{Expr, ExprId, Form, Modifier, Peg, Role, RuleId};
use super::proof::Program;
use super::regular::Algebra;
use crate::lean::{CollectVec, HashMap, PushEach};

/// Fragments within fragments. The reader allows 100 levels for these and their groups together.
const MAX_CALLS: usize = 24;
/// The parts of one pattern, with its fragments written out.
const MAX_SIZE: usize = 5_000;

#[derive(Clone)]
struct Guess {
    pattern: ExprId,
    /// The guards that may stand at its end.
    not_before: Vec<ExprId>,
}

#[derive(Default)]
pub(super) struct Patterns {
    pub facts: Facts,
    of_rules: HashMap<RuleId, Option<Guess>>,
    open: Vec<RuleId>,
    /// What is being guessed is the item of a guard.
    is_in_guard: bool,
    /// `until` and `nested` forms are not to be used.
    pub lacks_delimited_forms: bool,
    /// Inputs with this character need not be matched alike.
    pub ignored: Option<char>,
}

impl Patterns {
    pub fn algebra<'a>(&'a mut self, peg: &'a mut Peg) -> Algebra<'a> {
        Algebra {
            peg,
            facts: &mut self.facts,
        }
    }

    /// A pattern that needs no `not-before`.
    pub fn exact(&mut self, peg: &mut Peg, id: ExprId) -> Option<ExprId> {
        self.proven(peg, id)
            .filter(|form| form.1.is_none())
            .map(|form| form.0)
    }

    /// What `(?&name)` stands for, if the rule has been a part of some pattern.
    pub fn fragment(&self, rule: RuleId) -> Option<ExprId> {
        Some(self.of_rules.get(&rule)?.as_ref()?.pattern)
    }

    /// The pattern of a rule, with a `not-before` or without. It becomes the rule's fragment.
    pub fn is_regular(&mut self, peg: &mut Peg, rule: RuleId) -> bool {
        let call = peg.add(Expr::Call(rule));
        self.proven(peg, call).is_some()
    }

    /// A pattern and its `not-before`.
    pub fn proven(&mut self, peg: &mut Peg, id: ExprId) -> Option<(ExprId, Option<ExprId>)> {
        let Guess {
            pattern,
            not_before,
        } = self.guess(peg, id)?;
        let blocker = (!not_before.is_empty()).then(|| self.algebra(peg).either(not_before));
        let blocker = blocker.filter(|&blocker| !self.facts.of(peg, blocker).is_nullable);
        let is_right = |blocker: &Option<ExprId>| {
            let mut program = Program::new(peg);
            program.ignored = self.ignored;
            program.are_same(id, pattern, *blocker).is_some()
        };
        let mut blockers = [None].into_iter().chain(blocker.map(Some));
        Some((pattern, blockers.find(is_right)?))
    }

    /// The forms for an expression that cannot be empty. At most one matches at a place.
    pub fn forms(&mut self, peg: &mut Peg, id: ExprId) -> Option<Vec<Form>> {
        if let Some((pattern, not_before)) = self.proven(peg, id) {
            return (!peg.is_never(pattern)).then(|| {
                vec![Form::Pattern {
                    pattern,
                    not_before,
                }]
            });
        }
        let id = peg.resolved(id);
        let choices = match peg.exprs[id].clone() {
            Expr::Fenced(form, _) => return Some(vec![Form::Written(form)]),
            Expr::Choice(choices) => choices,
            _ => return Some(vec![self.delimited(peg, id)?]),
        };
        let (mut forms, mut openings) = (Vec::new(), Vec::new());
        for choice in choices {
            forms.append(&mut self.forms(peg, choice)?);
        }
        for form in &forms {
            openings.push(match *form {
                Form::Pattern {
                    pattern,
                    not_before,
                } => (pattern, not_before),
                Form::Until { open, .. } | Form::Nested { open, .. } => (open, None),
                Form::Written(_) => return None,
            });
        }
        Program::new(peg).are_disjoint(&openings).map(|()| forms)
    }

    /// `open ~ (!close ~ ANY)* ~ close`, or the same with a call of itself in the loop.
    fn delimited(&mut self, peg: &mut Peg, id: ExprId) -> Option<Form> {
        let items = peg.items(id);
        let [opening @ .., inside, close] = &items[..] else {
            return None;
        };
        let close = peg
            .literal(*close)
            .filter(|_| !self.lacks_delimited_forms)?
            .to_owned();
        let opening = peg.sequence(opening.to_vec());
        let open = self
            .exact(peg, opening)
            .filter(|&open| !self.facts.of(peg, open).is_nullable)?;
        if peg
            .stop_of_loop(*inside)
            .is_some_and(|stop| peg.literal(stop) == Some(&close))
        {
            return Some(Form::Until { open, close });
        }
        let Expr::Repeat(step, 0, None) = peg.exprs[peg.resolved(*inside)] else {
            return None;
        };
        // The loop takes a nested pair or any character, and has guards only against the two ends.
        let (opener, step) = (peg.literal(open)?, peg.resolved(step));
        let leaves = peg
            .walk(step)
            .into_iter()
            .filter(|&part| peg.exprs[part].parts().is_empty());
        let leaves = leaves.collect_vec();
        let is_end = |leaf, text| peg.literal(leaf) == Some(text);
        let is_known = |&leaf: &ExprId| {
            peg.resolved(leaf) == id
                || peg.is_any(leaf)
                || is_end(leaf, opener)
                || is_end(leaf, &close)
        };
        let nesting = leaves.iter().position(|&leaf| peg.resolved(leaf) == id)?;
        let any = leaves.iter().position(|&leaf| peg.is_any(leaf))?;
        let is_guarded = |text| leaves[..any].iter().any(|&leaf| is_end(leaf, text));
        (leaves.iter().all(is_known)
            && is_guarded(&close)
            && (nesting < any || is_guarded(opener))
            && opener != close)
            .then(|| Form::Nested {
                open,
                close: close.clone(),
            })
    }

    fn guess(&mut self, peg: &mut Peg, id: ExprId) -> Option<Guess> {
        let mut not_before = Vec::new();
        let pattern = match peg.exprs[id].clone() {
            Expr::Literal(_) | Expr::Caseless(_) | Expr::Class(_) => id,
            Expr::Call(rule) => return self.guess_rule(peg, rule, id),
            Expr::Tagged(_, inner) => return self.guess(peg, inner),
            Expr::End if self.is_in_guard => peg.never(),
            Expr::End | Expr::Nothing => peg.empty(),
            Expr::Sequence(_) | Expr::Ahead(..) => return self.guess_sequence(peg, &peg.items(id)),
            expr @ (Expr::Choice(_) | Expr::Repeat(..)) => {
                let mut parts = Vec::new();
                for &part in expr.parts() {
                    let mut guess = self.guess(peg, part)?;
                    parts.push(guess.pattern);
                    not_before.append(&mut guess.not_before);
                }
                match expr {
                    Expr::Repeat(_, _, None) if self.facts.of(peg, parts[0]).is_nullable => {
                        return None;
                    }
                    Expr::Repeat(_, min, max) => peg.repeat(parts[0], min, max),
                    _ => self.algebra(peg).either(parts),
                }
            }
            Expr::Start
            | Expr::Push(_)
            | Expr::Peek
            | Expr::Pop
            | Expr::Fenced(..)
            | Expr::Fragment(..) => return None,
        };
        Some(Guess {
            pattern,
            not_before,
        })
    }

    fn guess_sequence(&mut self, peg: &mut Peg, items: &[ExprId]) -> Option<Guess> {
        let (mut rest, mut not_before) = (Vec::new(), Vec::new());
        for &item in items.iter().rev() {
            let Expr::Ahead(sought, must_match) = peg.exprs[item] else {
                let mut guess = self.guess(peg, item)?;
                if rest
                    .iter()
                    .all(|&later| self.facts.of(peg, later).is_nullable)
                {
                    not_before.append(&mut guess.not_before);
                }
                rest.push(guess.pattern);
                continue;
            };
            let was_in_guard = std::mem::replace(&mut self.is_in_guard, true);
            let sought = self.guess(peg, sought);
            self.is_in_guard = was_in_guard;
            let sought = sought
                .filter(|sought| peg.calls(sought.pattern).is_empty())?
                .pattern;
            rest.reverse();
            let (guarded, first) = (peg.sequence(rest), self.facts.of(peg, sought).first.clone());
            peg.calls(guarded).is_empty().then_some(())?;
            let mut algebra = self.algebra(peg);
            not_before.push_each((!must_match && algebra.is_nullable(guarded)).then_some(sought));
            rest = vec![match must_match {
                true => algebra.starting_with(guarded, &first),
                false => algebra.without_prefix(guarded, sought, 0)?,
            }];
        }
        rest.reverse();
        Some(Guess {
            pattern: peg.sequence(rest),
            not_before,
        })
    }

    fn guess_rule(&mut self, peg: &mut Peg, rule: RuleId, call: ExprId) -> Option<Guess> {
        if self.open.last() == Some(&rule) {
            return Some(Guess {
                pattern: call,
                not_before: Vec::new(),
            });
        } else if !self.of_rules.contains_key(&rule) {
            let skips = peg.rules[rule].modifier == Modifier::NonAtomic && !peg.skipped.is_empty();
            if skips || self.open.contains(&rule) || self.open.len() == MAX_CALLS {
                return None;
            }
            self.open.push(rule);
            let guess = self.guess(peg, peg.rules[rule].body).and_then(|guess| {
                let [again, exit] = self.algebra(peg).loop_and_exit(guess.pattern)?;
                let again = peg.repeat(again, 0, None);
                let pattern = peg.sequence(vec![again, exit]);
                (peg.walk(pattern).len() <= MAX_SIZE).then_some(Guess { pattern, ..guess })
            });
            self.open.pop();
            self.of_rules.insert(rule, guess);
        }
        let mut guess = self.of_rules[&rule].clone()?;
        if peg.rules[rule].role == Role::Written && !peg.is_never(guess.pattern) {
            guess.pattern = peg.add(Expr::Fragment(rule, guess.pattern));
        }
        Some(guess)
    }

    /// The matches of a pattern that are not empty.
    pub fn not_empty(&mut self, peg: &mut Peg, pattern: ExprId) -> ExprId {
        self.algebra(peg).starting_with(pattern, &classes::all())
    }
}
