//! The pieces of source text that a rendered diagnostic shows.

use std::ops::Range;

use super::printable::is_unsafe;
use crate::lean::CollectVec;
use crate::source::{FileId, Sources, Span, floor_boundary, locate};

/// A line longer than this many bytes is shown through a window. It is four lines of a terminal, so
/// a line that a person wrote is shown whole.
const MAX_LINE: usize = 400;
/// How far a window reaches to each side of the start of its label. Both sides together fill a line
/// of 100 columns.
const REACH: usize = 50;

pub(super) struct Excerpt {
    pub file: FileId,
    pub first_line: usize,
    pub text: String,
    /// Whether the start of the line is cut off.
    pub shifted: bool,
    /// The number of each label shown, and its place in `text`.
    pub marks: Vec<(usize, Range<usize>)>,
}

impl Excerpt {
    /// One excerpt for each file, or a window for each label if there are huge lines in the way.
    pub fn cover(sources: &Sources, spans: impl Iterator<Item = Span>) -> Vec<Self> {
        let mut files: Vec<Vec<(usize, Span)>> = Vec::new();
        for label in spans.enumerate() {
            match files
                .iter_mut()
                .find(|labels| labels[0].1.file == label.1.file)
            {
                Some(labels) => labels.push(label),
                None => files.push(vec![label]),
            }
        }
        let mut excerpts = Vec::new();
        for labels in files {
            let file = labels[0].1.file;
            let text = &sources[file].text;
            let start = labels.iter().map(|label| label.1.start).min().unwrap_or(0);
            let end = labels.iter().map(|label| label.1.end).max().unwrap_or(0);
            let whole = lines_around(text, start.min(end), end);
            if text[whole.clone()]
                .lines()
                .all(|line| line.len() <= MAX_LINE)
            {
                excerpts.push(Self::cut(sources, file, whole, &labels));
                continue;
            }
            for label in labels {
                let at = floor_boundary(text, label.1.start as usize);
                let mut line = lines_around(text, label.1.start, label.1.start);
                if line.len() > MAX_LINE {
                    line.start = line
                        .start
                        .max(floor_boundary(text, at.saturating_sub(REACH)));
                    line.end = line.end.min(floor_boundary(text, at + REACH));
                }
                excerpts.push(Self::cut(sources, file, line, &[label]));
            }
        }
        excerpts
    }

    fn cut(sources: &Sources, file: FileId, range: Range<usize>, labels: &[(usize, Span)]) -> Self {
        let source = &sources[file].text;
        let shifted = range.start > 0 && !source[..range.start].ends_with('\n');
        let lead = if shifted { "..." } else { "" };
        let place = |offset: u32| {
            let offset = floor_boundary(source, offset as usize).clamp(range.start, range.end);
            lead.len()
                + shown(&source[range.start..offset])
                    .map(char::len_utf8)
                    .sum::<usize>()
        };
        let mut text: String = lead.chars().chain(shown(&source[range.clone()])).collect();
        if range.end < source.len() && !source[range.end..].starts_with('\n') {
            text.push_str("...");
        }
        let start = range.start as u32;
        Self {
            file,
            first_line: locate(
                sources,
                Span {
                    file,
                    start,
                    end: start,
                },
            )
            .line,
            text,
            shifted,
            marks: labels
                .iter()
                .map(|&(index, span)| (index, place(span.start)..place(span.end.max(span.start))))
                .collect_vec(),
        }
    }
}

/// One character for each of the source's, so that columns stay right.
fn shown(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| {
        if is_unsafe(c) && c != '\n' && c != '\t' {
            '\u{fffd}'
        } else {
            c
        }
    })
}

fn lines_around(text: &str, start: u32, end: u32) -> Range<usize> {
    let (start, end) = (
        floor_boundary(text, start as usize),
        floor_boundary(text, end as usize),
    );
    let first = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    first
        ..text[end..]
            .find('\n')
            .map_or(text.len(), |newline| end + newline)
}
