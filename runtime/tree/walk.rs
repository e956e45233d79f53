//! A walk through a tree, which needs no stack.

use core::iter::FusedIterator;

use super::record::Record;
use super::{Node, Tree, unlikely};
use crate::language::{AnyLanguage, Source};

/// A step of a [`Walk`].
#[derive(Debug)]
pub enum Event<'t, L: AnyLanguage, S: Source + ?Sized = str> {
    /// A rule's node, before its children.
    Enter(Node<'t, L, S>),
    /// A leaf.
    Token(Node<'t, L, S>),
    /// A rule's node, after its children.
    Leave(Node<'t, L, S>),
}

impl<L: AnyLanguage, S: Source + ?Sized> Clone for Event<'_, L, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Copy for Event<'_, L, S> {}

/// The iterator of [`Tree::walk`] and [`Node::walk`]. Each step takes constant time.
///
/// ```
/// # use llano::{json, Event};
/// let tree = json::parse(r#"[1, {"a": 2}, 3]"#)?;
/// let (mut walk, mut outside_objects) = (tree.walk(), String::new());
/// while let Some(event) = walk.next() {
///     match event {
///         Event::Enter(node) if node.name() == "object" => walk.skip_subtree(),
///         Event::Token(token) => outside_objects += token.text(),
///         _ => {}
///     }
/// }
/// assert_eq!(outside_objects, "[1,,3]");
/// # Ok::<(), json::Error>(())
/// ```
pub struct Walk<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    /// The records up to that of the node at which the walk began.
    records: &'t [Record],
    /// The link of each of those, and of one more.
    links: &'t [u32],
    /// The records are in the order of the tokens and the `Leave` events. This one is due.
    next: usize,
    /// The outermost node not yet entered whose subtree begins at `next`. Less than `next` if
    /// there is none.
    pending: i64,
    /// The node of the last `Enter`.
    entered: Option<u32>,
}

/// A value of `pending` that is less than every record's number.
const NONE_PENDING: i64 = -1;

impl<L, S: ?Sized> Clone for Walk<'_, L, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    /// Visits it and everything in it, in the order of the input.
    #[inline]
    pub fn walk(self) -> Walk<'t, L, S> {
        let (store, index) = (&self.tree.store, self.index());
        let count = index as usize + 1;
        Walk {
            tree: self.tree,
            records: &store.records[..count],
            links: &store.links().0[..count + 1],
            next: self.record().first(index) as usize,
            pending: index.into(),
            entered: None,
        }
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Walk<'_, L, S> {
    /// Right after an [`Event::Enter`], makes that node's [`Event::Leave`] the next event, in
    /// constant time. After any other event it does nothing.
    #[inline]
    pub fn skip_subtree(&mut self) {
        let is_just_entered = |&node: &u32| self.tree.store.first(node) as usize == self.next;
        if let Some(node) = self.entered.filter(is_just_entered) {
            (self.next, self.pending) = (node as usize, NONE_PENDING);
        }
    }

    #[inline]
    fn advance(&mut self) {
        (self.next, self.pending) = (self.next + 1, self.links[self.next + 1].into());
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Iterator for Walk<'t, L, S> {
    type Item = Event<'t, L, S>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (tree, record, due) = (self.tree, self.records.get(self.next)?, self.next as i64);
        let node = Node { tree, record };
        if self.pending == due {
            let is_plain_token = usize::from(record.tag()) < L::TOKENS.len();
            if is_plain_token || {
                unlikely();
                !record.is_inner()
            } {
                self.advance();
                return Some(Event::Token(node));
            }
            // A rule with no children.
            (self.pending, self.entered) = (NONE_PENDING, Some(self.next as u32));
            return Some(Event::Enter(node));
        }
        if self.pending < due {
            self.advance();
            return Some(Event::Leave(node));
        }
        let outer = self.pending as usize;
        let record = &self.records[outer];
        (self.pending, self.entered) = (self.links[outer].into(), Some(outer as u32));
        Some(Event::Enter(Node { tree, record }))
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> FusedIterator for Walk<'_, L, S> {}
