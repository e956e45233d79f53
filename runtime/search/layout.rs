//! The pieces that replace one match: the template and the captures, with the comments and the line
//! breaks that stood around those.

use alloc::vec::Vec;
use core::ops::Range;

use super::matcher::{Binding, Found};
use super::outline::Outline;
use super::template::Template;
use super::vocabulary::Role;

pub enum Piece<'a> {
    /// Its further lines get the indentation of the line on which the match begins.
    Text(&'a str),
    /// Input from between the captures. Its lines move as far as the first line of the match does.
    Gap(Range<usize>),
    /// Its lines move as far as its first does. The range is of the comments before it and of itself.
    Capture(&'a Binding, Range<usize>),
}

/// The part of `gap` from its first comment to its last, and whether a line ends after that.
fn comments_in(outline: &Outline<'_>, gap: Range<usize>) -> Option<(Range<usize>, bool)> {
    let text = &outline.input[gap.clone()];
    // A grammar may skip commas, and a backslash that joins lines.
    text.iter()
        .find(|byte| !byte.is_ascii_whitespace() && !b",\\".contains(byte))?;
    let start = gap.end - text.trim_ascii_start().len();
    let end = gap.start + text.trim_ascii_end().len();
    Some((start..end, has_line_end(outline, end..gap.end)))
}

fn has_line_end(outline: &Outline<'_>, span: Range<usize>) -> bool {
    outline.input[span]
        .iter()
        .any(|byte| b"\n\r".contains(byte))
}

/// The texts of the template, without the comma or the line that an empty run leaves behind.
fn texts_around<'a>(template: &'a Template, captures: &[&Binding]) -> Vec<&'a str> {
    let mut texts = Vec::from_iter(template.texts.iter().map(|text| &**text));
    for (number, _) in captures
        .iter()
        .enumerate()
        .filter(|(_, it)| it.leaves.is_empty())
    {
        let (before, after) = (texts[number], texts[number + 1]);
        if let Some(rest) = after.trim_start().strip_prefix(',') {
            texts[number + 1] = rest.trim_start();
        } else if let Some(rest) = before.trim_end().strip_suffix(',') {
            texts[number] = rest;
        } else if let Some(rest) = before.trim_end_matches([' ', '\t']).strip_suffix('\n')
            && (after.is_empty() || after.starts_with('\n'))
        {
            texts[number] = rest;
        }
    }
    texts
}

/// The pieces for the leaves `replaced`. No comment is lost but those within a hole that the template drops.
pub fn pieces<'a>(
    outline: &Outline<'_>,
    found: &'a Found,
    replaced: &Range<u32>,
    template: &'a Template,
) -> Vec<Piece<'a>> {
    let bound = template.holes.iter().map(|&name| found.binding(name));
    let captures = Vec::from_iter(bound.map(|it| it.expect("each hole of a match is bound")));
    let mut layout = Layout {
        outline,
        replaced,
        pieces: Vec::new(),
        kept_gaps: Vec::new(),
    };
    let mut texts = texts_around(template, &captures);
    for (number, capture) in captures.into_iter().enumerate() {
        texts[number + 1] = layout.add(texts[number], capture, texts[number + 1]);
    }
    layout.pieces.extend(texts.pop().map(Piece::Text));

    // The other comments have lost their place, so they go in front.
    let (mut pieces, mut at) = (Vec::new(), replaced.start);
    while at < replaced.end {
        let gap = Some(outline.gap_before(at)).filter(|_| layout.is_free(at));
        if let Some((comments, ends_line)) = gap.and_then(|gap| comments_in(outline, gap)) {
            pieces.extend([
                Piece::Gap(comments),
                Piece::Text(if ends_line { "\n" } else { " " }),
            ]);
        }
        // Only the first hole of a name is copied, so the comments in the others count here.
        let is_first = |it: &Binding| {
            it.name
                .is_none_or(|name| found.leaves_of(name) == Some(&it.leaves))
        };
        let mut holes = found.bindings.iter();
        let hole = holes.find(|it| it.leaves.start == at && !it.leaves.is_empty() && is_first(it));
        at = hole.map_or(at + 1, |hole| hole.leaves.end);
    }
    pieces.append(&mut layout.pieces);
    pieces
}

struct Layout<'a, 'o> {
    outline: &'o Outline<'o>,
    replaced: &'o Range<u32>,
    pieces: Vec<Piece<'a>>,
    /// The leaves before which the gap has been copied.
    kept_gaps: Vec<u32>,
}

impl<'a> Layout<'a, '_> {
    /// Whether the gap before the leaf `at` is within the match, and not yet copied.
    fn is_free(&self, at: u32) -> bool {
        self.replaced.start < at && at < self.replaced.end && !self.kept_gaps.contains(&at)
    }

    /// Adds `before` and a capture, and gives what is left of `after`. Where the template has the
    /// token beside the capture that the input has, and no line break, the input's layout stays.
    fn add(&mut self, before: &'a str, capture: &'a Binding, after: &'a str) -> &'a str {
        let (outline, Range { start, end }) = (self.outline, capture.leaves.clone());
        let (mut span, gap) = (outline.bytes_of(&capture.leaves), outline.gap_before(start));
        let bare = before.trim_end_matches(' ');
        let keeps_break = self.is_free(start)
            && start < end
            && has_line_end(outline, gap.clone())
            && bare.as_bytes().ends_with(outline.text(start - 1));
        if keeps_break {
            self.kept_gaps.push(start);
            self.pieces.extend([Piece::Text(bare), Piece::Gap(gap)]);
        } else {
            self.pieces.push(Piece::Text(before));
            if let Some((comments, _)) = comments_in(outline, gap).filter(|_| self.is_free(start)) {
                self.kept_gaps.push(start);
                span.start = comments.start;
            }
        }
        self.pieces.push(Piece::Capture(capture, span));
        if !self.is_free(end) {
            return after;
        }

        let has_comma = keeps_break && capture.is_run && outline.leaf(end).role == Role::Comma;
        let next = end + u32::from(has_comma && self.is_free(end + 1));
        let gap = outline.gap_before(end).start..outline.gap_before(next).end;
        let bare = after.trim_start_matches(' ');
        if has_line_end(outline, gap.clone())
            && bare.as_bytes().starts_with(outline.text(next))
            && (next == end || outline.leaf(next).role == Role::Closer)
        {
            self.kept_gaps.extend([end, next]);
            self.pieces.push(Piece::Gap(gap));
            return bare;
        }
        let gap = outline.gap_before(end);
        if let Some((comments, ends_line)) = comments_in(outline, gap.clone()) {
            self.kept_gaps.push(end);
            self.pieces.push(Piece::Gap(gap.start..comments.end));
            if ends_line && !bare.starts_with('\n') {
                self.pieces.push(Piece::Text("\n"));
                return bare;
            }
        }
        after
    }
}
