//! Gives each comment to the line that it is about, wherever that line is printed.

use std::collections::VecDeque;

use crate::lean::{CollectVec, PushEach, StableSort};
use crate::read::load::Loaded;
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

#[derive(Clone, Default)]
struct Attached {
    above: Vec<String>,
    beside: Vec<String>,
}

pub(super) struct Comments {
    /// For each line still to be printed, and then for the end.
    lines: VecDeque<Attached>,
}

/// The lines of a comment, without its signs.
fn words(comment: Node<'_>) -> Vec<String> {
    let text = comment.text();
    let lines: Vec<_> = match text.strip_prefix("/*").or(text.strip_prefix("(*")) {
        Some(inside) => {
            let lines = inside[..inside.len().saturating_sub(2)].lines();
            lines
                .map(|line| line.trim().trim_start_matches('*'))
                .collect_vec()
        }
        None => vec![text.trim_start_matches(['/', ';', '#'])],
    };
    let lines = lines
        .iter()
        .map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end());
    let sign = if comment.kind() == Kind::doc {
        "///"
    } else {
        "//"
    };
    let is_block = text.contains('\n');
    let mut lines = lines
        .skip_while(|line| is_block && line.is_empty())
        .collect_vec();
    lines.pop_if(|line| is_block && line.is_empty());
    lines
        .iter()
        .map(|line| format!("{sign} {line}").trim_end().to_owned())
        .collect_vec()
}

impl Comments {
    /// `anchors` has the place that each printed line comes from.
    pub fn new(loaded: &Loaded, anchors: Vec<Span>) -> Self {
        let mut lines = vec![Attached::default(); anchors.len() + 1];
        let mut by_end = anchors
            .iter()
            .enumerate()
            .map(|(index, span)| (span.file, span.end, index))
            .collect_vec();
        by_end.stable_sort();
        for tree in &loaded.trees {
            let is_comment = |token: &Node<'_>| match token.kind() {
                Kind::line_comment => {
                    !(loaded.is_translated(tree.file()) && token.text().starts_with('#'))
                }
                kind => matches!(kind, Kind::comment | Kind::doc),
            };
            for comment in tree.tokens().filter(is_comment) {
                let Span { file, start, .. } = comment.span();
                let next = by_end.partition_point(|anchor| (anchor.0, anchor.1) <= (file, start));
                let ends_line_of = |anchor: &&(_, u32, usize)| {
                    anchor.0 == file
                        && !comment.starts_line()
                        && !tree.text()[anchor.1 as usize..start as usize].contains('\n')
                };
                let following = by_end.get(next).map_or(anchors.len(), |anchor| anchor.2);
                let is_copied = anchors
                    .get(following)
                    .is_some_and(|anchor| anchor.contains(comment.span()));
                match (by_end[..next].last().filter(ends_line_of), words(comment)) {
                    // A wrapper's rule is copied with its comments.
                    _ if is_copied && !loaded.is_translated(file) => {}
                    (Some(anchor), words) if words.len() == 1 => {
                        lines[anchor.2].beside.push_each(words)
                    }
                    (Some(anchor), words) => lines[anchor.2].above.push_each(words),
                    (None, words) => lines[following].above.push_each(words),
                }
            }
        }
        Self {
            lines: lines.into(),
        }
    }

    /// Writes the line of the next anchor, with its comments.
    pub fn write_next(&mut self, line: &str, margin: &str, text: &mut String) {
        let Attached { above, beside } = self.lines.pop_front().unwrap_or_default();
        above
            .iter()
            .for_each(|comment| text.extend([margin, comment, "\n"]));
        text.push_str(line);
        beside
            .iter()
            .for_each(|comment| text.extend(["  ", comment]));
        text.push('\n');
    }

    pub fn write_rest(self, text: &mut String) {
        for comment in self.lines.iter().flat_map(|line| &line.above) {
            text.extend([comment, "\n"]);
        }
    }
}
