//! A set as a vector.

use std::hash::Hash;
use std::ops::Deref;

use super::lookup::{Growth, Hashed, Lookup, Sorted};
use super::{PushEach, StableSort};

/// Like a `BTreeSet`, but inserting moves all later items. Collect one that is large and comes in
/// no order.
pub type SortedSet<T> = Set<T, Sorted>;
/// It gives its items in the order of their insertion.
pub type HashSet<T> = Set<T, Hashed>;

/// It dereferences to a slice for `len`, `iter` and `first`.
#[derive(Clone, Debug)]
pub struct Set<T, L> {
    pub(super) items: Vec<T>,
    pub(super) lookup: L,
}

impl<T, L: Growth> Set<T, L> {
    pub const fn new() -> Self {
        Self {
            items: Vec::new(),
            lookup: L::EMPTY,
        }
    }

    pub fn contains<Q: ?Sized>(&self, item: &Q) -> bool
    where
        L: Lookup<T, Q>,
    {
        self.lookup.find(&self.items, item).is_ok()
    }

    /// Returns whether the set grew.
    pub fn insert(&mut self, item: T) -> bool
    where
        L: Lookup<T>,
    {
        let Err(note) = self.lookup.find(&self.items, &item) else {
            return false;
        };
        self.add(note, item);
        true
    }

    /// Puts in an item that was not found, and returns its index.
    pub(super) fn add(&mut self, note: usize, item: T) -> usize {
        let index = self.lookup.add(note, self.items.len());
        self.items.insert(index, item);
        index
    }
}

impl<T: Ord> SortedSet<T> {
    /// Returns whether the set shrank.
    pub fn remove(&mut self, item: &T) -> bool {
        let Ok(index) = Sorted.find(&self.items, item) else {
            return false;
        };
        self.items.remove(index);
        true
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|item| other.contains(item))
    }

    pub fn pop_first(&mut self) -> Option<T> {
        (!self.is_empty()).then(|| self.items.remove(0))
    }

    pub fn pop_last(&mut self) -> Option<T> {
        self.items.pop()
    }

    fn of(mut items: Vec<T>) -> Self {
        items.stable_sort();
        let mut set = Self::new();
        set.extend(items);
        set
    }
}

impl<T: Hash> HashSet<T> {
    /// Returns whether the set shrank. The last item takes the place of the one removed.
    pub fn remove<Q: ?Sized>(&mut self, item: &Q) -> bool
    where
        Hashed: Lookup<T, Q>,
    {
        let Ok(index) = self.lookup.find(&self.items, item) else {
            return false;
        };
        self.lookup.swap_remove(&mut self.items, index);
        true
    }
}

impl<T: PartialEq> PartialEq for SortedSet<T> {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl<T: Eq> Eq for SortedSet<T> {}

impl<T, L: Growth> Default for Set<T, L> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, L> Deref for Set<T, L> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut all = Vec::new();
        all.push_each(items);
        Self::of(all)
    }
}

impl<T> FromIterator<T> for HashSet<T>
where
    Hashed: Lookup<T>,
{
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut set = Self::new();
        set.extend(items);
        set
    }
}

impl<T, L: Growth + Lookup<T>> Extend<T> for Set<T, L> {
    fn extend<Items: IntoIterator<Item = T>>(&mut self, items: Items) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T, L> IntoIterator for Set<T, L> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'s, T, L> IntoIterator for &'s Set<T, L> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
