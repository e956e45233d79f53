//! The children of a node, in order.

use core::iter::FusedIterator;

use super::record::Record;
use super::{Node, Tree};
use crate::language::{AnyLanguage, Source};

/// More children than this are counted with an index. Any value keeps `len` constant. This one is
/// above the length of most alternatives, so that only long lists need the index.
const FEW: usize = 16;

/// The iterator of [`Node::children`]. A step from either end takes constant time, and so does `len`.
pub struct Children<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    /// The records up to that of the last child that is left.
    records: &'t [Record],
    /// For at least each of those, the link of the record after it.
    links_after: &'t [u32],
    /// The first child that is left, if it is within `records`.
    front: usize,
}

impl<L, S: ?Sized> Clone for Children<'_, L, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    /// Its rules and tokens, in order. Each takes constant time.
    ///
    /// ```
    /// # use llano::json;
    /// let tree = json::parse("[1, [2]]")?;
    /// let array = tree.root().first_child().unwrap();
    /// assert!(array.children().map(|child| child.text()).eq(["[", "1", ",", "[2]", "]"]));
    /// # Ok::<(), json::Error>(())
    /// ```
    #[inline]
    pub fn children(self) -> Children<'t, L, S> {
        let (store, index) = (&self.tree.store, self.index() as usize);
        let links = &store.links().0[..=index];
        Children {
            tree: self.tree,
            records: &store.records[..index],
            links_after: &links[1..],
            front: links[index] as usize,
        }
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Iterator for Children<'t, L, S> {
    type Item = Node<'t, L, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let record = self.records.get(self.front)?;
        // After the last child comes the parent, whose link leads back.
        self.front = match self.front + 1 == self.records.len() {
            true => usize::MAX,
            false => self.links_after[self.front] as usize,
        };
        Some(Node {
            tree: self.tree,
            record,
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let mut rest = self.clone();
        let mut count = (0..FEW).map_while(|_| rest.next()).count();
        if rest.front < rest.records.len() {
            let later = |child: usize| self.tree.store.later_siblings(child as u32);
            count += (later(rest.front) - later(rest.records.len() - 1)) as usize + 1;
        }
        (count, Some(count))
    }

    fn count(self) -> usize {
        self.len()
    }

    #[inline]
    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> DoubleEndedIterator for Children<'_, L, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let record = self.records.get(self.front..)?.last()?;
        self.records = &self.records[..record.first(self.records.len() as u32 - 1) as usize];
        Some(Node {
            tree: self.tree,
            record,
        })
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> ExactSizeIterator for Children<'_, L, S> {}
impl<L: AnyLanguage, S: Source + ?Sized> FusedIterator for Children<'_, L, S> {}
