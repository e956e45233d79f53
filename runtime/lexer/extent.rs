//! Tokens whose end no finite automaton can find: nested comments and long brackets.

use alloc::vec::Vec;
use core::ops::Range;

pub use llano_layout::lexicon::{ClosePlace, Edge};

use super::lexicon::{DEAD, Extent, Lexicon, ModeChange, unit_at};
use crate::scan::{skip_to_pair, skip_until};

/// In bytes. A naive search for so short a close is linear enough.
const MAX_SHORT_CLOSE: usize = 8;

pub struct Nested {
    pub open: &'static str,
    pub close: &'static str,
}

/// `close` is joined by the captured part of the opening, which lies between the two edges.
pub struct Delimited {
    pub before: Edge,
    pub after: Edge,
    pub close: &'static [&'static str],
    pub place: ClosePlace,
}

/// `until /pattern/`, with the start state for any text and then the first match of the pattern.
pub struct Until(pub u16);

impl Extent for Until {
    fn end(&self, lexicon: &Lexicon, input: &[u8], _: usize, opened: usize) -> Option<usize> {
        Some(lexicon.longest_from(self.0, input, opened)).filter(|&end| end > opened)
    }
}

impl Extent for Nested {
    fn end(&self, _: &Lexicon, input: &[u8], _: usize, opened: usize) -> Option<usize> {
        balance(input, opened, self.open.as_bytes(), self.close.as_bytes())
    }
}

impl Extent for Delimited {
    fn end(&self, lexicon: &Lexicon, input: &[u8], start: usize, opened: usize) -> Option<usize> {
        self.end_after(lexicon, input, start..opened, opened)
    }

    fn end_after(
        &self,
        lexicon: &Lexicon,
        input: &[u8],
        Range { start, end: opened }: Range<usize>,
        body: usize,
    ) -> Option<usize> {
        if let (&[close], ClosePlace::Anywhere) = (self.close, self.place)
            && (2..=MAX_SHORT_CLOSE).contains(&close.len())
            && close != "\r\n"
        {
            return find_short(input, body, close.as_bytes());
        }
        let opening = &input[..opened];
        let boundaries =
            || core::iter::successors(Some(start), |&at| Some(at + unit_at(opening, at)?.1));
        let from = match self.before {
            Edge::Fixed(units) => boundaries().nth(units).unwrap_or(opened),
            Edge::Match(state) => lexicon.longest_from(state, opening, start),
        };
        let to = match self.after {
            Edge::Fixed(0) => opened,
            Edge::Fixed(units) => boundaries()
                .zip(boundaries().skip(units))
                .last()
                .map_or(start, |(at, _)| at),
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
        match (self.place, &closing[..]) {
            // The last line needs no line end.
            (ClosePlace::Anywhere, b"\n" | b"\r\n") => {
                find_end(input, body, &closing).or(Some(input.len()))
            }
            (ClosePlace::Anywhere, _) => find_end(input, body, &closing),
            (place, _) => find_line(input, body, &closing, place == ClosePlace::IndentedLine),
        }
    }
}

impl Lexicon {
    /// The end of a token of `rule`, of which the automaton has matched `start..matched`.
    pub fn extend(&self, rule: u16, input: &[u8], start: usize, matched: usize) -> Option<usize> {
        let rule = &self.rules[usize::from(rule)];
        let extent =
            (rule.extent).filter(|_| !matches!(rule.mode_change, ModeChange::AwaitBody(_)));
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

/// The end of the first line from `at` on that is `closing`, without its line end.
fn find_line(input: &[u8], mut at: usize, closing: &[u8], may_indent: bool) -> Option<usize> {
    loop {
        let end = skip_until(input, at, [(b'\n', b'\n'), (b'\r', b'\r')]);
        let line = &input[at..end];
        let indentation = line
            .iter()
            .take_while(|byte| may_indent && matches!(byte, b' ' | b'\t'));
        if matches!(input[..at], [.., b'\n' | b'\r']) && line[indentation.count()..] == *closing {
            return Some(end);
        }
        input.get(end)?;
        at = end + 1 + usize::from(input[end..].starts_with(b"\r\n"));
    }
}

/// The end of the first `closing` from `at` on, which has at least two bytes.
fn find_short(input: &[u8], mut at: usize, closing: &[u8]) -> Option<usize> {
    loop {
        at = skip_to_pair(input, at, [closing[0], closing[1]]);
        if input.get(at..at + closing.len())?.iter().eq(closing) {
            return Some(at + closing.len());
        }
        at += 1;
    }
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
