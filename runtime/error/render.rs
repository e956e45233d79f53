//! An error with its source lines, as plain text.

use alloc::format;
use alloc::string::String;

use super::Report;
use super::place::{Place, push_printable};

impl Report {
    pub(super) fn render(&self, name: &str) -> String {
        let last_line = self
            .note_place
            .as_ref()
            .map_or(0, |note| note.line)
            .max(self.place.line);
        let width = last_line.ilog10() as usize + 1;
        let gutter = " ".repeat(width);
        let mut text = format!(
            "error[{}]: {}\n{gutter}--> ",
            self.draft.kind.code(),
            self.draft.message
        );
        push_printable(&mut text, name.as_bytes());
        text += &format!(":{}:{}\n{gutter} |", self.place.line, self.place.column);

        let mut shown: Option<&Place> = None;
        let note = self
            .note_place
            .as_ref()
            .zip(self.draft.note.as_ref())
            .map(|(place, (_, text))| (place, "-", text));
        for (place, mark, label) in note
            .into_iter()
            .chain([(&self.place, "^", &self.draft.label)])
        {
            if shown.is_some_and(|shown| shown.line + 1 < place.line) {
                text += "\n...";
            }
            if shown
                .is_none_or(|shown| (shown.line, &shown.excerpt) != (place.line, &place.excerpt))
            {
                text += format!("\n{:>width$} | {}", place.line, place.excerpt).trim_ascii_end();
            }
            let (indent, marks) = (
                " ".repeat(place.underline.start),
                mark.repeat(place.underline.len().max(1)),
            );
            text += format!("\n{gutter} | {indent}{marks} {label}").trim_ascii_end();
            shown = Some(place);
        }
        text
    }
}
