//! Hash tables for the hottest loops, where even a call counts.

use std::rc::Rc;

pub use crate::lean::mix;

/// A table from 64 bits to 32. Build scripts are not optimised, and there this is much
/// faster than a generic table, since it calls nothing.
pub struct WordMap {
    /// Its length is a power of two.
    slots: Box<[(u64, u32)]>,
    count: usize,
}

impl Default for WordMap {
    fn default() -> Self {
        Self::with_slots(64)
    }
}

impl WordMap {
    /// No key has this value.
    const FREE: u64 = u64::MAX;

    fn with_slots(slots: usize) -> Self {
        Self {
            slots: vec![(Self::FREE, 0); slots].into(),
            count: 0,
        }
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut index =
            ((key ^ key >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while self.slots[index].0 != key && self.slots[index].0 != Self::FREE {
            index = (index + 1) & mask;
        }
        index
    }

    pub fn get(&self, key: u64) -> Option<u32> {
        let (found, value) = self.slots[self.slot(key)];
        if found == key { Some(value) } else { None }
    }

    /// `key` is new.
    pub fn insert(&mut self, key: u64, value: u32) {
        if self.count * 2 >= self.slots.len() {
            let larger = Self::with_slots(self.slots.len() * 4);
            for &(key, value) in &std::mem::replace(self, larger).slots {
                if key != Self::FREE {
                    self.insert(key, value);
                }
            }
        }
        self.slots[self.slot(key)] = (key, value);
        self.count += 1;
    }
}

/// Numbers lists, so that equal lists have one number.
pub struct Interner<T> {
    pub lists: Vec<Rc<[T]>>,
    numbers: WordMap,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            lists: Vec::new(),
            numbers: WordMap::default(),
        }
    }
}

impl<T: Copy + Eq> Interner<T> {
    /// `hash` is a function of the list, made with [`mix`].
    pub fn number(&mut self, list: &[T], hash: u64) -> u32 {
        let mut key = hash >> 2;
        while let Some(known) = self.numbers.get(key) {
            if *self.lists[known as usize] == *list {
                return known;
            }
            key += 1;
        }
        self.numbers.insert(key, self.lists.len() as u32);
        self.lists.push(list.into());
        self.lists.len() as u32 - 1
    }
}
