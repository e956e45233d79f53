//! The lossless tree of a grammar file: its tokens, in order, are the file's text.

use std::ops::Range;

use pest::iterators::Pairs;

use super::{Kind, is_space};
use crate::lean::Stepwise;
use crate::source::{FileId, Span};

/// Nodes and tokens in one vector, each node before its descendants.
#[derive(Clone, Debug)]
pub struct SyntaxTree {
    file: FileId,
    text: String,
    records: Vec<Record>,
}

#[derive(Clone, Debug)]
struct Record {
    kind: Kind,
    is_token: bool,
    gap: Gap,
    start: u32,
    /// A node ends with its last token that is not trivia.
    end: u32,
    /// In bytes, from zero.
    column: u32,
    /// The index after its last descendant.
    after: u32,
}

/// A part of one line that is no part of the grammar, though no comment sign says so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetAside {
    pub range: Range<usize>,
    /// What the tree calls it: `prose` or `comment`.
    pub kind: Kind,
}

/// What separates a token from the one before it, trivia apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    Line,
}

/// A node or a token. White space, comments and prose are tokens too, called trivia.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t SyntaxTree,
    index: usize,
}

impl SyntaxTree {
    /// `header` is how far the offsets of `pairs` lie beyond those of `text`.
    pub(super) fn build(
        file: FileId,
        text: &str,
        pairs: Option<Pairs<'_, Kind>>,
        header: usize,
        set_aside: &[SetAside],
    ) -> Self {
        let mut builder = Builder {
            text,
            records: Vec::new(),
            position: 0,
            line_start: 0,
            last_end: 0,
            gap: Gap::Line,
        };
        let mut open = Vec::new();
        for event in pairs.into_iter().flat_map(Pairs::tokens) {
            match event {
                pest::Token::Start {
                    rule: Kind::EOI, ..
                }
                | pest::Token::End {
                    rule: Kind::EOI, ..
                } => {}
                pest::Token::Start { rule, pos } => {
                    builder.fill_to(pos.pos().saturating_sub(header));
                    open.push(builder.open(rule));
                }
                pest::Token::End { pos, .. } => {
                    let Some(index) = open.pop() else { break };
                    let record = &mut builder.records[index];
                    if record.kind == Kind::prose
                        && let Ok(part) = set_aside
                            .binary_search_by_key(&builder.position, |part| part.range.start)
                    {
                        record.kind = set_aside[part].kind;
                    }
                    builder.close(index, pos.pos().saturating_sub(header));
                }
            }
        }
        builder.fill_to(text.len());
        Self {
            file,
            text: text.to_owned(),
            records: builder.records,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn file(&self) -> FileId {
        self.file
    }

    /// Rules, directives, and lines that are neither.
    pub fn statements(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        self.siblings(0, self.records.len())
    }

    /// Every token, trivia included.
    pub fn tokens(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        self.tokens_between(0, self.records.len())
    }

    fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }

    fn siblings(&self, first: usize, after: usize) -> impl Iterator<Item = Node<'_>> + Clone {
        let next = |&index: &usize| Some(self.records.get(index)?.after as usize);
        Stepwise(
            std::iter::successors(Some(first), next)
                .take_while(move |&index| index < after)
                .map(|index| self.node(index))
                .filter(|node| !node.is_trivia()),
        )
    }

    fn tokens_between(
        &self,
        first: usize,
        after: usize,
    ) -> impl DoubleEndedIterator<Item = Node<'_>> + Clone {
        Stepwise(
            (first..after)
                .filter(|&index| self.records[index].is_token)
                .map(|index| self.node(index)),
        )
    }
}

impl<'t> Node<'t> {
    fn record(self) -> &'t Record {
        &self.tree.records[self.index]
    }

    pub fn kind(self) -> Kind {
        self.record().kind
    }

    pub fn span(self) -> Span {
        let &Record { start, end, .. } = self.record();
        let file = self.tree.file;
        Span { file, start, end }
    }

    pub fn text(self) -> &'t str {
        &self.tree.text[self.span().range()]
    }

    pub fn gap(self) -> Gap {
        self.record().gap
    }

    /// In bytes, from zero.
    pub fn column(self) -> usize {
        self.record().column as usize
    }

    /// The white space that begins its line.
    pub fn indentation(self) -> &'t str {
        let start = self.record().start as usize;
        let before = &self.tree.text[start - self.column()..start];
        &before[..before.len() - before.trim_start().len()]
    }

    pub fn is_trivia(self) -> bool {
        is_trivia(self.kind())
    }

    /// The nodes and tokens directly within it, trivia apart.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.tree
            .siblings(self.index + 1, self.record().after as usize)
    }

    pub fn child(self, kind: Kind) -> Option<Node<'t>> {
        self.children().find(|child| child.kind() == kind)
    }

    /// The tokens within it at any depth, trivia apart.
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        let all = self
            .tree
            .tokens_between(self.index, self.record().after as usize);
        Stepwise(all.filter(|token| !token.is_trivia()))
    }

    /// The tokens of the file before it, nearest first, trivia included.
    pub fn preceding(self) -> impl Iterator<Item = Node<'t>> + Clone {
        Stepwise(self.tree.tokens_between(0, self.index).rev())
    }

    /// The tokens of the file that begin where it ends or later, trivia included.
    pub fn following(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let (records, end) = (&self.tree.records, self.record().end);
        let first = records.partition_point(|record| record.start < end);
        self.tree.tokens_between(first, records.len())
    }

    /// Whether a node of this kind begins with this token.
    pub fn begins(self, kind: Kind) -> bool {
        let before = self.tree.records[..self.index].iter().rev();
        let mut nodes = before.take_while(|record| !record.is_token);
        nodes.any(|record| record.kind == kind)
    }

    pub fn previous_token(self) -> Option<Node<'t>> {
        self.preceding().find(|token| !token.is_trivia())
    }

    pub fn next_token(self) -> Option<Node<'t>> {
        self.following().find(|token| !token.is_trivia())
    }
}

fn is_trivia(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        whitespace | comment | line_comment | unclosed_comment | doc | prose | rust_comment
    )
}

struct Builder<'a> {
    text: &'a str,
    records: Vec<Record>,
    position: usize,
    line_start: usize,
    /// Of the last token that is not trivia.
    last_end: usize,
    gap: Gap,
}

impl Builder<'_> {
    fn open(&mut self, kind: Kind) -> usize {
        self.records.push(Record {
            kind,
            is_token: false,
            gap: self.gap,
            start: self.position as u32,
            end: self.position as u32,
            column: (self.position - self.line_start) as u32,
            after: 0,
        });
        self.records.len() - 1
    }

    fn close(&mut self, index: usize, end: usize) {
        if index + 1 == self.records.len() && end > self.position {
            self.consume(index, end);
        } else {
            self.fill_to(end);
            let record = &mut self.records[index];
            record.end = record.start.max(self.last_end as u32);
        }
        self.records[index].after = self.records.len() as u32;
    }

    /// Makes a token of the record, with the text up to `end`.
    fn consume(&mut self, index: usize, end: usize) {
        let record = &mut self.records[index];
        (record.is_token, record.end) = (true, end as u32);
        let newline = self.text[self.position..end].rfind('\n');
        if let Some(newline) = newline {
            self.line_start = self.position + newline + 1;
        }
        if !is_trivia(record.kind) {
            (self.gap, self.last_end) = (Gap::None, end);
        } else if newline.is_some() {
            self.gap = Gap::Line;
        } else if self.gap == Gap::None {
            self.gap = Gap::Space;
        }
        self.position = end;
    }

    /// Makes tokens of the white space and the operators that the grammar matches by plain strings.
    fn fill_to(&mut self, end: usize) {
        while let Some(first) = self.text[self.position..end].chars().next() {
            let (kind, after) = if is_space(first) {
                let rest = self.text[self.position..end].trim_start_matches(is_space);
                (Kind::whitespace, end - rest.len())
            } else {
                (Kind::operator, self.position + first.len_utf8())
            };
            let index = self.open(kind);
            self.close(index, after);
        }
    }
}
