//! A walk through a tree, with its stack on the heap.

use alloc::vec::Vec;

use super::{Node, Tree};
use crate::language::{Language, Source};

/// A step of a [`Walk`].
#[derive(Debug)]
pub enum Event<'t, L: Language, S: Source + ?Sized = str> {
    /// A rule's node, before its children.
    Enter(Node<'t, L, S>),
    /// A leaf.
    Token(Node<'t, L, S>),
    /// A rule's node, after its children.
    Leave(Node<'t, L, S>),
}

impl<L: Language, S: Source + ?Sized> Clone for Event<'_, L, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Language, S: Source + ?Sized> Copy for Event<'_, L, S> {}

/// The iterator of [`Tree::walk`] and [`Node::walk`].
///
/// The records are in the order of the tokens and the `Leave` events already. The stack holds the
/// nodes still to be entered, the next on top.
pub struct Walk<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    next: u32,
    last: u32,
    /// The first record of each node's subtree, and the node.
    to_enter: Vec<(u32, u32)>,
}

impl<'t, L: Language, S: Source + ?Sized> Walk<'t, L, S> {
    #[inline]
    pub(super) fn new(top: Node<'t, L, S>) -> Self {
        let first = top.tree.store.first(top.index);
        let to_enter = top
            .record()
            .is_inner()
            .then_some((first, top.index))
            .into_iter()
            .collect();
        Self {
            tree: top.tree,
            next: first,
            last: top.index,
            to_enter,
        }
    }
}

impl<'t, L: Language, S: Source + ?Sized> Iterator for Walk<'t, L, S> {
    type Item = Event<'t, L, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let store = &self.tree.store;
        if let Some((first, entered)) = self.to_enter.pop_if(|(first, _)| *first == self.next) {
            let mut end = entered;
            while end > first {
                end -= 1;
                let child = store.record(end);
                if child.is_inner() {
                    self.to_enter.push((child.place(), end));
                    end = child.place();
                }
            }
            return Some(Event::Enter(self.tree.node(entered)));
        }
        let node = (self.next <= self.last).then(|| self.tree.node(self.next))?;
        self.next += 1;
        Some(if node.record().is_inner() {
            Event::Leave(node)
        } else {
            Event::Token(node)
        })
    }
}
