//! What all typed views have in common.

use core::marker::PhantomData;

use crate::language::{Language, Source};
use crate::tree::Node;

/// Whether a view's tree is [`Complete`] or [`Partial`], and what it was parsed from.
pub trait Mode: sealed::Sealed + 'static {
    /// `str` or `[u8]`.
    type Source: Source + ?Sized;
    /// A child that the grammar requires: `T` in a complete tree, `Option<T>` in a partial one.
    type Required<T>;

    #[doc(hidden)]
    const IS_COMPLETE: bool;
    #[doc(hidden)]
    fn required<T>(child: Option<T>) -> Self::Required<T>;
}

/// The mode of views on a tree with no errors, where all that the grammar requires is there.
pub struct Complete<S: ?Sized = str>(PhantomData<S>);

/// The mode of views on any tree, even a recovered one. What the input lacks is absent.
pub struct Partial<S: ?Sized = str>(PhantomData<S>);

impl<S: Source + ?Sized> Mode for Complete<S> {
    type Source = S;
    type Required<T> = T;

    const IS_COMPLETE: bool = true;
    #[inline]
    fn required<T>(child: Option<T>) -> T {
        child.expect("in a tree with no errors, a node's children match its alternative")
    }
}

impl<S: Source + ?Sized> Mode for Partial<S> {
    type Source = S;
    type Required<T> = Option<T>;

    const IS_COMPLETE: bool = false;
    #[inline]
    fn required<T>(child: Option<T>) -> Option<T> {
        child
    }
}

mod sealed {
    pub trait Sealed {}
    impl<S: ?Sized> Sealed for super::Complete<S> {}
    impl<S: ?Sized> Sealed for super::Partial<S> {}
}

/// A type in a generated `ast` module. [`Node::view`] makes one.
///
/// Only generated code may implement it.
pub trait View<'t, L: Language, S: Source + ?Sized = str>: Copy {
    /// The node that it shows.
    fn node(self) -> Node<'t, L, S>;

    #[doc(hidden)]
    fn cast(node: Node<'t, L, S>) -> Option<Self>;
}

/// A node is the view of a token, and of anything else that the input really has.
impl<'t, L: Language, S: Source + ?Sized> View<'t, L, S> for Node<'t, L, S> {
    #[inline]
    fn node(self) -> Self {
        self
    }

    #[inline]
    fn cast(node: Self) -> Option<Self> {
        (!node.is_missing()).then_some(node)
    }
}

impl<'t, L: Language, S: Source + ?Sized> Node<'t, L, S> {
    /// The node as a typed view, such as `node.view::<ast::Expr>()`.
    ///
    /// It is `None` if the node is something else or is missing, and for a [`Complete`] view if
    /// the tree has errors. `node.view::<ast::Expr<Partial>>()` works on any tree.
    #[inline]
    pub fn view<V: View<'t, L, S>>(self) -> Option<V> {
        V::cast(self)
    }
}
