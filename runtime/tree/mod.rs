//! Syntax trees.

#[allow(unsafe_code)]
mod block;
pub(crate) mod builder;
mod children;
mod comments;
mod enclosing;
mod flaws;
pub(crate) mod height;
mod invariants;
mod links;
mod locate;
mod navigate;
mod node;
#[cfg(target_has_atomic = "ptr")]
#[allow(unsafe_code)]
mod once;
/// Without compare-and-swap, as on thumbv6m, a tree cannot be shared between threads.
#[cfg(not(target_has_atomic = "ptr"))]
mod once {
    pub use core::cell::OnceCell as Once;
}
mod print;
pub(crate) mod record;
mod skipped;
pub(crate) mod store;
mod walk;

use core::marker::PhantomData;

pub use children::Children;
pub use node::{Kind, Node};
pub(crate) use print::write_quoted;
#[cfg(feature = "search")]
pub(crate) use skipped::first_in as first_skipped_in;
pub use skipped::{Piece, Skipped};
pub use walk::{Event, Walk};

use crate::language::{AnyLanguage, Source};
use store::Store;

/// Tells the optimiser to lay out the code for the other branches.
#[cold]
#[inline]
fn unlikely() {}

/// A syntax tree that borrows its input.
///
/// Every use of a written rule is a node, and every token a leaf. It is lossless:
/// [`pieces`](Self::pieces) gives back the whole input. It is one flat vector, so cloning,
/// dropping, walking and printing it need no stack, however deep it is.
///
/// `Display` prints it on one line, as `(rule "token" (rule ...))`.
/// [`into_owned`](Self::into_owned) gives a tree that borrows nothing.
///
/// ```
/// # use llano::json;
/// let tree = json::parse("[1, true]")?;
/// assert_eq!(tree.to_string(), r#"(value (array "[" (value "1") "," (value "true") "]"))"#);
/// assert_eq!(tree.covering(1..6).unwrap().name(), "array");
/// assert_eq!(tree.token_at(5).unwrap().text(), "true");
/// # Ok::<(), json::Error>(())
/// ```
pub struct Tree<'a, L, S: ?Sized = str> {
    pub(crate) store: Store,
    source: &'a S,
    language: PhantomData<L>,
}

impl<L, S: ?Sized> Clone for Tree<'_, L, S> {
    fn clone(&self) -> Self {
        Self {
            store: self.store.clone(),
            source: self.source,
            language: PhantomData,
        }
    }
}

impl<'a, L: AnyLanguage, S: Source + ?Sized> Tree<'a, L, S> {
    #[inline]
    pub(crate) fn new(store: Store, source: &'a S) -> Self {
        debug_assert_eq!(invariants::check(&store, source.as_ref().len()), Ok(()));
        Self {
            store,
            source,
            language: PhantomData,
        }
    }

    /// The node of the start rule.
    #[inline]
    pub fn root(&self) -> Node<'_, L, S> {
        self.node(self.store.records.len() as u32 - 1)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'a S {
        self.source
    }

    /// How many nodes it has, tokens included.
    pub fn node_count(&self) -> usize {
        self.store.records.len()
    }

    /// Visits every node in the order of the input.
    #[inline]
    pub fn walk(&self) -> Walk<'_, L, S> {
        self.root().walk()
    }

    /// The tokens and the skipped text, in order. Their texts add up to the input.
    ///
    /// ```
    /// # use llano::{lua, Piece};
    /// let tree = lua::parse("f() -- Go.")?;
    /// let is_comment = |piece: &lua::Piece| {
    ///     matches!(piece, Piece::Skipped(it) if it.token() == Some(lua::Token::Comment))
    /// };
    /// let bare: String = tree.pieces().filter(|it| !is_comment(it)).map(|it| it.text()).collect();
    /// assert_eq!(bare, "f() ");
    /// # Ok::<(), lua::Error>(())
    /// ```
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_, L, S>> {
        skipped::pieces(self)
    }

    #[inline]
    pub(crate) fn node(&self, index: u32) -> Node<'_, L, S> {
        Node {
            tree: self,
            record: &self.store.records[index as usize],
        }
    }
}

/// A number that tells a node from the others of its tree.
#[cfg(feature = "load")]
pub fn node_number<L: AnyLanguage, S: Source + ?Sized>(node: Node<'_, L, S>) -> u32 {
    node.index()
}

/// The node with a number that [`node_number`] gave.
#[cfg(feature = "load")]
pub fn numbered_node<'t, L: AnyLanguage, S: Source + ?Sized>(
    tree: &'t Tree<'_, L, S>,
    number: u32,
) -> Option<Node<'t, L, S>> {
    ((number as usize) < tree.store.records.len()).then(|| tree.node(number))
}
