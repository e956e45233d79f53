//! The tree of a rule's body to its branches. The tree's depth is bounded, so this recurses.

use super::bare::BareTokens;
use super::{leaves, mistakes, repetition};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach};
use crate::read::class;
use crate::read::document::{Branch, Term, TermKind, Text};
use crate::read::limits::{MAX_ALTERNATIVES, MAX_NESTING};
use crate::read::notations::values::{docs_of_alternative, flagged, message, precedence, trimmed};
use crate::read::report::{Fallible, Report, at, too_deep, too_many_alternatives};
use crate::read::syntax::{Kind, Node, Outline, RuleText, Style};
use crate::source::Span;

/// What the rules of one file share.
pub(super) struct File<'a, 't> {
    outline: &'a Outline<'t>,
    style: &'a Style,
    pub bare: Option<BareTokens>,
    /// The file repeats with `{ a }...`, as the SQL standard does.
    pub braces_only_group: bool,
    /// The symbols that counted repetition has made.
    copies: usize,
}

impl<'a, 't> File<'a, 't> {
    pub fn new(outline: &'a Outline<'t>, style: &'a Style) -> Self {
        let repeats_braces = |pair: &[Node<'_>]| {
            pair[0].is('}') && pair[1].kind() == Kind::ellipsis && pair[1].touches_previous()
        };
        let mut pairs = outline.rules.iter().flat_map(|rule| rule.body.windows(2));
        Self {
            outline,
            style,
            bare: style.bare_tokens.then(|| BareTokens::new(outline)),
            braces_only_group: pairs.any(repeats_braces),
            copies: 0,
        }
    }

    pub fn branches(&mut self, rule: &RuleText<'t>, report: &mut Report) -> Fallible<Vec<Branch>> {
        mistakes::check_quotes(rule, self.outline)?;
        // Views number the copies of an item, so counts are written out wherever the limits allow.
        let copies = self.copies;
        match self.lower(rule, true, report) {
            Err(error) if error.code == Code::TooLarge => {
                self.copies = copies;
                self.lower(rule, false, report)
            }
            branches => branches,
        }
    }

    fn lower(
        &mut self,
        rule: &RuleText<'t>,
        writes_counts_out: bool,
        report: &mut Report,
    ) -> Fallible<Vec<Branch>> {
        let mut lowering = Lowering {
            file: self,
            writes_counts_out,
            report,
            name: rule.name_span,
            depth: 0,
            alternatives: 0,
        };
        let choice = rule.node.child(Kind::choice);
        let branches = choice
            .map(|choice| lowering.alternatives(choice))
            .transpose()?;
        let rest = rule.node.child(Kind::error);
        match rest.and_then(|rest| rest.tokens().next()) {
            Some(token) => Err(mistakes::unexpected(token).into()),
            None => Ok(branches.unwrap_or_default()),
        }
    }
}

struct Lowering<'l, 'a, 't> {
    file: &'l mut File<'a, 't>,
    report: &'l mut Report,
    name: Span,
    writes_counts_out: bool,
    /// How many brackets are open.
    depth: usize,
    /// How many it has read, those in groups too.
    alternatives: usize,
}

impl<'t> Lowering<'_, '_, 't> {
    fn alternatives(&mut self, choice: Node<'t>) -> Fallible<Vec<Branch>> {
        let mut branches: Vec<Branch> = Vec::new();
        let is_branch =
            |node: &Node<'_>| matches!(node.kind(), Kind::alternative | Kind::argument_branch);
        for alternative in choice.children().filter(is_branch) {
            let count = branches.len();
            let mut branch = Branch::plain(self.sequence(alternative)?);
            if let Some(ellipsis) = alternative.child(Kind::ellipsis) {
                let span = ellipsis.span();
                let low = branches.last().map(|low| &low.term);
                let between = low.and_then(|low| Term::between(low, &branch.term, span));
                let between = between.ok_or_else(|| mistakes::bad_range(span))?;
                branches.push_each(between.into_iter().map(Branch::plain));
            }
            self.annotate(&mut branch, alternative)?;
            branches.push(branch);
            self.alternatives += branches.len() - count;
            if self.alternatives > MAX_ALTERNATIVES {
                return Err(too_many_alternatives(self.name).into());
            }
        }
        Ok(branches)
    }

    /// Adds the docs, and `%prec TOKEN`, `%error "message"` and `=> Name`, which come in any order.
    fn annotate(&mut self, branch: &mut Branch, alternative: Node<'t>) -> Fallible<()> {
        let is_whole = self.depth == 0;
        if is_whole {
            branch.docs = docs_of_alternative(alternative);
        }
        for annotation in alternative.children() {
            let mut tokens = annotation.tokens();
            let Some(mark) = tokens
                .next()
                .filter(|_| annotation.kind() == Kind::annotation)
            else {
                continue;
            };
            if is_whole && mark.is_prec() && branch.precedence.is_none() {
                branch.precedence = Some(precedence(mark, tokens.next(), self.report)?);
            } else if is_whole && mark.is_error_mark() && branch.message.is_none() {
                branch.message = Some(message(mark, tokens.next(), self.report)?);
            } else if is_whole && mark.kind() == Kind::names_alternative && branch.name.is_none() {
                let name = tokens
                    .next()
                    .and_then(|name| name.name().zip(Some(name.span())));
                let (text, span) = name.ok_or_else(|| {
                    at(
                        mark.span(),
                        Code::Syntax,
                        "`=>` needs a name for the alternative",
                    )
                    .help("write `=> Name`, or `'=>'` for a token")
                })?;
                branch.name = Some(Text { text, span });
            } else {
                return Err(mistakes::unexpected(mark).into());
            }
        }
        Ok(())
    }

    fn sequence(&mut self, alternative: Node<'t>) -> Fallible<Term> {
        let mut items = Vec::new();
        for item in alternative
            .children()
            .filter(|node| node.kind() == Kind::item)
        {
            items.push(self.item(item)?);
        }
        if self.file.bare.is_some() {
            items = BareTokens::join(items);
        }
        let before = alternative.previous_token().unwrap_or(alternative);
        Ok(Term::sequence(items, before.span()))
    }

    fn item(&mut self, item: Node<'t>) -> Fallible<Term> {
        if let Some(guard) = item.child(Kind::guard) {
            return self.guard(guard);
        }
        let mut factors = item.children().filter(|node| node.kind() == Kind::factor);
        if let Some(mark) = item.child(Kind::lazy) {
            let repetition = factors
                .next()
                .map(|factor| self.factor(factor))
                .transpose()?;
            let Some(repetition) = repetition.filter(Term::is_repetition) else {
                let error = at(
                    mark.span(),
                    Code::Syntax,
                    "`%lazy` needs a `?`, `*` or `+` after it",
                );
                return Err(error.help("for example: `%lazy item*`").into());
            };
            return bounded(TermKind::Lazy(Box::new(repetition)), item.span());
        }
        let Some(first) = factors.next() else {
            let message = "a label needs a symbol or a group after it";
            return Err(at(item.span(), Code::Syntax, message).into());
        };
        let mut term = self.factor(first)?;
        for factor in factors {
            let right = self.factor(factor)?;
            let span = term.span.to(right.span);
            // Nobody takes one character away from another, so `'a' - 'z'` is a range.
            let range = leaves::range(&term, &right);
            term = bounded(
                range.unwrap_or(TermKind::Difference(Box::new([term, right]))),
                span,
            )?;
        }
        let Some(label) = item.child(Kind::label) else {
            return Ok(term);
        };
        let span = label.span().to(term.span);
        bounded(
            TermKind::Labelled(trimmed(label, 0, 1), Box::new(term)),
            span,
        )
    }

    fn guard(&mut self, guard: Node<'t>) -> Fallible<Term> {
        let item = guard.children().last().unwrap_or(guard);
        let item = Box::new(match item.kind() {
            Kind::guard => self.guard(item)?,
            _ => self.factor(item)?,
        });
        let kind = if guard.text().starts_with('!') {
            TermKind::Not(item)
        } else {
            TermKind::And(item)
        };
        bounded(kind, guard.span())
    }

    fn factor(&mut self, factor: Node<'t>) -> Fallible<Term> {
        let mut parts = factor.children().peekable();
        let times = parts.next_if(|part| part.kind() == Kind::times);
        let operand = parts.next().unwrap_or(factor);
        let mut term = self.operand(operand)?;
        while let Some(suffix) = parts.next() {
            if let Some(bare) = &self.file.bare
                && bare.is_token(suffix)
            {
                let signs = [suffix].into_iter().chain(parts).flat_map(Node::tokens);
                let items = [term].into_iter().chain(signs.map(BareTokens::term));
                return Ok(Term::sequence(items.collect_vec(), factor.span()));
            }
            let span = term.span.to(suffix.span());
            let kind = match (suffix.kind(), suffix.operator()) {
                (_, Some('?')) => TermKind::Optional(Box::new(term)),
                (_, Some('*')) => TermKind::ZeroOrMore(Box::new(term)),
                (_, Some(_)) => TermKind::OneOrMore(Box::new(term)),
                (Kind::count, _) => {
                    repetition::expand(term, suffix, self.writes_counts_out, &mut self.file.copies)?
                }
                _ => self.after_ellipsis(term, suffix)?,
            };
            term = bounded(kind, span)?;
        }
        match times {
            Some(times) => {
                let kind =
                    repetition::expand(term, times, self.writes_counts_out, &mut self.file.copies)?;
                bounded(kind, factor.span())
            }
            None => Ok(term),
        }
    }

    /// `'a'..'z'` is a range, and `<item>...` one or more.
    fn after_ellipsis(&mut self, term: Term, suffix: Node<'t>) -> Fallible<TermKind> {
        let mut tokens = suffix.tokens();
        let ellipsis = tokens.next().unwrap_or(suffix);
        let kind = match tokens.next() {
            Some(high) => leaves::range(&term, &self.operand(high)?),
            None if ellipsis.touches_previous() && term.single_character().is_none() => {
                Some(TermKind::OneOrMore(Box::new(term)))
            }
            None => None,
        };
        kind.ok_or_else(|| mistakes::bad_range(ellipsis.span()).into())
    }

    fn operand(&mut self, node: Node<'t>) -> Fallible<Term> {
        let span = node.span();
        match node.kind() {
            Kind::group | Kind::option | Kind::repetition | Kind::call => self.bracketed(node),
            Kind::flagged => {
                let item = node
                    .child(Kind::item)
                    .map(|item| self.item(item))
                    .transpose()?;
                flagged(node.children().next().unwrap_or(node), item)
            }
            Kind::complement => {
                let any = Term {
                    kind: TermKind::Class(class::range('\0', char::MAX)),
                    span,
                };
                let excluded = self.operand(node.children().last().unwrap_or(node))?;
                bounded(TermKind::Difference(Box::new([any, excluded])), span)
            }
            _ => leaves::term(node, self.file.outline, self.file.style, self.report)
                .map(|kind| Term { kind, span }),
        }
    }

    fn bracketed(&mut self, node: Node<'t>) -> Fallible<Term> {
        let (opening, span) = (node.children().next().unwrap_or(node), node.span());
        if self.depth >= MAX_NESTING {
            return Err(too_deep(opening.span()).into());
        }
        self.depth += 1;
        let mut inside = Vec::new();
        for choice in node.children() {
            if matches!(choice.kind(), Kind::choice | Kind::call_argument) {
                inside.push(self.choice(choice)?);
            }
        }
        self.depth -= 1;
        let closing = mistakes::closing_bracket(node, opening)?;
        if node.kind() == Kind::call {
            let name = trimmed(opening, 0, "!(".len()).text;
            return bounded(TermKind::Call(name, inside), span);
        }
        let inner = Term::sequence(inside, span);
        if self
            .file
            .bare
            .as_ref()
            .is_some_and(|bare| bare.are_tokens(node, &inner))
        {
            let items = vec![BareTokens::term(opening), inner, BareTokens::term(closing)];
            return bounded(TermKind::Sequence(items), span);
        }
        // `{ a }+` and `[ a ]*` would repeat what can be empty, so their brackets only group.
        let repeats = |next: Node<'_>| next.is('*') || next.is('+');
        let is_repeated = node.next_token().is_some_and(|next| {
            repeats(next) && (next.touches_previous() || self.file.bare.is_none())
        });
        let kind = match node.kind() {
            Kind::option if is_repeated => {
                leaves::class_of_ranges(node, self.report).unwrap_or(inner.kind)
            }
            Kind::repetition if is_repeated => inner.kind,
            Kind::option => leaves::class_of_ranges(node, self.report)
                .unwrap_or(TermKind::Optional(Box::new(inner))),
            // ISO's `{ a }-` takes the empty sequence away.
            Kind::repetition if closing.span().end < span.end => {
                TermKind::OneOrMore(Box::new(inner))
            }
            Kind::repetition if !self.file.braces_only_group => {
                TermKind::ZeroOrMore(Box::new(inner))
            }
            _ if inner.children().is_empty() => return Ok(inner),
            _ => inner.kind,
        };
        bounded(kind, span)
    }

    fn choice(&mut self, choice: Node<'t>) -> Fallible<Term> {
        let branches = self.alternatives(choice)?;
        let mut terms = branches.into_iter().map(|branch| branch.term).collect_vec();
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        Ok(Term {
            span: terms[0].span.to(choice.span()),
            kind: TermKind::Choice(terms),
        })
    }
}

fn bounded(kind: TermKind, span: Span) -> Fallible<Term> {
    let term = Term { kind, span };
    if term.depth() > MAX_NESTING {
        Err(too_deep(span).into())
    } else {
        Ok(term)
    }
}
