//! Measuring, fitting and escaping text.

use std::fmt::Write;
use std::ops::Range;

use llano::__private::command::is_unsafe_to_print;
use serde_json::Value;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Columns on a terminal.
pub fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}

pub fn padded(text: &str, columns: usize) -> String {
    text.to_owned() + &" ".repeat(columns.saturating_sub(width(text)))
}

/// The start of `text`, ending in `…` if it does not fit.
pub fn clipped(text: &str, columns: usize) -> String {
    if width(text) <= columns {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= columns
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// The first of `words` that fit, and then `…` if there are more. It looks no further than that.
pub fn leading<Word: AsRef<str>>(
    words: impl IntoIterator<Item = Word>,
    columns: usize,
) -> Vec<String> {
    let (mut taken, mut used) = (Vec::<String>::new(), 0);
    for word in words {
        let word = clipped(word.as_ref(), columns.saturating_sub(2).max(2));
        used += width(&word) + usize::from(!taken.is_empty());
        if used > columns {
            if used - width(&word) >= columns && taken.len() > 1 {
                taken.pop();
            }
            taken.push("…".to_owned());
            break;
        }
        taken.push(word);
    }
    taken
}

/// Breaks `text` at spaces. There is always a line.
pub fn wrapped(text: &str, columns: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 && used + 1 + width(word) > columns {
            lines.push(std::mem::take(&mut line));
            used = 0;
        } else if index > 0 {
            line.push(' ');
            used += 1;
        }
        line += word;
        used += width(word);
    }
    lines.push(line);
    lines
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// JSON on one line, with escapes also for what JSON allows but a terminal would obey.
pub fn json(value: &Value) -> String {
    let plain = value.to_string();
    let mut safe = String::with_capacity(plain.len());
    for c in plain.chars() {
        if is_unsafe_to_print(c) {
            // Writing to a string cannot fail.
            let _ = write!(safe, "\\u{:04x}", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    safe
}

/// Printable text as the content of a cell in a Markdown table.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if "\\`*_[]<>|&~$!#@:".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// The smallest replacement in `old` that gives `new`.
pub fn difference<'n>(old: &str, new: &'n str) -> (Range<usize>, &'n str) {
    let is_same = |(old, new): &(u8, u8)| old == new;
    let mut start = old.bytes().zip(new.bytes()).take_while(is_same).count();
    while !old.is_char_boundary(start) {
        start -= 1;
    }
    let ends = old[start..].bytes().rev().zip(new[start..].bytes().rev());
    let mut rest = ends.take_while(is_same).count();
    while !old.is_char_boundary(old.len() - rest) {
        rest -= 1;
    }
    (start..old.len() - rest, &new[start..new.len() - rest])
}
