//! The ways to get an owned value.

use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

use super::Description;
use super::build::{Builder, Payloads};
use super::kinds::Kind;
use super::parts::Value;
use super::payload::Payload;
use crate::error::{Draft, Error, ErrorKind};
use crate::language::Language;
use crate::parser::{Parser, Recovered};
use crate::tokens::Tokens;
use crate::tree::{Node, Tree};

/// A sum of 1,000 terms takes two levels for each where it is written with a tail rule. Dropping or
/// visiting so many levels fits in a thread's 2 MB, even in a debug build.
const DEFAULT_MAX_TREE_DEPTH: usize = 2_500;

/// A struct or an enum of a generated module `owned`. Only generated code may implement it.
pub trait OwnedNode: Value + Kind<Value = Self> + Sized {
    /// Its grammar.
    type Language: Language;

    #[doc(hidden)]
    const COLLAPSES: bool;
}

/// As much of an owned value as the input gives, and the mistakes.
#[derive(Debug)]
#[non_exhaustive]
pub struct RecoveredValue<T, L: Language> {
    /// A broken part is left out of the nearest `Vec` or `Option`. With none around it, there is no value.
    pub value: Option<T>,
    /// In the order of the input.
    pub errors: Vec<Error<L>>,
}

/// A parser that gives the owned type `T`. The generated `owned::parser()` makes one.
///
/// `C` is the type of `Build::token_context`, which the methods that end in `_in` take.
pub struct OwnedParser<T: OwnedNode, C = ()> {
    parser: Parser<T::Language>,
    description: &'static Description,
    max_tree_depth: usize,
    max_errors: usize,
    context: PhantomData<fn(C)>,
}

/// `parser` must start from the rule of `T`. Not a method, so that it stays out of the public interface.
pub const fn new_parser<T: OwnedNode, C>(
    parser: Parser<T::Language>,
    description: &'static Description,
) -> OwnedParser<T, C> {
    OwnedParser {
        parser,
        description,
        max_tree_depth: DEFAULT_MAX_TREE_DEPTH,
        max_errors: crate::parser::DEFAULT_MAX_ERRORS,
        context: PhantomData,
    }
}

impl<T: OwnedNode, C: Any> OwnedParser<T, C> {
    /// Refuses a value with more than so many rules on a way from its root to a leaf. The default is
    /// 2,500. Dropping a value and the visitors recurse, so a greater one may need a greater stack.
    #[must_use]
    pub const fn max_tree_depth(mut self, rules: usize) -> Self {
        self.max_tree_depth = rules;
        self
    }

    /// As [`Parser::max_depth`].
    #[must_use]
    pub const fn max_depth(mut self, rules: usize) -> Self {
        self.parser = self.parser.max_depth(rules);
        self
    }

    /// As [`Parser::max_errors`]. It also bounds the errors about the values of tokens.
    #[must_use]
    pub const fn max_errors(mut self, errors: usize) -> Self {
        (self.parser, self.max_errors) = (self.parser.max_errors(errors), errors);
        self
    }

    /// As [`Parser::max_lookahead_steps`].
    #[must_use]
    pub const fn max_lookahead_steps(mut self, per_byte: usize) -> Self {
        self.parser = self.parser.max_lookahead_steps(per_byte);
        self
    }

    /// [`parse`](Self::parse) with a context.
    ///
    /// # Errors
    /// As `parse`.
    pub fn parse_in(&self, text: &str, context: &mut C) -> Result<T, Error<T::Language>> {
        self.from_tree_in(&self.parser.parse(text)?, context)
    }

    /// [`recover`](Self::recover) with a context.
    pub fn recover_in(&self, text: &str, context: &mut C) -> RecoveredValue<T, T::Language> {
        self.from_recovered_in(self.parser.recover(text), context)
    }

    /// [`from_tree`](Self::from_tree) with a context.
    ///
    /// # Errors
    /// As `from_tree`.
    pub fn from_tree_in(
        &self,
        tree: &Tree<'_, T::Language>,
        context: &mut C,
    ) -> Result<T, Error<T::Language>> {
        self.whole(tree, context, None)
    }

    fn whole(
        &self,
        tree: &Tree<'_, T::Language>,
        context: &mut C,
        payloads: Option<Payloads<'_>>,
    ) -> Result<T, Error<T::Language>> {
        let root = tree.root();
        let unfit = || Draft::unfit(root.span(), root.name(), root.has_errors());
        let draft = match (!root.has_errors()).then(|| self.build(root, context, payloads)) {
            Some((Some(value), drafts)) if drafts.is_empty() => return Ok(value),
            Some((_, drafts)) => drafts.into_iter().next().unwrap_or_else(unfit),
            None => unfit(),
        };
        Err(Error::new(draft, tree.source().as_bytes()))
    }

    /// [`from_recovered`](Self::from_recovered) with a context.
    pub fn from_recovered_in(
        &self,
        recovered: Recovered<'_, T::Language>,
        context: &mut C,
    ) -> RecoveredValue<T, T::Language> {
        self.partial(recovered, context, None)
    }

    fn partial(
        &self,
        Recovered { tree, mut errors }: Recovered<'_, T::Language>,
        context: &mut C,
        payloads: Option<Payloads<'_>>,
    ) -> RecoveredValue<T, T::Language> {
        let (value, drafts) = self.build(tree.root(), context, payloads);
        if !drafts.is_empty() {
            errors.extend(Error::all(drafts, tree.source().as_bytes()));
            errors.sort_by_key(|error| error.span().start);
        }
        RecoveredValue { value, errors }
    }

    /// [`from_node`](Self::from_node) with a context.
    pub fn from_node_in<N: OwnedNode<Language = T::Language>>(
        &self,
        node: Node<'_, T::Language>,
        context: &mut C,
    ) -> RecoveredValue<N, T::Language> {
        let (value, drafts) = self.build(node, context, None);
        let errors = Error::all(drafts, node.tree.source().as_bytes());
        RecoveredValue { value, errors }
    }

    /// Every way to a value comes through here.
    fn build<N: OwnedNode>(
        &self,
        node: Node<'_, T::Language>,
        context: &mut C,
        payloads: Option<Payloads<'_>>,
    ) -> (Option<N>, Vec<Draft>) {
        let tree = node.tree;
        let is_broken = |token| tree.node(token).has_errors();
        let mut builder = Builder::new(
            &tree.store,
            tree.source(),
            self.description,
            context,
            &is_broken,
            self.max_tree_depth,
        );
        builder.payloads = payloads.map(|take| take as _);
        let top = match N::COLLAPSES {
            true => builder.collapsed(node.index()),
            false => node.index(),
        };
        let value = N::build(&mut builder, top);
        (value, in_order(builder.errors, self.max_errors))
    }
}

/// Input that is too deep is so at many places, of which only the first is reported.
fn in_order(mut drafts: Vec<Draft>, max_errors: usize) -> Vec<Draft> {
    drafts.sort_by_key(|draft| draft.span.start);
    let mut was_deep = false;
    drafts.retain(|draft| {
        draft.kind != ErrorKind::TooDeep || !core::mem::replace(&mut was_deep, true)
    });
    drafts.truncate(max_errors.max(1));
    drafts
}

impl<T: OwnedNode> OwnedParser<T> {
    /// Parses all of `text`.
    ///
    /// # Errors
    /// The first mistake of syntax. With none, the first token whose type refuses it, or the first place
    /// that is too deep.
    pub fn parse(&self, text: &str) -> Result<T, Error<T::Language>> {
        self.parse_in(text, &mut ())
    }

    /// Gives every mistake in `text`, and as much of the value as there is.
    pub fn recover(&self, text: &str) -> RecoveredValue<T, T::Language> {
        self.recover_in(text, &mut ())
    }

    /// [`parse`](Self::parse) with the tokens of your own lexer. `value` gets the payload of each
    /// token that has a value. If it gives `None`, the value is read from the token's text.
    ///
    /// # Errors
    /// As `parse` and [`Parser::parse_from`], or a value of the wrong type.
    pub fn parse_from<P>(
        &self,
        tokens: &Tokens<'_, '_, T::Language, P>,
        mut value: impl FnMut(P) -> Option<Payload>,
    ) -> Result<T, Error<T::Language>> {
        let payloads: Payloads<'_> = &mut |span| value(tokens.take(span)?);
        self.whole(&self.parser.parse_from(tokens)?, &mut (), Some(payloads))
    }

    /// [`recover`](Self::recover) with the tokens of your own lexer, as [`parse_from`](Self::parse_from) takes them.
    pub fn recover_from<P>(
        &self,
        tokens: &Tokens<'_, '_, T::Language, P>,
        mut value: impl FnMut(P) -> Option<Payload>,
    ) -> RecoveredValue<T, T::Language> {
        let payloads: Payloads<'_> = &mut |span| value(tokens.take(span)?);
        self.partial(self.parser.recover_from(tokens), &mut (), Some(payloads))
    }

    /// The value of a tree that was parsed in any other way, such as with a hook.
    ///
    /// # Errors
    /// As [`parse`](Self::parse), or that the tree has errors or is of another start rule.
    pub fn from_tree(&self, tree: &Tree<'_, T::Language>) -> Result<T, Error<T::Language>> {
        self.from_tree_in(tree, &mut ())
    }

    /// [`recover`](Self::recover) for a tree that was recovered in any other way.
    pub fn from_recovered(
        &self,
        recovered: Recovered<'_, T::Language>,
    ) -> RecoveredValue<T, T::Language> {
        self.from_recovered_in(recovered, &mut ())
    }

    /// As much of any node as there is, as the type `N`. There is no value if the node is something
    /// else. The errors are only those about tokens and depth: the tree's own are not repeated.
    pub fn from_node<N: OwnedNode<Language = T::Language>>(
        &self,
        node: Node<'_, T::Language>,
    ) -> RecoveredValue<N, T::Language> {
        self.from_node_in(node, &mut ())
    }
}

impl<T: OwnedNode, C> Clone for OwnedParser<T, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: OwnedNode, C> Copy for OwnedParser<T, C> {}

impl<T: OwnedNode, C> Debug for OwnedParser<T, C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnedParser")
            .field("parser", &self.parser)
            .field("max_tree_depth", &self.max_tree_depth)
            .finish()
    }
}
