//! Takes out the two uses of pest's stack that need none: a choice of quotes, and a raw string.
//!
//! `PUSH("'" | "\"") ~ inner ~ POP` becomes an alternative for each quote, each with a twin of `inner`
//! in which `PEEK` is that quote. `"r" ~ PUSH("#"*) ~ "\"" ~ ... ~ "\"" ~ POP` becomes an `until` form.

use super::patterns::Patterns;
use super::peg::{Expr, ExprId, Modifier, Peg, Role, Rule, RuleId};
use super::print::Printer;
use crate::diagnostic::{Code, Diagnostic};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::read::quote::quote_literal;
use crate::read::report::{Report, at};
use crate::source::Span;

/// Each text that can be pushed costs a copy of the rules up to its `POP`.
const MAX_PUSHED_TEXTS: usize = 8;
/// Twins of twins could multiply without end.
const MAX_TWINS: usize = 200;

pub(super) fn unconvertible(span: Span, what: &str) -> Diagnostic {
    at(span, Code::NotConvertible, format!("{what} cannot be converted, since Llano's parsers keep no stack of texts"))
        .note("`PUSH` is converted where the same sequence has its `POP`, and it pushes one of a few texts or the fence of a raw string")
        .help("take it out of a copy of the file, convert that, and then declare `%indent` for indentation, or an `until` form with `$1` for a heredoc")
}

struct Remover<'p> {
    peg: &'p mut Peg,
    /// The rules with a `PEEK` or `POP` for a text that their callers push.
    peeks: IndexVec<RuleId, bool>,
    twins: HashMap<(RuleId, String), RuleId>,
    /// The rules whose nodes have become parts of a raw string.
    swallowed: Vec<RuleId>,
}

/// Returns the written rules that are left with no meaning of their own.
pub(super) fn remove(peg: &mut Peg, report: &mut Report) -> Vec<RuleId> {
    let peeks = peg.rules_where(|rule, known| reads_stack(peg, rule.body, known));
    let mut remover = Remover {
        peg,
        peeks,
        twins: HashMap::new(),
        swallowed: Vec::new(),
    };
    for id in remover.peg.rules.ids() {
        remover.peg.rules[id].body = remover.rewrite(remover.peg.rules[id].body);
    }
    let Remover {
        peg,
        twins,
        swallowed,
        ..
    } = remover;
    let mut replaced = twins.keys().map(|twin| twin.0).collect_vec();
    for &id in &swallowed {
        let rule = &peg.rules[id];
        let message = format!(
            "`{}` makes no node: the raw string that holds it is one token",
            rule.name
        );
        report
            .add(at(rule.span, Code::Inexact, message).help("cut the fences off the token's text"));
    }
    replaced.push_each(swallowed);
    let kept = peg
        .rules
        .ids()
        .filter(|id| !replaced.contains(id))
        .collect_vec();
    let reached = peg.reach(&kept);
    for rule in reached.iter().map(|&id| &peg.rules[id]) {
        let operation = peg
            .walk(rule.body)
            .into_iter()
            .find_map(|id| match peg.exprs[id] {
                Expr::Push(_) => Some("PUSH"),
                Expr::Peek => Some("PEEK"),
                Expr::Pop => Some("POP"),
                _ => None,
            });
        if let Some(operation) = operation {
            report.fail(unconvertible(
                rule.span,
                &format!("the `{operation}` in `{}`", rule.name),
            ));
        }
    }
    replaced.retain(|id| !reached.contains(id));
    replaced
}

fn reads_stack(peg: &Peg, body: ExprId, known: &IndexVec<RuleId, bool>) -> bool {
    let exprs = peg
        .walk(body)
        .into_iter()
        .map(|id| &peg.exprs[id])
        .collect_vec();
    !exprs.iter().any(|expr| matches!(expr, Expr::Push(_)))
        && exprs.iter().any(|expr| match expr {
            Expr::Call(rule) => known[*rule],
            other => matches!(other, Expr::Peek | Expr::Pop),
        })
}

impl Remover<'_> {
    fn rewrite(&mut self, id: ExprId) -> ExprId {
        let expr = self.peg.exprs[id].clone();
        let parts = expr
            .parts()
            .iter()
            .map(|&part| self.rewrite(part))
            .collect_vec();
        match expr {
            Expr::Sequence(_) => self.rewrite_sequence(parts),
            _ if parts == expr.parts() => id,
            _ => self.peg.add(expr.with_parts(parts)),
        }
    }

    fn rewrite_sequence(&mut self, mut items: Vec<ExprId>) -> ExprId {
        while let Some(pop) = items
            .iter()
            .position(|&item| self.peg.exprs[item] == Expr::Pop)
            && let Some((push, pushed)) =
                (0..pop)
                    .rev()
                    .find_map(|index| match self.peg.exprs[items[index]] {
                        Expr::Push(pushed) => Some((index, pushed)),
                        _ => None,
                    })
        {
            if let Some(quoted) = self.quoted(pushed, &items[push + 1..pop]) {
                items.splice(push..=pop, [quoted]);
            } else if let Some(fenced) = self.fenced(&items, push, pushed) {
                return fenced;
            } else {
                break;
            }
        }
        self.peg.sequence(items)
    }

    /// An alternative for each text that `pushed` can match, if those are few.
    fn quoted(&mut self, pushed: ExprId, middle: &[ExprId]) -> Option<ExprId> {
        let mut texts = Vec::new();
        self.add_texts(pushed, &mut texts)?;
        let makes_node = (self.peg.calls(pushed).iter())
            .any(|&rule| self.peg.rules[rule].modifier != Modifier::Silent);
        let mut choices = Vec::new();
        for (number, text) in texts.iter().enumerate() {
            let quote = self.peg.text(text, false);
            // pest keeps the first quote that matches, whatever comes of it.
            let longer = texts[..number]
                .iter()
                .filter(|earlier| earlier.starts_with(&**text) || text.starts_with(&**earlier));
            let mut items = Vec::new();
            for earlier in longer {
                let earlier = self.peg.text(earlier, false);
                items.push(self.peg.add(Expr::Ahead(earlier, false)));
            }
            items.push_each(makes_node.then(|| self.peg.add(Expr::Ahead(quote, true))));
            items.push(if makes_node { pushed } else { quote });
            for &item in middle {
                items.push(self.with_peek(item, text)?);
            }
            items.push(quote);
            choices.push(self.peg.sequence(items));
        }
        Some(self.peg.choice(choices))
    }

    fn add_texts(&self, id: ExprId, texts: &mut Vec<String>) -> Option<()> {
        match &self.peg.exprs[self.peg.resolved(id)] {
            Expr::Literal(text) => texts.push(text.clone()),
            Expr::Choice(choices) => choices
                .iter()
                .try_for_each(|&choice| self.add_texts(choice, texts))?,
            _ => return None,
        }
        (texts.len() <= MAX_PUSHED_TEXTS).then_some(())
    }

    fn with_peek(&mut self, id: ExprId, text: &str) -> Option<ExprId> {
        let expr = match self.peg.exprs[id].clone() {
            Expr::Peek => return Some(self.peg.text(text, false)),
            Expr::Pop | Expr::Push(_) => return None,
            Expr::Call(rule) if self.peeks.get(rule.0 as usize) == Some(&true) => {
                Expr::Call(self.twin(rule, text)?)
            }
            expr => {
                let parts = expr.parts().iter().map(|&part| self.with_peek(part, text));
                expr.with_parts(parts.collect::<Option<_>>()?)
            }
        };
        Some(self.peg.add(expr))
    }

    fn twin(&mut self, rule: RuleId, text: &str) -> Option<RuleId> {
        if let Some(&twin) = self.twins.get(&(rule, text.to_owned())) {
            return Some(twin);
        } else if self.twins.len() == MAX_TWINS {
            return None;
        }
        let earlier = self.twins.keys().filter(|twin| twin.0 == rule).count();
        let twin = self.peg.rules.push(Rule {
            role: Role::Twin(earlier),
            ..self.peg.rules[rule].clone()
        });
        self.twins.insert((rule, text.to_owned()), twin);
        self.peg.rules[twin].body = self.with_peek(self.peg.rules[rule].body, text)?;
        Some(twin)
    }

    /// The whole sequence as one token, if it is an opening with the `PUSH`, any text, and a close.
    fn fenced(&mut self, items: &[ExprId], push: usize, pushed: ExprId) -> Option<ExprId> {
        let peg = &mut *self.peg;
        let (middle, stop) =
            (push..items.len()).find_map(|index| Some((index, peg.stop_of_loop(items[index])?)))?;
        let close_of = |items: &[ExprId]| {
            let part = |&item: &ExprId| match peg.exprs[item] {
                Expr::Peek | Expr::Pop => Some("$1".to_owned()),
                _ => peg.literal(item).map(quote_literal),
            };
            items.iter().map(part).collect::<Option<Vec<_>>>()
        };
        let close = close_of(&items[middle + 1..])
            .filter(|close| Some(close) == close_of(&peg.items(stop)).as_ref())?;
        let sides = [
            peg.sequence(items[..push].to_vec()),
            pushed,
            peg.sequence(items[push + 1..middle].to_vec()),
        ];
        let opening = peg.sequence(sides.to_vec());
        let mut patterns = Patterns::default();
        let mut written = Vec::new();
        for side in sides {
            let pattern = patterns.exact(peg, side)?;
            written.push(Printer::without_fragments(peg).item(pattern));
        }
        let form = format!(
            "/{}({}){}/ until {}",
            written[0],
            written[1],
            written[2],
            close.join(" ")
        );
        let parts = items.iter().flat_map(|&item| peg.calls(item)).collect_vec();
        let inner = peg
            .reach(&parts)
            .into_iter()
            .filter(|&rule| self.peeks.get(rule.0 as usize) == Some(&true));
        self.swallowed.push_each(inner);
        let mut alike = vec![opening];
        alike.push_each(
            items[middle + 1..]
                .iter()
                .copied()
                .filter(|&item| peg.literal(item).is_some()),
        );
        let alike = peg.sequence(alike);
        Some(peg.add(Expr::Fenced(form, alike)))
    }
}
