//! Parser rules. The depth of their trees is bounded, so this recurses.

use super::outline::{Element, Outline, Rule, alternatives_of, elements, is_token_name};
use super::tokens::Tokens;
use crate::diagnostic::Code;
use crate::lean::CollectVec;
use crate::read::document::{Branch, Definition, Symbol, Term, TermKind};
use crate::read::limits::{MAX_NESTING, MAX_SYMBOLS};
use crate::read::notations::translation::{choice, name, of_kind, rule, term_of, text_of};
use crate::read::report::{Fallible, Report, at, too_deep};
use crate::read::syntax::{Kind, Node};

pub(super) fn lower(
    outline: &Outline<'_>,
    tokens: &mut Tokens<'_, '_>,
    report: &Report,
) -> Vec<Definition> {
    let mut lowering = Lowering {
        all: tokens.all(),
        tokens,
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
        } else {
            definition
                .branches
                .iter_mut()
                .for_each(|branch| branch.precedence = None);
        }
        definition
    };
    outline.parser_rules.iter().map(definition).collect_vec()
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

struct Lowering<'l, 'a, 't> {
    tokens: &'l mut Tokens<'a, 't>,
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
            let mut settings = of_kind(alternative, Kind::antlr_settings).flat_map(Node::tokens);
            let right = settings.find(|word| word.text() == "right");
            branch.precedence = right.map(|word| name("right", word.span()));
            branches.push(branch);
        }
        Ok(branches)
    }

    fn sequence(&mut self, alternative: Node<'_>) -> Fallible<Term> {
        if let Some(commands) = alternative.child(Kind::antlr_commands) {
            return Err(only_in_lexer("a command", commands));
        }
        let items = elements(alternative).map(|element| self.element(&element));
        let before = alternative.previous_token().unwrap_or(alternative);
        Ok(Term::sequence(
            items.collect::<Fallible<_>>()?,
            before.span(),
        ))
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
        self.wildcard_symbols += self.all.len();
        if self.wildcard_symbols > MAX_SYMBOLS {
            let message = format!("written out, the wildcards have more than {MAX_SYMBOLS} tokens");
            return Err(at(span, Code::TooLarge, message)
                .help("let them share a rule")
                .into());
        }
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
