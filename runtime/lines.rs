//! Lines and columns. LF, CRLF and CR each end a line, and a byte-order mark takes no column.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lexer::{BYTE_ORDER_MARK, unit_at};

/// Bytes between the positions that a [`LineIndex`] remembers.
const STRIDE: usize = 256;

/// What a column counts. A byte that is not UTF-8 is one of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Unicode scalar values, as in Llano's messages.
    Char,
    /// Bytes.
    Byte,
    /// UTF-16 code units, as in the Language Server Protocol and JavaScript.
    Utf16,
}

/// A place in a text. LF, CRLF and CR each end a line, and a byte-order mark takes no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// From 1.
    pub line: usize,
    /// From 1, in some [`ColumnUnit`].
    pub column: usize,
}

/// The length of the byte-order mark that `input` begins with, or zero.
pub fn origin(input: &[u8]) -> usize {
    usize::from(input.starts_with(BYTE_ORDER_MARK)) * BYTE_ORDER_MARK.len()
}

/// Whether the byte at `at` is the last of its line.
pub fn ends_line(input: &[u8], at: usize) -> bool {
    match input.get(at) {
        Some(b'\r') => input.get(at + 1) != Some(&b'\n'),
        byte => byte == Some(&b'\n'),
    }
}

/// Whether `at` is after the first byte of a character, and before its end.
pub fn is_inside_character(input: &[u8], at: usize) -> bool {
    (1..=at.min(3)).any(|back| unit_at(input, at - back).is_some_and(|(_, length)| length > back))
}

/// A span from a user, cut to the input and widened to whole characters.
pub fn fit(input: &[u8], span: Range<usize>) -> Range<usize> {
    let mut start = span.start.min(input.len());
    let mut end = span.end.clamp(start, input.len());
    while is_inside_character(input, start) {
        start -= 1;
    }
    while is_inside_character(input, end) {
        end += 1;
    }
    start..end
}

/// The start of a character, or the end of the input.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: usize,
    line: usize,
    /// How much of its line is before it, in each unit.
    chars: usize,
    bytes: usize,
    utf16: usize,
}

impl Position {
    fn line_start(offset: usize, line: usize) -> Self {
        Self {
            offset,
            line,
            chars: 0,
            bytes: 0,
            utf16: 0,
        }
    }

    pub fn line_column(self, unit: ColumnUnit) -> LineColumn {
        let before = match unit {
            ColumnUnit::Char => self.chars,
            ColumnUnit::Byte => self.bytes,
            ColumnUnit::Utf16 => self.utf16,
        };
        LineColumn {
            line: self.line,
            column: before + 1,
        }
    }

    /// The same or a later position that is not after `offset`, found without decoding characters.
    fn skip_towards(mut self, input: &[u8], offset: usize) -> Self {
        let text = input.get(self.offset..offset.min(input.len()));
        let text = text.unwrap_or_default();
        let (mut feeds, mut all_bits, mut has_return) = (0, 0, false);
        // A count that fits a byte is kept in the lanes of a vector.
        for block in text.chunks(128) {
            let mut own_feeds = 0_u8;
            for &byte in block {
                own_feeds += u8::from(byte == b'\n');
                all_bits |= byte;
                has_return |= byte == b'\r';
            }
            feeds += usize::from(own_feeds);
        }
        let end = self.offset + text.len();
        let ends = (self.offset..end).filter(|&at| ends_line(input, at));
        let lines = match has_return {
            true => ends.clone().count(),
            false => feeds,
        };
        if let Some(last) = (lines > 0).then(|| { ends }.next_back()).flatten() {
            self = Self::line_start(last + 1, self.line + lines);
        }
        let plain = if all_bits.is_ascii() {
            end - self.offset
        } else {
            0
        };
        Self {
            offset: self.offset + plain,
            line: self.line,
            chars: self.chars + plain,
            bytes: self.bytes + plain,
            utf16: self.utf16 + plain,
        }
    }

    /// Steps over characters for as long as the position after them passes `test`.
    fn advance_while(mut self, input: &[u8], test: impl Fn(&Self) -> bool) -> Self {
        while let Some((_, length)) = unit_at(input, self.offset) {
            let next = if ends_line(input, self.offset) {
                Self::line_start(self.offset + 1, self.line + 1)
            } else {
                Self {
                    offset: self.offset + length,
                    line: self.line,
                    chars: self.chars + 1,
                    bytes: self.bytes + length,
                    utf16: self.utf16 + if length == 4 { 2 } else { 1 },
                }
            };
            if !test(&next) {
                break;
            }
            self = next;
        }
        self
    }
}

/// The position of every [`STRIDE`]th byte, as far as the input has been read. Each method must
/// get the same input.
pub struct LineIndex(Vec<Position>);

impl LineIndex {
    pub fn unread(input: &[u8]) -> Self {
        Self(alloc::vec![Position::line_start(origin(input), 1)])
    }

    pub fn of(input: &[u8]) -> Self {
        let mut index = Self::unread(input);
        index.read_to(input, input.len());
        index
    }

    /// Makes [`position`](Self::position) take constant time up to `offset`.
    pub fn read_to(&mut self, input: &[u8], offset: usize) {
        while self.0.len() * STRIDE <= offset.min(input.len()) {
            self.0.push(self.position(input, self.0.len() * STRIDE));
        }
    }

    /// Where the first line begins.
    pub fn origin(&self) -> usize {
        self.0[0].offset
    }

    /// The last position that is not after `offset`, or else the first.
    pub fn position(&self, input: &[u8], offset: usize) -> Position {
        self.0[(offset / STRIDE).min(self.0.len() - 1)]
            .skip_towards(input, offset)
            .advance_while(input, |next| next.offset <= offset)
    }

    pub fn offset(&self, input: &[u8], place: LineColumn, unit: ColumnUnit) -> Option<usize> {
        let place = LineColumn {
            column: place.column.max(1),
            ..place
        };
        let is_not_after = |position: &Position| position.line_column(unit) <= place;
        let known = self.0.partition_point(is_not_after).checked_sub(1)?;
        let found = self.0[known].advance_while(input, is_not_after);
        // The end of a line is before its CRLF, not in it.
        let has_passed_end = found.line_column(unit) < place
            && input[..found.offset].ends_with(b"\r")
            && input[found.offset..].starts_with(b"\n");
        (found.line == place.line).then(|| found.offset - usize::from(has_passed_end))
    }
}
