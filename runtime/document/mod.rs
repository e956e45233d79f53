//! A text that is parsed again after each edit.

mod changes;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

use crate::edit::EditError;
use crate::error::Error;
use crate::language::AnyLanguage;
use crate::owned::OwnedTree;
use crate::parser::{Parser, Recovered};
use crate::recover::{Earlier, Stretches};
use crate::tree::Tree;
use changes::Splice;

/// A text with its tree and errors, which it keeps current through edits. [`Parser::document`] makes one.
///
/// The tree and the errors are always those that [`Parser::recover`] gives for the text. An edit
/// reparses the text near it and near each error, and copies the rest of the tree.
///
/// ```
/// # use llano::json;
/// let mut document = json::parser().document("[1, 2]".to_owned());
/// document.edit(4..5, "{")?;
/// assert_eq!(document.text(), "[1, {]");
/// assert_eq!(document.errors().len(), 1);
///
/// document.edit(5..5, "}")?;
/// assert!(document.errors().is_empty());
/// assert_eq!(document.tree().covering(4..6).unwrap().name(), "object");
/// assert_eq!(document.changed_ranges(), [5..6]);
/// # Ok::<(), llano::EditError>(())
/// ```
#[derive(Clone)]
pub struct Document<L: AnyLanguage> {
    parser: Parser<L>,
    tree: OwnedTree<L>,
    errors: Vec<Error<L>>,
    stretches: Stretches,
    /// The last edit, and the tree before it.
    last: Option<(Splice, OwnedTree<L>)>,
}

impl<L: AnyLanguage> Parser<L> {
    /// Parses `text` for an editor or a language server, which will change it a little at a time.
    ///
    /// This takes longer than [`recover`](Self::recover), since it finds out what each part of the
    /// tree depends on.
    pub fn document(&self, text: String) -> Document<L> {
        let (tree, errors) = self.recover_owned(String::new());
        let mut document = Document {
            parser: self.clone(),
            tree,
            errors,
            stretches: Stretches::default(),
            last: None,
        };
        document.reparse(text);
        document
    }
}

impl<L: AnyLanguage> Document<L> {
    /// Replaces the bytes in `range` by `text`.
    ///
    /// # Errors
    /// [`EditError::InvalidSpan`] if `range` is reversed, ends after the text or splits a
    /// character. Then nothing has changed.
    pub fn edit(&mut self, range: Range<usize>, text: &str) -> Result<(), EditError> {
        let old = self.text();
        if old.get(range.clone()).is_none() {
            return Err(EditError::InvalidSpan(range));
        }
        let new = [&old[..range.start], text, &old[range.end..]].concat();
        let splice = Splice {
            start: range.start,
            old_end: range.end,
            new_end: range.start + text.len(),
        };
        // A text too long for these offsets is not parsed, and leaves no stretches.
        (self.stretches).edit(range.start as u32..range.end as u32, splice.shift());
        // The new tree can then have the memory of the last but one.
        self.last = None;
        self.last = Some((splice, self.reparse(new)));
        Ok(())
    }

    /// Returns the tree that it has replaced.
    fn reparse(&mut self, text: String) -> OwnedTree<L> {
        let earlier = Earlier {
            store: &self.tree.as_tree().store,
            stretches: &self.stretches,
        };
        let (Recovered { tree, errors }, stretches) = self.parser.recover_after(&text, earlier);
        (self.errors, self.stretches) = (errors, stretches);
        let store = tree.store;
        core::mem::replace(&mut self.tree, OwnedTree::new(store, text))
    }

    /// The text with all edits made.
    pub fn text(&self) -> &str {
        self.tree.source()
    }

    /// The tree of the text, with any errors marked in it.
    pub fn tree(&self) -> &Tree<'_, L> {
        self.tree.as_tree()
    }

    /// The same tree, to keep through later edits or to give to another thread. It copies nothing.
    pub fn snapshot(&self) -> OwnedTree<L> {
        self.tree.clone()
    }

    /// The mistakes in the text, in order.
    pub fn errors(&self) -> &[Error<L>] {
        &self.errors
    }

    /// The ranges of the present text in which the last edit has changed the tree, in order.
    ///
    /// A node that touches none of them was there before, with the same text and subtree, and below
    /// the same rules; only its offsets may have moved. Before the first edit, this is the whole text.
    pub fn changed_ranges(&self) -> Vec<Range<usize>> {
        let length = self.text().len();
        match &self.last {
            Some((splice, before)) => {
                changes::changed(&before.as_tree().store, &self.tree().store, *splice, length)
            }
            None => core::iter::once(0..length).collect(),
        }
    }
}

impl<L: AnyLanguage> Debug for Document<L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("tree", &self.tree)
            .field("errors", &self.errors)
            .finish()
    }
}

#[cfg(all(test, feature = "json"))]
mod tests {
    use alloc::format;

    use crate::json;

    /// A mistake that the document is not told of shows whether it has read that text again.
    #[test]
    fn text_far_from_an_edit_is_not_read_again() {
        let text = format!("[[{}0]]", "1, ".repeat(300));
        let mut document = json::parser().document(text.clone());
        let mut secret = text.clone();
        secret.replace_range(602..603, "?");
        document.stretches.edit(200..201, 0);
        document.reparse(secret.clone());
        assert!(document.errors().is_empty());
        document.stretches.edit(602..603, 0);
        document.reparse(secret);
        assert_eq!(document.errors().len(), 1);
    }
}
