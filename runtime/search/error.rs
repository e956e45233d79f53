//! Why a pattern is refused, and why a rewriting is.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

/// A mistake in a pattern or a template.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    span: Range<usize>,
    message: String,
    help: String,
}

impl PatternError {
    pub(super) fn new(span: Range<usize>, message: String, help: impl Into<String>) -> Self {
        Self {
            span,
            message,
            help: help.into(),
        }
    }

    pub(super) fn no_hole(name: &str, span: Range<usize>, names: &[String]) -> Self {
        let names = Vec::from_iter(names.iter().map(|name| format!("`{name}`")));
        let help = match names.is_empty() {
            true => "the pattern names no hole; `\\$` is a `$` of the language".into(),
            false => format!("the pattern names {}", names.join(", ")),
        };
        Self::new(
            span,
            format!("the pattern has no hole named `{name}`"),
            help,
        )
    }

    /// The bytes of the pattern or the template that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What to do about it. `Display` says what is wrong.
    pub fn help(&self) -> &str {
        &self.help
    }
}

impl Display for PatternError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for PatternError {}

/// Why [`Pattern::rewrite`](super::Pattern::rewrite) gives no text. Each span is in the old text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RewriteError {
    /// The template has a hole that the pattern does not fill.
    Template(PatternError),
    /// A match is of another tree or pattern, or is a capture.
    ForeignMatch,
    /// The tree has errors, so nothing could tell whether the new text is right.
    BrokenInput,
    /// The new text has a syntax error, with this message. The span is of the nearest match.
    Syntax(Range<usize>, String),
    /// This capture would not be one piece in the new text.
    CaptureRegroups(Range<usize>),
    /// What replaces this match would not be one piece, or would take in the text after it.
    ReplacementRegroups(Range<usize>),
    /// The template repeats a capture that holds further matches, and the text would grow out of all proportion.
    TooLarge,
}

impl Display for RewriteError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Template(error) => return error.fmt(f),
            Self::Syntax(_, message) => {
                return write!(f, "the new text would not parse: {message}");
            }
            Self::ForeignMatch => "a match is not one that this pattern found in this tree",
            Self::BrokenInput => "the text has syntax errors, so a rewriting cannot be checked",
            Self::CaptureRegroups(_) => "a capture would group differently in the template",
            Self::ReplacementRegroups(_) => {
                "a replacement would group differently with the text around it"
            }
            Self::TooLarge => "the new text would be too large, since nested matches multiply",
        })
    }
}

impl core::error::Error for RewriteError {}
