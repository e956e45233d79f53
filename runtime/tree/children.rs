//! The children of a node, in order.

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Node, Tree};
use crate::language::{Language, Source};

const INLINE: usize = 8;

/// The iterator of [`Node::children`].
pub struct Children<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    /// The records link each child to the one before, so they are gathered first, last child
    /// first. Most nodes have few enough to need no allocation.
    last: [u32; INLINE],
    earlier: Vec<u32>,
    /// The children not yet given, counted from the last.
    left: Range<usize>,
}

impl<L, S: ?Sized> Clone for Children<'_, L, S> {
    fn clone(&self) -> Self {
        Self {
            earlier: self.earlier.clone(),
            left: self.left.clone(),
            ..*self
        }
    }
}

impl<'t, L: Language, S: Source + ?Sized> Children<'t, L, S> {
    #[inline]
    pub(super) fn new(parent: Node<'t, L, S>) -> Self {
        let mut children = Self {
            tree: parent.tree,
            last: [0; INLINE],
            earlier: Vec::new(),
            left: 0..0,
        };
        for child in parent.tree.store.children_backwards(parent.index) {
            match children.last.get_mut(children.left.end) {
                Some(slot) => *slot = child,
                None => children.earlier.push(child),
            }
            children.left.end += 1;
        }
        children
    }

    #[inline]
    fn counted_from_last(&self, count: usize) -> Node<'t, L, S> {
        self.tree.node(
            self.last
                .get(count)
                .copied()
                .unwrap_or_else(|| self.earlier[count - INLINE]),
        )
    }
}

impl<'t, L: Language, S: Source + ?Sized> Iterator for Children<'t, L, S> {
    type Item = Node<'t, L, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.left
            .next_back()
            .map(|count| self.counted_from_last(count))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<L: Language, S: Source + ?Sized> DoubleEndedIterator for Children<'_, L, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.left.next().map(|count| self.counted_from_last(count))
    }
}

impl<L: Language, S: Source + ?Sized> ExactSizeIterator for Children<'_, L, S> {}
impl<L: Language, S: Source + ?Sized> FusedIterator for Children<'_, L, S> {}
