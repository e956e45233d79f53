//! ABNF may repeat what can be empty, as in `*( [a] [b] )`, which has endlessly many readings.
//! Repeating only its matches that are not empty, `*( a [b] / b )`, gives the same language.

use super::expr::{Expr, ExprKind, Rule};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet};
use crate::read::document::Text;
use crate::read::limits::MAX_EXPANSION_SIZE;
use crate::read::report::at;

/// It ends the name of the copy of a rule that cannot be empty.
const SUFFIX: &str = "-not-empty";

/// The rules of which `holds` is true, given the same of the others.
fn least_set(rules: &[Rule], holds: impl Fn(&Expr, &HashSet<String>) -> bool) -> HashSet<String> {
    let mut users: HashMap<&str, Vec<&Rule>> = HashMap::new();
    for rule in rules {
        rule.names()
            .for_each(|(name, _)| users.entry(name).or_default().push(rule));
    }
    let (mut set, mut pending) = (HashSet::new(), Vec::from_iter(rules));
    while let Some(rule) = pending.pop() {
        let name = &rule.name.text;
        if !set.contains(name) && rule.bodies().iter().any(|body| holds(body, &set)) {
            set.insert(name.clone());
            pending.extend(users.get(&**name).into_iter().flatten());
        }
    }
    set
}

fn is_nullable(expr: &Expr, nullable: &HashSet<String>) -> bool {
    match &expr.kind {
        ExprKind::Class(_) | ExprKind::Prose(_) => false,
        ExprKind::Name(name) => nullable.contains(name),
        ExprKind::Sequence(items) => items.iter().all(|item| is_nullable(item, nullable)),
        ExprKind::Choice(choices) => choices.iter().any(|choice| is_nullable(choice, nullable)),
        ExprKind::Repeat(inner, min, _) => *min == 0 || is_nullable(inner, nullable),
    }
}

pub(super) fn nullable_rules(rules: &[Rule]) -> HashSet<String> {
    least_set(rules, is_nullable)
}

fn can_read(expr: &Expr, nullable: &HashSet<String>, reading: &HashSet<String>) -> bool {
    match &expr.kind {
        ExprKind::Class(_) | ExprKind::Prose(_) => true,
        ExprKind::Name(name) => !nullable.contains(name) || reading.contains(name),
        _ => expr
            .parts()
            .iter()
            .any(|part| can_read(part, nullable, reading)),
    }
}

struct Mender {
    nullable: HashSet<String>,
    /// The rules that can match some text.
    reading: HashSet<String>,
    /// Those of which a copy is needed, in the order of their first use.
    copied: Vec<String>,
    size: usize,
}

pub(super) fn mend_repetitions(rules: &mut Vec<Rule>) {
    let nullable = nullable_rules(rules);
    let mut mender = Mender {
        reading: least_set(rules, |expr, reading| can_read(expr, &nullable, reading)),
        nullable,
        copied: Vec::new(),
        size: 0,
    };
    for rule in rules.iter_mut() {
        rule.rewrite(&mut |expr| mender.mend(expr));
        mender.check_size(rule);
    }
    let mut done = 0;
    while let Some(name) = mender.copied.get(done).cloned() {
        done += 1;
        let copy = rules
            .iter()
            .find(|rule| rule.name.text == name)
            .map(|rule| Rule {
                name: Text {
                    text: name.clone() + SUFFIX,
                    span: rule.name.span,
                },
                alternatives: Ok(rule
                    .bodies()
                    .iter()
                    .filter_map(|body| mender.not_empty(body))
                    .collect_vec()),
                span: rule.name.span,
            });
        if let Some(mut copy) = copy {
            mender.check_size(&mut copy);
            rules.push(copy);
        }
    }
}

impl Mender {
    fn check_size(&mut self, rule: &mut Rule) {
        if self.size > MAX_EXPANSION_SIZE {
            let error = at(
                rule.name.span,
                Code::TooLarge,
                "this repeats too many parts that can be empty",
            );
            rule.alternatives = Err(error.help("make the repeated part need a character").into());
            self.size = 0;
        }
    }

    fn mend(&mut self, expr: &mut Expr) {
        if let ExprKind::Repeat(inner, _, None) = &expr.kind
            && is_nullable(inner, &self.nullable)
        {
            *expr = match self.not_empty(inner) {
                Some(item) => item.repeated(0, None),
                None => (**inner).clone(),
            };
        }
    }

    fn copy(&mut self, expr: &Expr) -> Option<Expr> {
        self.size += expr.size();
        (self.size <= MAX_EXPANSION_SIZE).then(|| expr.clone())
    }

    /// What `expr` matches, less the empty text, if anything is left.
    fn not_empty(&mut self, expr: &Expr) -> Option<Expr> {
        let span = expr.span;
        let choices: Vec<_> = match &expr.kind {
            _ if !is_nullable(expr, &self.nullable) => return self.copy(expr),
            ExprKind::Name(name) if self.reading.contains(name) => {
                if !self.copied.contains(name) {
                    self.copied.push(name.clone());
                }
                return Some(Expr::name(&format!("{name}{SUFFIX}"), span));
            }
            ExprKind::Repeat(inner, _, max) => {
                let first = self.not_empty(inner)?;
                let rest = self.copy(&first)?.repeated(0, max.map(|max| max - 1));
                return Some(Expr::sequence(vec![first, rest], span));
            }
            ExprKind::Sequence(items) => {
                let from = |first: usize| {
                    let mut sequence = vec![self.not_empty(&items[first])?];
                    for item in &items[first + 1..] {
                        sequence.push(self.copy(item)?);
                    }
                    Some(Expr::sequence(sequence, span))
                };
                (0..items.len()).filter_map(from).collect_vec()
            }
            _ => expr
                .parts()
                .iter()
                .filter_map(|choice| self.not_empty(choice))
                .collect_vec(),
        };
        (!choices.is_empty()).then(|| Expr::choice(choices, span))
    }
}
