//! Parser rules. The depth of their trees is bounded, so this recurses.

use super::code::StandIns;
use super::guards::{self, Declared};
use super::outline::{
    Element, Outline, Rule, alternatives_of, elements, elements_and_predicates, is_token_name,
};
use super::tokens::Tokens;
use crate::diagnostic::Code;
use crate::lean::CollectVec;
use crate::read::document::stand_ins::{Test, TestKind};
use crate::read::document::{Branch, Definition, Symbol, Term, TermKind};
use crate::read::limits::{MAX_NESTING, MAX_SYMBOLS};
use crate::read::notations::translation::{choice, name, of_kind, rule, term_of, text_of};
use crate::read::report::{Fallible, Report, at, doubt, too_deep};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// The rules, and the guards that they name.
pub(super) fn lower<'a>(
    outline: &Outline<'_>,
    tokens: &mut Tokens<'a, '_>,
    stand_ins: &StandIns<'a>,
    report: &Report,
) -> (Vec<Definition>, Declared) {
    let mut lowering = Lowering {
        all: tokens.all(),
        tokens,
        stand_ins,
        declared: Declared::default(),
        knows_all_tokens: report.rules_are_whole(),
        wildcard_symbols: 0,
    };
    let definition = |written: &Rule<'_>| {
        let mut definition = rule(
            text_of(written.name),
            lowering.branches(written),
            written.node.span(),
        );
        if is_left_recursive(&definition) {
            shield_groups(&mut definition, written);
        }
        definition
    };
    let rules = outline.parser_rules.iter().map(definition).collect_vec();
    (rules, lowering.declared)
}

/// Whether the item at one end of `term` is the rule `name`.
fn ends_in(term: &Term, name: &str, end: fn(&[Term]) -> Option<&Term>) -> bool {
    match &term.kind {
        TermKind::Name(own) => own == name,
        TermKind::Labelled(_, inner) => ends_in(inner, name, end),
        TermKind::Sequence(items) => end(items).is_some_and(|item| ends_in(item, name, end)),
        _ => false,
    }
}

pub(super) fn is_left_recursive(rule: &Definition) -> bool {
    let mut bodies = rule.branches.iter().map(|branch| &branch.term);
    bodies.any(|body| ends_in(body, &rule.head.name.text, <[Term]>::first))
}

/// In `e : '-' (e)` the parentheses free the operand of precedence. Llano sees through mere
/// parentheses, but not into a choice, so the group becomes `(e | e)`.
fn shield_groups(definition: &mut Definition, written: &Rule<'_>) {
    let alternatives = written.alternatives().unwrap_or_default();
    for (branch, alternative) in definition.branches.iter_mut().zip(alternatives) {
        if (elements(alternative).last()).is_some_and(|last| last.atom.kind() == Kind::antlr_block)
            && let TermKind::Sequence(items) = &mut branch.term.kind
            && let Some(last) = items.last_mut()
            && ends_in(last, written.name(), <[Term]>::last)
        {
            last.kind = TermKind::Choice(vec![last.clone(), last.clone()]);
        }
    }
}

/// ANTLR sees through a predicate after the last operand of an operator, and `%ranked` does not.
pub(super) fn warn_of_last_guards(rule: &Definition, report: &mut Report) {
    for branch in &rule.branches {
        if let TermKind::Sequence(items) = &branch.term.kind
            && let [_, .., operand, last] = &items[..]
            && ends_in(operand, &rule.head.name.text, <[Term]>::last)
            && let [guard] = last.children()
            && guard.span.file != last.span.file
            && !matches!(guard.kind, TermKind::Flag(..))
        {
            report.add(doubt(
                last.span,
                "before this predicate's guard, the operand takes operators of any precedence",
                "make the predicate `true`, or let the wrapper `%replace` the rule with the guard before the operand",
            ));
        }
    }
}

struct Lowering<'l, 'a, 't> {
    tokens: &'l mut Tokens<'a, 't>,
    stand_ins: &'l StandIns<'a>,
    declared: Declared,
    /// What `.` stands for.
    all: Vec<Symbol>,
    /// Not so if a lexer rule or a file could not be read.
    knows_all_tokens: bool,
    wildcard_symbols: usize,
}

impl Lowering<'_, '_, '_> {
    fn branches(&mut self, rule: &Rule<'_>) -> Fallible<Vec<Branch>> {
        let mut branches = Vec::new();
        for alternative in rule.alternatives()? {
            let mut branch = Branch::plain(self.sequence(alternative)?);
            if branch.term.depth() > MAX_NESTING {
                return Err(too_deep(branch.term.span).into());
            }
            let title = alternative.child(Kind::antlr_title);
            branch.name = title
                .and_then(|title| title.child(Kind::c_name))
                .map(text_of);
            let settings = of_kind(alternative, Kind::antlr_settings).flat_map(Node::tokens);
            let settings = settings.collect_vec();
            let right = settings.windows(3).find(|words| {
                words[0].text() == "assoc" && words[2].text().trim_matches('\'') == "right"
            });
            branch.precedence = right.map(|words| name("right", words[2].span()));
            branches.push(branch);
        }
        Ok(branches)
    }

    fn sequence(&mut self, alternative: Node<'_>) -> Fallible<Term> {
        if let Some(commands) = alternative.child(Kind::antlr_commands) {
            return Err(only_in_lexer("a command", commands));
        }
        let mut items = Vec::new();
        for element in elements_and_predicates(alternative) {
            match element.atom.kind() {
                Kind::code => items.extend(self.predicate(element.atom)?),
                _ => items.push(self.element(&element)?),
            }
        }
        let before = alternative.previous_token().unwrap_or(alternative);
        Ok(Term::sequence(items, before.span()))
    }

    /// Nothing if it is true, or if the wrapper has no guard for it.
    fn predicate(&mut self, code: Node<'_>) -> Fallible<Option<Term>> {
        let Some(test) = self.stand_ins.predicate(code) else {
            return Ok(None);
        };
        let is_wildcard = |part: &&Test| match &part.kind {
            TestKind::Symbol(symbol) => self.tokens.sought(symbol).is_none(),
            kind => matches!(kind, TestKind::AnyToken),
        };
        let wildcards = test.walk().filter(is_wildcard).count();
        self.count_wildcards(wildcards, code.span())?;
        let mut lowering = guards::Lowering {
            stand_ins: self.stand_ins,
            tokens: self.tokens,
            declared: &mut self.declared,
            all: &self.all,
            code,
        };
        lowering.guard(test)
    }

    fn count_wildcards(&mut self, count: usize, span: Span) -> Fallible<()> {
        self.wildcard_symbols += count * self.all.len();
        if self.wildcard_symbols > MAX_SYMBOLS {
            let message = format!("written out, the wildcards have more than {MAX_SYMBOLS} tokens");
            let error = at(span, Code::TooLarge, message);
            return Err(error.help("let them share a rule").into());
        }
        Ok(())
    }

    fn element(&mut self, element: &Element<'_>) -> Fallible<Term> {
        let wrap = |kind| Term {
            kind,
            span: element.span,
        };
        let mut term = self.atom(element.atom)?;
        // `EOF` is no child, so a label has nothing to name.
        if let Some(label) = element.label.filter(|_| element.atom.text() != "EOF") {
            term = wrap(TermKind::Labelled(text_of(label), Box::new(term)));
        }
        term = match element.operator {
            Some('?') => wrap(TermKind::Optional(Box::new(term))),
            Some('*') => wrap(TermKind::ZeroOrMore(Box::new(term))),
            Some(_) => wrap(TermKind::OneOrMore(Box::new(term))),
            None => term,
        };
        Ok(if element.is_lazy {
            wrap(TermKind::Lazy(Box::new(term)))
        } else {
            term
        })
    }

    fn atom(&mut self, atom: Node<'_>) -> Fallible<Term> {
        match atom.kind() {
            Kind::antlr_block => {
                let choices = alternatives_of(atom)?
                    .into_iter()
                    .map(|inner| self.sequence(inner));
                Ok(choice(choices.collect::<Fallible<_>>()?, atom.span()))
            }
            Kind::antlr_any => self.all_but(&[], atom),
            Kind::antlr_not => {
                let operand = self.atom(atom.children().nth(1).unwrap_or(atom))?;
                let mut excluded = Vec::new();
                for term in operand.walk() {
                    match &term.kind {
                        TermKind::Choice(_) => {}
                        TermKind::Literal(text) => excluded.push((&**text, true)),
                        TermKind::Name(text) if is_token_name(text) => excluded.push((text, false)),
                        _ => {
                            return Err(at(
                                term.span,
                                Code::Syntax,
                                "only tokens can stand after `~`",
                            )
                            .into());
                        }
                    }
                }
                self.all_but(&excluded, atom)
            }
            Kind::antlr_set | Kind::antlr_range => Err(only_in_lexer("a set of characters", atom)),
            _ => match self.tokens.symbol(atom) {
                Err(_) if !self.knows_all_tokens => Ok(Term::sequence(Vec::new(), atom.span())),
                symbol => symbol.map(term_of),
            },
        }
    }

    /// Each of `excluded` is a text, and whether that is a literal.
    fn all_but(&mut self, excluded: &[(&str, bool)], atom: Node<'_>) -> Fallible<Term> {
        let span = atom.span();
        self.count_wildcards(1, span)?;
        let kept = self
            .all
            .iter()
            .filter(|token| !excluded.contains(&(&token.text, token.quoted)));
        let terms = kept
            .map(|token| {
                term_of(Symbol {
                    span,
                    ..token.clone()
                })
            })
            .collect_vec();
        if terms.is_empty() && self.knows_all_tokens {
            return Err(at(
                span,
                Code::DerivesNothing,
                "no token is left for this to match",
            )
            .into());
        }
        Ok(choice(terms, span))
    }
}

fn only_in_lexer(what: &str, node: Node<'_>) -> Box<crate::diagnostic::Diagnostic> {
    at(
        node.span(),
        Code::Syntax,
        format!("{what} can stand only in a lexer rule"),
    )
    .help("the name of a lexer rule begins with a capital")
    .into()
}
