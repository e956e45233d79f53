//! Diagnostics as text for a terminal.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::excerpt::Excerpt;
use super::printable::printable;
use super::{Diagnostic, Severity};
use crate::lean::CollectVec;
use crate::source::{FileId, Sources, Span, locate};

/// Whether rendered text holds ANSI styles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Ansi,
}

/// Messages quote the grammar, whose names and literals may be of any length. A line is cut after
/// about ten lines of a terminal.
const MAX_LINE_CHARS: usize = 1000;

impl Diagnostic {
    /// The message in the style of rustc, with source lines and without a final line end.
    pub fn render(&self, sources: &Sources, colour: Colour) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level.primary_title(one_line(&self.message));
        let mut group = Group::with_title(title.id(self.code.as_str()));
        if self.labels.is_empty() {
            group = group.element(Origin::path(path_of(sources, FileId(0))));
        }
        // The renderer counts the column within a window, which is not the column in the file.
        let mut columns = Vec::new();
        for excerpt in Excerpt::cover(sources, self.labels.iter().map(|label| label.0)) {
            let path = path_of(sources, excerpt.file);
            if excerpt.shifted {
                let (label, range) = &excerpt.marks[0];
                let place = locate(sources, self.labels[*label].0);
                let in_window = excerpt.text[..range.start].chars().count() + 1;
                columns.push(
                    [in_window, place.column].map(|column| format!(":{}:{column}\n", place.line)),
                );
            }
            let mut snippet = Snippet::source(excerpt.text)
                .line_start(excerpt.first_line)
                .path(path);
            for (index, range) in excerpt.marks {
                let kind = if index == 0 {
                    AnnotationKind::Primary
                } else {
                    AnnotationKind::Context
                };
                let text = Some(one_line(&self.labels[index].1)).filter(|text| !text.is_empty());
                snippet = snippet.annotation(kind.span(range).label(text));
            }
            group = group.element(snippet);
        }
        let notes = self
            .notes
            .iter()
            .map(|note| Level::NOTE.message(lines(note)));
        let helps = self
            .helps
            .iter()
            .map(|help| Level::HELP.message(lines(help)));
        let renderer = match colour {
            Colour::Plain => Renderer::plain(),
            Colour::Ansi => Renderer::styled(),
        };
        let text = renderer.render(&[group.elements(notes).elements(helps)]);
        columns
            .iter()
            .fold(text, |text, [shown, real]| text.replacen(shown, real, 1))
    }

    /// `FILE:LINE:COLUMN: error[CODE]: message`, on one line.
    pub fn short(&self, sources: &Sources) -> String {
        let top = Span {
            file: FileId(0),
            start: 0,
            end: 0,
        };
        let span = self.labels.first().map_or(top, |label| label.0);
        let place = locate(sources, span);
        let severity = if self.is_error() { "error" } else { "warning" };
        format!(
            "{}:{}:{}: {severity}[{}]: {}",
            path_of(sources, span.file),
            place.line,
            place.column,
            self.code.as_str(),
            one_line(&self.message)
        )
    }
}

fn one_line(text: &str) -> String {
    match text.char_indices().nth(MAX_LINE_CHARS) {
        Some((cut, _)) => printable(&text[..cut]) + "...",
        None => printable(text),
    }
}

fn lines(text: &str) -> String {
    text.split('\n').map(one_line).collect_vec().join("\n")
}

fn path_of(sources: &Sources, file: FileId) -> String {
    one_line(&sources[file].path.to_string_lossy())
}
