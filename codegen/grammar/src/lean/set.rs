//! A set as a sorted vector.

use std::ops::Deref;

use super::map::find;
use super::{PushEach, StableSort};

/// Like a `BTreeSet`, but inserting moves all later items. Collect one that is large and comes in
/// no order. It dereferences to a slice for `len`, `iter` and `first`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortedSet<T>(Vec<T>);

impl<T: Ord> SortedSet<T> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn contains(&self, item: &T) -> bool {
        find(&self.0, item).is_ok()
    }

    /// Returns whether the set grew.
    pub fn insert(&mut self, item: T) -> bool {
        let Err(index) = find(&self.0, &item) else {
            return false;
        };
        self.0.insert(index, item);
        true
    }

    /// Returns whether the set shrank.
    pub fn remove(&mut self, item: &T) -> bool {
        let Ok(index) = find(&self.0, item) else {
            return false;
        };
        self.0.remove(index);
        true
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|item| other.contains(item))
    }

    pub fn pop_first(&mut self) -> Option<T> {
        (!self.is_empty()).then(|| self.0.remove(0))
    }

    pub fn pop_last(&mut self) -> Option<T> {
        self.0.pop()
    }

    fn of(mut items: Vec<T>) -> Self {
        items.stable_sort();
        let mut set = Self::new();
        for item in items {
            set.insert(item);
        }
        set
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut all = Vec::new();
        all.push_each(items);
        Self::of(all)
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<Items: IntoIterator<Item = T>>(&mut self, items: Items) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T> IntoIterator for SortedSet<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, T> IntoIterator for &'s SortedSet<T> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
