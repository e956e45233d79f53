//! Between offsets in the input, nodes, and lines and columns.

use alloc::string::String;
use core::ops::Range;

use super::{Node, Tree};
use crate::error::Diagnostic;
use crate::language::{AnyLanguage, Source};
use crate::lines::{ColumnUnit, LineColumn};

impl<L: AnyLanguage, S: Source + ?Sized> Tree<'_, L, S> {
    /// The token that holds the byte at `offset`, in logarithmic time. It is `None` in white space
    /// and comments, and past the end.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, L, S>> {
        let store = &self.store;
        let token = store.token_from(store.partition_tokens(|span| span.end > offset))?;
        Some(self.node(token)).filter(|token| token.span().start <= offset)
    }

    /// The smallest node whose span holds all of `range`, in logarithmic time. It is `None` if not
    /// even the root's does. An empty range between two tokens that touch gets the later one.
    pub fn covering(&self, range: Range<usize>) -> Option<Node<'_, L, S>> {
        if range.start > range.end {
            return None;
        }
        let store = &self.store;
        let left = store.token_before(store.partition_tokens(|span| span.start > range.start));
        let right = store.token_from(store.partition_tokens(|span| span.end >= range.end));
        match left.zip(right) {
            Some((left, right)) if right <= left => Some(self.node(left)),
            Some((left, right)) => Some(self.node(store.common_ancestor(left, right)?)),
            // A tree with no token still has a root, with an empty span.
            None => Some(self.root()).filter(|root| root.span() == range),
        }
    }

    /// The line and column of a byte, counted as errors count them.
    ///
    /// An offset inside a character stands for that character, and one past the end for the end.
    /// The first call reads the input once; each later one takes constant time, on any length of line.
    ///
    /// ```
    /// # use llano::{json, ColumnUnit, LineColumn};
    /// let tree = json::parse("[\n\"😀\", 7]")?;
    /// let at = |unit| tree.line_column(10, unit);
    /// assert_eq!(at(ColumnUnit::Char), LineColumn { line: 2, column: 6 });
    /// assert_eq!((at(ColumnUnit::Utf16).column, at(ColumnUnit::Byte).column), (7, 9));
    /// assert_eq!(tree.offset_at(at(ColumnUnit::Utf16), ColumnUnit::Utf16), Some(10));
    /// # Ok::<(), json::Error>(())
    /// ```
    pub fn line_column(&self, offset: usize, unit: ColumnUnit) -> LineColumn {
        let input = self.source().as_ref();
        let lines = self.store.lines(input);
        lines.position(input, offset).line_column(unit)
    }

    /// The inverse of [`line_column`](Self::line_column), in logarithmic time. A column past the end
    /// of its line stands for that end. It is `None` if the input has no such line.
    pub fn offset_at(&self, place: LineColumn, unit: ColumnUnit) -> Option<usize> {
        let input = self.source().as_ref();
        self.store.lines(input).offset(input, place, unit)
    }

    /// As [`Diagnostic::render`] with the tree's input, but all calls together read that only once.
    pub fn render(&self, name: &str, diagnostic: &Diagnostic) -> String {
        let input = self.source().as_ref();
        diagnostic.render_with(name, input, self.store.lines(input))
    }
}
