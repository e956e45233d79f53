//! `%fragment NAME /pattern/`, which other patterns use as `(?&NAME)`.
//!
//! A use is replaced by the fragment's pattern. A use within that very fragment stays as a call:
//! a group named `&NAME`, which the lexer finds in `Lexicon::recursive`.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use crate::lean::CollectVec;
use crate::read::document::Text;

/// The pattern with a group in place of each use, and the names that are used.
pub(super) fn with_placeholders(pattern: &Text) -> (Text, Vec<&str>) {
    let (mut text, mut names) = (String::new(), Vec::new());
    let (mut rest, mut class_depth) = (&*pattern.text, 0_usize);
    while let Some(c) = rest.chars().next() {
        let used = rest
            .strip_prefix("(?&")
            .and_then(|rest| rest.split_once(')'));
        if let Some((name, after)) = used.filter(|_| class_depth == 0) {
            // It is not empty, or a repetition of it would be simplified.
            text += &format!("(?<{PLACEHOLDER}{}>x)", names.len());
            names.push(name);
            rest = after;
            continue;
        }
        match c {
            '[' => class_depth += 1,
            ']' => class_depth = class_depth.saturating_sub(1),
            _ => {}
        }
        let taken = rest.chars().take(if c == '\\' { 2 } else { 1 });
        let (own, after) = rest.split_at(taken.map(char::len_utf8).sum());
        text += own;
        rest = after;
    }
    (Text { text, ..*pattern }, names)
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
