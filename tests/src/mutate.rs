//! Small random changes to an input.

use std::collections::HashMap;
use std::ops::Range;

use llano::{Language, Parser};

use crate::Random;

/// Deletes, inserts or replaces one token. New tokens come from the texts that it has learnt,
/// each kind of token as often as any other.
pub struct Mutator<L: Language> {
    parser: Parser<L>,
    kinds: HashMap<L::Token, usize>,
    examples: Vec<String>,
}

impl<L: Language> Mutator<L> {
    pub fn new(parser: Parser<L>) -> Self {
        Self {
            parser,
            kinds: HashMap::new(),
            examples: Vec::new(),
        }
    }

    pub fn learn(&mut self, text: &str) {
        for (token, span) in self.parser.tokens(text).flatten() {
            self.kinds.entry(token).or_insert_with(|| {
                self.examples.push(text[span].to_owned());
                self.examples.len() - 1
            });
        }
    }

    /// The changed text, and where the change is in it. Blanks keep a new token apart from its
    /// neighbours. Gives `None` for a text with no tokens.
    pub fn mutate(&self, text: &str, random: &mut Random) -> Option<(String, Range<usize>)> {
        let spans: Vec<_> = self.parser.tokens(text).flatten().collect();
        if spans.is_empty() || self.examples.is_empty() {
            return None;
        }
        let (_, span) = random.pick(&spans);
        let (replaced, new) = match random.below(3) {
            0 => (span.clone(), ""),
            1 => (span.start..span.start, random.pick(&self.examples).as_str()),
            _ => (span.clone(), random.pick(&self.examples).as_str()),
        };
        let changed = format!(
            "{} {new} {}",
            &text[..replaced.start],
            &text[replaced.end..]
        );
        Some((changed, replaced.start..replaced.start + new.len() + 2))
    }
}

/// Bytes that lexers tend to treat specially, and pieces of UTF-8, whole and broken.
const ODD_BYTES: &[&[u8]] = &[
    b"\"",
    b"'",
    b"\\",
    b"\n",
    b"\r",
    b"\t",
    b" ",
    b"\0",
    b"\x1F",
    b"\x7F",
    b"0",
    b"a",
    b"Z",
    b".",
    b"-",
    b"*",
    b"/",
    b"[",
    b"]",
    b"\x80",
    b"\xC3",
    b"\xFF",
    b"\xC0\x80",
    b"\xED\xA0\x80",
    b"\xE2\x82",
    b"\xC3\xA9",
    b"\xE2\x82\xAC",
    b"\xF0\x9F\x98\x80",
    b"\xEF\xBB\xBF",
];

/// Changes a few bytes, with no regard for tokens or for UTF-8.
pub fn mutate_bytes(input: &[u8], random: &mut Random) -> Vec<u8> {
    let at = random.below(input.len() + 1);
    let (before, after) = input.split_at(at);
    let (few, rest) = after.split_at(after.len().min(1 + random.below(4)));
    match random.below(6) {
        0 => before.to_vec(),
        1 => [before, rest].concat(),
        2 => [before, &few.repeat(2 + random.below(20)), rest].concat(),
        3 => [before, *random.pick(ODD_BYTES), rest].concat(),
        _ => [before, *random.pick(ODD_BYTES), after].concat(),
    }
}
