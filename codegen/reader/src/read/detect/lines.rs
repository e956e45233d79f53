//! A file as plain lines, for what has to be known before it can be parsed.

use std::ops::Range;

use crate::lean::{HashSet, Stepwise};
use crate::read::syntax::{Kind, SetAside, is_space};

/// Each line with its offset.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    Stepwise(text.split('\n').scan(0, |offset, line| {
        let start = std::mem::replace(offset, *offset + line.len() + 1);
        Some((start, line))
    }))
}

pub(super) fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// The text with spaces in the place of what is set aside.
pub(super) fn visible(text: &str, set_aside: &[SetAside]) -> String {
    let mut bytes = text.as_bytes().to_vec();
    for part in set_aside {
        bytes[part.range.clone()].fill(b' ');
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// A part to set aside for each line of a range.
pub(super) fn parts(text: &str, range: Range<usize>, kind: Kind) -> impl Iterator<Item = SetAside> {
    lines(&text[range.clone()]).filter_map(move |(offset, line)| {
        let end = range.start + offset + line.trim_end_matches(is_space).len();
        let range = end - line.trim_matches(is_space).len()..end;
        (!range.is_empty()).then_some(SetAside { range, kind })
    })
}

/// From an offset to the end of its line, or to a comment that goes on below.
pub(super) fn rest_of_line(text: &str, start: usize) -> Range<usize> {
    let line = first_line(&text[start..]);
    let open = [("/*", "*/"), ("(*", "*)")]
        .into_iter()
        .filter_map(|(open, close)| line.rfind(open).filter(|&at| !line[at..].contains(close)));
    start..start + open.min().unwrap_or(line.len())
}

/// The pieces of a text between its spaces, counted by what they are.
pub(super) struct Words {
    pub all: usize,
    /// Words of a human language, which the grammar does not define.
    pub plain: usize,
    /// Defined names, literals and bars.
    pub symbols: usize,
}

impl Words {
    pub fn of(text: &str, names: &HashSet<String>) -> Self {
        let (mut all, mut plain, mut symbols) = (0, 0, 0);
        for piece in text.split_whitespace() {
            let word = piece.trim_matches(|c| ".,:;!?()*".contains(c));
            let is_word = word.starts_with(char::is_alphabetic)
                && word
                    .chars()
                    .all(|c| c.is_alphabetic() || "'’-/".contains(c));
            all += 1;
            if names.contains(word) || piece.starts_with(['\'', '"', '<', '|']) {
                symbols += 1;
            } else if is_word {
                plain += 1;
            }
        }
        Self {
            all,
            plain,
            symbols,
        }
    }

    pub fn is_sentence(&self) -> bool {
        self.plain >= 3 && 5 * self.plain >= 3 * self.all
    }
}

pub(super) fn is_capitalised(text: &str) -> bool {
    let word = text.split_whitespace().next().unwrap_or_default();
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}
