//! Collects messages, and remembers what errors have made unknowable.

use super::limits::{MAX_ALTERNATIVES, MAX_MESSAGES, MAX_NESTING};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::lean::{HashSet, StableSort};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Report {
    diagnostics: Vec<Diagnostic>,
    seen: HashSet<(Option<Span>, String)>,
    broken: bool,
    /// Names that text with a mistake in it may have been meant to define.
    maybe_defined: HashSet<String>,
    text_is_lost: bool,
}

impl Report {
    /// A message that leaves the rules as the author meant them.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        // A rule with parameters is resolved once for each use, but its mistake is one mistake.
        if self
            .seen
            .insert((place(&diagnostic), diagnostic.message.clone()))
        {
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
        self.text_is_lost = true;
        self.fail(diagnostic);
    }

    /// Notes that broken text may define the name, so that its uses draw no second error.
    pub fn assume_defined(&mut self, name: &str) {
        self.maybe_defined.insert(name.to_owned());
    }

    pub fn may_be_defined(&self, name: &str) -> bool {
        self.text_is_lost || self.maybe_defined.contains(name)
    }

    pub fn rules_are_whole(&self) -> bool {
        !self.broken
    }

    pub fn error_count(&self) -> usize {
        let errors = self.diagnostics.iter().filter(|found| found.is_error());
        errors.count()
    }

    pub fn append(&mut self, other: Self) {
        self.broken |= other.broken;
        self.text_is_lost |= other.text_is_lost;
        self.maybe_defined.extend(other.maybe_defined);
        for diagnostic in other.diagnostics {
            self.add(diagnostic);
        }
    }

    /// Takes back the warnings about text that turned out not to be part of the grammar.
    pub fn withdraw_warnings(&mut self, is_withdrawn: impl Fn(Span) -> bool) {
        self.diagnostics
            .retain(|found| found.is_error() || !place(found).is_some_and(&is_withdrawn));
    }

    pub fn finish(mut self, is_silenced: impl Fn(&Diagnostic) -> bool) -> Vec<Diagnostic> {
        let (mut errors, mut warnings) = (0, 0);
        self.diagnostics.retain(|diagnostic| {
            let count = match diagnostic.severity {
                Severity::Error => &mut errors,
                Severity::Warning if is_silenced(diagnostic) => return false,
                Severity::Warning => &mut warnings,
            };
            *count += 1;
            *count <= MAX_MESSAGES
        });
        self.diagnostics.stable_sort_by_key(Diagnostic::rank);
        let left_out = errors + warnings - self.diagnostics.len();
        if left_out > 0 {
            let mut last = Diagnostic::new(
                Code::TooLarge,
                format!("{left_out} more messages are not shown"),
            );
            if errors <= MAX_MESSAGES {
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

/// A warning about text that is read, but perhaps not as its author meant it.
pub(super) fn doubt(span: Span, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
    at(span, Code::SuspectText, message).help(help)
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested more than {MAX_NESTING} deep");
    at(span, Code::TooLarge, message).help("move the inner part to a rule of its own")
}

pub(super) fn too_many_alternatives(span: Span) -> Diagnostic {
    let message = format!("the grammar has more than {MAX_ALTERNATIVES} alternatives");
    at(span, Code::TooLarge, message)
}

/// Boxed, so that the frames of recursive functions stay small.
pub(super) type Fallible<T> = Result<T, Box<Diagnostic>>;
