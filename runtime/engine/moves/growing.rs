//! A slice that begins within its owner, and moves to the heap when it outgrows that.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

pub struct Growing<T, const N: usize> {
    small: [T; N],
    large: Vec<T>,
}

impl<T: Copy + Default, const N: usize> Default for Growing<T, N> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            small: [T::default(); N],
            large: Vec::new(),
        }
    }
}

impl<T: Copy, const N: usize> Growing<T, N> {
    /// Room for the sizes that guesses usually need, so that the way there takes one allocation.
    const FIRST_CAPACITY: usize = 16 * N;

    /// Goes back to `N` items, and keeps its memory.
    #[inline]
    pub fn shrink(&mut self) {
        self.large.clear();
    }

    /// Appends a copy of itself.
    pub fn double(&mut self) {
        if self.large.is_empty() {
            self.large.reserve(Self::FIRST_CAPACITY);
            self.large.extend_from_slice(&self.small);
        }
        self.large.extend_from_within(..);
    }
}

impl<T, const N: usize> Deref for Growing<T, N> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        if self.large.is_empty() {
            &self.small
        } else {
            &self.large
        }
    }
}

impl<T, const N: usize> DerefMut for Growing<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        if self.large.is_empty() {
            &mut self.small
        } else {
            &mut self.large
        }
    }
}
