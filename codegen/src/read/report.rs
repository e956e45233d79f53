//! Collects messages, and remembers what errors have made unknowable.

use std::collections::HashSet;

use super::limits::MAX_MESSAGES;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Report {
    diagnostics: Vec<Diagnostic>,
    seen: HashSet<(Option<Span>, String)>,
    errors: usize,
    warnings: usize,
    broken: bool,
    /// Names that text with a mistake in it may have been meant to define.
    excused: HashSet<String>,
    all_excused: bool,
}

impl Report {
    /// A message that leaves the rules as the author meant them.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        // A rule with parameters is resolved once for each use, but its mistake is one mistake.
        if !self
            .seen
            .insert((place(&diagnostic), diagnostic.message.clone()))
        {
            return;
        }
        let count = if diagnostic.is_error() {
            &mut self.errors
        } else {
            &mut self.warnings
        };
        *count += 1;
        if *count <= MAX_MESSAGES {
            self.diagnostics.push(diagnostic);
        }
    }

    /// An error after which analysing the rules would give false messages.
    pub fn fail(&mut self, diagnostic: Diagnostic) {
        self.broken = true;
        self.add(diagnostic);
    }

    /// An error that hides text in which any name may be defined.
    pub fn lose_text(&mut self, diagnostic: Diagnostic) {
        self.all_excused = true;
        self.fail(diagnostic);
    }

    pub fn excuse(&mut self, name: &str) {
        self.excused.insert(name.to_owned());
    }

    pub fn is_excused(&self, name: &str) -> bool {
        self.all_excused || self.excused.contains(name)
    }

    pub fn rules_are_whole(&self) -> bool {
        !self.broken
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(place);
        let left_out = self.errors + self.warnings - self.diagnostics.len();
        if left_out > 0 {
            let mut last = Diagnostic::new(
                Code::TooLarge,
                format!("{left_out} more messages are not shown"),
            );
            if self.errors <= MAX_MESSAGES {
                last.severity = Severity::Warning;
            }
            self.diagnostics.push(last);
        }
        self.diagnostics
    }
}

fn place(diagnostic: &Diagnostic) -> Option<Span> {
    diagnostic.labels.first().map(|label| label.0)
}

/// A message whose text says all that there is to say about the place.
pub(super) fn at(span: Span, code: Code, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(code, message).label(span, "")
}

/// Boxed, so that the frames of recursive functions stay small.
pub(super) type Fallible<T> = Result<T, Box<Diagnostic>>;
