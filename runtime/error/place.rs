//! Lines and columns, and a short piece of the line that is safe to show.

use alloc::string::String;
use core::fmt::Write;
use core::ops::Range;

use crate::lexer::{STRAY, unit_at};
use crate::lines::{self, ColumnUnit, LineColumn, LineIndex};

/// The most bytes of a line that are shown on either side of the start of a span.
/// A matter of taste: it shows most lines whole, and keeps a message about a huge line short.
const WINDOW: usize = 70;

#[derive(Clone, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    pub excerpt: String,
    /// The terminal columns of the span in `excerpt`.
    pub underline: Range<usize>,
}

/// Whether a terminal might act on the character, or reorder the text around it.
pub fn is_unsafe_to_print(character: char) -> bool {
    matches!(character, '\0'..='\u{1F}' | '\u{7F}'..='\u{9F}' | '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Spaces and marks that pass for a plain space, or for nothing, in text that was pasted in.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{A0}' | '\u{AD}' | '\u{2000}'
            ..='\u{200B}' | '\u{202F}' | '\u{2060}' | '\u{3000}' | '\u{FEFF}'
    )
}

/// Appends `text` with escapes for what cannot be shown, and returns its width on a terminal.
#[inline(never)]
pub fn push_printable(shown: &mut String, text: &[u8]) -> usize {
    let (mut at, mut width) = (0, 0);
    while let Some((unit, length)) = unit_at(text, at) {
        let before = shown.len();
        // Writing to a string cannot fail.
        let _ = match char::from_u32(unit) {
            Some('\n') => shown.write_str("\\n"),
            Some('\r') => shown.write_str("\\r"),
            Some('\t') => shown.write_str("\\t"),
            Some(character) if is_unsafe_to_print(character) || is_invisible(character) => {
                write!(shown, "\\u{{{unit:x}}}")
            }
            Some(character) => shown.write_char(character),
            None => write!(shown, "\\x{:x}", unit - STRAY),
        };
        width += if shown[before..].is_ascii() {
            shown.len() - before
        } else {
            terminal_width(unit)
        };
        at += length;
    }
    width
}

/// `text` with escapes for what cannot be shown.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    push_printable(&mut shown, text.as_bytes());
    shown
}

/// Combining accents take no room; East Asian characters and most emoji take two columns.
fn terminal_width(character: u32) -> usize {
    match character {
        0x300..=0x36F | 0x200B..=0x200D | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F
        | 0x2E80..=0xA4CF
        | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF
        | 0xFF01..=0xFF60
        | 0x1F300..=0x1FAFF
        | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}

/// Finds many places in one input, in any order, in linear time overall.
pub struct Locator<'a> {
    input: &'a [u8],
    lines: LineIndex,
}

impl<'a> Locator<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self {
            input,
            lines: LineIndex::unread(input),
        }
    }

    pub fn input(&self) -> &'a [u8] {
        self.input
    }

    pub fn place(&mut self, span: &Range<usize>) -> Place {
        self.lines.read_to(self.input, span.start);
        Place::new(self.input, &self.lines, span)
    }
}

impl Place {
    /// Any span will do: it is cut to the input, and widened to whole characters.
    pub fn new(input: &[u8], lines: &LineIndex, span: &Range<usize>) -> Self {
        let position = lines.position(input, span.start);
        let (offset, origin) = (position.offset, lines.origin());
        let LineColumn { line, column } = position.line_column(ColumnUnit::Char);
        let is_text = |at: &usize| {
            input
                .get(*at)
                .is_some_and(|byte| !matches!(byte, b'\n' | b'\r'))
        };
        let is_inside_character =
            |at: &usize| input.get(*at).is_some_and(|byte| byte & 0xC0 == 0x80);
        let mut from = offset
            - (origin..offset)
                .rev()
                .take(WINDOW)
                .take_while(is_text)
                .count();
        let mut to = offset + (offset..).take(WINDOW).take_while(is_text).count();
        from -= (origin + 1..=from)
            .rev()
            .take(3)
            .take_while(is_inside_character)
            .count();
        to += (to..).take(3).take_while(is_inside_character).count();

        let mut excerpt = String::from(if from > origin && is_text(&(from - 1)) {
            "..."
        } else {
            ""
        });
        let mut width = excerpt.len();
        let mut show = |part: Range<usize>| {
            for (index, run) in input[part].split(|&byte| byte == b'\t').enumerate() {
                width += push_printable(&mut excerpt, if index > 0 { b"    " } else { b"" })
                    + push_printable(&mut excerpt, run);
            }
            width
        };
        let mut end = span.end.clamp(offset, to);
        if end > offset && lines::is_inside_character(input, end) {
            end += (end..to).take_while(is_inside_character).count();
        }
        let underline = show(from..offset)..show(offset..end);
        show(end..to);
        excerpt += if is_text(&to) { "..." } else { "" };
        Self {
            line,
            column,
            excerpt,
            underline,
        }
    }
}
