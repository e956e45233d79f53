//! From a node to those around it.

use super::{Event, Node};
use crate::language::{AnyLanguage, Source};

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    #[inline]
    fn relative(self, index: Option<u32>) -> Option<Self> {
        index.map(|index| self.tree.node(index))
    }

    /// The node that it is a child of, in constant time.
    pub fn parent(self) -> Option<Self> {
        self.relative(self.tree.store.parent(self.index()))
    }

    /// Its first child, in constant time.
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        self.relative(self.tree.store.links().first_child(self.index()))
    }

    /// Its last child, in constant time.
    #[inline]
    pub fn last_child(self) -> Option<Self> {
        self.relative(self.tree.store.children_backwards(self.index()).next())
    }

    /// The next child of its parent, in constant time.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        self.relative(self.tree.store.links().next_sibling(self.index()))
    }

    /// The previous child of its parent, in constant time.
    #[inline]
    pub fn prev_sibling(self) -> Option<Self> {
        let store = &self.tree.store;
        let first = store.first(self.index());
        self.relative(store.links().prev_sibling(self.index(), first))
    }

    /// The node itself, its parent, and so on to the root. Each takes constant time.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        core::iter::successors(Some(self), |node| node.parent())
    }

    /// The node itself and all the rules and tokens in it, each before its children. Takes time
    /// linear in their number.
    #[inline]
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk().filter_map(|event| match event {
            Event::Enter(node) | Event::Token(node) => Some(node),
            Event::Leave(_) => None,
        })
    }

    /// Its first token, which for a token is itself. Takes at most logarithmic time.
    pub fn first_token(self) -> Option<Self> {
        let store = &self.tree.store;
        let token = store.token_from(store.first(self.index()));
        self.relative(token.filter(|&token| token <= self.index()))
    }

    /// Its last token, which for a token is itself. Takes at most logarithmic time.
    pub fn last_token(self) -> Option<Self> {
        let store = &self.tree.store;
        let token = store.token_before(self.index() + 1);
        self.relative(token.filter(|&token| token >= store.first(self.index())))
    }

    /// The first token after it, anywhere in the tree. Takes at most logarithmic time.
    ///
    /// Here a token is whatever a walk gives as [`Event::Token`], even one that is missing.
    pub fn next_token(self) -> Option<Self> {
        self.relative(self.tree.store.token_from(self.index() + 1))
    }

    /// The last token before it, anywhere in the tree. Takes at most logarithmic time.
    pub fn prev_token(self) -> Option<Self> {
        let store = &self.tree.store;
        self.relative(store.token_before(store.first(self.index())))
    }
}
