//! The algebra of patterns that takes PEG's guards out of them.

use regex_syntax::hir::ClassUnicode;

use super::classes::{self, all, both, without};
use super::facts::Facts;
use super::peg::{Expr, ExprId, Peg};
use crate::lean::{CollectVec, PushEach};

/// A guard is worked into a pattern only while the result stays readable: to so many characters,
/// each with so many branches. `!(^"d" ~ '8'..'f') ~ hex{4}` is, and a list of keywords is not.
const MAX_GUARD_LENGTH: usize = 4;
const MAX_GUARD_BRANCHES: usize = 3;

pub(super) struct Algebra<'a> {
    pub peg: &'a mut Peg,
    pub facts: &'a mut Facts,
}

impl Algebra<'_> {
    pub fn is_nullable(&mut self, id: ExprId) -> bool {
        self.facts.of(self.peg, id).is_nullable
    }

    /// Joins single characters into a class, and writes an empty alternative as `?`.
    pub fn either(&mut self, choices: Vec<ExprId>) -> ExprId {
        let flat = self.peg.choice(choices);
        let Expr::Choice(choices) = self.peg.exprs[flat].clone() else {
            return flat;
        };
        let (mut kept, mut class, mut is_optional) = (Vec::new(), ClassUnicode::empty(), false);
        for choice in choices {
            let outlook = self.facts.of(self.peg, choice);
            match self.peg.exprs[choice] {
                _ if self.peg.is_empty(choice) => is_optional = true,
                Expr::Literal(_) | Expr::Caseless(_) | Expr::Class(_) if outlook.is_class() => {
                    class.union(&outlook.first)
                }
                _ => kept.push(choice),
            }
        }
        kept.insert(0, self.peg.class(class));
        let choice = self.peg.choice(kept);
        self.peg.repeat(choice, u32::from(!is_optional), Some(1))
    }

    /// A sequence or a literal as its first part and the rest, and likewise a repetition.
    fn split(&mut self, id: ExprId) -> Option<[ExprId; 2]> {
        Some(match self.peg.exprs[id].clone() {
            ref expr @ (Expr::Literal(ref text) | Expr::Caseless(ref text)) => {
                let (mut characters, ignores_case) =
                    (text.chars(), matches!(expr, Expr::Caseless(_)));
                let first = classes::of_character(characters.next()?, ignores_case);
                [
                    self.peg.add(Expr::Class(first)),
                    self.peg.text(characters.as_str(), ignores_case),
                ]
            }
            Expr::Sequence(items) => [*items.first()?, self.peg.sequence(items[1..].to_vec())],
            Expr::Repeat(item, min, max) => [
                item,
                self.peg
                    .repeat(item, min.saturating_sub(1), max.map(|max| max - 1)),
            ],
            _ => return None,
        })
    }

    /// The matches that begin with a character of `class`, with that character or without it.
    fn replace_first(&mut self, id: ExprId, class: &ClassUnicode, keeps_first: bool) -> ExprId {
        let outlook = self.facts.of(self.peg, id);
        let is_covered = keeps_first && classes::is_subset(&outlook.first, class);
        match self.peg.exprs[id].clone() {
            _ if !classes::overlap(&outlook.first, class) => self.peg.never(),
            _ if is_covered && !outlook.is_nullable => id,
            Expr::Repeat(item, 0, max) if is_covered && !self.is_nullable(item) => {
                self.peg.repeat(item, 1, max)
            }
            Expr::Class(own) if keeps_first => self.peg.class(both(&own, class)),
            Expr::Class(_) => self.peg.empty(),
            Expr::Fragment(_, inner) => self.replace_first(inner, class, keeps_first),
            Expr::Choice(choices) => {
                let choices = choices
                    .iter()
                    .map(|&choice| self.replace_first(choice, class, keeps_first))
                    .collect_vec();
                self.either(choices)
            }
            expr => {
                let Some([head, rest]) = self.split(id) else {
                    return self.peg.never();
                };
                let begun = self.replace_first(head, class, keeps_first);
                let mut choices = vec![self.peg.sequence(vec![begun, rest])];
                if matches!(expr, Expr::Sequence(_)) && self.is_nullable(head) {
                    choices.push(self.replace_first(rest, class, keeps_first));
                }
                self.either(choices)
            }
        }
    }

    /// The matches that begin with a character of `class`.
    pub fn starting_with(&mut self, id: ExprId, class: &ClassUnicode) -> ExprId {
        self.replace_first(id, class, true)
    }

    /// What is left of the matches that begin with `character`.
    pub fn after(&mut self, id: ExprId, character: char) -> ExprId {
        self.replace_first(id, &classes::of_character(character, false), false)
    }

    /// The matches of `id` that do not begin with one of `prefix`.
    pub fn without_prefix(&mut self, id: ExprId, prefix: ExprId, length: usize) -> Option<ExprId> {
        let (own, unwanted) = (self.facts.of(self.peg, id), self.facts.of(self.peg, prefix));
        if unwanted.is_nullable {
            return Some(self.peg.never());
        } else if !classes::overlap(&own.first, &unwanted.first) {
            return Some(id);
        }
        let mut choices = vec![self.starting_with(id, &without(&all(), &unwanted.first))];
        choices.push_each(own.is_nullable.then(|| self.peg.empty()));
        let doubtful = without(&both(&unwanted.first, &own.first), &unwanted.sure);
        let mut leading = Vec::new();
        if !classes::is_empty(&doubtful) {
            self.add_leading_classes(id, &mut leading);
            self.add_leading_classes(prefix, &mut leading);
        }
        let branches = classes::partition(doubtful, &leading);
        if branches.len() > MAX_GUARD_BRANCHES || length > MAX_GUARD_LENGTH {
            return None;
        }
        for class in branches {
            let example = class.ranges()[0].start();
            let (rest, prefix) = (self.after(id, example), self.after(prefix, example));
            let items = vec![
                self.peg.class(class),
                self.without_prefix(rest, prefix, length + 1)?,
            ];
            choices.push(self.peg.sequence(items));
        }
        Some(self.either(choices))
    }

    fn add_leading_classes(&mut self, id: ExprId, leading: &mut Vec<ClassUnicode>) {
        let expr = self.peg.exprs[id].clone();
        leading.push_each(
            expr.parts()
                .is_empty()
                .then(|| self.facts.of(self.peg, id).first.clone()),
        );
        for &part in expr.parts() {
            self.add_leading_classes(part, leading);
            if matches!(expr, Expr::Sequence(_)) && !self.is_nullable(part) {
                break;
            }
        }
    }

    /// For a pattern that calls its own rule only at its end, what leads to that call and what ends
    /// without it. `R = a R | b` is `a* b`.
    pub fn loop_and_exit(&mut self, id: ExprId) -> Option<[ExprId; 2]> {
        if self.peg.calls(id).is_empty() {
            return Some([self.peg.never(), id]);
        }
        match self.peg.exprs[id].clone() {
            Expr::Call(_) => Some([self.peg.empty(), self.peg.never()]),
            Expr::Sequence(mut items) => {
                let last = self.loop_and_exit(items.pop()?)?;
                let before = self.peg.sequence(items);
                (self.peg.calls(before).is_empty())
                    .then(|| last.map(|end| self.peg.sequence(vec![before, end])))
            }
            Expr::Choice(choices) => {
                let pairs: Vec<_> = choices
                    .iter()
                    .map(|&choice| self.loop_and_exit(choice))
                    .collect::<Option<_>>()?;
                Some(
                    [0, 1]
                        .map(|side| self.either(pairs.iter().map(|pair| pair[side]).collect_vec())),
                )
            }
            Expr::Repeat(item, 0, Some(1)) => {
                let [again, exit] = self.loop_and_exit(item)?;
                Some([again, self.peg.repeat(exit, 0, Some(1))])
            }
            _ => None,
        }
    }
}
