//! The change to the text that an error offers.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

/// A change that mends an [`Error`](crate::Error): the bytes in [`span`](Self::span) give way to
/// [`text`](Self::text). `Display` says what it does, as in "insert `;`".
///
/// The repairs of one input do not overlap, and their spans are all in the text as it was parsed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Repair {
    pub(crate) span: Range<usize>,
    pub(crate) text: String,
    pub(crate) title: String,
}

impl Repair {
    /// The bytes of the input to replace; empty for an insertion. They may lie well before the
    /// error's own span, as where a closing bracket was lost.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What to put in their place, with any blanks and line ends that it needs.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Display for Repair {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title)
    }
}
