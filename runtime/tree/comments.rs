//! The comments that document a node.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Node, Skipped, skipped};
use crate::language::{AnyLanguage, Source};
use crate::lines::ends_line;

/// Whether `text` is only white space, or a backslash that continues a line.
fn is_layout(text: &[u8]) -> bool {
    let text = text.trim_ascii();
    text == b"\\" || str::from_utf8(text).is_ok_and(|text| text.trim().is_empty())
}

fn line_ends(input: &[u8], span: Range<usize>) -> usize {
    span.filter(|&at| ends_line(input, at)).count()
}

/// The span without the white space that a `%skip` pattern took along.
fn trimmed(input: &[u8], span: Range<usize>) -> Range<usize> {
    let text = &input[span.clone()];
    let start = span.end - text.trim_ascii_start().len();
    start..start + text.trim_ascii().len()
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    /// The comments that a reader would take as its documentation, in order: those right before
    /// it, back to a blank line. A comment that ends an earlier line of code is not among them.
    ///
    /// A comment is a match of a `%skip` that is not blank. Takes time linear in the skipped text.
    ///
    /// ```
    /// # use llano::lua::{self, ast};
    /// let tree = ast::parse("x = 1 -- One.\n-- Two,\n-- and a half.\ny = 2.5")?;
    /// let second = tree.root().block().stat().nth(1).unwrap();
    /// let comments = second.node().comments_before().map(|comment| comment.text());
    /// assert!(comments.eq(["-- Two,", "-- and a half."]));
    /// # Ok::<(), lua::Error>(())
    /// ```
    pub fn comments_before(self) -> impl DoubleEndedIterator<Item = Skipped<'t, L, S>> {
        let input = self.tree.source().as_ref();
        let is_blank = |token: &Self| token.text().as_ref().iter().all(u8::is_ascii_whitespace);
        let Some(first) = self.first_token().filter(|token| !is_blank(token)) else {
            return Vec::new().into_iter();
        };

        // Blank tokens, such as those of `%indent`, may stand between the comments and the node.
        let (mut gaps, mut token) = (Vec::new(), first);
        let code_end = loop {
            let previous = token.prev_token();
            let end = previous.map(|previous| previous.span().end);
            gaps.push(end.unwrap_or(0)..token.span().start);
            match previous.filter(is_blank) {
                Some(blank) => token = blank,
                None => break end,
            }
        };
        let mut comments: Vec<_> = (gaps.into_iter().rev())
            .flat_map(|gap| skipped::between(self.tree, gap))
            .filter(|piece| piece.token().is_some() && !is_layout(piece.text().as_ref()))
            .collect();

        // Code on an earlier line keeps the comments that begin on that line.
        let start = first.span().start;
        let earliest = code_end
            .and_then(|end| (end..start).find(|&at| ends_line(input, at)))
            .unwrap_or(0);
        let mut next = start;
        let unrelated = comments.iter().rposition(|comment| {
            let span = trimmed(input, comment.span());
            let gap = span.end..core::mem::replace(&mut next, span.start);
            span.start < earliest || line_ends(input, gap) > 1
        });
        comments.drain(..unrelated.map_or(0, |last| last + 1));
        comments.into_iter()
    }
}
