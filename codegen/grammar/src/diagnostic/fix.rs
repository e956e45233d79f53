//! A way out of a mistake, as data that a command or an editor can apply.

use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, as a menu would say: "start with `program`".
    pub title: String,
    pub change: Change,
    pub confidence: Confidence,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// A directive to add. It means the same at the end of the main file and in a wrapper.
    Declare(String),
    /// Text to put in the place of each span. An empty span is an insertion.
    Replace(Vec<(Span, String)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confidence {
    /// Nearly always what the author meant. `llano check --fix` applies it, marked as a guess.
    Likely,
    /// One of several readings, so a person must choose.
    Possible,
}

impl Fix {
    pub fn declare(title: impl Into<String>, directive: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            change: Change::Declare(directive.into()),
            confidence: Confidence::Possible,
        }
    }

    pub fn replace(title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            change: Change::Replace(vec![(span, text.into())]),
            confidence: Confidence::Possible,
        }
    }

    pub fn likely(mut self) -> Self {
        self.confidence = Confidence::Likely;
        self
    }
}
