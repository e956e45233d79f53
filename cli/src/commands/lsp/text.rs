//! A text, and the way between its byte offsets and the protocol's lines and columns.

use std::ops::Range;

use serde_json::{Value, json};

/// What a column counts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Utf8, Self::Utf16, Self::Utf32];
        all.into_iter().find(|encoding| encoding.name() == name)
    }

    fn units(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// Lines and columns count from 0. LF, CRLF and CR each end a line.
#[derive(Clone)]
pub struct Text {
    content: String,
    encoding: Encoding,
    line_starts: Vec<usize>,
    /// The end of each character with more bytes than units, and that surplus so far. It makes a
    /// column cost the same on a line of any length.
    surpluses: Vec<(usize, usize)>,
}

impl Text {
    pub fn new(content: String, encoding: Encoding) -> Self {
        let (mut line_starts, mut surpluses, mut surplus) = (vec![0], Vec::new(), 0);
        for (at, character) in content.char_indices() {
            let end = at + character.len_utf8();
            if character == '\n' || character == '\r' && !content[end..].starts_with('\n') {
                line_starts.push(end);
            } else if character.len_utf8() > encoding.units(character) {
                surplus += character.len_utf8() - encoding.units(character);
                surpluses.push((end, surplus));
            }
        }
        Self {
            content,
            encoding,
            line_starts,
            surpluses,
        }
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    pub fn replace(&mut self, range: Range<usize>, new: &str) {
        self.content.replace_range(range, new);
        *self = Self::new(std::mem::take(&mut self.content), self.encoding);
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// Without its line end. Past the last line it is empty.
    pub fn line(&self, number: usize) -> Range<usize> {
        let start_of = |number: usize| {
            let start = self.line_starts.get(number);
            start.map_or(self.content.len(), |&start| start)
        };
        let start = start_of(number);
        let line = &self.content[start..start_of(number.saturating_add(1))];
        start..start + line.trim_end_matches(['\r', '\n']).len()
    }

    /// The length of a range, in the units of a column.
    pub fn units(&self, range: Range<usize>) -> usize {
        let before = |offset: usize| {
            let passed = self.surpluses.partition_point(|&(end, _)| end <= offset);
            offset - self.surpluses[..passed].last().map_or(0, |last| last.1)
        };
        before(range.end).saturating_sub(before(range.start))
    }

    /// The offset that is so many units into the text. One inside a character is its start.
    pub fn offset_after(&self, units: usize) -> usize {
        let passed = (self.surpluses).partition_point(|&(end, surplus)| end - surplus <= units);
        let surplus = self.surpluses[..passed].last().map_or(0, |last| last.1);
        let mut offset = units.saturating_add(surplus).min(self.content.len());
        while !self.content.is_char_boundary(offset) {
            offset -= 1;
        }
        offset
    }

    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let offset = offset.min(self.content.len());
        let line = self.line_of(offset);
        (line, self.units(self.line_starts[line]..offset))
    }

    pub fn range(&self, range: Range<usize>) -> Value {
        let [start, end] = [range.start, range.end].map(|offset| {
            let (line, character) = self.line_and_column(offset);
            json!({"line": line, "character": character})
        });
        json!({"start": start, "end": end})
    }

    pub fn edit(&self, range: Range<usize>, new: &str) -> Value {
        json!({"range": self.range(range), "newText": new})
    }

    /// A column past the end of its line is that end, and one inside a character is its start.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let number = |key: &str| usize::try_from(position[key].as_u64()?).ok();
        let (line, column) = (self.line(number("line")?), number("character")?);
        let mut units = 0;
        let mut characters = self.content[line.clone()].char_indices();
        let found = characters.find(|&(_, character)| {
            units += self.encoding.units(character);
            units > column
        });
        Some(found.map_or(line.end, |(at, _)| line.start + at))
    }

    pub fn offsets(&self, range: &Value) -> Option<Range<usize>> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Some(start.min(end)..start.max(end))
    }

    /// The start of the run of `is_part` characters that ends at `offset`.
    pub fn word_start(&self, offset: usize, is_part: impl Fn(char) -> bool) -> usize {
        self.content[..offset].trim_end_matches(is_part).len()
    }
}
