//! Errors and diagnostics as the reports of miette.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use miette::LabeledSpan;

use super::{Diagnostic, Error, Severity};
use crate::language::AnyLanguage;

type Labels<'a> = Option<Box<dyn Iterator<Item = LabeledSpan> + 'a>>;

fn labels<'a>(
    span: Range<usize>,
    label: Option<&str>,
    notes: impl Iterator<Item = (Range<usize>, &'a str)> + 'a,
) -> Labels<'a> {
    let primary = LabeledSpan::new_primary_with_span(label.map(Into::into), span);
    let notes = notes.map(|(span, text)| LabeledSpan::at(span, text));
    Some(Box::new(core::iter::once(primary).chain(notes)))
}

/// Add the input with `miette::Report::new(error).with_source_code(text)`.
impl<L: AnyLanguage> miette::Diagnostic for Error<L> {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.kind().code()))
    }

    fn labels(&self) -> Labels<'_> {
        let label = Some(&*self.report.draft.label).filter(|label| !label.is_empty());
        labels(self.span(), label, self.notes())
    }
}

/// Add the input with `miette::Report::new(diagnostic).with_source_code(text)`.
impl miette::Diagnostic for Diagnostic {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(Self::code(self)?))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(match Self::severity(self) {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
        })
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        let lines: Vec<_> = Self::help(self).collect();
        (!lines.is_empty()).then(|| Box::new(lines.join("\n")) as _)
    }

    fn labels(&self) -> Labels<'_> {
        labels(self.span(), self.label(), self.notes())
    }
}
