//! A small hash table, since `alloc` has none.

use alloc::vec::Vec;

/// Maps three numbers to a fourth, which is zero until it is set.
#[derive(Clone, Default)]
pub struct Memo {
    /// A power of two of them, at most half in use. A free one has a key of zeros.
    slots: Vec<([u32; 3], u32)>,
    pub len: usize,
}

impl Memo {
    /// The key must not be all zeros.
    pub fn entry(&mut self, key: [u32; 3]) -> &mut u32 {
        if 2 * self.len >= self.slots.len() {
            let larger = alloc::vec![([0; 3], 0); (2 * self.slots.len()).max(256)];
            self.len = 0;
            for (key, value) in core::mem::replace(&mut self.slots, larger) {
                if key != [0; 3] {
                    *self.entry(key) = value;
                }
            }
        }
        let mix = |hash: u64, part| {
            (hash.rotate_left(23) ^ u64::from(part)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mask = self.slots.len() - 1;
        let mut at = (key.into_iter().fold(0, mix) >> 32) as usize & mask;
        while self.slots[at].0 != key {
            if self.slots[at].0 == [0; 3] {
                self.slots[at].0 = key;
                self.len += 1;
            } else {
                at = (at + 1) & mask;
            }
        }
        &mut self.slots[at].1
    }
}
