//! The operands that hold no others: names, literals, classes and patterns.

use regex_syntax::hir::ClassUnicode;

use super::mistakes;
use crate::diagnostic::{Code, Fix};
use crate::lean::CollectVec;
use crate::read::class::{self, Backslash};
use crate::read::document::{Term, TermKind};
use crate::read::limits::MAX_CLASS_BYTES;
use crate::read::notations::values::{flag_word, literal, trimmed};
use crate::read::quote::{escape, quote_literal};
use crate::read::report::{Fallible, Report, at, doubt};
use crate::read::syntax::{Kind, Node, Outline, Style};

pub(super) fn term(
    node: Node<'_>,
    outline: &Outline<'_>,
    style: &Style,
    report: &mut Report,
) -> Fallible<TermKind> {
    let text = node.text();
    if let Some(name) = node.name() {
        if node.is_word()
            && class::is_unmistakable(&name)
            && name.contains('-')
            && !outline.names.contains(&name)
        {
            return bare_range(node);
        }
        return Ok(match style.bare_tokens && !node.is_bracketed() {
            true => TermKind::Word(name),
            false => TermKind::Name(name),
        });
    }
    Ok(match node.kind() {
        Kind::spaced_name => {
            let words = node.tokens().filter_map(Node::name).collect_vec();
            TermKind::Name(words.join(" "))
        }
        Kind::class => class(node, style, report)?,
        Kind::special => TermKind::Special,
        Kind::same_line => TermKind::SameLine,
        Kind::adjacent => TermKind::Adjacent,
        Kind::flag_test => {
            let (name, is_on) = flag_word(node);
            TermKind::Flag(name, is_on)
        }
        Kind::keyword => TermKind::Sequence(Vec::new()),
        Kind::pattern if mistakes::is_slash_between_symbols(node) => {
            return Err(mistakes::unexpected(node).into());
        }
        Kind::pattern => TermKind::Pattern(trimmed(node, 1, 1)),
        Kind::raw_pattern => {
            let quote = text.find(['\'', '"']).unwrap_or_default();
            TermKind::Pattern(trimmed(node, quote + 1, 1))
        }
        Kind::digit_range => bare_range(node)?,
        Kind::any_character if mistakes::is_early_terminator(node) => {
            return Err(mistakes::unexpected(node).into());
        }
        Kind::any_character => TermKind::Pattern(trimmed(node, 0, 0)),
        Kind::escape if class::is_shorthand(text) => TermKind::Pattern(trimmed(node, 0, 0)),
        Kind::escape => match escape(&text[1..]) {
            Some((character, "")) => TermKind::Literal(character.into()),
            _ if !text.ends_with(char::is_alphanumeric) => TermKind::Literal(text[1..].to_owned()),
            _ => return Err(mistakes::unexpected(node).into()),
        },
        Kind::bare_token => TermKind::Word(text.to_owned()),
        Kind::digits if style.bare_tokens => TermKind::Word(text.to_owned()),
        Kind::digits => bare_digits(node, report)?,
        _ => match literal(node, report).ok_or_else(|| mistakes::unexpected(node))? {
            text if text.is_empty() => TermKind::Sequence(Vec::new()),
            text => TermKind::Literal(text),
        },
    })
}

/// `a-z` or `0-9`, with no brackets.
fn bare_range(node: Node<'_>) -> Fallible<TermKind> {
    let class = class::parse(node.text(), Backslash::Itself);
    class
        .map(TermKind::Class)
        .map_err(|reason| at(node.span(), Code::Syntax, reason).into())
}

/// Digits are a token without quotes too, unless they touch a name, as in `0x20` or `2DIGIT`.
fn bare_digits(node: Node<'_>, report: &mut Report) -> Fallible<TermKind> {
    let next = node.next_token();
    if next.is_some_and(|next| next.touches_previous() && next.is_word()) {
        return Err(mistakes::unexpected(node).into());
    }
    let is_alone = node
        .previous_token()
        .is_some_and(|last| !last.ends_operand())
        && !next.is_some_and(|next| next.starts_operand() && !next.starts_line());
    if !is_alone {
        let quoted = quote_literal(node.text());
        let message = format!("`{}` is read as a token", node.text());
        let help = format!(
            "write `{quoted}` to say so, or `item{{{}}}` for a count",
            node.text()
        );
        let fix = Fix::replace("quote it", node.span(), quoted);
        report.add(doubt(node.span(), message, help).fix(fix));
    }
    Ok(TermKind::Literal(node.text().to_owned()))
}

fn class(node: Node<'_>, style: &Style, report: &mut Report) -> Fallible<TermKind> {
    let (inside, span) = (node.inside(), node.span());
    if node.text().len() > MAX_CLASS_BYTES + 1 {
        let message = format!("this class is longer than {MAX_CLASS_BYTES} bytes");
        let help = "split it into several, as in `[a-m] | [n-z]`, or write it as a `/pattern/`";
        return Err(at(span, Code::TooLarge, message).help(help).into());
    }
    if matches!(inside, "..." | "..") {
        report.add(doubt(
            span,
            format!("`[{inside}]` is read as a class that holds a full stop"),
            "write the part that it stands for, or `['...']` for an optional token",
        ));
    }
    match class::parse(inside, style.backslash) {
        Ok(class) => Ok(TermKind::Class(class)),
        Err(_) if class::has_shorthand(inside) => Ok(TermKind::Pattern(trimmed(node, 0, 0))),
        Err(reason) => Err(at(span, Code::Syntax, reason).into()),
    }
}

/// The class from one character to another, if both terms are characters and in order.
pub(super) fn range(low: &Term, high: &Term) -> Option<TermKind> {
    let (low, high) = (low.single_character()?, high.single_character()?);
    (low <= high).then(|| TermKind::Class(class::range(low, high)))
}

/// `["a"-"z", "_"]`, which is how JavaCC and OCaml write a class.
pub(super) fn class_of_ranges(option: Node<'_>, report: &mut Report) -> Option<TermKind> {
    let tokens = option.tokens().filter(|token| !token.is(',')).collect_vec();
    let mut rest = &tokens[1..tokens.len() - 1];
    rest.iter().find(|token| token.is('-'))?;
    let mut character = |token| literal(token, report)?.parse::<char>().ok();
    let mut members = ClassUnicode::empty();
    while let [first, after @ ..] = rest {
        let (low, mut high) = (character(*first)?, None);
        rest = after;
        if let [dash, last, after @ ..] = rest
            && dash.is('-')
        {
            (high, rest) = (Some(character(*last).filter(|&high| low < high)?), after);
        }
        members.union(&class::range(low, high.unwrap_or(low)));
    }
    report.add(doubt(
        option.span(),
        "this is read as one character of a range, and not as an optional part",
        "write `[a-z]` for one character, or `[a-z]?` for an optional one",
    ));
    Some(TermKind::Class(members))
}
