//! The text of grammar files, and places in it.

use std::path::PathBuf;

use crate::index::{IndexVec, id};

id!(
    /// The grammar file itself is number 0; the files that it includes follow.
    FileId
);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// Decoded, with every line ending in `\n`.
    pub text: String,
}

/// Every file that a grammar was read from.
pub type Sources = IndexVec<FileId, SourceFile>;

impl Span {
    /// The empty span at an offset.
    pub fn at(file: FileId, offset: u32) -> Self {
        Self::of(file, offset as usize..offset as usize)
    }

    pub fn of(file: FileId, range: std::ops::Range<usize>) -> Self {
        Self {
            file,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// A number that orders as the span does.
    pub fn rank(self) -> u128 {
        u128::from(self.file.0) << 64 | u128::from(self.start) << 32 | u128::from(self.end)
    }

    pub fn contains(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    /// From the start of this span to the end of a later one in the same file.
    pub fn to(self, last: Self) -> Self {
        Self {
            end: last.end.max(self.end),
            ..self
        }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A place as people name it. Lines and columns count from 1, columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: PathBuf,
    pub line: usize,
    pub column: usize,
}

/// Where a span starts.
pub fn locate(sources: &Sources, span: Span) -> Location {
    let file = &sources[span.file];
    let before = &file.text[..floor_boundary(&file.text, span.start as usize)];
    let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
    Location {
        path: file.path.clone(),
        line: before.matches('\n').count() + 1,
        column: before[line_start..].chars().count() + 1,
    }
}

/// The last character boundary at or before `offset`.
pub fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len()))
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}
