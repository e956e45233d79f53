//! Regular expressions between slashes.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};

use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::read::class;
use crate::read::document::Text;
use crate::read::limits::{MAX_PATTERN_BYTES, MAX_TOKEN_RULE_DEPTH};
use crate::read::report::{Fallible, at};
use crate::source::Span;

pub(super) fn parse(pattern: &Text) -> Fallible<Hir> {
    if pattern.text.len() > MAX_PATTERN_BYTES {
        let error = at(
            pattern.span,
            Code::TooLarge,
            format!("this pattern is longer than {MAX_PATTERN_BYTES} bytes"),
        );
        return Err(error
            .help("declare the token several times, with some of its forms each time")
            .into());
    }
    // Written out as a pattern, each operator of a token rule may take a group too.
    let nesting = 2 * MAX_TOKEN_RULE_DEPTH as u32;
    let mut parser = regex_syntax::ParserBuilder::new()
        .utf8(false)
        .nest_limit(nesting)
        .build();
    parser
        .parse(&pattern.text)
        .map_err(|error| explain(&error, pattern.span).into())
}

fn explain(error: &regex_syntax::Error, whole: Span) -> Diagnostic {
    let (reason, place, help) = match error {
        regex_syntax::Error::Parse(error) => (
            error.kind().to_string(),
            Some(error.span()),
            way_out(error.kind()),
        ),
        regex_syntax::Error::Translate(error) => {
            (error.kind().to_string(), Some(error.span()), SYNTAX)
        }
        other => (other.to_string(), None, SYNTAX),
    };
    let span = place.map_or(whole, |place| Span {
        start: whole.end.min(whole.start + place.start.offset as u32),
        end: whole.end.min(whole.start + place.end.offset as u32),
        ..whole
    });
    at(
        span,
        Code::InvalidPattern,
        format!("invalid pattern: {reason}"),
    )
    .help(help)
}

const SYNTAX: &str = "patterns are written as for Rust's `regex` crate";

/// People write `^` for "the token starts here", but it ties the token to the start of the input.
pub(super) fn leading_caret(pattern: &Text) -> Option<Diagnostic> {
    let offset = pattern
        .text
        .find('^')
        .filter(|&at| !pattern.text[..at].contains(['[', '\\']))?;
    let anchors = parse(pattern).ok()?.properties().look_set_prefix_any();
    let start = pattern.span.start as usize + offset;
    let span = Span::of(pattern.span.file, start..start + 1);
    let without = pattern.text.replacen('^', "", 1);
    anchors.contains(Look::Start).then(|| {
        at(span, Code::MisleadingToken, "this `^` lets the token match only at the start of the input")
            .note("a token always begins where the last one ended: `/^[a-z]+/` finds `ab` in `ab cd`, but not `cd`")
            .help(format!("write `/{without}/`, or `\\A` for `^` if the start of the input is meant"))
            .fix(Fix::replace("take out the `^`", span, ""))
    })
}

fn way_out(kind: &ErrorKind) -> &'static str {
    match kind {
        ErrorKind::UnsupportedLookAround => {
            "the longest match wins, which makes most look-ahead \
             needless; `%reject` forbids a longer text"
        }
        ErrorKind::UnsupportedBackreference => {
            "for a token whose end repeats its start, write `/(open)/ until $1`"
        }
        ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty => {
            "put a backslash before a character that stands for itself"
        }
        _ => SYNTAX,
    }
}

/// A measure of the memory that a pattern takes.
pub(super) fn size(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len() / 8,
        kind => 1 + kind.subs().iter().map(size).sum::<usize>(),
    }
}

pub(super) fn depth(hir: &Hir) -> usize {
    hir.kind()
        .subs()
        .iter()
        .map(|sub| depth(sub) + 1)
        .max()
        .unwrap_or(0)
}

/// The characters that a pattern matches, if it never matches anything but one.
pub(super) fn characters(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(literal) => str::from_utf8(&literal.0)
            .ok()?
            .parse()
            .ok()
            .map(|c| class::range(c, c)),
        HirKind::Alternation(subs) => {
            let classes: Option<Vec<_>> = subs.iter().map(characters).collect();
            Some(ClassUnicode::new(
                classes?.iter().flat_map(ClassUnicode::iter).copied(),
            ))
        }
        _ => None,
    }
}

/// Whether the first group of an opening can be found again from an end of a match.
pub(super) fn has_findable_group(open: &Hir) -> bool {
    let parts = match open.kind() {
        HirKind::Concat(parts) => parts,
        _ => std::slice::from_ref(open),
    };
    let is_fixed = |parts: &[Hir]| {
        parts
            .iter()
            .map(Hir::properties)
            .all(|part| part.minimum_len() == part.maximum_len())
    };
    let group = parts
        .iter()
        .position(|part| matches!(part.kind(), HirKind::Capture(group) if group.index == 1));
    group.is_some_and(|at| is_fixed(&parts[..at]) || is_fixed(&parts[at + 1..]))
}
