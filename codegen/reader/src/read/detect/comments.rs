//! Comments that the survey did not see as such.

use super::lines::{Words, parts, rest_of_line};
use crate::lean::{CollectVec, PushEach};
use crate::read::syntax::{Kind, Node, Outline, RuleText, SetAside};

/// `(* out of use: (* old *) *)`. A comment nests if its last closer would otherwise be an error.
pub(super) fn nested(outline: &Outline<'_>) -> Vec<SetAside> {
    let (tree, text) = (outline.tree, outline.tree.text());
    let errors = tree
        .statements()
        .filter_map(|statement| match statement.kind() {
            Kind::stray_line => Some(statement.span()),
            _ => statement.child(Kind::error).map(Node::span),
        });
    let errors = errors.map(|span| span.range()).collect_vec();
    let (mut found, mut end) = (Vec::new(), 0);
    for comment in tree.tokens().filter(|token| token.kind() == Kind::comment) {
        let start = comment.span().start as usize;
        let (open, close) = match comment.text().get(..2) {
            Some("(*") => ("(*", "*)"),
            Some("/*") => ("/*", "*/"),
            _ => continue,
        };
        if start < end || !comment.text()[2..].contains(open) {
            continue;
        }
        let Some(length) = balanced_length(&text[start..], open, close) else {
            break;
        };
        end = start + length;
        let error = errors.get(errors.partition_point(|error| error.end < end));
        if error.is_some_and(|error| error.start < end) {
            found.push_each(parts(text, start..end, Kind::comment));
        }
    }
    found
}

fn balanced_length(text: &str, open: &str, close: &str) -> Option<usize> {
    let (bytes, mut depth, mut at) = (text.as_bytes(), 0, 0);
    loop {
        let pair = bytes.get(at..at + 2)?;
        let step = i32::from(pair == open.as_bytes()) - i32::from(pair == close.as_bytes());
        depth += step;
        at += if step == 0 { 1 } else { 2 };
        if depth == 0 {
            return Some(at);
        }
    }
}

/// Words after `;`, `--`, `#`, `%` or `!` at the end of a line of EBNF, and Haskell's `{- words -}`.
pub(super) fn trailing(outline: &Outline<'_>) -> Vec<SetAside> {
    let text = outline.tree.text();
    let quotes_tokens = outline.tokens().any(Node::is_literal);
    let (mut found, mut line_end) = (Vec::new(), 0);
    for rule in &outline.rules {
        for (index, &sign) in rule.body.iter().enumerate() {
            let start = sign.span().start as usize;
            if text[start..].starts_with("{- ")
                && let [.., dash, brace] = rule.body[index..]
                    .split_inclusive(|token| token.is('}') || token.is('|'))
                    .next()
                    .unwrap_or_default()
                && dash.is('-')
                && brace.is('}')
                && brace.touches_previous()
                && !dash.touches_previous()
            {
                found.push_each(parts(text, start..brace.span().end as usize, Kind::comment));
            }
            let is_sign =
                matches!(sign.text(), ";" | "#" | "%" | "!") || text[start..].starts_with("--");
            let ends_rule = sign.is_terminator() && index + 1 == rule.body.len();
            if !is_sign || ends_rule || start < line_end || sign.touches_previous() && !sign.is(';')
            {
                continue;
            }
            // Only the first sign of a line is tried, so that a long line is read once.
            let mut range = rest_of_line(text, start);
            line_end = range.end;
            let remark = text[range.clone()].trim_start_matches([';', '#', '%', '!', '-']);
            let words = Words::of(remark, &outline.names);
            let is_spaced = remark.starts_with(' ') || !sign.is('!');
            let is_short_remark = match sign.text() {
                "#" | "-" => {
                    remark.starts_with(' ')
                        && (words.plain > 0
                            || words.symbols == 0 && remark.contains(char::is_alphabetic))
                }
                _ => words.plain > usize::from(sign.touches_previous()) && words.symbols == 0,
            };
            if !(is_spaced && (words.is_sentence() || quotes_tokens && is_short_remark)) {
                continue;
            }
            // A `;` before a new rule is its terminator as well.
            let below = rule.body[index..]
                .iter()
                .find(|token| token.span().end as usize > range.end);
            if sign.is(';') && below.is_none_or(|next| !next.is('|') && rule.is_unindented(*next)) {
                range.start += 1;
            }
            found.push_each(parts(text, range, Kind::comment));
        }
    }
    found
}

/// In textbook notation any sign can be a token, so only a whole sentence after one is a comment.
pub(super) fn trailing_in_textbook(outline: &Outline<'_>) -> Vec<SetAside> {
    let (text, mut found) = (outline.tree.text(), Vec::new());
    for line in outline.rules.iter().flat_map(RuleText::lines) {
        let is_sign = |pair: &&[Node<'_>]| {
            let rest = &text[pair[1].span().start as usize..];
            !pair[0].is('|')
                && !pair[1].touches_previous()
                && ["# ", "-- ", "% "]
                    .iter()
                    .any(|sign| rest.starts_with(sign))
        };
        if let Some(pair) = line.windows(2).find(is_sign) {
            let range = rest_of_line(text, pair[1].span().start as usize);
            let words = Words::of(&text[range.clone()], &outline.names);
            if words.is_sentence() && words.plain > 3 {
                found.push_each(parts(text, range, Kind::comment));
            }
        }
    }
    found
}
