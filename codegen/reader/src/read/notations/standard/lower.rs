//! The lines of a rule to its branches. The tree's depth is bounded, so this recurses.

use super::symbols::Symbols;
use crate::diagnostic::{Code, Diagnostic};
use crate::lean::{CollectVec, PushEach};
use crate::read::document::{Branch, Term, TermKind};
use crate::read::limits::MAX_NESTING;
use crate::read::notations::values::{
    apply_settings, docs_above, flag_list, flag_word, literal, misplaced_annotation,
    take_annotations,
};
use crate::read::report::{Fallible, Report, at, doubt, too_deep};
use crate::read::syntax::{Kind, Node, RuleText};
use crate::source::Span;

pub(super) fn branches(
    rule: &RuleText<'_>,
    symbols: &Symbols<'_>,
    report: &mut Report,
) -> Fallible<Vec<Branch>> {
    if let Some(parameters) = rule.head.child(Kind::rule_arguments) {
        for (sign, name) in flag_list(parameters) {
            if !sign.is_empty() || name.text.is_empty() || name.text.contains([' ', '+', '~', '?'])
            {
                return Err(at(
                    parameters.span(),
                    Code::BadParameters,
                    "the parameters of a rule are plain names",
                )
                .help("for example: `Expression[In, Yield] :`")
                .into());
            }
        }
    }
    let mut lowering = Lowering { symbols, report };
    let lines = rule
        .node
        .children()
        .filter(|node| node.kind() == Kind::standard_line);
    let mut branches = Vec::new();
    if rule.node.child(Kind::one_of).is_some() {
        for item in lines.flat_map(Node::children) {
            branches.push_each(lowering.listed(item).into_iter().map(Branch::plain));
        }
    } else {
        // A line that is indented below the first alternative continues the one above it.
        let mut alternatives: Vec<Vec<Node<'_>>> = Vec::new();
        let margin = lines
            .clone()
            .find(|line| line.starts_line())
            .map(Node::indentation);
        for line in lines {
            // Tabs and spaces cannot be compared, so only the same blanks and more are deeper.
            let own = line.indentation();
            let other = margin.filter(|&margin| line.starts_line() && margin != own);
            if other.is_some_and(|margin| margin.starts_with(own)) {
                let message = format!("this line is read as an alternative of `{}`", rule.name);
                let help = "indent it like the others if it is one, or begin it with `//`";
                lowering.report.add(doubt(line.span(), message, help));
            }
            match alternatives.last_mut() {
                Some(open) if other.is_some_and(|margin| own.starts_with(margin)) => {
                    open.push_each(line.children())
                }
                _ => alternatives.push(line.children().collect_vec()),
            }
        }
        for items in alternatives {
            branches.push(lowering.alternative(&items)?);
        }
    }
    if branches.is_empty() {
        let message = format!("`{}` has no alternatives", rule.name);
        let help = "put each on an indented line below, and write `[empty]` for an empty one";
        return Err(at(rule.name_span, Code::Syntax, message).help(help).into());
    }
    Ok(branches)
}

struct Lowering<'a> {
    symbols: &'a Symbols<'a>,
    report: &'a mut Report,
}

impl Lowering<'_> {
    /// Under `one of`, nothing is an operator.
    fn listed(&mut self, item: Node<'_>) -> Vec<Term> {
        let tokens = item.tokens().collect_vec();
        match tokens[..] {
            [only] => vec![self.symbol(only, true)],
            _ => (item.text().split_whitespace())
                .map(|word| Term {
                    kind: TermKind::Literal(word.to_owned()),
                    span: item.span(),
                })
                .collect_vec(),
        }
    }

    fn alternative(&mut self, mut items: &[Node<'_>]) -> Fallible<Branch> {
        let first = items[0];
        let (precedence, message) = take_annotations(&mut items, self.report)?;
        let exceptions = items.split_inclusive(|item| item.kind() == Kind::exception);
        let mut terms = Vec::new();
        for part in exceptions {
            let exception = part.last().filter(|item| item.kind() == Kind::exception);
            terms.extend(self.items(&part[..part.len() - usize::from(exception.is_some())], 0)?);
            if let Some(&item) = exception {
                let left = Term::sequence(std::mem::take(&mut terms), item.span());
                let span = left.span.to(item.span());
                let kind = TermKind::Difference(Box::new([left, self.exception(item)?]));
                terms.push(Term { kind, span });
            }
        }
        let term = Term::sequence(terms, first.span());
        if term.depth() > MAX_NESTING {
            return Err(too_deep(term.span).into());
        }
        Ok(Branch {
            term,
            name: None,
            precedence,
            message,
            docs: docs_above(first),
        })
    }

    /// `but not Keyword or BooleanLiteral`, `but not one of a b`
    fn exception(&mut self, exception: Node<'_>) -> Fallible<Term> {
        let items = exception
            .children()
            .filter(|node| node.kind() == Kind::standard_item);
        let items = items.collect_vec();
        let mut terms = Vec::new();
        for (index, &item) in items.iter().enumerate() {
            let is_inner = 0 < index && index + 1 < items.len();
            let joins = item.text() == "or" || item.text() == "," && item.touches_previous();
            if !(is_inner && joins) {
                terms.push(self.item(item, 0)?);
            }
        }
        if terms.is_empty() {
            let message = "`but not` needs the symbols to leave out";
            return Err(at(exception.span(), Code::Syntax, message).into());
        }
        Ok(Term {
            kind: TermKind::Choice(terms),
            span: exception.span(),
        })
    }

    fn items(&mut self, items: &[Node<'_>], depth: usize) -> Fallible<Vec<Term>> {
        let (mut terms, mut settings) = (Vec::new(), Vec::new());
        for &item in items {
            match item.child(Kind::flag_setting) {
                Some(setting) => settings.push((terms.len(), setting)),
                None => terms.push(self.item(item, depth)?),
            }
        }
        apply_settings(&mut terms, &settings)?;
        Ok(terms)
    }

    fn item(&mut self, item: Node<'_>, depth: usize) -> Fallible<Term> {
        if depth > MAX_NESTING {
            return Err(too_deep(item.span()).into());
        }
        let mut parts = item.children();
        let operand = parts.next().unwrap_or(item);
        let suffix = parts.find(|part| part.kind() != Kind::rule_arguments);
        let span = operand.span();
        let kind = match operand.kind() {
            Kind::standard_option => TermKind::Optional(self.bracketed(operand, ']', depth)?),
            Kind::standard_repetition => TermKind::ZeroOrMore(self.bracketed(operand, '}', depth)?),
            Kind::lookahead => self.lookahead(operand)?,
            Kind::adjacent => TermKind::Adjacent,
            Kind::flag_test => {
                let (name, is_on) = flag_word(operand);
                TermKind::Flag(name, is_on)
            }
            Kind::flag_tests => TermKind::Sequence(
                flag_list(operand)
                    .into_iter()
                    .map(|(sign, name)| Term {
                        kind: TermKind::Flag(name, sign == "+"),
                        span,
                    })
                    .collect(),
            ),
            Kind::keyword if operand.is_prec() || operand.is_error_mark() => {
                return Err(misplaced_annotation(operand, span).into());
            }
            _ => self.symbol(operand, false).kind,
        };
        let mut term = Term { kind, span };
        if let Some(arguments) = item.child(Kind::rule_arguments) {
            term = with_arguments(term, arguments)?;
        }
        let Some(suffix) = suffix else {
            return Ok(term);
        };
        let wrap = match (suffix.kind(), suffix.text()) {
            (Kind::repeat_sign, _) if operand.text() == ")" => {
                let message = "parentheses are tokens in this notation, so they cannot group";
                let help = "write `{x}` or `[x]`, or put a space before a sign that is a token";
                return Err(at(item.span(), Code::Syntax, message).help(help).into());
            }
            (_, "*") => TermKind::ZeroOrMore,
            (_, "+") => TermKind::OneOrMore,
            _ => TermKind::Optional,
        };
        Ok(Term {
            kind: wrap(Box::new(term)),
            span: item.span(),
        })
    }

    fn bracketed(&mut self, node: Node<'_>, close: char, depth: usize) -> Fallible<Box<Term>> {
        let items = node
            .children()
            .filter(|node| node.kind() == Kind::standard_item);
        let terms = self.items(&items.collect_vec(), depth + 1)?;
        if !node.children().any(|child| child.is(close)) {
            let opening = node.children().next().unwrap_or(node);
            let message = format!("this `{}` is never closed", opening.text());
            return Err(Box::new(at(opening.span(), Code::Syntax, message).help(format!(
                "put `{close}` directly after the last symbol, or a space after a bracket that is a token"
            ))));
        }
        let is_bar = |term: &&Term| matches!(&term.kind, TermKind::Word(word) if word == "|");
        if let Some(bar) = terms.iter().find(is_bar) {
            self.report.add(bar_as_token(bar.span));
        }
        Ok(Box::new(Term::sequence(terms, node.span())))
    }

    fn lookahead(&mut self, node: Node<'_>) -> Fallible<TermKind> {
        let sign = node.child(Kind::lookahead_sign).unwrap_or(node);
        let is_negated = ["∉", "≠", "!=", "<!", "not in"]
            .iter()
            .any(|not| sign.text().ends_with(not));
        let mut sequence = |tokens: Vec<Node<'_>>| -> Fallible<Term> {
            let mut terms = Vec::new();
            for token in tokens {
                let term = match terms.pop_if(|_| token.kind() == Kind::rule_arguments) {
                    Some(rule) => with_arguments(rule, token)?,
                    None => self.symbol(token, false),
                };
                terms.push(term);
            }
            Ok(Term::sequence(terms, node.span()))
        };
        let members = node
            .children()
            .filter(|part| part.kind() == Kind::lookahead_member);
        let mut members: Vec<_> = members
            .map(|member| sequence(member.tokens().collect()))
            .collect::<Fallible<_>>()?;
        if members.is_empty() {
            let symbols = node
                .children()
                .skip(2)
                .filter(|part| part.kind() != Kind::operator);
            members.push(sequence(symbols.collect())?);
        }
        let guard = if is_negated {
            TermKind::Not
        } else {
            TermKind::And
        };
        Ok(guard(Box::new(Term {
            kind: TermKind::Choice(members),
            span: node.span(),
        })))
    }

    fn symbol(&mut self, token: Node<'_>, is_listed: bool) -> Term {
        if token.text() == "|" && token.touches_previous() {
            self.report.add(bar_as_token(token.span()));
        }
        let kind = match (token.kind(), literal(token, self.report)) {
            (Kind::name, _) => return self.symbols.word(token, is_listed),
            (Kind::no_line_end, _) => TermKind::SameLine,
            (Kind::bracketed, _) => TermKind::Name(token.name().unwrap_or_default()),
            (_, Some(text)) if !text.is_empty() => TermKind::Literal(text),
            (Kind::keyword | Kind::empty_mark, _) | (_, Some(_)) => TermKind::Sequence(Vec::new()),
            _ => TermKind::Word(token.text().to_owned()),
        };
        let span = token.span();
        Term { kind, span }
    }
}

fn bar_as_token(span: Span) -> Diagnostic {
    let help = "move the choice to a rule of its own, or write `'|'` for the token";
    doubt(span, "this `|` is read as a token", help)
}

/// `Expression[+In, ?Yield]`
fn with_arguments(mut term: Term, arguments: Node<'_>) -> Fallible<Term> {
    let (span, members) = (term.span.to(arguments.span()), flag_list(arguments));
    if members.len() > MAX_NESTING {
        return Err(too_deep(span).into());
    }
    for (sign, name) in members {
        let value = match sign {
            "+" => Some(true),
            "~" => Some(false),
            "?" => None,
            _ => {
                let help = format!(
                    "write `+{0}` for on, `~{0}` for off, or `?{0}` to pass it on",
                    name.text
                );
                return Err(
                    at(name.span, Code::BadParameters, "an argument needs one sign")
                        .help(help)
                        .into(),
                );
            }
        };
        term = Term {
            kind: TermKind::With(name, value, Box::new(term)),
            span,
        };
    }
    Ok(term)
}
