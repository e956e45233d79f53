//! A document with its tree and its errors.

use std::ops::Range;

use llano::{OwnedTree, Piece};
use serde_json::{Value, json};

use super::loaded::Language;
use crate::commands::lsp::documents::{Document, Revision};
use crate::commands::lsp::protocol::{self, Severity};
use crate::highlight::is_layout;
use crate::input::InputError;
use crate::text::difference;

pub struct Parse {
    revision: Revision,
    parsed: llano::Document<llano::Grammar>,
    pub tree: OwnedTree<llano::Grammar>,
    pub errors: Vec<InputError>,
}

impl Parse {
    pub fn new(language: &Language, document: &Document) -> Self {
        let parsed = language.parser.document(document.text.as_str().to_owned());
        Self {
            revision: document.revision,
            tree: parsed.snapshot(),
            errors: parsed.errors().to_vec(),
            parsed,
        }
    }

    /// Makes all changes to `document` since the last call, as one edit. Returns whether there were any.
    pub fn catch_up(&mut self, document: &Document) -> bool {
        if std::mem::replace(&mut self.revision, document.revision) == document.revision {
            return false;
        }
        let (range, new) = difference(self.parsed.text(), document.text.as_str());
        let edited = self.parsed.edit(range, new);
        debug_assert_eq!(edited, Ok(()));
        (self.tree, self.errors) = (self.parsed.snapshot(), self.parsed.errors().to_vec());
        true
    }

    /// The errors that the text would have with `range` replaced.
    pub fn errors_after(&self, range: Range<usize>, new: &str) -> Vec<InputError> {
        self.after(range, new).errors().to_vec()
    }

    pub fn tree_after(&self, range: Range<usize>, new: &str) -> OwnedTree<llano::Grammar> {
        self.after(range, new).snapshot()
    }

    fn after(&self, range: Range<usize>, new: &str) -> llano::Document<llano::Grammar> {
        let mut trial = self.parsed.clone();
        let edited = trial.edit(range, new);
        debug_assert_eq!(edited, Ok(()));
        trial
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub language: &'a Language,
    pub document: &'a Document,
    pub parse: &'a Parse,
}

pub fn diagnostic(error: &InputError, Document { uri, text, .. }: &Document) -> Value {
    let location = |span| json!({"uri": uri, "range": text.range(span)});
    protocol::diagnostic(
        text.range(error.span()),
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

pub fn is_comment(piece: &Piece<'_, llano::Grammar>) -> bool {
    matches!(piece, Piece::Skipped(skipped) if !is_layout(skipped.text()))
}
