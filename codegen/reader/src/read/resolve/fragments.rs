//! `%fragment NAME /pattern/`, which other patterns use as `(?&NAME)`.
//!
//! A use is replaced by the fragment's pattern. A use within that very fragment stays as a call:
//! a group named `&NAME`, which the lexer finds in `Lexicon::recursive`.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use crate::lean::CollectVec;
use crate::read::document::{Side, Text};

/// What the `regex` crate's syntax lacks.
pub(super) enum Part<'t> {
    Fragment(&'t str),
    Look(Side, Text),
}

/// The offset of each character that is in no class and follows no backslash.
fn signs(pattern: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut class_depth, mut is_escaped) = (0_usize, false);
    pattern.char_indices().filter(move |&(_, c)| {
        match c {
            _ if std::mem::take(&mut is_escaped) => return false,
            '\\' => is_escaped = true,
            '[' => class_depth += 1,
            ']' => class_depth = class_depth.saturating_sub(1),
            _ => {}
        }
        class_depth == 0
    })
}

/// The part at the start of `rest`, which is the end of `pattern`, and its length.
fn part_at<'t>(pattern: &Text, rest: &'t str, has_looks: bool) -> Option<(Part<'t>, usize)> {
    if let Some((name, _)) = rest
        .strip_prefix("(?&")
        .and_then(|rest| rest.split_once(')'))
    {
        return Some((Part::Fragment(name), name.len() + "(?&)".len()));
    }
    let side =
        (Side::ALL.into_iter()).find(|side| has_looks && rest.starts_with(side.opening()))?;
    let mut depth = 0;
    let (end, _) = signs(rest).find(|&(_, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    let text = rest[side.opening().len()..end].to_owned();
    Some((Part::Look(side, Text { text, ..*pattern }), end + 1))
}

/// The pattern with a group in place of each use of a fragment and each look, and those parts.
pub(super) fn with_placeholders(pattern: &Text, has_looks: bool) -> (Text, Vec<Part<'_>>) {
    let (mut text, mut parts, mut copied) = (String::new(), Vec::new(), 0);
    for (at, _) in signs(&pattern.text).filter(|sign| sign.1 == '(') {
        if at >= copied
            && let Some((part, length)) = part_at(pattern, &pattern.text[at..], has_looks)
        {
            // It is not empty, or a repetition of it would be simplified.
            text += &pattern.text[copied..at];
            text += &format!("(?<{PLACEHOLDER}{}>x)", parts.len());
            parts.push(part);
            copied = at + length;
        }
    }
    text += &pattern.text[copied..];
    (Text { text, ..*pattern }, parts)
}

const PLACEHOLDER: &str = "_fragment.";

/// Puts each of `parts` in the place of its placeholder.
pub(super) fn substitute(hir: &Hir, parts: &[Hir]) -> Hir {
    let all = |subs: &[Hir]| subs.iter().map(|sub| substitute(sub, parts)).collect_vec();
    match hir.kind() {
        HirKind::Capture(group) => {
            let number = group
                .name
                .as_ref()
                .and_then(|name| name.strip_prefix(PLACEHOLDER)?.parse::<usize>().ok());
            number
                .and_then(|number| parts.get(number).cloned())
                .unwrap_or_else(|| {
                    Hir::capture(Capture {
                        index: group.index,
                        name: None,
                        sub: Box::new(substitute(&group.sub, parts)),
                    })
                })
        }
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            sub: Box::new(substitute(&repetition.sub, parts)),
            ..*repetition
        }),
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
        _ => hir.clone(),
    }
}

pub(super) fn call(name: &str) -> Hir {
    Hir::capture(Capture {
        index: u32::MAX,
        name: Some(format!("&{name}").into()),
        sub: Box::new(Hir::fail()),
    })
}

pub(super) fn look(index: usize) -> Hir {
    Hir::capture(Capture {
        index: u32::MAX,
        name: Some(format!("?{index}").into()),
        sub: Box::new(Hir::empty()),
    })
}

/// Whether the pattern can come to a call before it has read a character.
pub(super) fn begins_with_call(hir: &Hir, name: &str) -> bool {
    match hir.kind() {
        HirKind::Capture(group)
            if group.name.as_ref().and_then(|own| own.strip_prefix('&')) == Some(name) =>
        {
            true
        }
        HirKind::Concat(parts) => {
            let empty = parts.iter().take_while(|part| is_nullable(part)).count();
            parts
                .iter()
                .take(empty + 1)
                .any(|part| begins_with_call(part, name))
        }
        kind => kind.subs().iter().any(|part| begins_with_call(part, name)),
    }
}

fn is_nullable(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(choices) => choices.iter().any(is_nullable),
        kind => kind.subs().iter().all(is_nullable),
    }
}
