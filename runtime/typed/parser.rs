//! A parser and a tree whose types know their start rule.

use core::fmt::{self, Debug, Display, Formatter};
use core::marker::PhantomData;
use core::ops::{Deref, Range};

use super::evaluation::Stacks;
use super::failure::EvaluationError;
use super::view::{Complete, Mode, View};
use crate::error::Error;
use crate::hook::Hook;
use crate::input::Input;
use crate::language::{Language, Source};
use crate::parser::Parser;
use crate::tokens::Tokens;
use crate::tree::Tree;

/// A start rule, as a type.
pub trait Start: 'static {
    type Language: Language;
}

/// A start rule of a grammar that has views.
pub trait Viewed: Start {
    type View<'t, M: Mode>: View<'t, Self::Language, M::Source>;
}

/// A start rule of a grammar whose actions `A` implements.
pub trait Evaluate<'a, A, S: ?Sized>: Start {
    type Output;
    type Error: Display;
    type Stacks: Stacks<'a, Actions = A, Source = S, Error = Self::Error>;

    fn output(stacks: Self::Stacks) -> Self::Output;
}

/// A parser for the start rule `R`, with views and actions. The generated `typed_parser()` makes one.
///
/// ```
/// # use llano::json;
/// let parser = json::typed_parser().max_depth(4);
/// assert!(matches!(parser.parse("[1]")?.root(), json::ast::Value::Array(_)));
/// assert!(parser.parse("[[[1]]]").is_err());
/// # Ok::<(), json::Error>(())
/// ```
pub struct TypedParser<R: Start>(pub(crate) Parser<R::Language>);

/// `parser` must start from `R`. Not a method, so that it stays out of the public interface.
pub const fn new_typed_parser<R: Start>(parser: Parser<R::Language>) -> TypedParser<R> {
    TypedParser(parser)
}

impl<R: Start> TypedParser<R> {
    /// As [`Parser::max_depth`].
    #[must_use]
    pub const fn max_depth(self, rules: usize) -> Self {
        Self(self.0.max_depth(rules))
    }

    /// As [`Parser::max_tree_depth`]. With actions, it bounds how deep their values nest.
    #[must_use]
    pub const fn max_tree_depth(self, rules: usize) -> Self {
        Self(self.0.max_tree_depth(rules))
    }

    /// As [`Parser::max_lookahead_steps`].
    #[must_use]
    pub const fn max_lookahead_steps(self, per_byte: usize) -> Self {
        Self(self.0.max_lookahead_steps(per_byte))
    }

    /// [`evaluate`](Self::evaluate) on the tokens of another lexer, as [`Parser::parse_tokens`] takes them.
    ///
    /// # Errors
    /// As `evaluate`, or a span that is out of order or not within `text`.
    pub fn evaluate_tokens<'a, A>(
        &self,
        text: &'a str,
        tokens: impl IntoIterator<Item = (<R::Language as Language>::Token, Range<usize>)>,
        actions: &mut A,
    ) -> Result<R::Output, EvaluationError<R::Language, R::Error>>
    where
        R: Evaluate<'a, A, str>,
    {
        let tokens =
            Tokens::checked(text, tokens.into_iter()).map_err(|error| EvaluationError {
                error,
                action_error: None,
            })?;
        self.evaluate_from(&tokens, actions)
    }

    /// [`evaluate`](Self::evaluate) with the tokens of your own lexer. The actions may hold a
    /// reference to `tokens`, and [`take`](Tokens::take) the payloads as they go.
    ///
    /// # Errors
    /// As `evaluate`, or as [`Parser::parse_from`].
    pub fn evaluate_from<'a, A, T>(
        &self,
        tokens: &Tokens<'a, '_, R::Language, T>,
        actions: &mut A,
    ) -> Result<R::Output, EvaluationError<R::Language, R::Error>>
    where
        R: Evaluate<'a, A, str>,
    {
        let evaluated = self.0.evaluate(tokens.text(), tokens.input(), actions);
        evaluated.map(R::output).map_err(|failure| EvaluationError {
            error: tokens.worded(failure.error),
            ..failure
        })
    }

    /// Computes the value of `text` with `actions`, and builds no tree.
    ///
    /// # Errors
    /// The first mistake in the input or the first error of an action, whichever comes first.
    pub fn evaluate<'a, A>(
        &self,
        text: &'a str,
        actions: &mut A,
    ) -> Result<R::Output, EvaluationError<R::Language, R::Error>>
    where
        R: Evaluate<'a, A, str>,
    {
        self.0
            .evaluate(text, Input::Text(text), actions)
            .map(R::output)
    }

    /// [`evaluate`](Self::evaluate) for input that may not be UTF-8, with `Actions<'a, [u8]>`.
    ///
    /// # Errors
    /// The first mistake in the input or the first error of an action, whichever comes first.
    pub fn evaluate_bytes<'a, A>(
        &self,
        bytes: &'a [u8],
        actions: &mut A,
    ) -> Result<R::Output, EvaluationError<R::Language, R::Error>>
    where
        R: Evaluate<'a, A, [u8]>,
    {
        let input = core::str::from_utf8(bytes).map_or(Input::NotUtf8(bytes), Input::Text);
        self.0.evaluate(bytes, input, actions).map(R::output)
    }
}

impl<R: Viewed> TypedParser<R> {
    /// As [`Parser::parse`].
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse<'a>(&self, text: &'a str) -> Result<TypedTree<'a, R>, Error<R::Language>> {
        self.0.parse(text).map(TypedTree::new)
    }

    /// As [`Parser::parse_bytes`].
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse_bytes<'a>(
        &self,
        bytes: &'a [u8],
    ) -> Result<TypedTree<'a, R, [u8]>, Error<R::Language>> {
        self.0.parse_bytes(bytes).map(TypedTree::new)
    }

    /// As [`Parser::parse_with`].
    ///
    /// # Errors
    /// The first mistake in the input, or an answer that the grammar does not allow.
    pub fn parse_with<'a>(
        &self,
        text: &'a str,
        hook: &mut impl Hook<R::Language>,
    ) -> Result<TypedTree<'a, R>, Error<R::Language>> {
        self.0.parse_with(text, hook).map(TypedTree::new)
    }

    /// As [`Parser::parse_from`].
    ///
    /// # Errors
    /// The first mistake in the input, or a span that is out of order or not within the text.
    pub fn parse_from<'a, T>(
        &self,
        tokens: &Tokens<'a, '_, R::Language, T>,
    ) -> Result<TypedTree<'a, R>, Error<R::Language>> {
        self.0.parse_from(tokens).map(TypedTree::new)
    }

    /// As [`Parser::parse_tokens`].
    ///
    /// # Errors
    /// The first mistake in the input, or a span that is out of order or not within `text`.
    pub fn parse_tokens<'a>(
        &self,
        text: &'a str,
        tokens: impl IntoIterator<Item = (<R::Language as Language>::Token, Range<usize>)>,
    ) -> Result<TypedTree<'a, R>, Error<R::Language>> {
        self.0.parse_tokens(text, tokens).map(TypedTree::new)
    }
}

impl<R: Start> Clone for TypedParser<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Start> Copy for TypedParser<R> {}

impl<R: Start> Debug for TypedParser<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}

/// A tree with no errors whose root is the rule `R`. It dereferences to the [`Tree`].
///
/// ```
/// # use llano::lua;
/// let tree: lua::TypedTree = lua::ast::parse("a = 1 b = 2")?;
/// assert_eq!(tree.root().block().stat().count(), 2);
/// assert_eq!(tree.token_at(6).unwrap().text(), "b");
/// # Ok::<(), lua::Error>(())
/// ```
pub struct TypedTree<'a, R: Start, S: ?Sized = str> {
    pub(crate) tree: Tree<'a, R::Language, S>,
    start: PhantomData<R>,
}

impl<'a, R: Viewed, S: Source + ?Sized> TypedTree<'a, R, S> {
    fn new(tree: Tree<'a, R::Language, S>) -> Self {
        Self {
            tree,
            start: PhantomData,
        }
    }

    /// The view of the start rule.
    pub fn root(&self) -> R::View<'_, Complete<S>> {
        <Complete<S>>::required(self.tree.root().view())
    }
}

impl<'a, R: Start, S: ?Sized> Deref for TypedTree<'a, R, S> {
    type Target = Tree<'a, R::Language, S>;

    fn deref(&self) -> &Self::Target {
        &self.tree
    }
}

impl<R: Start, S: ?Sized> Clone for TypedTree<'_, R, S> {
    fn clone(&self) -> Self {
        Self {
            tree: self.tree.clone(),
            start: PhantomData,
        }
    }
}

impl<R: Start, S: Source + ?Sized> Debug for TypedTree<'_, R, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.tree, f)
    }
}

impl<R: Start, S: Source + ?Sized> Display for TypedTree<'_, R, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.tree, f)
    }
}
