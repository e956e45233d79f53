//! Sorting, with one copy of the algorithm for all types.

use std::cmp::Ordering;

pub trait StableSort<T> {
    fn stable_sort(&mut self)
    where
        T: Ord;

    /// Computes each key once.
    fn stable_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> StableSort<T> for [T] {
    fn stable_sort(&mut self)
    where
        T: Ord,
    {
        let order = sorted_order(self.len(), &|one, other| self[one].cmp(&self[other]));
        permute(order, &mut |one, other| self.swap(one, other));
    }

    fn stable_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::new();
        for item in &*self {
            keys.push(key(item));
        }
        sort_by_keys(self, &keys);
    }
}

fn sort_by_keys<T, K: Ord>(items: &mut [T], keys: &[K]) {
    let order = sorted_order(keys.len(), &|one, other| keys[one].cmp(&keys[other]));
    permute(order, &mut |one, other| items.swap(one, other));
}

/// For each position, the index of the item that belongs there.
pub(super) fn sorted_order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by(|&one, &other| compare(one, other));
    order
}

/// Moves the item at `order[i]` to `i`, a cycle at a time.
pub(super) fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut at = start;
        loop {
            let from = std::mem::replace(&mut order[at], at);
            if from == start || from == at {
                break;
            }
            swap(at, from);
            at = from;
        }
    }
}
