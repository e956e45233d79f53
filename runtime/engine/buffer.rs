//! A vector whose length and capacity can stay in registers.
//!
//! `Vec::push` lends the whole vector to the function that grows it, which keeps it in memory
//! for the entire loop around the push. This one moves it there and back.

use alloc::vec::{Drain, Vec};

pub struct Buffer<T>(Vec<T>);

impl<T: Copy> Buffer<T> {
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::of(Vec::with_capacity(capacity))
    }

    #[inline(always)]
    pub fn of(items: Vec<T>) -> Self {
        const { assert!(size_of::<T>() > 0) };
        Self(items)
    }

    /// Pushes `first` and `rest`. If they do not fit, `more` says from the items how much room to add.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const N: usize>(
        &mut self,
        first: T,
        rest: [T; N],
        more: impl FnOnce(&[T]) -> usize,
    ) {
        let len = self.0.len();
        // Items have a size, so both counts are at most `isize::MAX` and the sum cannot overflow.
        if len + N >= self.0.capacity() {
            self.0 = grown(core::mem::take(&mut self.0), N + 1, more);
        }
        // SAFETY: there was room for `N + 1` more items, or `grown` has kept the items and added
        // that room. So these writes are in the allocation, and come before the length covers them.
        unsafe {
            let end = self.0.as_mut_ptr().add(len);
            end.write(first);
            end.add(1).cast::<[T; N]>().write(rest);
            self.0.set_len(len + 1 + N);
        }
    }

    /// Pushes the first `count` of `items`, or all, but `other.1` in the place `other.0` if that is
    /// among them. That place is less than `2 * N`. It writes everything in any case, which saves branches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_some<const N: usize>(
        &mut self,
        items: [T; N],
        count: usize,
        other: (usize, T),
        more: impl FnOnce(&[T]) -> usize,
    ) {
        if self.0.len() + 2 * N > self.0.capacity() {
            self.0 = grown(core::mem::take(&mut self.0), 2 * N, more);
        }
        self.try_push_some(items, count, other);
    }

    /// The same if there is room, which it returns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_push_some<const N: usize>(
        &mut self,
        items: [T; N],
        count: usize,
        other: (usize, T),
    ) -> bool {
        let len = self.0.len();
        if len + 2 * N > self.0.capacity() {
            return false;
        }
        // SAFETY: as in `push`, there is room for `2 * N` more items. Both writes are within that,
        // and the length covers no more than the first has written.
        unsafe {
            let end = self.0.as_mut_ptr().add(len);
            end.cast::<[T; N]>().write(items);
            end.add(other.0 % (2 * N)).write(other.1);
            self.0.set_len(len + count.min(N));
        }
        true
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
    pub fn as_slice(&self) -> &[T] {
        &self.0
    }

    #[inline(always)]
    pub fn edit<R>(&mut self, change: impl FnOnce(&mut Vec<T>) -> R) -> R {
        change(&mut self.0)
    }

    #[inline(always)]
    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

/// What is left of `items`. Collecting them would take each apart, to see whether it is the last.
#[inline]
pub fn drain_to_vec<T>(items: Drain<'_, T>) -> Vec<T> {
    let (left, mut all) = (items.as_slice(), Vec::<T>::with_capacity(items.len()));
    // SAFETY: `all` is new and has room for them. Forgetting the originals cannot panic, so
    // each item has one owner again before anything can drop it.
    unsafe {
        all.as_mut_ptr()
            .copy_from_nonoverlapping(left.as_ptr(), left.len());
        all.set_len(left.len());
    }
    items.for_each(core::mem::forget);
    all
}

#[cold]
#[inline(never)]
fn grown<T>(mut items: Vec<T>, least: usize, more: impl FnOnce(&[T]) -> usize) -> Vec<T> {
    items.reserve_exact(more(&items).max(least));
    items
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::{Buffer, drain_to_vec};

    #[test]
    fn a_drain_gives_what_collecting_does_and_each_item_is_dropped_once() {
        let alive = alloc::rc::Rc::new(());
        for (from, taken) in [(0, 0), (2, 1), (5, 0), (1, 4)] {
            let mut items = Vec::from_iter((0..5).map(|number| (number, alive.clone())));
            let mut twin = items.clone();
            let mut drain = items.drain(from..);
            drain.by_ref().take(taken).for_each(drop);
            assert_eq!(
                drain_to_vec(drain),
                Vec::from_iter(twin.drain(from..).skip(taken))
            );
            assert_eq!(items, twin);
        }
        assert_eq!(alloc::rc::Rc::strong_count(&alive), 1);
    }

    #[test]
    fn behaves_as_a_vec_however_it_grows() {
        for (capacity, more) in [(0, 0), (1, 1), (3, 7)] {
            let (mut buffer, mut twin) = (Buffer::with_capacity(capacity), Vec::new());
            for step in 0..200_u32 {
                match step * 7 % 11 {
                    0..4 => assert_eq!(buffer.pop(), twin.pop()),
                    4 => {
                        let (count, place) = (step as usize % 5, step as usize / 5 % 5);
                        buffer.push_some([7, 8, 9], count, (place, step), |_| more);
                        let item = |at| if at == place { step } else { 7 + at as u32 };
                        twin.extend((0..count.min(3)).map(item));
                    }
                    5..9 => {
                        buffer.push(step, [], |_| more);
                        twin.push(step);
                    }
                    _ => {
                        buffer.push(step, [1, 2, 3], |_| more);
                        twin.extend([step, 1, 2, 3]);
                    }
                }
                assert_eq!(buffer.count(), twin.len());
            }
            assert_eq!(buffer.into_vec(), twin);
        }
    }
}
