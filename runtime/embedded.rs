//! Arrays of numbers in a file that the program includes. As Rust expressions, those of a large
//! grammar would take rustc most of its time and memory.

/// The bytes of such a file, with each number in the target's order.
#[repr(C, align(8))]
pub struct Embedded<Bytes: ?Sized>(pub Bytes);

mod sealed {
    /// Types that have no padding, and for which all bits are valid.
    pub trait Plain {}

    impl Plain for u8 {}
    impl Plain for u16 {}
    impl Plain for u32 {}
    impl Plain for u64 {}
    impl<T: Plain, const N: usize> Plain for [T; N] {}
}

impl Embedded<[u8]> {
    /// The `count` items from the byte `start` on.
    pub const fn array<T: sealed::Plain>(&self, start: usize, count: usize) -> &[T] {
        let bytes = self.0.split_at(start).1;
        assert!(
            align_of::<T>() <= align_of::<Embedded<[u8; 0]>>()
                && start.is_multiple_of(align_of::<T>())
        );
        assert!(size_of::<T>() > 0 && count <= bytes.len() / size_of::<T>());
        // SAFETY: the asserts put the items within `bytes` and at their alignment, and any bytes are
        // valid for a `Plain` type. They are borrowed, and cannot change, for as long as `self` is.
        unsafe { core::slice::from_raw_parts(bytes.as_ptr().cast(), count) }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::Embedded;

    const FILE: &Embedded<[u8]> = &Embedded(*b"0123456789abcdefghijklmnopqrstuv");

    #[test]
    fn arrays_have_the_numbers_that_are_read_one_by_one() {
        for start in [0, 4, 12, 32] {
            let words = FILE.0[start..].as_chunks().0.iter();
            let twin = Vec::from_iter(words.map(|&bytes| u32::from_ne_bytes(bytes)));
            assert_eq!(FILE.array::<u32>(start, twin.len()), twin);
            let pairs = twin.as_chunks::<2>().0;
            assert_eq!(FILE.array::<[u32; 2]>(start, pairs.len()), pairs);
        }
    }

    #[test]
    fn an_array_that_is_misplaced_or_too_long_is_refused() {
        for (start, count) in [(4, 1), (8, 4), (40, 0), (0, usize::MAX)] {
            assert!(std::panic::catch_unwind(|| FILE.array::<u64>(start, count)).is_err());
        }
    }
}
