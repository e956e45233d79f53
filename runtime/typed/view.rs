//! What all typed views have in common.

use core::marker::PhantomData;

use crate::language::{AnyLanguage, Source};
use crate::tree::{Node, Tree};

/// Whether a view's node is [`Complete`] or [`Partial`], and what it was parsed from.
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

/// The mode of views on a subtree with no errors, where all that the grammar requires is there.
pub struct Complete<S: ?Sized = str>(PhantomData<S>);

/// The mode of views on any tree, even a recovered one. What the input lacks is absent.
///
/// ```
/// # use llano::json::{self, ast};
/// let tree = json::recover(r#"{"a": }"#).tree;
/// let member: ast::Member<llano::Partial> = tree.root().descendant_views().next().unwrap();
/// assert!(member.key().is_some() && member.value().is_none());
/// ```
pub struct Partial<S: ?Sized = str>(PhantomData<S>);

impl<S: Source + ?Sized> Mode for Complete<S> {
    type Source = S;
    type Required<T> = T;

    const IS_COMPLETE: bool = true;
    #[inline]
    fn required<T>(child: Option<T>) -> T {
        child.expect("in a subtree with no errors, a node's children match its alternative")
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
/// Views are equal if their nodes are. `Display` and `{:?}` print a view as they do its node, and
/// `{:#?}` shows its variant and fields. Only generated code may implement the trait.
///
/// ```
/// # use llano::json::{self, ast};
/// let tree = ast::parse(r#"{"on": true}"#)?;
/// let ast::Value::Object(object) = tree.root() else { panic!() };
/// let member = object.member().next().unwrap();
/// assert_eq!(member.key().text(), r#""on""#);
/// assert_eq!(member.node().view(), Some(member));
/// assert_eq!(format!("{:#?}", member.value()), r#"Value::True('true'@7..11 "true")"#);
/// # Ok::<(), json::Error>(())
/// ```
pub trait View<'t, L: AnyLanguage, S: Source + ?Sized = str>: Copy {
    /// The node that it shows.
    fn node(self) -> Node<'t, L, S>;

    #[doc(hidden)]
    fn cast(node: Node<'t, L, S>, known: Known) -> Option<Self>;
}

/// What making a view need not check.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    Nothing,
    /// The node has no errors.
    Sound,
    /// It has no errors, and is of the view's rule, alternative or token.
    Fitting,
}

/// A node is the view of a token, and of anything else that the input really has.
impl<'t, L: AnyLanguage, S: Source + ?Sized> View<'t, L, S> for Node<'t, L, S> {
    #[inline]
    fn node(self) -> Self {
        self
    }

    #[inline]
    fn cast(node: Self, known: Known) -> Option<Self> {
        (known != Known::Nothing || !node.is_missing()).then_some(node)
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    /// The node as a typed view, such as `node.view::<ast::Expr>()`.
    ///
    /// It is `None` if the node is something else or is missing, and for a [`Complete`] view if
    /// the node [has errors](Self::has_errors). `node.view::<ast::Expr<Partial>>()` works on those too.
    #[inline]
    pub fn view<V: View<'t, L, S>>(self) -> Option<V> {
        V::cast(self, Known::Nothing)
    }

    /// The views of one type among its [`descendants`](Self::descendants), at the cost of those.
    ///
    /// ```
    /// # use llano::json::{self, ast};
    /// let tree = json::parse(r#"{"a": [{"b": 1}]}"#)?;
    /// let keys = tree.root().descendant_views::<ast::Member>().map(|member| member.key().text());
    /// assert!(keys.eq([r#""a""#, r#""b""#]));
    /// # Ok::<(), json::Error>(())
    /// ```
    pub fn descendant_views<V: View<'t, L, S>>(self) -> impl Iterator<Item = V> + Clone {
        self.descendants().filter_map(Self::view)
    }
}

impl<'a, L: AnyLanguage, S: Source + ?Sized> Tree<'a, L, S> {
    /// The text of one of its nodes or views, borrowed from the input and not from the tree.
    ///
    /// ```
    /// # use llano::json;
    /// fn first_token(text: &str) -> Option<&str> {
    ///     let tree = json::parse(text).ok()?;
    ///     Some(tree.text_of(tree.root().first_token()?))
    /// }
    /// assert_eq!(first_token(" [1]"), Some("["));
    /// ```
    #[inline]
    pub fn text_of<'t>(&'t self, node: impl View<'t, L, S>) -> &'a S {
        self.source().part(node.node().span())
    }
}
