//! The lines in which two texts differ, by their longest common subsequence.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

/// Unchanged lines shown around a change.
const CONTEXT: usize = 3;
/// With more pairs of lines than this, it is faster to split the texts at a line that each has once.
const FEW_PAIRS: usize = 40_000;
/// With more than this and no such line, all that lies between the common ends counts as changed.
const MAX_PAIRS: usize = 4_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Kept,
    Removed,
    Added,
}

pub fn changes<Line: Copy + Eq + Hash>(old: &[Line], new: &[Line]) -> Vec<(Change, Line)> {
    let (mut changes, mut parts) = (Vec::new(), vec![(old, new)]);
    while let Some((old, new)) = parts.pop() {
        let is_same = |(old, new): &(&Line, &Line)| old == new;
        let prefix = old.iter().zip(new).take_while(is_same).count();
        changes.extend(old[..prefix].iter().map(|&line| (Change::Kept, line)));
        let (old, new) = (&old[prefix..], &new[prefix..]);
        let suffix = (old.iter().rev().zip(new.iter().rev()))
            .take_while(is_same)
            .count();
        let split = match suffix {
            0 if old.len().saturating_mul(new.len()) > FEW_PAIRS => anchor(old, new),
            0 => None,
            _ => Some((old.len() - suffix, new.len() - suffix)),
        };
        match split {
            Some((i, j)) => parts.extend([(&old[i..], &new[j..]), (&old[..i], &new[..j])]),
            None => compare(old, new, &mut changes),
        }
    }
    changes
}

/// Of the lines that each text has once, the one nearest to the middles of both.
fn anchor<Line: Copy + Eq + Hash>(old: &[Line], new: &[Line]) -> Option<(usize, usize)> {
    // For each text, how often it has the line, and where.
    let mut places = HashMap::<Line, [(usize, usize); 2]>::new();
    for (side, text) in [old, new].into_iter().enumerate() {
        for (at, &line) in text.iter().enumerate() {
            let place = &mut places.entry(line).or_default()[side];
            *place = (place.0 + 1, at);
        }
    }
    let unique = places
        .into_values()
        .filter(|[old, new]| old.0 == 1 && new.0 == 1);
    let distance = |i: usize, j: usize| i.abs_diff(old.len() / 2) + j.abs_diff(new.len() / 2);
    (unique.map(|[old, new]| (old.1, new.1))).min_by_key(|&(i, j)| (distance(i, j), i))
}

fn compare<Line: Copy + Eq>(old: &[Line], new: &[Line], changes: &mut Vec<(Change, Line)>) {
    let (mut i, mut j) = (0, 0);
    if old.len().saturating_mul(new.len()) <= MAX_PAIRS {
        // `common[i][j]` is the length of the longest common subsequence of `old[i..]` and `new[j..]`.
        let mut common = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
        for i in (0..old.len()).rev() {
            for j in (0..new.len()).rev() {
                common[i][j] = match old[i] == new[j] {
                    true => common[i + 1][j + 1] + 1,
                    false => common[i + 1][j].max(common[i][j + 1]),
                };
            }
        }
        while i < old.len() && j < new.len() {
            let change = match old[i] == new[j] {
                true => (Change::Kept, old[i]),
                false if common[i + 1][j] >= common[i][j + 1] => (Change::Removed, old[i]),
                false => (Change::Added, new[j]),
            };
            i += usize::from(change.0 != Change::Added);
            j += usize::from(change.0 != Change::Removed);
            changes.push(change);
        }
    }
    changes.extend(old[i..].iter().map(|&line| (Change::Removed, line)));
    changes.extend(new[j..].iter().map(|&line| (Change::Added, line)));
}

/// The parts of `changes` to show: each change with the lines around it.
pub fn hunks<Line>(changes: &[(Change, Line)]) -> Vec<Range<usize>> {
    let mut hunks: Vec<Range<usize>> = Vec::new();
    for (at, _) in changes
        .iter()
        .enumerate()
        .filter(|(_, it)| it.0 != Change::Kept)
    {
        let around = at.saturating_sub(CONTEXT)..changes.len().min(at + CONTEXT + 1);
        match hunks.last_mut() {
            Some(last) if around.start <= last.end => last.end = around.end,
            _ => hunks.push(around),
        }
    }
    hunks
}
