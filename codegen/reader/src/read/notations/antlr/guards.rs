//! The guard of a `%predicate` as a part of a parser rule.

use super::code::{StandIns, words};
use super::pruning::never;
use super::tokens::Tokens;
use crate::diagnostic::Code;
use crate::lean::CollectVec;
use crate::read::document::stand_ins::{Test, TestKind};
use crate::read::document::{DirectiveKind, Side, Statement, Symbol, Term, TermKind, Text};
use crate::read::notations::directive::whole_word;
use crate::read::notations::translation::{choice, directive, name, term_of};
use crate::read::report::{Fallible, at};
use crate::read::syntax::Node;
use crate::source::Span;

/// The `%guard` lines that looks and `%hook` need, since a rule can only name those.
#[derive(Default)]
pub(super) struct Declared(Vec<(Symbol, Option<(Side, Text)>)>);

impl Declared {
    pub fn statements(self, span: Span) -> impl Iterator<Item = Statement> {
        let line = move |(name, look)| directive(DirectiveKind::Guard(name, look), span);
        self.0.into_iter().map(line)
    }

    pub fn patterns(&self) -> Vec<Text> {
        self.0
            .iter()
            .filter_map(|own| Some(own.1.as_ref()?.1.clone()))
            .collect_vec()
    }

    fn look(&mut self, side: Side, text: &Text) -> Symbol {
        let is_same = |(own_side, own): &(Side, Text)| *own_side == side && own.text == text.text;
        if let Some(known) = self
            .0
            .iter()
            .find(|own| own.1.as_ref().is_some_and(is_same))
        {
            return known.0.clone();
        }
        let name = name(&format!("{}-{}", side.word(), self.0.len() + 1), text.span);
        self.0.push((name.clone(), Some((side, text.clone()))));
        name
    }

    /// The hook knows the guard by its code.
    fn hook(&mut self, code: Node<'_>, span: Span) -> Symbol {
        let name = name(&words(code), span);
        if self.0.iter().all(|own| own.0.text != name.text) {
            self.0.push((name.clone(), None));
        }
        name
    }
}

pub(super) struct Lowering<'l, 'a, 't> {
    pub stand_ins: &'l StandIns<'a>,
    pub tokens: &'l mut Tokens<'a, 't>,
    pub declared: &'l mut Declared,
    /// What `.` stands for.
    pub all: &'l [Symbol],
    pub code: Node<'l>,
}

fn is_empty(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Sequence(items) if items.is_empty())
}

fn is_never(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Choice(items) if items.is_empty())
}

impl Lowering<'_, '_, '_> {
    /// Nothing if the predicate is true.
    pub fn guard(&mut self, test: &Test) -> Fallible<Option<Term>> {
        let guard = self.term(test, false)?;
        let (is_true, kind) = (is_empty(&guard), TermKind::Sequence(vec![guard]));
        Ok((!is_true).then(|| Term {
            kind,
            span: self.code.span(),
        }))
    }

    /// Only the item of a `&` or a `!` `may_read` tokens.
    fn term(&mut self, test: &Test, may_read: bool) -> Fallible<Term> {
        let span = test.span;
        let constant = |holds| match holds {
            true => Term::sequence(Vec::new(), span),
            false => never(span),
        };
        let kind = match &test.kind {
            TestKind::Constant(holds) => return Ok(constant(*holds)),
            TestKind::Ahead(inner, must_match) => match (&inner.kind, must_match) {
                (TestKind::Flag(flag, is_on), false) => TermKind::Flag(flag.clone(), !is_on),
                (TestKind::Look(side, text), false) => {
                    return Ok(term_of(self.declared.look(side.negated(), text)));
                }
                _ => match self.term(inner, true)? {
                    item if is_empty(&item) || is_never(&item) => {
                        return Ok(constant(is_empty(&item) == *must_match));
                    }
                    item if *must_match => TermKind::And(Box::new(item)),
                    item => TermKind::Not(Box::new(item)),
                },
            },
            TestKind::Sequence(parts) => {
                let mut items = self.terms(parts, may_read)?;
                items.retain(|item| !is_empty(item));
                return Ok(match items.iter().any(is_never) {
                    true => never(span),
                    false => Term::sequence(items, span),
                });
            }
            TestKind::Choice(parts) => {
                let mut items = self.terms(parts, may_read)?;
                items.retain(|item| !is_never(item));
                if may_read || items.len() < 2 {
                    return Ok(choice(items, span));
                }
                // As one test, since two ways that read nothing would be a choice for the parser.
                TermKind::And(Box::new(choice(items, span)))
            }
            TestKind::SameLine => TermKind::SameLine,
            TestKind::Adjacent => TermKind::Adjacent,
            TestKind::Flag(flag, is_on) => TermKind::Flag(flag.clone(), *is_on),
            TestKind::Look(side, text) => return Ok(term_of(self.declared.look(*side, text))),
            TestKind::Hook => return Ok(term_of(self.declared.hook(self.code, span))),
            TestKind::Symbol(own) if !own.quoted && self.stand_ins.guard(&own.text).is_some() => {
                return Ok(term_of(own.clone()));
            }
            TestKind::Mode(_) | TestKind::SameTag => {
                let error = at(span, Code::BadDeclaration, "only the lexer can test this");
                return Err(error
                    .label(self.code.span(), "the predicate stands in a parser rule")
                    .help("a flag, with `%if` and `%with`, tells places in the rules apart")
                    .into());
            }
            _ if !may_read => {
                let error = at(
                    span,
                    Code::BadDeclaration,
                    "a guard reads no input, and this would",
                );
                return Err(error
                    .help("to look at what follows, put `&` or `!` before it")
                    .into());
            }
            TestKind::AnyToken => return Ok(self.any_token(span)),
            TestKind::Symbol(symbol) => match self.tokens.sought(symbol) {
                Some(known) => return Ok(term_of(known)),
                // It is the text of a token such as a name.
                None => {
                    let text = whole_word(&symbol.text, false);
                    let look = self.declared.look(Side::BEFORE, &Text { text, span });
                    TermKind::Sequence(vec![term_of(look), self.any_token(span)])
                }
            },
            TestKind::Repeat(inner, operator) => {
                let inner = Box::new(self.term(inner, true)?);
                match operator {
                    '?' => TermKind::Optional(inner),
                    '*' => TermKind::ZeroOrMore(inner),
                    _ => TermKind::OneOrMore(inner),
                }
            }
        };
        Ok(Term { kind, span })
    }

    fn terms(&mut self, tests: &[Test], may_read: bool) -> Fallible<Vec<Term>> {
        tests.iter().map(|test| self.term(test, may_read)).collect()
    }

    fn any_token(&self, span: Span) -> Term {
        let term = |token: &Symbol| Term {
            span,
            ..term_of(token.clone())
        };
        choice(self.all.iter().map(term).collect_vec(), span)
    }
}
