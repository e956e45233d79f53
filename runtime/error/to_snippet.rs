//! Errors and diagnostics as the reports of annotate-snippets.

use alloc::borrow::Cow;
use core::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Snippet};

use super::{Diagnostic, Error, Severity};
use crate::language::AnyLanguage;
use crate::lines::{ends_line, fit, origin};

/// annotate-snippets counts a byte-order mark as a column, and ends no line at a lone CR. This is
/// `source` in a form that it counts as Llano does.
fn normalised(source: &str) -> Cow<'_, str> {
    let text = &source[origin(source.as_bytes())..];
    let is_line_end = |at| ends_line(text.as_bytes(), at);
    if !text.match_indices('\r').any(|(at, _)| is_line_end(at)) {
        return text.into();
    }
    let characters = text.char_indices();
    characters
        .map(|(at, character)| if is_line_end(at) { '\n' } else { character })
        .collect()
}

fn snippet<'a>(
    name: &'a str,
    source: &'a str,
    (span, label): (Range<usize>, &'a str),
    notes: impl Iterator<Item = (Range<usize>, &'a str)>,
) -> Snippet<'a, Annotation<'a>> {
    let annotation = |kind: AnnotationKind, span, label: &'a str| {
        let (span, origin) = (fit(source.as_bytes(), span), origin(source.as_bytes()));
        kind.span(span.start.saturating_sub(origin)..span.end.saturating_sub(origin))
            .label(label)
    };
    Snippet::source(normalised(source))
        .path(name)
        .annotation(annotation(AnnotationKind::Primary, span, label))
        .annotations(notes.map(|(span, text)| annotation(AnnotationKind::Context, span, text)))
}

impl<L: AnyLanguage> Error<L> {
    /// The error as a report for `annotate_snippets::Renderer`. `source` is the text that was parsed.
    pub fn to_snippet<'a>(&'a self, name: &'a str, source: &'a str) -> Group<'a> {
        let primary = (self.span(), &*self.report.draft.label);
        Level::ERROR
            .primary_title(self.message())
            .id(self.kind().code())
            .element(snippet(name, source, primary, self.notes()))
    }
}

impl Diagnostic {
    /// The diagnostic as a report for `annotate_snippets::Renderer`. Its spans are in `source`.
    pub fn to_snippet<'a>(&'a self, name: &'a str, source: &'a str) -> Group<'a> {
        let level = match self.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut title = level.primary_title(self.message());
        if let Some(code) = self.code() {
            title = title.id(code);
        }
        let primary = (self.span(), self.label().unwrap_or_default());
        title
            .element(snippet(name, source, primary, self.notes()))
            .elements(self.help().map(|help| Level::HELP.message(help)))
    }
}
