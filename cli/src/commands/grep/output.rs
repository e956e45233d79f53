//! Matches and diffs as text. It writes to memory, since the threads take turns to print.

use std::ops::Range;

use clap::builder::styling::AnsiColor;
use serde_json::{Map, Value, json};

use super::Format;
use super::query::Match;
use crate::codegen::diagnostic::{Colour, printable};
use crate::console::Console;
use crate::diff::{self, Change};
use crate::input::Input;
use crate::problem::Place;
use crate::style::{FAINT, Paint, STRONG, TOKEN};
use crate::text::{self, counted};

/// The most bytes of a match that its line shows. Minified code has lines of any length.
const SHOWN_BYTES: usize = 200;

pub struct Printer {
    format: Format,
    paint: Paint,
    /// Whether a person reads a diff. If not it has the file's own bytes, so that `patch` can apply it.
    is_for_reading: bool,
}

fn line(out: &mut Vec<u8>, text: String) {
    out.extend_from_slice(text.as_bytes());
    out.push(b'\n');
}

impl Printer {
    pub fn new(format: Format, console: &Console) -> Self {
        Self {
            format,
            paint: console.paint,
            is_for_reading: console.is_terminal || console.paint.0 == Colour::Ansi,
        }
    }

    fn name(&self, input: &Input) -> String {
        self.paint.on(STRONG, printable(&input.name))
    }

    pub fn matches(&self, input: &Input, matches: &[Match<'_>], out: &mut Vec<u8>) {
        let name = self.name(input);
        match self.format {
            Format::Files => return line(out, name),
            Format::Count => return line(out, format!("{name}:{}", matches.len())),
            Format::Text | Format::Json => {}
        }
        let places = input.places(matches.iter().map(|found| found.span().start));
        for found in matches {
            let place = places[&found.span().start];
            let text = match self.format {
                Format::Json => text::json(&object(input, found, place)),
                _ => {
                    let shown = self.paint.on(TOKEN, first_line(found.text()));
                    format!("{name}:{}:{}: {shown}", place.line, place.column)
                }
            };
            line(out, text);
        }
    }

    pub fn written(&self, input: &Input, matches: &[Match<'_>], out: &mut Vec<u8>) {
        match self.format {
            Format::Text => line(
                out,
                format!(
                    "{}: {}",
                    self.name(input),
                    counted(matches.len(), "replacement")
                ),
            ),
            _ => self.matches(input, matches, out),
        }
    }

    /// In the unified format.
    pub fn diff(&self, input: &Input, new: &[u8], out: &mut Vec<u8>) {
        let [old, new] = [&input.bytes[..], new]
            .map(|text| Vec::from_iter(text.split_inclusive(|&byte| byte == b'\n')));
        let changes = diff::changes(&old, &new);
        let (mut old_line, mut new_line, mut passed) = (0, 0, 0);
        for (number, hunk) in diff::hunks(&changes).into_iter().enumerate() {
            if number == 0 {
                // A tab tells `patch` where a name with spaces ends.
                let end = if input.name.contains(' ') { "\t" } else { "" };
                line(out, format!("--- {0}{end}\n+++ {0}{end}", self.name(input)));
            }
            let kept = hunk.start - std::mem::replace(&mut passed, hunk.end);
            let lines = |at: &mut usize, absent| {
                let count = changes[hunk.clone()]
                    .iter()
                    .filter(|(change, _)| *change != absent)
                    .count();
                let first = *at + kept;
                *at = first + count;
                format!("{},{count}", first + usize::from(count > 0))
            };
            let (from, to) = (
                lines(&mut old_line, Change::Added),
                lines(&mut new_line, Change::Removed),
            );
            line(out, self.paint.on(FAINT, format!("@@ -{from} +{to} @@")));
            for &(change, text) in &changes[hunk] {
                self.diff_line(change, text, out);
            }
        }
    }

    fn diff_line(&self, change: Change, text: &[u8], out: &mut Vec<u8>) {
        let (sign, style) = match change {
            Change::Kept => (' ', Default::default()),
            Change::Removed => ('-', AnsiColor::Red.on_default()),
            Change::Added => ('+', AnsiColor::Green.on_default()),
        };
        if self.is_for_reading {
            let text = String::from_utf8_lossy(text.trim_ascii_end());
            let parts = Vec::from_iter(text.split('\t').map(printable));
            return line(
                out,
                self.paint.on(style, format!("{sign}{}", parts.join("\t"))),
            );
        }
        out.push(sign as u8);
        out.extend_from_slice(text);
        if !text.ends_with(b"\n") {
            out.extend_from_slice(b"\n\\ No newline at end of file\n");
        }
    }
}

fn first_line(text: &[u8]) -> String {
    let is_in_line = |byte: &&u8| !b"\n\r".contains(byte);
    let mut length = text.iter().take(SHOWN_BYTES).take_while(is_in_line).count();
    // Not within a character.
    while length > 0 && text.get(length).is_some_and(|byte| byte & 0xC0 == 0x80) {
        length -= 1;
    }
    let rest = if length < text.len() { " …" } else { "" };
    printable(&String::from_utf8_lossy(&text[..length]).replace('\t', " ")) + rest
}

fn object(input: &Input, found: &Match<'_>, place: Place) -> Value {
    let each = |value: &dyn Fn(Range<usize>) -> Value| {
        Map::from_iter(
            found
                .captures()
                .map(|(name, capture)| (name.to_owned(), value(capture.span()))),
        )
    };
    json!({
        "file": input.name,
        "start": found.span().start,
        "end": found.span().end,
        "text": input.text(found.span()),
        "captures": each(&|span| input.text(span).into()),
        "spans": each(&|span| json!([span.start, span.end])),
        "line": place.line,
        "column": place.column,
    })
}
