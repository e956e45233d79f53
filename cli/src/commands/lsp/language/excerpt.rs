//! The errors of a long document, forecast from an excerpt before the whole is parsed again.
//!
//! The excerpt leaves out items of lists that are far from the change and from earlier errors: of
//! `a; b; c; d` it may keep `d`. It is trusted only if the same cuts leave the errors of the earlier
//! text as they were. The parse of the whole follows, and corrects a wrong forecast.

use std::collections::HashMap;
use std::ops::Range;

use llano::Node;

use super::loaded::Language;
use super::parsed::Parse;
use crate::commands::lsp::protocol::meet;
use crate::input::InputError;

/// A shorter text is parsed whole at once.
const MIN_BYTES: usize = 64 << 10;
/// The bytes kept on each side of a change or an error, for recovery to look at.
const MARGIN: usize = 2_000;

pub struct Excerpt {
    text: String,
    /// For each cut, its place in the excerpt, and the bytes left out up to and including it.
    gaps: Vec<(usize, usize)>,
}

impl Excerpt {
    fn new(whole: &str, cuts: impl Iterator<Item = Range<usize>>) -> Self {
        let (mut text, mut gaps, mut copied) = (String::new(), Vec::new(), 0);
        for cut in cuts {
            text += &whole[copied..cut.start];
            gaps.push((text.len(), cut.end - text.len()));
            copied = cut.end;
        }
        text += &whole[copied..];
        Self { text, gaps }
    }

    /// Where a span of the excerpt is in the whole text.
    pub fn restore(&self, span: Range<usize>) -> Range<usize> {
        let left_out = |last_byte: usize| {
            let passed = self.gaps.partition_point(|&(place, _)| place <= last_byte);
            self.gaps[..passed].last().map_or(0, |gap| gap.1)
        };
        let last_byte = span.end.saturating_sub(1).max(span.start);
        span.start + left_out(span.start)..span.end + left_out(last_byte)
    }
}

/// An excerpt of `new` and its errors, if `earlier` shows how to make one that is much shorter.
pub fn forecast(
    language: &Language,
    earlier: &Parse,
    new: &str,
) -> Option<(Excerpt, Vec<InputError>)> {
    let old = earlier.tree.source();
    if new.len() < MIN_BYTES {
        return None;
    }
    let change = changed(old.as_bytes(), new.as_bytes());
    let places = earlier.errors.iter().flat_map(|error| {
        let notes = error.notes().map(|(span, _)| span);
        notes.chain([error.span()])
    });
    let kept = places.chain([change.clone()]);
    let kept = kept.map(|span| span.start.saturating_sub(MARGIN)..span.end + MARGIN);
    let cuts = cuts(earlier.tree.root(), &Vec::from_iter(kept));

    let control = Excerpt::new(old, cuts.iter().cloned());
    let moved = |cut: Range<usize>| match cut.start < change.start {
        true => cut,
        false => cut.start + new.len() - old.len()..cut.end + new.len() - old.len(),
    };
    let excerpt = Excerpt::new(new, cuts.into_iter().map(moved));
    let is_faithful = || {
        let errors = language.parser.recover(&control.text).errors;
        let spans = errors.iter().map(|error| control.restore(error.span()));
        spans.eq(earlier.errors.iter().map(InputError::span))
    };
    (excerpt.text.len() < new.len() / 4 && is_faithful()).then(|| {
        let errors = language.parser.recover(&excerpt.text).errors;
        (excerpt, errors)
    })
}

/// The part of `old` between the start and the end that it shares with `new`.
fn changed(old: &[u8], new: &[u8]) -> Range<usize> {
    let is_same = |(old, new): &(&u8, &u8)| old == new;
    let start = old.iter().zip(new).take_while(is_same).count();
    let ends = old[start..].iter().rev().zip(new[start..].iter().rev());
    start..old.len() - ends.take_while(is_same).count()
}

/// In order. Each reaches from a node to a later sibling of the same rule, which takes its place.
fn cuts(root: Node<'_, llano::Grammar>, kept: &[Range<usize>]) -> Vec<Range<usize>> {
    let (mut cuts, mut pending) = (Vec::new(), vec![root]);
    while let Some(parent) = pending.pop() {
        let (mut firsts, mut own) = (HashMap::new(), Vec::<Range<usize>>::new());
        let mut large = Vec::new();
        for child in parent.children() {
            let span = child.span();
            large.extend((span.len() > MARGIN).then_some(child));
            let Some(rule) = child.rule() else { continue };
            let first = firsts.entry(rule).or_insert(span.start);
            let cut = *first..span.start;
            let is_free = !kept.iter().any(|kept| meet(kept, &cut));
            match own.last_mut() {
                Some(last) if is_free && last.start == cut.start => last.end = cut.end,
                Some(last) if last.end > cut.start => *first = span.start,
                _ if is_free && !cut.is_empty() => own.push(cut),
                _ => *first = span.start,
            }
        }
        large.retain(|child| !own.iter().any(|cut| cut.contains(&child.span().start)));
        pending.append(&mut large);
        cuts.append(&mut own);
    }
    cuts.sort_by_key(|cut| cut.start);
    cuts
}
