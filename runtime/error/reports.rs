//! Errors as the reports of other crates.

use super::Error;
use crate::language::Language;

/// Add the input with `miette::Report::new(error).with_source_code(text)`.
#[cfg(feature = "miette")]
impl<L: Language> miette::Diagnostic for Error<L> {
    fn code<'a>(&'a self) -> Option<alloc::boxed::Box<dyn core::fmt::Display + 'a>> {
        Some(alloc::boxed::Box::new(self.kind().code()))
    }

    fn labels(&self) -> Option<alloc::boxed::Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        let label = Some(self.report.draft.label.clone()).filter(|label| !label.is_empty());
        let notes = self
            .notes()
            .map(|(span, text)| miette::LabeledSpan::at(span, text));
        Some(alloc::boxed::Box::new(
            core::iter::once(miette::LabeledSpan::new_primary_with_span(
                label,
                self.span(),
            ))
            .chain(notes),
        ))
    }
}

#[cfg(feature = "miette")]
impl<L: Language, E> miette::Diagnostic for crate::EvaluationError<L, E> {
    fn code<'a>(&'a self) -> Option<alloc::boxed::Box<dyn core::fmt::Display + 'a>> {
        miette::Diagnostic::code(&**self)
    }

    fn labels(&self) -> Option<alloc::boxed::Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        miette::Diagnostic::labels(&**self)
    }
}

#[cfg(feature = "annotate-snippets")]
impl<L: Language> Error<L> {
    /// The error as a report for `annotate_snippets::Renderer`. `source` is the text that was parsed.
    pub fn to_snippet<'a>(
        &'a self,
        name: &'a str,
        source: &'a str,
    ) -> annotate_snippets::Group<'a> {
        use annotate_snippets::{AnnotationKind, Level, Snippet};

        let primary = AnnotationKind::Primary
            .span(self.span())
            .label(self.report.draft.label.as_str());
        let notes = self
            .notes()
            .map(|(span, text)| AnnotationKind::Context.span(span).label(text));
        let snippet = Snippet::source(source)
            .path(name)
            .annotation(primary)
            .annotations(notes);
        Level::ERROR
            .primary_title(self.message())
            .id(self.kind().code())
            .element(snippet)
    }
}
