//! What literals, patterns and names stand for, and the `///` comments that describe them.

use crate::diagnostic::{Code, Diagnostic};
use crate::lean::{CollectVec, PushEach};
use crate::read::document::{Symbol, Term, TermKind, Text};
use crate::read::limits::MAX_NESTING;
use crate::read::quote::{code_point, unescape};
use crate::read::report::{Fallible, Report, at, doubt, too_deep};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// The text of a literal, which may be empty. Any other token has none.
pub(super) fn literal(token: Node<'_>, report: &mut Report) -> Option<String> {
    let inside = token.inside();
    match token.kind() {
        Kind::escaping => Some(unescape(inside).unwrap_or_else(|| {
            report.add(doubt(
                token.span(),
                "this literal has an unknown escape, so its backslashes stand for themselves",
                r#"write `\\` for a backslash; the other escapes are \n \r \t \0 \' \" \x7F and \u{E9}"#,
            ));
            inside.to_owned()
        })),
        Kind::verbatim => {
            if matches!(inside, r"\n" | r"\r" | r"\t" | r"\\") {
                report.add(doubt(
                    token.span(),
                    "this literal is two characters, the first a backslash",
                    r"a file with `@terminals`, `#x20` or `'\'` has no escapes; write a line feed as `#xA`",
                ));
            }
            Some(inside.to_owned())
        }
        Kind::lone_character | Kind::typographic => Some(inside.to_owned()),
        Kind::code_point => code_point(&token.text()[2..]).map(String::from),
        _ => None,
    }
}

/// A name or a literal.
pub(super) fn symbol(token: Node<'_>, report: &mut Report) -> Option<Symbol> {
    let name = token.name();
    Some(Symbol {
        quoted: name.is_none(),
        text: name.or_else(|| literal(token, report).filter(|text| !text.is_empty()))?,
        span: token.span(),
    })
}

/// The part of a token between its first `opening` bytes and its last `closing` ones.
pub(super) fn trimmed(token: Node<'_>, opening: usize, closing: usize) -> Text {
    let (text, span) = (token.text(), token.span());
    Text {
        text: text[opening..text.len() - closing].to_owned(),
        span: Span {
            start: span.start + opening as u32,
            end: span.end - closing as u32,
            ..span
        },
    }
}

/// The error for a token that is wrong in itself.
pub(super) fn malformed(token: Node<'_>) -> Option<Diagnostic> {
    let text = token.text();
    let reason = match token.kind() {
        Kind::unclosed_quote => {
            let quote = text.chars().next()?;
            format!("this literal has no closing quote to match its `{quote}`")
        }
        Kind::unclosed_pattern => {
            "this pattern has no closing `/`, or a `[` in it has no `]`".to_owned()
        }
        Kind::code_point if code_point(&text[2..]).is_none() => {
            format!("`{text}` is not a character")
        }
        _ => return None,
    };
    Some(at(token.span(), Code::Syntax, reason))
}

/// The symbol after `%prec`.
pub(super) fn precedence(
    mark: Node<'_>,
    argument: Option<Node<'_>>,
    report: &mut Report,
) -> Fallible<Symbol> {
    let Some(symbol) = argument.and_then(|argument| symbol(argument, report)) else {
        let message =
            "`%prec` needs a token or a name from a `%left`, `%right` or `%nonassoc` line";
        return Err(at(mark.span(), Code::Syntax, message).into());
    };
    Ok(Symbol {
        span: mark.span().to(symbol.span),
        ..symbol
    })
}

/// The message after `%error`.
pub(super) fn message(
    mark: Node<'_>,
    argument: Option<Node<'_>>,
    report: &mut Report,
) -> Fallible<Text> {
    let text = argument.and_then(|argument| literal(argument, report));
    match text.filter(|text| !text.trim().is_empty()).zip(argument) {
        Some((text, argument)) => Ok(Text {
            text,
            span: mark.span().to(argument.span()),
        }),
        None => Err(lacks_message(mark.span()).into()),
    }
}

pub(super) fn lacks_message(span: Span) -> Diagnostic {
    at(span, Code::Syntax, "`%error` needs a message in quotes")
        .help("write `%error \"what to do instead\"` at the end of the alternative")
}

/// Takes `%prec TOKEN` and `%error "message"` off the end of `items`, where each word is an item.
pub(super) fn take_annotations(
    items: &mut &[Node<'_>],
    report: &mut Report,
) -> Fallible<(Option<Symbol>, Option<Text>)> {
    let (mut level, mut text) = (None, None);
    while let [before @ .., mark, argument] = *items {
        let [mark, argument] = [mark, argument].map(|item| item.tokens().next().unwrap_or(*item));
        if mark.is_prec() && level.is_none() {
            level = Some(precedence(mark, Some(argument), report)?);
        } else if mark.is_error_mark() && text.is_none() {
            text = Some(message(mark, Some(argument), report)?);
        } else {
            break;
        }
        *items = before;
    }
    Ok((level, text))
}

/// The error for `%prec` or `%error` among the items of an alternative.
pub(super) fn misplaced_annotation(mark: Node<'_>, span: Span) -> Diagnostic {
    let argument = if mark.is_prec() { "symbol" } else { "message" };
    let word = mark.text();
    let text = format!("`{word}` and one {argument} come last in an alternative");
    at(span, Code::Syntax, text)
}

fn doc_line(token: Node<'_>) -> Option<String> {
    let line = token
        .text()
        .strip_prefix("///")
        .filter(|_| token.kind() == Kind::doc)?;
    Some(line.strip_prefix(' ').unwrap_or(line).trim_end().to_owned())
}

/// The `///` comments on lines of their own above a node.
pub(super) fn docs_above(node: Node<'_>) -> Vec<String> {
    let trivia = node.preceding().take_while(|token| token.is_trivia());
    let own_lines = trivia.filter(|token| token.starts_line());
    let mut lines = own_lines.filter_map(doc_line).collect_vec();
    lines.reverse();
    lines
}

/// The `///` comments above an alternative's bar, within it, and after it on its last line.
pub(super) fn docs_of_alternative(alternative: Node<'_>) -> Vec<String> {
    let Some(opener) = alternative.previous_token() else {
        return Vec::new();
    };
    let last = alternative.tokens().next_back().unwrap_or(opener);
    let belongs = |token: &Node<'_>| {
        token.span().start < last.span().end || token.is_trivia() && !token.starts_line()
    };
    let mut lines = if opener.is('|') {
        docs_above(opener)
    } else {
        Vec::new()
    };
    lines.push_each(opener.following().take_while(belongs).filter_map(doc_line));
    lines
}

/// The flag of `%if NAME`, `%with NAME` and their opposites, and whether it is to be on.
pub(super) fn flag_word(token: Node<'_>) -> (Text, bool) {
    let text = token.text();
    let name = text.split_whitespace().last().unwrap_or(text);
    let is_on = !text.starts_with("%unless") && !text.starts_with("%without");
    (trimmed(token, text.len() - name.len(), 0), is_on)
}

/// The members of `[+In, ~Yield, Await]`, each with the signs before it.
pub(super) fn flag_list<'t>(token: Node<'t>) -> Vec<(&'t str, Text)> {
    let (mut members, mut start) = (Vec::new(), 1);
    for member in token.inside().split(',') {
        let name = member.trim_start_matches([' ', '\t', '+', '~', '?']);
        let before = member.len() - name.len();
        let after = token.text().len() - start - before - name.trim_end().len();
        members.push((
            member[..before].trim(),
            trimmed(token, start + before, after),
        ));
        start += member.len() + 1;
    }
    members
}

/// Lets the `%with NAME` among `settings`, each with the number of items before it, take the next
/// item. This is for notations whose items are a flat list.
pub(super) fn apply_settings(
    items: &mut Vec<Term>,
    settings: &[(usize, Node<'_>)],
) -> Fallible<()> {
    for &(at, setting) in settings.iter().rev() {
        let item = (at < items.len()).then(|| items.remove(at));
        items.insert(at, flagged(setting, item)?);
    }
    Ok(())
}

/// `%with NAME item` or `%without NAME item`.
pub(super) fn flagged(setting: Node<'_>, item: Option<Term>) -> Fallible<Term> {
    let Some(item) = item else {
        let message = format!("`{}` needs an item after it", setting.text());
        return Err(at(setting.span(), Code::Syntax, message).into());
    };
    let ((name, is_on), span) = (flag_word(setting), setting.span().to(item.span));
    if item.depth() >= MAX_NESTING {
        return Err(too_deep(span).into());
    }
    Ok(Term {
        kind: TermKind::With(name, Some(is_on), Box::new(item)),
        span,
    })
}
