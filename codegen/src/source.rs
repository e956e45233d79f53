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
