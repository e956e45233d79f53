//! A map as a set of keys beside a vector of values.

use std::hash::Hash;
use std::ops::Index;

use super::lookup::{Growth, Hashed, Lookup, Sorted};
use super::set::Set;
use super::sort::{permute, sorted_order};

/// Like a `BTreeMap`, but inserting moves all later entries. Collect one that is large and comes
/// in no order.
pub type SortedMap<K, V> = Map<K, V, Sorted>;
/// It gives its entries in the order of their insertion.
pub type HashMap<K, V> = Map<K, V, Hashed>;

#[derive(Clone, Debug)]
pub struct Map<K, V, L> {
    keys: Set<K, L>,
    values: Vec<V>,
}

pub struct Entry<'m, K, V, L> {
    map: &'m mut Map<K, V, L>,
    key: K,
}

impl<K, V, L: Growth> Map<K, V, L> {
    pub const fn new() -> Self {
        Self {
            keys: Set::new(),
            values: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.iter()
    }

    pub fn values(&self) -> std::slice::Iter<'_, V> {
        self.values.iter()
    }

    pub fn values_mut(&mut self) -> std::slice::IterMut<'_, V> {
        self.values.iter_mut()
    }

    pub fn into_values(self) -> std::vec::IntoIter<V> {
        self.values.into_iter()
    }

    pub fn iter(&self) -> Pairs<std::slice::Iter<'_, K>, std::slice::Iter<'_, V>> {
        Pairs(self.keys.iter(), self.values.iter())
    }

    pub fn get<Q: ?Sized>(&self, key: &Q) -> Option<&V>
    where
        L: Lookup<K, Q>,
    {
        Some(&self.values[self.keys.lookup.find(&self.keys, key).ok()?])
    }

    pub fn get_mut<Q: ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        L: Lookup<K, Q>,
    {
        Some(&mut self.values[self.keys.lookup.find(&self.keys, key).ok()?])
    }

    pub fn get_key_value<Q: ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        L: Lookup<K, Q>,
    {
        let index = self.keys.lookup.find(&self.keys, key).ok()?;
        Some((&self.keys[index], &self.values[index]))
    }

    pub fn contains_key<Q: ?Sized>(&self, key: &Q) -> bool
    where
        L: Lookup<K, Q>,
    {
        self.keys.contains(key)
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V>
    where
        L: Lookup<K>,
    {
        match self.keys.lookup.find(&self.keys, &key) {
            Ok(index) => Some(std::mem::replace(&mut self.values[index], value)),
            Err(note) => {
                self.values.insert(self.keys.add(note, key), value);
                None
            }
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V, L> {
        Entry { map: self, key }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool)
    where
        L: Lookup<K>,
    {
        for (key, mut value) in std::mem::take(self) {
            if keep(&key, &mut value) {
                self.insert(key, value);
            }
        }
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    pub fn remove(&mut self, key: &K) -> Option<V> {
        let index = Sorted.find(&self.keys, key).ok()?;
        self.keys.items.remove(index);
        Some(self.values.remove(index))
    }

    /// Of entries with equal keys the last stays.
    fn of(mut keys: Vec<K>, mut values: Vec<V>) -> Self {
        let order = sorted_order(keys.len(), &|one, other| keys[one].cmp(&keys[other]));
        permute(order, &mut |one, other| {
            keys.swap(one, other);
            values.swap(one, other);
        });
        let mut map = Self::new();
        map.extend(Pairs(keys.into_iter(), values.into_iter()));
        map
    }
}

impl<K: Hash, V> HashMap<K, V> {
    /// The last entry takes the place of the one removed.
    pub fn remove<Q: ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        Hashed: Lookup<K, Q>,
    {
        let index = self.keys.lookup.find(&self.keys, key).ok()?;
        self.keys.lookup.swap_remove(&mut self.keys.items, index);
        Some(self.values.swap_remove(index))
    }
}

impl<'m, K, V, L: Growth + Lookup<K>> Entry<'m, K, V, L> {
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'m mut V {
        let Self { map, key } = self;
        match map.keys.lookup.find(&map.keys, &key) {
            Ok(index) => &mut map.values[index],
            Err(note) => {
                let value = make(&key);
                let index = map.keys.add(note, key);
                map.values.insert(index, value);
                &mut map.values[index]
            }
        }
    }

    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'m mut V {
        self.or_insert_with_key(|_| make())
    }

    pub fn or_insert(self, value: V) -> &'m mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'m mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for SortedMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.values == other.values
    }
}

impl<K: Eq, V: Eq> Eq for SortedMap<K, V> {}

impl<K, V, L: Growth> Default for Map<K, V, L> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, Q: ?Sized, V, L: Growth + Lookup<K, Q>> Index<&Q> for Map<K, V, L> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the map has this key")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let (mut keys, mut values) = (Vec::new(), Vec::new());
        for (key, value) in entries {
            keys.push(key);
            values.push(value);
        }
        Self::of(keys, values)
    }
}

impl<K, V> FromIterator<(K, V)> for HashMap<K, V>
where
    Hashed: Lookup<K>,
{
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K, V, L: Growth + Lookup<K>> Extend<(K, V)> for Map<K, V, L> {
    fn extend<Entries: IntoIterator<Item = (K, V)>>(&mut self, entries: Entries) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

/// The keys and the values side by side.
#[derive(Clone)]
pub struct Pairs<Keys, Values>(Keys, Values);

impl<Keys: Iterator, Values: Iterator> Iterator for Pairs<Keys, Values> {
    type Item = (Keys::Item, Values::Item);

    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.1.next()?))
    }
}

impl<K, V, L> IntoIterator for Map<K, V, L> {
    type Item = (K, V);
    type IntoIter = Pairs<std::vec::IntoIter<K>, std::vec::IntoIter<V>>;

    fn into_iter(self) -> Self::IntoIter {
        Pairs(self.keys.into_iter(), self.values.into_iter())
    }
}

impl<'m, K, V, L: Growth> IntoIterator for &'m Map<K, V, L> {
    type Item = (&'m K, &'m V);
    type IntoIter = Pairs<std::slice::Iter<'m, K>, std::slice::Iter<'m, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
