//! lalrpop's regular expressions, which are those of Llano but for a few points.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use crate::diagnostic::Code;
use crate::lean::CollectVec;
use crate::read::quote::quote_pattern;
use crate::read::report::{Fallible, at};
use crate::read::resolve::matches_whole;
use crate::source::Span;

pub(super) fn parse(pattern: &str, span: Span) -> Fallible<Hir> {
    regex_syntax::parse(pattern).map_err(|error| {
        let text = error.to_string();
        let reason = text.rsplit("error: ").next().unwrap_or_default();
        at(
            span,
            Code::InvalidPattern,
            format!("this regular expression is invalid: {reason}"),
        )
        .into()
    })
}

/// For the condition `~~`, whose pattern may match anywhere unless it is anchored.
pub(super) fn is_found_in(pattern: &str, text: &str, span: Span) -> Fallible<bool> {
    let around = |branch: &Hir| {
        let looks = branch.properties();
        let side = |is_anchored| match is_anchored {
            true => Hir::empty(),
            false => repeated(Hir::dot(regex_syntax::hir::Dot::AnyChar), 0, None),
        };
        Hir::concat(vec![
            side(looks.look_set_prefix().contains_anchor()),
            branch.clone(),
            side(looks.look_set_suffix().contains_anchor()),
        ])
    };
    let hir = parse(pattern, span)?;
    let branches = match hir.kind() {
        HirKind::Alternation(branches) => branches,
        _ => std::slice::from_ref(&hir),
    };
    Ok(branches
        .iter()
        .any(|branch| matches_whole(&around(branch), text)))
}

fn repeated(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    })
}

/// The pattern between slashes. A token is never empty, so `\s*` becomes `\s+`.
pub(super) fn form(pattern: &str, span: Span) -> Fallible<String> {
    let hir = parse(pattern, span)?;
    let is_optional = |hir: &Hir| hir.properties().minimum_len() == Some(0);
    let pattern = match (hir.kind(), pattern.strip_suffix('*')) {
        (HirKind::Repetition(all), Some(item)) if all.min == 0 && !is_optional(&all.sub) => {
            format!("{item}+")
        }
        _ if is_optional(&hir) => return Ok(quote_pattern(&not_empty(&hir).to_string())),
        // With `(?x)` a line end is no character of the pattern.
        _ if pattern.contains('\n') && pattern.contains("(?x") => {
            return Ok(quote_pattern(&hir.to_string()));
        }
        _ => pattern.to_owned(),
    };
    let (mut written, mut is_escaped) = (String::new(), false);
    for c in pattern.chars() {
        match c {
            '/' if !is_escaped => written.push_str("\\/"),
            _ if c.is_control() => written.push_str(&format!(
                "{}x{{{:X}}}",
                if is_escaped { "" } else { "\\" },
                u32::from(c)
            )),
            _ => written.push(c),
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    Ok(format!("/{written}/"))
}

fn not_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if hir.properties().minimum_len() != Some(0) => hir.clone(),
        HirKind::Repetition(all) if all.max != Some(0) => Hir::concat(vec![
            not_empty(&all.sub),
            repeated((*all.sub).clone(), 0, all.max.map(|max| max - 1)),
        ]),
        HirKind::Concat(parts) => {
            let from = |first: usize| {
                Hir::concat([&[not_empty(&parts[first])], &parts[first + 1..]].concat())
            };
            Hir::alternation((0..parts.len()).map(from).collect_vec())
        }
        HirKind::Alternation(_) | HirKind::Capture(_) => {
            Hir::alternation(hir.kind().subs().iter().map(not_empty).collect_vec())
        }
        _ => Hir::fail(),
    }
}
