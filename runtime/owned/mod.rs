//! Trees that own their text.

mod typed;
#[allow(unsafe_code)]
mod with_text;

use alloc::borrow::ToOwned;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
use alloc::string::String;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

pub use typed::OwnedTypedTree;

use crate::edit::Edits;
use crate::error::{Diagnostic, Error};
use crate::language::{AnyLanguage, Source};
use crate::lines::{ColumnUnit, LineColumn};
use crate::parser::{Parser, Recovered};
use crate::tree::store::Store;
use crate::tree::{Node, Piece, Tree, Walk};
use crate::typed::View;
use with_text::WithText;

/// A [`Tree`] that owns its text, with the same nodes, views and methods.
///
/// It is `'static`, `Send` and `Sync`, and its clones share everything. On a target without
/// compare-and-swap it stays on one thread. [`Tree::into_owned`] copies the text;
/// [`Parser::parse_owned`] and [`Parser::recover_owned`] take over a `String`.
///
/// ```
/// # use llano::json;
/// fn load(number: u32) -> Result<json::OwnedTree, json::Error> {
///     json::parser().parse_owned(format!("[{number}]"))
/// }
/// let tree = load(7)?;
/// assert_eq!(tree.token_at(1).unwrap().text(), "7");
/// assert_eq!(tree.clone().root(), tree.root());
/// # Ok::<(), json::Error>(())
/// ```
pub struct OwnedTree<L, S: ?Sized + 'static = str>(Shared<WithText<L, S>>);

impl<L: AnyLanguage, S: Source + ?Sized> Tree<'_, L, S> {
    /// The same tree with its own copy of the text.
    pub fn into_owned(self) -> OwnedTree<L, S>
    where
        S: ToOwned<Owned: Into<Vec<u8>>>,
    {
        let text = self.source().to_owned();
        OwnedTree::new(self.store, text)
    }
}

impl<L: AnyLanguage> Parser<L> {
    /// As [`parse`](Self::parse), into a tree that takes over `text` without a copy.
    ///
    /// # Errors
    /// The first mistake in the input. To keep the text then too, use
    /// [`recover_owned`](Self::recover_owned).
    pub fn parse_owned(&self, text: String) -> Result<OwnedTree<L>, Error<L>> {
        let store = self.parse(&text)?.store;
        Ok(OwnedTree::new(store, text))
    }

    /// As [`recover`](Self::recover), into a tree that takes over `text` without a copy.
    pub fn recover_owned(&self, text: String) -> (OwnedTree<L>, Vec<Error<L>>) {
        let Recovered { tree, errors, .. } = self.recover(&text);
        (OwnedTree::new(tree.store, text), errors)
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> OwnedTree<L, S> {
    pub(crate) fn new(store: Store, text: S::Owned) -> Self
    where
        S: ToOwned<Owned: Into<Vec<u8>>>,
    {
        Self(Shared::new(WithText::new(store, text)))
    }

    /// Lends it to code that takes a [`Tree`].
    #[inline]
    pub fn as_tree(&self) -> &Tree<'_, L, S> {
        self.0.tree()
    }

    /// Itself, since it owns its text already.
    #[must_use]
    pub fn into_owned(self) -> Self {
        self
    }

    /// As [`Tree::root`].
    #[inline]
    pub fn root(&self) -> Node<'_, L, S> {
        self.as_tree().root()
    }

    /// As [`Tree::source`].
    #[inline]
    pub fn source(&self) -> &S {
        self.as_tree().source()
    }

    /// As [`Tree::text_of`], but borrowed from this tree.
    pub fn text_of<'t>(&'t self, node: impl View<'t, L, S>) -> &'t S {
        self.as_tree().text_of(node)
    }

    /// As [`Tree::node_count`].
    pub fn node_count(&self) -> usize {
        self.as_tree().node_count()
    }

    /// As [`Tree::walk`].
    #[inline]
    pub fn walk(&self) -> Walk<'_, L, S> {
        self.as_tree().walk()
    }

    /// As [`Tree::pieces`].
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_, L, S>> {
        self.as_tree().pieces()
    }

    /// As [`Tree::names`].
    pub fn names(&self) -> crate::Names<'_, L, S> {
        self.as_tree().names()
    }

    /// As [`Tree::token_at`].
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, L, S>> {
        self.as_tree().token_at(offset)
    }

    /// As [`Tree::covering`].
    pub fn covering(&self, range: Range<usize>) -> Option<Node<'_, L, S>> {
        self.as_tree().covering(range)
    }

    /// As [`Tree::line_column`].
    pub fn line_column(&self, offset: usize, unit: ColumnUnit) -> LineColumn {
        self.as_tree().line_column(offset, unit)
    }

    /// As [`Tree::offset_at`].
    pub fn offset_at(&self, place: LineColumn, unit: ColumnUnit) -> Option<usize> {
        self.as_tree().offset_at(place, unit)
    }

    /// As [`Tree::render`].
    pub fn render(&self, name: &str, diagnostic: &Diagnostic) -> String {
        self.as_tree().render(name, diagnostic)
    }

    /// As [`Tree::edit`].
    pub fn edit(&self) -> Edits<'_, L, S> {
        self.as_tree().edit()
    }
}

impl<L, S: ?Sized> Clone for OwnedTree<L, S> {
    fn clone(&self) -> Self {
        Self(Shared::clone(&self.0))
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Display for OwnedTree<L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self.as_tree(), f)
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Debug for OwnedTree<L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.as_tree(), f)
    }
}
