//! A vector whose length and capacity can stay in registers.
//!
//! `Vec::push` lends the whole vector to the function that grows it, which keeps it in memory
//! for the entire loop around the push. This one moves it there and back.

use alloc::vec::Vec;

pub struct Buffer<T>(Vec<T>);

impl<T: Copy> Buffer<T> {
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(Vec::with_capacity(capacity))
    }

    /// If the buffer is full, `more` says from its items how much room to add.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T, more: impl FnOnce(&[T]) -> usize) {
        let len = self.0.len();
        if len == self.0.capacity() {
            self.0 = grown(core::mem::take(&mut self.0), more);
        }
        // SAFETY: the vector was not full, or `grown` has kept its items and added room for at
        // least one. So index `len` is in the allocation, and is written before the length covers it.
        unsafe {
            self.0.as_mut_ptr().add(len).write(item);
            self.0.set_len(len + 1);
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

#[cold]
#[inline(never)]
fn grown<T>(mut items: Vec<T>, more: impl FnOnce(&[T]) -> usize) -> Vec<T> {
    items.reserve_exact(more(&items).max(1));
    items
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::Buffer;

    #[test]
    fn behaves_as_a_vec_however_it_grows() {
        for (capacity, more) in [(0, 0), (1, 1), (3, 7)] {
            let (mut buffer, mut twin) = (Buffer::with_capacity(capacity), Vec::new());
            for step in 0..200_u32 {
                if step * 7 % 11 < 4 {
                    assert_eq!(buffer.pop(), twin.pop());
                } else {
                    buffer.push(step, |_| more);
                    twin.push(step);
                }
                assert_eq!(buffer.count(), twin.len());
            }
            assert_eq!(buffer.into_vec(), twin);
        }
    }
}
