//! Tokens whose end no finite automaton can find: nested comments and long brackets.

use alloc::vec::Vec;

use super::lexicon::{DEAD, Lexicon};
use crate::scan::skip_until;

/// A way to find a token's end. Being a trait, it is linked only into programs whose grammar has one.
pub trait Extent: Sync {
    /// The end of a token whose opening is `start..opened`, or `None` if it has none.
    fn end(&self, lexicon: &Lexicon, input: &[u8], start: usize, opened: usize) -> Option<usize>;
}

pub struct Nested {
    pub open: &'static str,
    pub close: &'static str,
}

/// `close` is joined by the captured part of the opening, which lies between the two edges.
pub struct Delimited {
    pub before: Edge,
    pub after: Edge,
    pub close: &'static [&'static str],
}

/// How to find one edge of the captured part of an opening.
#[derive(Clone, Copy)]
pub enum Edge {
    /// So many bytes from that end of the opening.
    Fixed(usize),
    /// After the longest match from this state.
    Match(u16),
}

impl Extent for Nested {
    fn end(&self, _: &Lexicon, input: &[u8], _: usize, opened: usize) -> Option<usize> {
        balance(input, opened, self.open.as_bytes(), self.close.as_bytes())
    }
}

impl Extent for Delimited {
    fn end(&self, lexicon: &Lexicon, input: &[u8], start: usize, opened: usize) -> Option<usize> {
        let opening = &input[..opened];
        let from = match self.before {
            Edge::Fixed(length) => start + length,
            Edge::Match(state) => lexicon.longest_from(state, opening, start),
        };
        let to = match self.after {
            Edge::Fixed(length) => opened.saturating_sub(length),
            Edge::Match(state) => lexicon.longest_from(state, opening, from),
        };
        let mut closing = Vec::new();
        for (index, part) in self.close.iter().enumerate() {
            closing.extend_from_slice(
                input
                    .get(from..to)
                    .filter(|_| index > 0)
                    .unwrap_or_default(),
            );
            closing.extend_from_slice(part.as_bytes());
        }
        find_end(input, opened, &closing)
    }
}

impl Lexicon {
    /// The end of a token of `rule`, of which the automaton has matched `start..matched`.
    pub fn extend(&self, rule: u16, input: &[u8], start: usize, matched: usize) -> Option<usize> {
        let extent = self.rules[usize::from(rule)].extent;
        extent.map_or(Some(matched), |extent| {
            extent.end(self, input, start, matched)
        })
    }

    fn longest_from(&self, mut state: u16, input: &[u8], mut at: usize) -> usize {
        let mut longest = at;
        while state != DEAD {
            if self.accepted(state).is_some() {
                longest = at;
            }
            (state, at) = self.step(state, input, at);
        }
        longest
    }
}

fn balance(input: &[u8], mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let firsts = [*open.first()?, *close.first()?].map(|byte| (byte, byte));
    let mut depth = 1_usize;
    while depth > 0 {
        at = skip_until(input, at, firsts);
        let rest = input.get(at..).filter(|rest| !rest.is_empty())?;
        if rest.starts_with(close) {
            (at, depth) = (at + close.len(), depth - 1);
        } else if rest.starts_with(open) {
            (at, depth) = (at + open.len(), depth + 1);
        } else {
            at += 1;
        }
    }
    Some(at)
}

/// Knuth, Morris and Pratt's search: the input chooses `closing`, so a naive one could be quadratic.
fn find_end(input: &[u8], mut at: usize, closing: &[u8]) -> Option<usize> {
    let mut borders = alloc::vec![0; closing.len()];
    let advance = |borders: &[usize], mut matched: usize, byte: u8| {
        while matched > 0 && closing[matched] != byte {
            matched = borders[matched - 1];
        }
        matched + usize::from(closing[matched] == byte)
    };
    for index in 1..closing.len() {
        borders[index] = advance(&borders, borders[index - 1], closing[index]);
    }
    let mut matched = 0;
    while matched < closing.len() {
        if matched == 0 {
            at = skip_until(input, at, [(closing[0], closing[0])]);
        }
        matched = advance(&borders, matched, *input.get(at)?);
        at += 1;
    }
    Some(at)
}
