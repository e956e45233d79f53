//! The holes in the text of a pattern or a template.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub struct Hole {
    /// In [`Marked::text`].
    pub span: Range<usize>,
    /// None for `$_`, `$_NAME` and `$$$`.
    pub name: Option<String>,
    pub is_run: bool,
}

/// A text with its escapes resolved and its holes found.
pub struct Marked {
    pub text: String,
    pub holes: Vec<Hole>,
    /// Where in `text` a backslash has been dropped.
    escapes: Vec<usize>,
}

/// Whether a hole may begin directly after a letter or a digit.
#[derive(Clone, Copy, PartialEq)]
pub enum WithinWords {
    /// In a template, `get_$A` joins two texts.
    Yes,
    /// In a pattern, `Outer$Inner` is a name.
    No,
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length of the hole that `text` begins with, and its name.
fn hole_at(text: &str) -> Option<(usize, &str)> {
    let after = text.strip_prefix("$$$").or(text.strip_prefix('$'))?;
    let name = &after[..after.find(|c| !is_in_word(c)).unwrap_or(after.len())];
    let dollars = text.len() - after.len();
    let is_hole = match name.chars().next() {
        Some(first) => first.is_ascii_uppercase() || first == '_',
        None => dollars == 3,
    };
    is_hole.then_some((dollars + name.len(), name))
}

impl Marked {
    pub fn new(source: &str, within_words: WithinWords) -> Self {
        let (mut text, mut holes, mut escapes) = (String::new(), Vec::new(), Vec::new());
        let mut rest = source;
        while let Some(next) = rest.chars().next() {
            let follows_hole = holes
                .last()
                .is_some_and(|it: &Hole| it.span.end == text.len());
            let may_begin =
                within_words == WithinWords::Yes || follows_hole || !text.ends_with(is_in_word);
            let mut length = next.len_utf8();
            if rest.starts_with("\\$") {
                escapes.push(text.len());
                rest = &rest[1..];
            } else if let Some((whole, name)) = hole_at(rest).filter(|_| may_begin) {
                length = whole;
                holes.push(Hole {
                    span: text.len()..text.len() + length,
                    name: (!name.is_empty() && !name.starts_with('_')).then(|| name.into()),
                    is_run: rest.starts_with("$$$"),
                });
            }
            text.push_str(&rest[..length]);
            rest = &rest[length..];
        }
        Self {
            text,
            holes,
            escapes,
        }
    }

    /// Where a span of `text` is in what the user wrote.
    pub fn in_source(&self, span: Range<usize>) -> Range<usize> {
        let shifted = |at| at + self.escapes.partition_point(|&escape| escape < at);
        shifted(span.start)..shifted(span.end)
    }
}
