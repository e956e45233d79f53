//! The uses of rules with parameters that are only a list, and so become a `Vec`.

use super::super::fields::{Symbol, is_separator, unrolled};
use super::super::model::Model;
use crate::grammar::{AltId, Expr, ExprKind, RuleId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, SortedSet};

/// Lists that are parts of a list are written out in it, up to so many symbols and operators.
const MAX_SIZE: usize = 500;

#[derive(Clone)]
pub struct List {
    pub element: Symbol,
    /// What its children match, with its recursion and the lists that are parts of it written out.
    pub body: Expr,
}

#[derive(Clone)]
enum Verdict {
    Unknown,
    Open,
    Known(Option<List>),
}

struct Finder<'m> {
    model: &'m Model<'m>,
    bodies: &'m IndexVec<AltId, Expr>,
    verdicts: IndexVec<RuleId, Verdict>,
}

pub fn find(model: &Model<'_>, bodies: &IndexVec<AltId, Expr>) -> IndexVec<RuleId, Option<List>> {
    let mut finder = Finder {
        model,
        bodies,
        verdicts: model.rules.map(|_| Verdict::Unknown),
    };
    model.rules.ids().map(|rule| finder.list(rule)).collect()
}

impl Finder<'_> {
    /// The reader bounds how deep rules with parameters lead to further ones.
    fn list(&mut self, rule: RuleId) -> Option<List> {
        if let Verdict::Known(list) = &self.verdicts[rule] {
            return list.clone();
        }
        self.verdicts[rule] = Verdict::Open;
        let list = self.decide(rule);
        self.verdicts[rule] = Verdict::Known(list.clone());
        list
    }

    fn decide(&mut self, rule: RuleId) -> Option<List> {
        let (model, grammar, schema) = (self.model, self.model.grammar, self.model.schema);
        let own = &grammar.rules[rule];
        model.template(rule)?;
        let has_literal_field = |&id: &AltId| {
            let mut fields = model.alternatives[id].all_fields.list.iter();
            fields.any(|field| field.symbols.iter().any(|symbol| symbol.is_fixed(grammar)))
        };
        if own.alternatives.iter().any(has_literal_field) {
            return None;
        }
        let mut bodies = own
            .alternatives
            .iter()
            .map(|&id| self.bodies[id].clone())
            .collect_vec();
        for body in &mut bodies {
            self.write_out(body, rule)?;
        }
        let body = unrolled(rule, &bodies.iter().collect_vec())?;
        let (mut elements, mut literals) = (SortedSet::new(), SortedSet::new());
        let (mut repeats, mut size) = (false, 0);
        for part in body.walk() {
            size += 1;
            repeats |= matches!(part.kind, ExprKind::ZeroOrMore(_) | ExprKind::OneOrMore(_));
            match Symbol::of(part) {
                Some(Symbol::Rule(used)) => _ = elements.insert(Symbol::Rule(schema.head(used))),
                Some(token) if model.has_value(token) => _ = elements.insert(token),
                Some(token) if !is_separator(token, grammar) => _ = literals.insert(token),
                _ => {}
            }
        }
        let [element] = elements[..] else { return None };
        // Alternatives with different literals mean different things, as in `x | xs '+' x | xs '-' x`.
        let is_uniform = bodies.len() == 1 || literals.len() <= 1;
        // An element must not look like the rest of the list.
        let is_distinct =
            bodies.len() == 1 || !schema.members(element).contains(&Symbol::Rule(rule));
        (repeats && is_uniform && is_distinct && size <= MAX_SIZE).then_some(List { element, body })
    }

    /// Takes off labels, and puts in the lists that are parts of `owner` and not its arguments. It
    /// fails at a rule that leads back here, since a type alias cannot hold itself.
    fn write_out(&mut self, expr: &mut Expr, owner: RuleId) -> Option<()> {
        let rules = &self.model.grammar.rules;
        match &mut expr.kind {
            &mut ExprKind::Rule(used) if used != owner => {
                if matches!(self.verdicts[used], Verdict::Open) {
                    return None;
                }
                let is_argument = rules[owner].name[1..].contains(&rules[used].name);
                if let Some(part) = self.list(used).filter(|_| !is_argument) {
                    *expr = part.body;
                }
            }
            ExprKind::Labelled(_, inner) => {
                *expr = (**inner).clone();
                self.write_out(expr, owner)?;
            }
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => {
                for part in parts {
                    self.write_out(part, owner)?;
                }
            }
            ExprKind::Optional(inner)
            | ExprKind::ZeroOrMore(inner)
            | ExprKind::OneOrMore(inner)
            | ExprKind::With(_, _, inner) => self.write_out(inner, owner)?,
            _ => {}
        }
        Some(())
    }
}
