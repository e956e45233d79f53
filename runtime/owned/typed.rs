//! An owned tree whose type knows its start rule.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use core::marker::PhantomData;
use core::ops::Deref;

use super::OwnedTree;
use crate::error::Error;
use crate::language::Source;
use crate::typed::parser::{Start, Viewed};
use crate::typed::{Complete, Mode, TypedParser, TypedTree};

/// A [`TypedTree`] that owns its text. It dereferences to the [`OwnedTree`].
///
/// ```
/// # use llano::json::{self, ast};
/// let tree: json::OwnedTypedTree = json::typed_parser().parse_owned("[1, 2]".to_owned())?;
/// let ast::Value::Array(array) = tree.root() else { panic!() };
/// assert_eq!(array.value().count(), 2);
/// # Ok::<(), json::Error>(())
/// ```
pub struct OwnedTypedTree<R: Start, S: ?Sized + 'static = str> {
    tree: OwnedTree<R::Language, S>,
    start: PhantomData<R>,
}

impl<R: Viewed, S: Source + ?Sized> TypedTree<'_, R, S> {
    /// The same tree with its own copy of the text.
    pub fn into_owned(self) -> OwnedTypedTree<R, S>
    where
        S: ToOwned<Owned: Into<Vec<u8>>>,
    {
        OwnedTypedTree::new(self.tree.into_owned())
    }
}

impl<R: Viewed> TypedParser<R> {
    /// As [`Parser::parse_owned`](crate::Parser::parse_owned).
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse_owned(&self, text: String) -> Result<OwnedTypedTree<R>, Error<R::Language>> {
        self.0.parse_owned(text).map(OwnedTypedTree::new)
    }
}

impl<R: Start, S: ?Sized> OwnedTypedTree<R, S> {
    fn new(tree: OwnedTree<R::Language, S>) -> Self {
        Self {
            tree,
            start: PhantomData,
        }
    }
}

impl<R: Viewed, S: Source + ?Sized> OwnedTypedTree<R, S> {
    /// The view of the start rule.
    pub fn root(&self) -> R::View<'_, Complete<S>> {
        <Complete<S>>::required(self.tree.root().view())
    }
}

impl<R: Start, S: ?Sized> Deref for OwnedTypedTree<R, S> {
    type Target = OwnedTree<R::Language, S>;

    fn deref(&self) -> &Self::Target {
        &self.tree
    }
}

impl<R: Start, S: ?Sized> Clone for OwnedTypedTree<R, S> {
    fn clone(&self) -> Self {
        Self::new(self.tree.clone())
    }
}

impl<R: Start, S: Source + ?Sized> Debug for OwnedTypedTree<R, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.tree, f)
    }
}

impl<R: Start, S: Source + ?Sized> Display for OwnedTypedTree<R, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.tree, f)
    }
}
