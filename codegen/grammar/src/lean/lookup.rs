//! The two ways to find a key in a vector. The loops are not generic, so rustc compiles them once.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// How a set finds a `Q` among its items.
pub trait Lookup<T, Q: ?Sized = T> {
    /// The index of `key`, or else a note for [`Growth::add`].
    fn find(&self, items: &[T], key: &Q) -> Result<usize, usize>;
}

pub trait Growth {
    const EMPTY: Self;

    /// The index for a key that was not found among `count` items.
    fn add(&mut self, note: usize, count: usize) -> usize;
}

/// Keeps the items in order, so inserting one moves all later ones.
#[derive(Clone, Debug)]
pub struct Sorted;

impl<T: Borrow<Q>, Q: Ord + ?Sized> Lookup<T, Q> for Sorted {
    fn find(&self, items: &[T], key: &Q) -> Result<usize, usize> {
        binary_search(items.len(), &|index| items[index].borrow().cmp(key))
    }
}

impl Growth for Sorted {
    const EMPTY: Self = Self;

    fn add(&mut self, index: usize, _: usize) -> usize {
        index
    }
}

/// `compare` says how the item at an index compares with the one sought. The last is tried first,
/// since most sets are filled in order.
fn binary_search(count: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high, mut middle) = (0, count, count.wrapping_sub(1));
    while low < high {
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
        middle = (low + high) / 2;
    }
    Err(low)
}

/// Keeps the items in the order of their insertion, with an open-addressing table of their indices.
#[derive(Clone, Debug)]
pub struct Hashed {
    /// A hash and an index each. The length is zero or a power of two, and at most half are taken.
    slots: Vec<(u32, u32)>,
    /// How many are not free.
    taken: usize,
}

const FREE: u32 = u32::MAX;
/// A search goes on past the slot of an item that was removed.
const REMOVED: u32 = u32::MAX - 1;

fn hash_of<Q: Hash + ?Sized>(key: &Q) -> u32 {
    let mut hasher = WordHasher(0);
    key.hash(&mut hasher);
    hasher.finish() as u32
}

impl<T: Borrow<Q>, Q: Hash + Eq + ?Sized> Lookup<T, Q> for Hashed {
    fn find(&self, items: &[T], key: &Q) -> Result<usize, usize> {
        self.probe(hash_of(key), &|index| items[index].borrow() == key)
    }
}

impl Growth for Hashed {
    const EMPTY: Self = Self {
        slots: Vec::new(),
        taken: 0,
    };

    fn add(&mut self, hash: usize, count: usize) -> usize {
        if 2 * (self.taken + 1) > self.slots.len() {
            let larger = vec![(0, FREE); (4 * (count + 1)).next_power_of_two()];
            self.taken = 0;
            for (hash, index) in std::mem::replace(&mut self.slots, larger) {
                if index < REMOVED {
                    self.place(hash, index);
                }
            }
        }
        self.place(hash as u32, count as u32);
        count
    }
}

impl Hashed {
    fn probe(&self, hash: u32, is_key: &dyn Fn(usize) -> bool) -> Result<usize, usize> {
        let (slots, mut at) = (&self.slots[..], hash as usize);
        while !slots.is_empty() {
            match slots[at & (slots.len() - 1)] {
                (_, FREE) => break,
                (_, REMOVED) => at = at.wrapping_add(1),
                (own, index) if own == hash && is_key(index as usize) => return Ok(index as usize),
                _ => at = at.wrapping_add(1),
            }
        }
        Err(hash as usize)
    }

    fn place(&mut self, hash: u32, index: u32) {
        self.replace(hash, FREE, index);
        self.taken += 1;
    }

    /// Puts `new` in the first slot that has `old`, from where `hash` leads.
    fn replace(&mut self, hash: u32, old: u32, new: u32) {
        let (slots, mut at) = (&mut self.slots[..], hash as usize);
        let mask = slots.len() - 1;
        while slots[at & mask].1 != old {
            at = at.wrapping_add(1);
        }
        slots[at & mask] = (hash, new);
    }

    /// Takes out the item at `index`. The last item takes its place.
    pub(super) fn swap_remove<T: Hash>(&mut self, items: &mut Vec<T>, index: usize) {
        self.replace(hash_of(&items.swap_remove(index)), index as u32, REMOVED);
        if let Some(moved) = items.get(index) {
            self.replace(hash_of(moved), items.len() as u32, index as u32);
        }
    }
}

/// One multiplication a word. Most keys are lists of small numbers, on which the standard hasher
/// would take most of the analysis's time.
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        for &word in words {
            self.write_u64(u64::from_le_bytes(word));
        }
        for &byte in rest {
            self.write_u64(byte.into());
        }
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }

    /// The table indexes by the low bits, which a product mixes least, so the high ones are folded in.
    fn finish(&self) -> u64 {
        mix(0, self.0 ^ self.0 >> 32) >> 32
    }
}

/// Adds a word to a hash. The factor is 2^64 divided by the golden ratio, after Knuth.
#[inline(always)]
pub fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(23) ^ word ^ 0x5851_F42D).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
