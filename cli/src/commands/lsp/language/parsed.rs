//! A document with its tree and its errors.

use std::ops::Range;

use llano::{OwnedTree, Piece};
use serde_json::{Value, json};

use super::loaded::Language;
use crate::commands::lsp::documents::{Document, Revision};
use crate::commands::lsp::protocol::{self, Severity};
use crate::input::InputError;

pub struct Parse {
    pub revision: Revision,
    pub tree: OwnedTree<llano::Grammar>,
    pub errors: Vec<InputError>,
}

impl Parse {
    pub fn new(language: &Language, document: &Document) -> Self {
        let text = document.text.as_str().to_owned();
        let (tree, errors) = language.parser.recover_owned(text);
        Self {
            revision: document.revision,
            tree,
            errors,
        }
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub language: &'a Language,
    pub document: &'a Document,
    pub parse: &'a Parse,
}

/// `restore` takes a span of the text that was parsed to one of the document.
pub fn diagnostic(
    error: &InputError,
    Document { uri, text, .. }: &Document,
    restore: impl Fn(Range<usize>) -> Range<usize>,
) -> Value {
    let location = |span| json!({"uri": uri, "range": text.range(restore(span))});
    protocol::diagnostic(
        text.range(restore(error.span())),
        Severity::Error,
        error.kind().code(),
        error.message(),
        error.notes().map(|(span, note)| (location(span), note)),
    )
}

pub fn span_of(piece: &Piece<'_, llano::Grammar>) -> Range<usize> {
    match piece {
        Piece::Token(token) => token.span(),
        Piece::Skipped(skipped) => skipped.span(),
    }
}

/// Some languages skip separators and marks as they do white space. Those are no comments.
pub fn is_comment(piece: &Piece<'_, llano::Grammar>) -> bool {
    let is_layout = |c: char| c.is_whitespace() || matches!(c, ',' | '\\' | '\u{FEFF}');
    matches!(piece, Piece::Skipped(skipped) if !skipped.text().chars().all(is_layout))
}
