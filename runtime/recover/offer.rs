//! Spells a repair of the tokens as a change to the text.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::indentation::{is_line_end, margin_before, rest_of_line};
use super::runner::{Candidate, Reason};
use super::suspects::Suspect;
use crate::error::{Repair, quote};
use crate::lexer::{Lexeme, Role};
use crate::predict::Job;
use crate::tables::{Shape, TokenInfo};

/// `offset` is the end of the token before the edit, and `next` the token after that. There is no
/// repair where some token has no text that Llano could know.
pub fn offer(job: &Job<'_>, candidate: &Candidate, offset: usize, next: Lexeme) -> Option<Repair> {
    let input = job.input;
    if let Reason::Unclosed {
        end, quote: text, ..
    } = candidate.reason
    {
        return Some(Repair {
            span: end as usize..end as usize,
            text: text.into(),
            title: format!("insert {}", quote(text.as_bytes())),
        });
    }
    let supplied = Vec::from_iter(candidate.written().map(|token| job.tables.token(token)));
    let is_blank = |token: &Lexeme| input[token.span()].trim_ascii().is_empty();
    if supplied.iter().any(|it| it.shape == Shape::Named) || candidate.deleted.iter().any(is_blank)
    {
        return None;
    }
    let mut words = String::new();
    for token in &supplied {
        words += if words.is_empty() || hugs(token) {
            ""
        } else {
            " "
        };
        words += token.example;
    }
    let (mut span, mut text) = (offset..offset, words.clone());
    let new = quote(words.as_bytes());
    let title = match candidate.deleted.first().zip(candidate.deleted.last()) {
        Some((first, last)) => {
            span = first.start as usize..last.end as usize;
            let old = quote(&input[span.clone()]);
            match words.is_empty() {
                true => format!("remove {old}"),
                false => format!("replace {old} with {new}"),
            }
        }
        None => format!("insert {new}"),
    };
    match (candidate.reason, supplied.first()) {
        (_, None) => span = with_its_line(input, span),
        (Reason::Unmatched(suspect), _) => (span, text) = closers(job, &suspect, &supplied),
        (_, Some(first))
            if span.is_empty()
                && first.shape == Shape::Word
                && next.start < next.end
                && margin_before(input, next.start as usize).is_some() =>
        {
            span = next.start as usize..next.start as usize;
        }
        _ => {}
    }
    let (before, after) = (input[..span.start].last(), input.get(span.end));
    let spaced = supplied
        .first()
        .is_some_and(|it| span.is_empty() && !hugs(it) && it.example != "(");
    let touches = before.is_some_and(|byte| !byte.is_ascii_whitespace() && !b"([".contains(byte));
    let first = text.as_bytes().first();
    if would_merge(before, first.or(after))
        || (spaced && touches && !first.is_some_and(is_line_end))
    {
        text.insert(0, ' ');
    }
    if would_merge(text.as_bytes().last(), after) {
        text.push(' ');
    }
    Some(Repair { span, text, title })
}

/// The `supplied` closers for `suspect`, each on a line of its own if its construct has lines.
fn closers(job: &Job<'_>, suspect: &Suspect, supplied: &[&TokenInfo]) -> (Range<usize>, String) {
    let outer = suspect.outer.iter().flatten().map(|&(_, model)| model);
    let models = [suspect.aligned_with].into_iter().chain(outer);
    let at = match suspect.aligned_with {
        Some(_) => end_of_line(job, suspect.after as usize),
        None => suspect.closer.start as usize,
    };
    let rest = &job.input[at + rest_of_line(job.input, at).len()..];
    let mut text = String::new();
    for (closer, model) in supplied.iter().zip(models) {
        match model.and_then(|model| margin_before(job.input, model as usize)) {
            Some(margin) => {
                text += if rest.starts_with(b"\r\n") {
                    "\r\n"
                } else {
                    "\n"
                };
                text += &String::from_utf8_lossy(margin);
            }
            None if closer.is_word() && !text.is_empty() => text.push(' '),
            None => {}
        }
        text += closer.example;
    }
    (at..at, text)
}

/// Whether people write it with no blank before it.
fn hugs(token: &TokenInfo) -> bool {
    token.separator_rank().is_some()
        || token.example == "."
        || matches!(token.shape, Shape::Closes(_))
}

/// Whether two characters that come to stand together might be read as one token.
fn would_merge(one: Option<&u8>, other: Option<&u8>) -> bool {
    let is_word =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"_$".contains(byte) || !byte.is_ascii();
    let is_operator = |byte: &u8| b"+-*/%<>=!&|^~?:.#".contains(byte);
    one.zip(other).is_some_and(|(one, other)| {
        (is_word(one) && is_word(other)) || (is_operator(one) && is_operator(other))
    })
}

/// `span`, with its whole line if nothing else is on that.
fn with_its_line(input: &[u8], span: Range<usize>) -> Range<usize> {
    let rest = rest_of_line(input, span.end);
    let end = span.end + rest.len();
    let line_end = match input[end..] {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    };
    match margin_before(input, span.start) {
        Some(margin) if rest.trim_ascii().is_empty() => span.start - margin.len()..end + line_end,
        _ => span,
    }
}

/// The end of the line on which a token ends at `offset`, after any comment. If a comment goes on
/// beyond that, it is `offset`.
fn end_of_line(job: &Job<'_>, offset: usize) -> usize {
    let (lexicon, input) = (job.tables.lexicon, job.input);
    let end = offset + rest_of_line(input, offset).len();
    let (mut matcher, mut at) = (job.matcher(), offset);
    while !input[at..end].trim_ascii().is_empty() {
        match matcher.longest_lexeme(at, 0) {
            (skipped, Some(rule))
                if lexicon.rules[usize::from(rule)].role == Role::Skipped
                    && input[end.min(skipped.end as usize)..skipped.end as usize]
                        .trim_ascii()
                        .is_empty() =>
            {
                at = end.min(skipped.end as usize);
            }
            _ => return offset,
        }
    }
    if input.get(end).is_none_or(is_line_end) {
        end
    } else {
        offset
    }
}
