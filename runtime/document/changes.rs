//! Where two trees differ, of which the second is that of the first's text after one edit.

use alloc::vec::Vec;
use core::ops::Range;

use crate::tree::record::{LONG, Record};
use crate::tree::store::Store;

/// A replacement in a text.
#[derive(Clone, Copy)]
pub struct Splice {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Splice {
    /// What it adds to the offsets after it. It wraps.
    pub fn shift(self) -> u32 {
        (self.new_end as u32).wrapping_sub(self.old_end as u32)
    }

    fn later(self, old_offset: usize) -> usize {
        old_offset - self.old_end + self.new_end
    }
}

/// The ranges of the new text, in order and apart, outside which each token has the same kind and
/// the same rules above it as before. `length` is that of the new text.
pub fn changed(old: &Store, new: &Store, splice: Splice, length: usize) -> Vec<Range<usize>> {
    let old_length = length - splice.new_end + splice.old_end;
    let before = between_tokens(old, splice.start..splice.old_end, old_length);
    let after = between_tokens(new, splice.start..splice.new_end, length);
    let zone = before.start.min(after.start)..splice.later(before.end).max(after.end);

    // A node that begins or ends in the zone is the same node wherever in the zone it does so.
    let snapped = |offset: usize| match (zone.start..=zone.end).contains(&offset) {
        true => zone.start,
        false => offset,
    };
    let moved = |offset: usize| match offset >= splice.old_end {
        true => snapped(splice.later(offset)),
        false => snapped(offset.min(splice.start)),
    };
    let mut nodes = Vec::new();
    let [old_nodes, new_nodes] = suspects(old, new, splice);
    let sides: [(_, _, &dyn Fn(usize) -> usize, i8); 2] =
        [(old, old_nodes, &moved, -1), (new, new_nodes, &snapped, 1)];
    for (store, suspects, place, side) in sides {
        nodes.extend(suspects.into_iter().map(|node| {
            let (span, record) = (store.span(node), store.record(node));
            ((place(span.start), place(span.end), record.tag()), side)
        }));
    }
    nodes.push(((zone.start, zone.end, 0), 1));
    nodes.sort_unstable();

    let mut ranges: Vec<Range<usize>> = Vec::new();
    for alike in nodes.chunk_by(|one, other| one.0 == other.0) {
        let (start, end, _) = alike[0].0;
        let balance: isize = alike.iter().map(|&(_, side)| isize::from(side)).sum();
        match ranges.last_mut() {
            _ if balance == 0 && (start, end) != (zone.start, zone.end) => {}
            Some(last) if start <= last.end => last.end = last.end.max(end),
            _ => ranges.push(start..end),
        }
    }
    ranges
}

/// `range`, widened to the nearest tokens that lie outside it.
fn between_tokens(store: &Store, range: Range<usize>, length: usize) -> Range<usize> {
    let span = |token| store.span(token);
    let before = store.token_before(store.partition_tokens(|it| it.end > range.start));
    let after = store.token_from(store.partition_tokens(|it| it.start >= range.end));
    before.map_or(0, |token| span(token).end)..after.map_or(length, |token| span(token).start)
}

/// The nodes of each tree that may not be in the other: all but those that a common beginning or
/// a common end of the records holds whole, and the ancestors that reach from one to the other.
fn suspects(old: &Store, new: &Store, splice: Splice) -> [Vec<u32>; 2] {
    let is_same_token = |one: Record, other: Record, shift: u32| {
        other == one.at(one.place().wrapping_add(shift))
            && (one.detail() != LONG || old.shifted_span(one, shift) == new.token_span(other))
    };
    let early = old.partition_tokens(|it| it.end > splice.start) as usize;
    let pairs = old.records[..early].iter().zip(&new.records);
    let is_same = |&(&one, &other): &(&Record, &Record)| {
        one == other && (one.detail() != LONG || is_same_token(one, other, 0))
    };
    let prefix = pairs.take_while(is_same).count();

    let late = (old.partition_tokens(|it| it.start >= splice.old_end) as usize).max(prefix);
    let pairs = (old.records[late..].iter().rev()).zip(new.records[prefix..].iter().rev());
    let is_alike = |&(&one, &other): &(&Record, &Record)| match one.is_inner() {
        true => one.at(0) == other.at(0),
        false => is_same_token(one, other, splice.shift()),
    };
    let suffix = pairs.take_while(is_alike).count();

    let [old_end, new_end] = [old, new].map(|store| (store.records.len() - suffix) as u32);
    let mut suspects = [old_end, new_end].map(|end| Vec::from_iter(prefix as u32..end));
    for (one, other) in (old_end..old.records.len() as u32).zip(new_end..) {
        let firsts = [old.first(one), new.first(other)];
        let is_within = firsts[0] >= old_end && one - firsts[0] == other - firsts[1];
        let is_ancestor = firsts[0] == firsts[1] && (firsts[0] as usize) < prefix;
        if !is_within && !is_ancestor {
            suspects[0].push(one);
            suspects[1].push(other);
        }
    }
    suspects
}
