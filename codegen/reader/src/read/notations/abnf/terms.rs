//! Rules over characters to rules over tokens.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::expr::{Expr, ExprKind, Rule};
use super::leaves::class_pattern;
use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet};
use crate::read::document::{Branch, Definition, Form, Statement, Symbol, Term, TermKind, Text};
use crate::read::limits::{MAX_EXPANSION_SIZE, MAX_NESTING};
use crate::read::notations::translation::{
    characters_between, choice, declare, literal, name, rule, term_of, token,
};
use crate::read::report::{Fallible, at, too_deep};
use crate::source::Span;

/// `*20a` is options within options. A greater count goes on in a rule of its own. An option takes
/// two levels of `MAX_NESTING`, and this leaves a third of those to the rest of the rule.
const MAX_NESTED_OPTIONS: u32 = 20;

pub(super) fn lower(rules: &[Rule], span: Span) -> Vec<Statement> {
    let exprs = rules.iter().flat_map(Rule::walk);
    let classes = exprs.filter_map(|expr| match &expr.kind {
        ExprKind::Class(class) => Some(class.ranges()),
        _ => None,
    });
    let (atoms, members) = partition(classes.collect());
    let symbol = |atom: &ClassUnicode| match atom.ranges() {
        [only] if only.start() == only.end() => literal(&only.start().to_string(), span),
        _ => name(&class_pattern(atom), span),
    };
    let mut lowering = Lowering {
        tokens: atoms.iter().map(symbol).collect_vec(),
        members,
        rule: "",
        helpers: Vec::new(),
        size: 0,
    };
    let mut statements = Vec::new();
    for written in rules {
        lowering.rule = &written.name.text;
        let body = written
            .alternatives
            .clone()
            .and_then(|bodies| bodies.iter().map(|body| lowering.branch(body)).collect());
        statements.push(Statement::Rule(rule(
            written.name.clone(),
            body,
            written.span,
        )));
        statements.push_each(lowering.helpers.drain(..).map(Statement::Rule));
    }
    for class in lowering.tokens.into_iter().filter(|symbol| !symbol.quoted) {
        let form = Form::Pattern(Text {
            text: class.text.clone(),
            span,
        });
        statements.push(declare(token(class, Some(form)), span));
    }
    statements
}

type Members<'a> = SortedMap<&'a [ClassUnicodeRange], SortedSet<usize>>;

/// The largest sets of characters that no class divides, and the sets that each class is made of.
fn partition(classes: SortedSet<&[ClassUnicodeRange]>) -> (Vec<ClassUnicode>, Members<'_>) {
    let bounds = |range: &ClassUnicodeRange| [u32::from(range.start()), u32::from(range.end()) + 1];
    let edges = SortedSet::from_iter(classes.iter().copied().flatten().flat_map(bounds));
    let edges = Vec::from_iter(edges);
    let mut holders = vec![Vec::new(); edges.len()];
    for &class in &classes {
        for range in class {
            let [first, after] =
                bounds(range).map(|edge| edges.partition_point(|&other| other < edge));
            holders[first..after]
                .iter_mut()
                .for_each(|holders| holders.push(class));
        }
    }
    let (mut atoms, mut numbers, mut members) = (Vec::new(), SortedMap::new(), Members::new());
    for (pair, holders) in edges
        .windows(2)
        .zip(holders)
        .filter(|(_, holders)| !holders.is_empty())
    {
        let Some((low, high)) = characters_between(pair[0], pair[1] - 1) else {
            continue;
        };
        let number = *numbers.entry(holders.clone()).or_insert_with(|| {
            atoms.push(ClassUnicode::empty());
            atoms.len() - 1
        });
        atoms[number].push(ClassUnicodeRange::new(low, high));
        for class in holders {
            members.entry(class).or_default().insert(number);
        }
    }
    (atoms, members)
}

struct Lowering<'a> {
    tokens: Vec<Symbol>,
    members: Members<'a>,
    rule: &'a str,
    /// The rules in which the long counts of this one go on.
    helpers: Vec<Definition>,
    /// The symbols that counts have made.
    size: usize,
}

impl Lowering<'_> {
    fn branch(&mut self, body: &Expr) -> Fallible<Branch> {
        let term = self.term(body)?;
        match term.depth() > MAX_NESTING {
            true => Err(too_deep(term.span).into()),
            false => Ok(Branch::plain(Term {
                span: body.span,
                ..term
            })),
        }
    }

    fn term(&mut self, expr: &Expr) -> Fallible<Term> {
        let span = expr.span;
        let mut parts: Vec<_> = expr
            .parts()
            .iter()
            .map(|part| self.term(part))
            .collect::<Fallible<_>>()?;
        Ok(match &expr.kind {
            ExprKind::Class(class) => {
                let members = self.members.get(class.ranges()).into_iter().flatten();
                let tokens = members.map(|&atom| {
                    term_of(Symbol {
                        span,
                        ..self.tokens[atom].clone()
                    })
                });
                choice(tokens.collect_vec(), span)
            }
            ExprKind::Name(text) => term_of(name(text, span)),
            ExprKind::Prose(_) => Term {
                kind: TermKind::Special,
                span,
            },
            ExprKind::Sequence(_) => Term::sequence(parts, span),
            ExprKind::Choice(_) => choice(parts, span),
            ExprKind::Repeat(_, min, max) => self.repeat(parts.remove(0), *min, *max, span)?,
        })
    }

    fn repeat(&mut self, item: Term, min: u32, max: Option<u32>, span: Span) -> Fallible<Term> {
        let wrap = |kind| Term { kind, span };
        let copies = max.unwrap_or(min).saturating_sub(1) as usize;
        self.size = self
            .size
            .saturating_add(copies.saturating_mul(item.walk().count()));
        if copies > 0 && self.size > MAX_EXPANSION_SIZE {
            let message =
                format!("written out, the counts have more than {MAX_EXPANSION_SIZE} symbols");
            return Err(at(span, Code::TooLarge, message)
                .help("leave the count out, and check it in your program")
                .into());
        }
        let mut items = vec![item.clone(); min as usize];
        let Some(max) = max else {
            let repeat = if items.pop().is_some() {
                TermKind::OneOrMore
            } else {
                TermKind::ZeroOrMore
            };
            items.push(wrap(repeat(Box::new(item))));
            return Ok(Term::sequence(items, span));
        };
        let mut rest: Option<Term> = None;
        for left in (1..=max - min).rev() {
            let mut more =
                Term::sequence([item.clone()].into_iter().chain(rest).collect_vec(), span);
            if left > 1 && (left - 1) % MAX_NESTED_OPTIONS == 0 {
                let text = format!("{}-more-{}", self.rule, self.helpers.len() + 1);
                let body = Branch::plain(std::mem::replace(&mut more, term_of(name(&text, span))));
                self.helpers
                    .push(rule(Text { text, span }, Ok(vec![body]), span));
            }
            rest = Some(wrap(TermKind::Optional(Box::new(more))));
        }
        items.push_each(rest);
        Ok(Term::sequence(items, span))
    }
}
