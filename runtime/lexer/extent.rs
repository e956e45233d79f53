//! Tokens whose end no finite automaton can find: nested comments and long brackets.

use alloc::vec::Vec;

use super::lexicon::{DEAD, Edge, Extent, Lexicon};
use crate::scan::skip_until;

impl Lexicon {
    /// The end of a token of `rule` whose opening is `start..opened`, or `None` if it has none.
    pub fn extend(&self, rule: u16, input: &[u8], start: usize, opened: usize) -> Option<usize> {
        match self.rules[usize::from(rule)].extent {
            Extent::Matched => Some(opened),
            Extent::Nested { open, close } => {
                balance(input, opened, open.as_bytes(), close.as_bytes())
            }
            Extent::Delimited {
                before,
                after,
                close,
            } => {
                let opening = &input[..opened];
                let from = match before {
                    Edge::Fixed(length) => start + length,
                    Edge::Match(state) => self.longest_from(state, opening, start),
                };
                let to = match after {
                    Edge::Fixed(length) => opened.saturating_sub(length),
                    Edge::Match(state) => self.longest_from(state, opening, from),
                };
                let mut closing = Vec::new();
                for (index, part) in close.iter().enumerate() {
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
