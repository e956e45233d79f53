//! Random text for one form of a token.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::random::Random;
use crate::grammar::{ClosePart, ClosePlace, Matcher};
use crate::lean::{CollectVec, PushEach};

/// After visiting so many parts of a pattern, every repetition takes its minimum. That keeps a
/// token to about half a line.
const FUEL: usize = 40;
const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
/// The parts of a class to draw from, the most readable first.
const WINDOWS: [(u32, u32); 5] = [
    (0x61, 0x7A),
    (0x20, 0x7E),
    (0xC0, 0x4FF),
    (0xA1, 0x10_FFFF),
    (0, 0xA0),
];

/// A token's text. The automaton matches its first `opening` bytes, which for most is all.
pub(super) struct Word {
    pub text: String,
    pub opening: usize,
}

/// Gives nothing if the choices have led to bytes that are not UTF-8.
pub(super) fn word_for(matcher: &Matcher, random: &mut Random) -> Option<Word> {
    let mut writer = Writer {
        random,
        bytes: Vec::new(),
        captured: Vec::new(),
        fuel: FUEL,
    };
    let mut closing = Vec::new();
    match matcher {
        Matcher::Otherwise => return None,
        Matcher::Literal(text) | Matcher::CaselessLiteral(text) => {
            writer.bytes.push_each(text.bytes())
        }
        Matcher::Pattern(pattern) => writer.write(pattern)?,
        Matcher::Nested { open, close } => {
            writer.bytes.push_each(open.bytes());
            closing.push_each(close.bytes());
        }
        Matcher::Until { open, close } => {
            writer.write(close)?;
            closing = std::mem::take(&mut writer.bytes);
            writer.write(open)?;
        }
        Matcher::Delimited { open, close, place } => {
            closing.push_each((*place != ClosePlace::Anywhere).then_some(b'\n'));
            writer.write(open)?;
            for part in close {
                closing.extend(match part {
                    ClosePart::Text(text) => text.as_bytes(),
                    ClosePart::Capture => &writer.captured,
                });
            }
        }
    }
    let Writer {
        mut bytes, random, ..
    } = writer;
    let opening = bytes.len();
    if let Some(&closer) = closing.first() {
        // Nothing in the body may begin a close or another opening.
        let opener = bytes.first().copied();
        let body = (0..random.below(8)).filter_map(|_| random.pick(LETTERS).copied());
        bytes.push_each(body.filter(|&letter| letter != closer && Some(letter) != opener));
        bytes.push_each(closing);
    }
    Some(Word {
        text: String::from_utf8(bytes).ok()?,
        opening,
    })
}

struct Writer<'a> {
    random: &'a mut Random,
    bytes: Vec<u8>,
    captured: Vec<u8>,
    fuel: usize,
}

impl Writer<'_> {
    /// The reader bounds the depth of patterns.
    fn write(&mut self, pattern: &Hir) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(1);
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.bytes.extend(&literal.0),
            HirKind::Class(class) => {
                let c = self.member(class)?;
                self.bytes.push_each(c.encode_utf8(&mut [0; 4]).bytes());
            }
            HirKind::Repetition(repetition) => {
                let optional = repetition
                    .max
                    .map_or(5, |max| (max - repetition.min).min(5));
                let extra = if self.fuel > 0 {
                    self.random.below(optional as usize + 1)
                } else {
                    0
                };
                (0..repetition.min as usize + extra)
                    .try_for_each(|_| self.write(&repetition.sub))?;
            }
            HirKind::Capture(capture) => {
                let start = self.bytes.len();
                self.write(&capture.sub)?;
                if capture.index == 1 {
                    self.captured = self.bytes[start..].to_vec();
                }
            }
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| self.write(part))?,
            HirKind::Alternation(parts) => {
                let part = self.random.pick(parts)?;
                self.write(part)?;
            }
        }
        Some(())
    }

    fn member(&mut self, class: &Class) -> Option<char> {
        let ranges: Vec<(u32, u32)> = match class {
            Class::Unicode(class) => class
                .iter()
                .map(|range| (range.start().into(), range.end().into()))
                .collect_vec(),
            Class::Bytes(class) => class
                .iter()
                .map(|range| (range.start().into(), range.end().min(0x7F).into()))
                .collect_vec(),
        };
        let first = self.random.weighted(&[(0, 10), (1, 9), (2, 1)])?;
        let within = |&(low, high): &(u32, u32)| {
            let cut = ranges
                .iter()
                .map(|&(start, end)| (start.max(low), end.min(high)));
            let sized = cut
                .filter(|(start, end)| start <= end)
                .map(|(start, end)| ((start, end), (end - start + 1) as usize))
                .collect_vec();
            let (start, end) = self.random.weighted(&sized)?;
            char::from_u32(start + self.random.below((end - start + 1) as usize) as u32)
        };
        [first, 1, 2, 3, 4]
            .iter()
            .map(|&index| &WINDOWS[index])
            .find_map(within)
    }
}
