//! Errors in the input.

mod diagnostic;
mod draft;
mod place;
mod render;
mod repair;
mod summary;
#[cfg(feature = "miette")]
mod to_miette;
#[cfg(feature = "annotate-snippets")]
mod to_snippet;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use core::marker::PhantomData;
use core::ops::Range;

pub use diagnostic::{Diagnostic, Severity};
pub(crate) use draft::{Draft, describe, quote};
pub(crate) use place::Locator;
pub use place::is_unsafe_to_print;
pub use repair::Repair;

use crate::language::AnyLanguage;
use crate::tables::END;
use place::Place;
use render::{Annotation, Rendering};

/// What kind of mistake an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token, or the end of the input, cannot stand where it does.
    Unexpected,
    /// Recovery found that one token is missing.
    Missing,
    /// Some text is no token.
    InvalidToken,
    /// A string or a comment does not end.
    Unterminated,
    /// A byte is not UTF-8, where the grammar does not allow that.
    InvalidUtf8,
    /// A line is indented like none of the blocks around it.
    BadIndentation,
    /// The input nests deeper than the limit.
    TooDeep,
    /// The input is larger than the limit.
    TooLarge,
    /// Recovery has given up after as many errors as the limit allows.
    TooManyErrors,
    /// One of the user's actions has failed.
    Action,
    /// The input has two trees, and nothing in the grammar chooses between them.
    Ambiguous,
    /// Looking ahead has used up its budget of steps.
    OverBudget,
    /// The input is valid, and Llano itself has a fault.
    Internal,
    /// The type or the function that owned types have for a token has refused its text.
    InvalidValue,
    /// A node has errors or is of another rule, so it has no value of the kind that was asked for.
    UnfitNode,
    /// The input matches an alternative that the grammar marks with `%error`.
    KnownMistake,
}

impl ErrorKind {
    /// The code that `llano explain` takes.
    pub fn code(self) -> &'static str {
        match self {
            Self::Unexpected => "P001",
            Self::Missing => "P002",
            Self::InvalidToken => "P003",
            Self::Unterminated => "P004",
            Self::InvalidUtf8 => "P005",
            Self::BadIndentation => "P006",
            Self::TooDeep => "P007",
            Self::TooLarge => "P008",
            Self::TooManyErrors => "P009",
            Self::Action => "P010",
            Self::Ambiguous => "P011",
            Self::OverBudget => "P012",
            Self::Internal => "P013",
            Self::InvalidValue => "P014",
            Self::UnfitNode => "P015",
            Self::KnownMistake => "P016",
        }
    }
}

/// An error with the lines that it is about.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Report {
    draft: Draft,
    place: Place,
    note_places: Vec<Place>,
    is_incomplete: bool,
}

/// A mistake in the input. It keeps what it needs of the input, so it borrows nothing.
///
/// `Display` gives one line, `LINE:COLUMN: message`. [`render`](Self::render) and `Debug` show
/// the source line too. It converts to a [`Diagnostic`], the type for messages of your own.
///
/// ```
/// # use llano::json;
/// let error = json::parse("[1 2]").unwrap_err();
/// assert_eq!(error.to_string(), "1:4: unexpected `2`, expected `,` or `]`");
/// assert_eq!((error.kind(), error.span()), (llano::ErrorKind::Unexpected, 3..4));
/// assert!(error.render("list.json").contains("--> list.json:1:4"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error<L> {
    report: Box<Report>,
    language: PhantomData<L>,
}

impl Report {
    #[cold]
    #[inline(never)]
    fn new(draft: Draft, locator: &mut Locator<'_>) -> Box<Self> {
        let notes = draft.notes.iter();
        let note_places = notes.map(|(span, _)| locator.place(span)).collect();
        Box::new(Self {
            place: locator.place(&draft.span),
            note_places,
            is_incomplete: ends_too_early(&draft, locator.input()),
            draft,
        })
    }

    fn render(&self, name: &str) -> String {
        let notes = self.note_places.iter().zip(&self.draft.notes);
        let rendering = Rendering {
            severity: Severity::Error.name(),
            code: Some(self.draft.kind.code()),
            message: &self.draft.message,
            primary: Annotation::new(&self.place, &self.draft.label),
            notes: notes
                .map(|(place, (_, text))| Annotation::new(place, text))
                .collect(),
            help: &[],
        };
        rendering.text(name)
    }
}

fn ends_too_early(draft: &Draft, input: &[u8]) -> bool {
    // The tokens of `%indent` that close the last line are empty, and stand at the very end.
    let is_at_end = draft.span.start >= input.len();
    match draft.kind {
        ErrorKind::Unexpected | ErrorKind::Missing => draft.found == Some(END) || is_at_end,
        ErrorKind::InvalidToken => is_at_end && !draft.expected.is_empty(),
        _ => draft.is_cut_off,
    }
}

impl<L: AnyLanguage> Error<L> {
    pub(crate) fn new(draft: Draft, input: &[u8]) -> Self {
        Self::located(draft, &mut Locator::new(input))
    }

    pub(crate) fn located(draft: Draft, locator: &mut Locator<'_>) -> Self {
        Self {
            report: Report::new(draft, locator),
            language: PhantomData,
        }
    }

    #[cold]
    pub(crate) fn of_action(cause: &dyn Display, span: Range<usize>, input: &[u8]) -> Self {
        let message = place::printable(&alloc::format!("{cause}"));
        let span = crate::lines::fit(input, span);
        Self::new(Draft::new(ErrorKind::Action, span, message, ""), input)
    }

    pub(crate) fn all(drafts: Vec<Draft>, input: &[u8]) -> Vec<Self> {
        let mut locator = Locator::new(input);
        drafts
            .into_iter()
            .map(|draft| Self::located(draft, &mut locator))
            .collect()
    }

    #[cfg(feature = "std")]
    pub(crate) fn into_draft(self) -> Draft {
        self.report.draft
    }

    /// The same, in a stream that has so many bytes, lines and further characters before the input.
    #[cfg(feature = "std")]
    pub(crate) fn moved(mut self, bytes: u64, lines: usize, columns: usize) -> Self {
        let report = &mut *self.report;
        report.draft = report
            .draft
            .clone()
            .shifted(usize::try_from(bytes).unwrap_or(usize::MAX));
        for place in report.note_places.iter_mut().chain([&mut report.place]) {
            place.column += if place.line == 1 { columns } else { 0 };
            place.line += lines;
        }
        self
    }

    /// What kind of mistake it is.
    pub fn kind(&self) -> ErrorKind {
        self.report.draft.kind
    }

    /// Whether the input only ended too early: inside a rule, or inside a string or a comment.
    /// A REPL then reads another line.
    ///
    /// ```
    /// # use llano::lua;
    /// assert!(lua::parse("if ready then\n").unwrap_err().is_incomplete());
    /// assert!(lua::parse("text = [[first line\n").unwrap_err().is_incomplete());
    /// assert!(!lua::parse("if then\n").unwrap_err().is_incomplete());
    /// ```
    pub fn is_incomplete(&self) -> bool {
        self.report.is_incomplete
    }

    /// The message alone, with no position.
    pub fn message(&self) -> &str {
        &self.report.draft.message
    }

    /// The bytes of the input that it is about.
    pub fn span(&self) -> Range<usize> {
        self.report.draft.span.clone()
    }

    /// The line where its span starts, from 1. LF, CRLF and CR each end a line.
    pub fn line(&self) -> usize {
        self.report.place.line
    }

    /// The column where its span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.report.place.column
    }

    /// The token that was found, which may be the end of the input; `None` for text that is no token.
    pub fn found(&self) -> Option<L::Token> {
        self.report.draft.found.map(L::token)
    }

    /// Exactly the tokens that could have come there, the end of the input among them.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = L::Token> {
        self.report.draft.expected.iter().copied().map(L::token)
    }

    /// Other places that bear on it, such as the bracket that is still open.
    pub fn notes(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.report
            .draft
            .notes
            .iter()
            .map(|(span, text)| (span.clone(), text.as_str()))
    }

    /// Takes the words of `draft`, which come from the user's code.
    pub(crate) fn reword(&mut self, draft: &Draft) {
        let own = &mut self.report.draft;
        own.message.clear();
        place::push_printable(&mut own.message, draft.message.as_bytes());
        own.label.clone_from(&draft.label);
    }

    /// The change to the text that recovery takes to be meant. There is none where that is not
    /// clear, where only the author knows the text, as of a name, and in an error of `parse`,
    /// which does not look for one.
    ///
    /// ```
    /// # use llano::lua;
    /// let mut text = "whlie ready do go() end".to_owned();
    /// let error = lua::recover(&text).errors.remove(0);
    /// let repair = error.repair().unwrap();
    /// assert_eq!(repair.to_string(), "replace `whlie` with `while`");
    /// text.replace_range(repair.span(), repair.text());
    /// assert_eq!(text, "while ready do go() end");
    /// ```
    pub fn repair(&self) -> Option<&Repair> {
        self.report.draft.repair.as_ref()
    }

    /// The message with its source line, in the style of rustc, for input called `name`.
    pub fn render(&self, name: &str) -> String {
        self.report.render(name)
    }
}

impl<L: AnyLanguage> Display for Error<L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

/// This is what `main` prints when it returns the error, so it is for people to read.
impl<L: AnyLanguage> Debug for Error<L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render("input"))
    }
}

impl<L: AnyLanguage> core::error::Error for Error<L> {}

impl<L: AnyLanguage> From<&Error<L>> for Diagnostic {
    fn from(error: &Error<L>) -> Self {
        let diagnostic = Self::error(error.span(), error.message())
            .with_code(error.kind().code())
            .with_label(&error.report.draft.label);
        error.notes().fold(diagnostic, |diagnostic, (span, text)| {
            diagnostic.with_note(span, text)
        })
    }
}

impl<L: AnyLanguage> From<Error<L>> for Diagnostic {
    fn from(error: Error<L>) -> Self {
        Self::from(&error)
    }
}
