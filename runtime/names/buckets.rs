//! A sort and a hash table that keep resolution linear.

use alloc::vec;
use alloc::vec::Vec;

/// A stable counting sort. Each bucket is less than `count`.
pub fn sorted_by_bucket<T: Copy>(
    items: Vec<T>,
    count: usize,
    bucket: impl Fn(&T) -> usize,
) -> Vec<T> {
    let mut starts = vec![0_u32; count + 1];
    items.iter().for_each(|item| starts[bucket(item) + 1] += 1);
    for at in 0..count {
        starts[at + 1] += starts[at];
    }
    let mut sorted = items.clone();
    for item in items {
        let start = &mut starts[bucket(&item)];
        sorted[*start as usize] = item;
        *start += 1;
    }
    sorted
}

/// The number of a spelling in a namespace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key(pub u32);

pub struct Keys<'a> {
    /// The namespace and the text of each key.
    pub spellings: Vec<(u32, &'a [u8])>,
    /// Open addressing, never more than half full.
    slots: Vec<Option<Key>>,
}

impl<'a> Keys<'a> {
    #[inline]
    pub fn with_room_for(count: usize) -> Self {
        Self {
            spellings: Vec::new(),
            slots: vec![None; (2 * count + 1).next_power_of_two()],
        }
    }

    #[inline]
    pub fn key(&mut self, namespace: u32, text: &'a [u8], ignores_case: bool) -> Key {
        // FNV-1a.
        let step = |hash: u64, part: u32| (hash ^ u64::from(part)).wrapping_mul(0x100_0000_01B3);
        let seed = step(0xCBF2_9CE4_8422_2325, namespace);
        let hash = match ignores_case {
            true => folded(text).fold(seed, step),
            false => text.iter().map(|&byte| byte.into()).fold(seed, step),
        };
        let mut slot = (hash ^ hash >> 32) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let Some(key) = self.slots[slot] else {
                self.spellings.push((namespace, text));
                return *self.slots[slot].insert(Key(self.spellings.len() as u32 - 1));
            };
            let (known_namespace, known) = self.spellings[key.0 as usize];
            if known_namespace == namespace && is_same_name(known, text, ignores_case) {
                return key;
            }
            slot += 1;
        }
    }
}

/// Whether two spellings are one name.
#[inline]
pub fn is_same_name(one: &[u8], other: &[u8], ignores_case: bool) -> bool {
    one == other || ignores_case && folded(one).eq(folded(other))
}

/// Its characters in lower case, and the bytes that are no UTF-8 beyond all characters.
#[inline]
fn folded(text: &[u8]) -> impl Iterator<Item = u32> {
    text.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars().flat_map(char::to_lowercase);
        let bytes = chunk
            .invalid()
            .iter()
            .map(|&byte| u32::MAX - u32::from(byte));
        characters.map(u32::from).chain(bytes)
    })
}
