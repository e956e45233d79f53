//! ABNF's rules, with every name in the spelling of its definition.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::Text;
use crate::read::report::Fallible;
use crate::source::Span;

pub(super) struct Rule {
    pub name: Text,
    pub alternatives: Fallible<Vec<Expr>>,
    pub span: Span,
}

/// The reader bounds its depth, so passes recurse on it.
#[derive(Clone)]
pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum ExprKind {
    /// One of these characters.
    Class(ClassUnicode),
    Name(String),
    Prose(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, u32, Option<u32>),
}

impl Rule {
    pub fn bodies(&self) -> &[Expr] {
        self.alternatives.as_deref().unwrap_or_default()
    }

    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = self.bodies().iter().rev().collect_vec();
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            pending.push_each(expr.parts().iter().rev());
            Some(expr)
        })
    }

    pub fn names(&self) -> impl Iterator<Item = (&str, Span)> {
        self.walk().filter_map(|expr| match &expr.kind {
            ExprKind::Name(name) => Some((&**name, expr.span)),
            _ => None,
        })
    }

    /// Changes every expression, the inner ones first.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Expr)) {
        let bodies = self.alternatives.iter_mut().flatten();
        bodies.for_each(|body| body.rewrite(change));
    }
}

/// The names that `roots` lead to, themselves included, without looking into any that is `barred`.
pub(super) fn reach<'a>(
    rules: &'a [Rule],
    roots: impl Iterator<Item = &'a str>,
    barred: impl Fn(&str) -> bool,
) -> HashSet<&'a str> {
    let by_name: HashMap<_, _> = rules.iter().map(|rule| (&*rule.name.text, rule)).collect();
    let (mut reached, mut pending) = (HashSet::new(), Vec::from_iter(roots));
    while let Some(name) = pending.pop() {
        if reached.insert(name) && !barred(name) {
            pending.push_each(
                by_name
                    .get(name)
                    .into_iter()
                    .flat_map(|rule| rule.names())
                    .map(|name| name.0),
            );
        }
    }
    reached
}

impl Expr {
    pub fn class(ranges: &[(char, char)], span: Span) -> Self {
        let ranges = ranges
            .iter()
            .map(|&(low, high)| ClassUnicodeRange::new(low, high));
        let kind = ExprKind::Class(ClassUnicode::new(ranges));
        Self { kind, span }
    }

    pub fn name(name: &str, span: Span) -> Self {
        let kind = ExprKind::Name(name.to_owned());
        Self { kind, span }
    }

    pub fn sequence(items: Vec<Self>, span: Span) -> Self {
        Self::joined(items, ExprKind::Sequence, span)
    }

    pub fn choice(choices: Vec<Self>, span: Span) -> Self {
        Self::joined(choices, ExprKind::Choice, span)
    }

    fn joined(mut parts: Vec<Self>, join: fn(Vec<Self>) -> ExprKind, span: Span) -> Self {
        match parts.len() {
            1 => parts.remove(0),
            _ => Self {
                kind: join(parts),
                span,
            },
        }
    }

    pub fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let span = self.span;
        let kind = match (min, max) {
            (_, Some(0)) => ExprKind::Sequence(Vec::new()),
            (1, Some(1)) => return self,
            _ => ExprKind::Repeat(Box::new(self), min, max),
        };
        Self { kind, span }
    }

    pub fn parts(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => parts,
            ExprKind::Repeat(inner, ..) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        match &mut self.kind {
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => {
                parts.iter_mut().for_each(|part| part.rewrite(change))
            }
            ExprKind::Repeat(inner, ..) => inner.rewrite(change),
            _ => {}
        }
        change(self);
    }
}
