//! Text to a lossless tree, by the pest grammar of a notation.
//!
//! A parsing expression grammar cannot know which names a file defines, or which definer it
//! favours. `detect` finds that out and passes it in as a [`Style`].

mod input;
mod outline;
mod parser;
#[cfg(test)]
mod simplify;
mod token;
mod tree;

use pest::Parser;

pub(super) use input::{Style, is_arrow, with_angle_brackets};
pub(super) use outline::{Outline, RuleText};
/// The kind of a node or a token: the name of its rule in a `.pest` file.
pub use parser::Rule as Kind;
pub(super) use tree::SetAside;
pub use tree::{Gap, Node, SyntaxTree};

use crate::source::FileId;
use parser::SyntaxParser;

/// Parses a whole file, starting from a notation's `entry` rule.
pub(super) fn parse(entry: Kind, file: FileId, text: &str, style: &Style) -> SyntaxTree {
    let input = input::prepare(text, style);
    let pairs = SyntaxParser::parse(entry, &input).ok();
    let header = input.len() - text.len();
    SyntaxTree::build(file, text, pairs, header, &style.set_aside)
}

/// Parses as much of the start of `text` as `entry` matches, in no particular style.
pub(super) fn parse_prefix(entry: Kind, file: FileId, text: &str) -> SyntaxTree {
    let pairs = SyntaxParser::parse(entry, text).ok();
    let last = pairs.clone().and_then(|mut pairs| pairs.next_back());
    let end = last.map_or(0, |pair| pair.as_span().end());
    SyntaxTree::build(file, &text[..end], pairs, 0, &[])
}

/// The head of a rule, if the text begins with one.
pub(super) fn head_at(text: &str) -> Option<SyntaxTree> {
    Some(parse_prefix(Kind::line_head, FileId(0), text)).filter(|tree| !tree.text().is_empty())
}

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}
