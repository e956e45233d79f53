//! Runs through the bytes that keep a lexer in one state, many at a time.
//!
//! Generated code passes the set as constant ranges, so inlining leaves a few vector operations.

#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    target_feature = "neon"
))]
#[allow(unsafe_code)]
#[path = "neon.rs"]
mod vectors;
#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
#[allow(unsafe_code)]
#[path = "sse2.rs"]
mod vectors;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_endian = "little",
        target_feature = "neon"
    ),
    all(
        any(target_arch = "x86", target_arch = "x86_64"),
        target_feature = "sse2"
    ),
)))]
mod vectors {
    pub use super::words::Words as Vectors;
}
// Where there are vectors, only the tests use it.
#[allow(dead_code)]
mod words;

use vectors::Vectors as Native;

/// Inclusive ranges of bytes.
type Ranges<const N: usize> = [(u8, u8); N];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    Inside,
    Outside,
}

/// A way to test many bytes at once.
trait Blocks {
    const WIDTH: usize;
    /// How many bytes of the block at `at` come before one that stops the scan, if a whole block is left.
    fn first_stop<const N: usize>(
        input: &[u8],
        at: usize,
        ranges: Ranges<N>,
        stop: Stop,
    ) -> Option<usize>;
    /// The same for the first place where both bytes of `pair` stand, if one more byte is left.
    fn first_pair(input: &[u8], at: usize, pair: [u8; 2]) -> Option<usize>;
    /// As [`bits`].
    fn bits<const N: usize>(window: &[u8; WINDOW], ranges: Ranges<N>) -> u64;
}

/// The position of the first byte from `at` on that is in none of `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(input: &[u8], mut at: usize, ranges: Ranges<N>) -> usize {
    // All that follows must wait for a vector's answer, but can run ahead of a predicted branch.
    // Runs in a single range, such as digits, are short and regular enough for that to pay.
    if let [(low, high)] = ranges[..] {
        for _ in 0..2 {
            match input.get(at) {
                Some(&byte) if low <= byte && byte <= high => at += 1,
                _ => return at,
            }
        }
    }
    scan::<Native, N>(input, at, ranges, Stop::Outside)
}

/// Steps over `byte`s, but may stop within eight bytes of the end. Indentation repeats one byte,
/// and a machine word finds the end of such a run sooner than a vector does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_repeats(input: &[u8], mut at: usize, byte: u8) -> usize {
    // Positions fit in 32 bits. Saying so spares the test for overflow.
    let word_at = |at: usize| {
        input
            .get(at as u32 as usize..(at as u32 as usize).wrapping_add(8))?
            .first_chunk()
    };
    while let Some(&word) = word_at(at) {
        let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([byte; 8]);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

/// The position of the first byte from `at` on that is in one of `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(input: &[u8], at: usize, ranges: Ranges<N>) -> usize {
    scan::<Native, N>(input, at, ranges, Stop::Inside)
}

/// The first position from `at` on where both bytes of `pair` stand, or one where no two bytes are left.
#[inline]
pub fn skip_to_pair(input: &[u8], at: usize, pair: [u8; 2]) -> usize {
    scan_for_pair::<Native>(input, at, pair)
}

#[inline(always)]
fn scan_for_pair<B: Blocks>(input: &[u8], mut at: usize, pair: [u8; 2]) -> usize {
    while let Some(stop) = B::first_pair(input, at, pair) {
        if stop < B::WIDTH {
            return at + stop;
        }
        at += B::WIDTH;
    }
    while input.get(at..at + 2).is_some_and(|bytes| bytes != pair) {
        at += 1;
    }
    at
}

/// As many bytes as a machine word has bits.
pub const WINDOW: usize = 64;

/// A bit for each byte of `window` that is in one of `ranges`, the first lowest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bits<const N: usize>(window: &[u8; WINDOW], ranges: Ranges<N>) -> u64 {
    Native::bits(window, ranges)
}

/// The byte at `at`, which moves on by one even at the end of the input.
#[inline(always)]
pub fn take(input: &[u8], at: &mut usize) -> Option<u8> {
    let byte = if *at < input.len() {
        Some(input[*at])
    } else {
        None
    };
    *at += 1;
    byte
}

/// Whether `bytes` stand at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn comes_next<const N: usize>(input: &[u8], at: usize, bytes: &[u8; N]) -> bool {
    input.get(at..).and_then(<[u8]>::first_chunk) == Some(bytes)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan<B: Blocks, const N: usize>(
    input: &[u8],
    mut at: usize,
    ranges: Ranges<N>,
    stop: Stop,
) -> usize {
    // Most runs end in their first block, which should not pay for setting up a loop.
    if let Some(stop) = B::first_stop(input, at, ranges, stop) {
        if stop < B::WIDTH {
            return at + stop;
        }
        at += B::WIDTH;
    }
    while let Some(stop) = B::first_stop(input, at, ranges, stop) {
        if stop < B::WIDTH {
            return at + stop;
        }
        at += B::WIDTH;
    }
    byte_by_byte(input, at, ranges, stop)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn byte_by_byte<const N: usize>(
    input: &[u8],
    mut at: usize,
    ranges: Ranges<N>,
    stop: Stop,
) -> usize {
    let is_inside = |byte: &u8| {
        ranges
            .iter()
            .any(|(low, high)| (low..=high).contains(&byte))
    };
    while input
        .get(at)
        .is_some_and(|byte| is_inside(byte) != (stop == Stop::Inside))
    {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::{
        Blocks, Native, Stop, WINDOW, byte_by_byte, scan, scan_for_pair, skip_repeats, skip_while,
        words::Words,
    };

    fn range() -> impl Strategy<Value = (u8, u8)> {
        let wide =
            (any::<u8>(), any::<u8>()).prop_map(|(one, other)| (one.min(other), one.max(other)));
        prop_oneof![wide, any::<u8>().prop_map(|byte| (byte, byte))]
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn each_byte_of_a_window_has_its_bit(window in prop::array::uniform::<_, WINDOW>(any::<u8>()), ranges in [range(), range()]) {
            let is_inside = |byte: u8| ranges.iter().any(|&(low, high)| (low..=high).contains(&byte));
            let expected = window.iter().rfold(0, |bits, &byte| bits << 1 | u64::from(is_inside(byte)));
            prop_assert_eq!(Native::bits(&window, ranges), expected);
            prop_assert_eq!(Words::bits(&window, ranges), expected);
        }

        #[test]
        fn vectors_and_words_agree_with_single_bytes(
            runs in prop::collection::vec((any::<u8>(), 1..20_usize), 0..8),
            ranges in [range(), range(), range()],
        ) {
            let input: std::vec::Vec<u8> = runs.iter().flat_map(|&(byte, count)| std::iter::repeat_n(byte, count)).collect();
            for at in 0..=input.len() {
                let one = [ranges[0]];
                prop_assert_eq!(skip_while(&input, at, one), byte_by_byte(&input, at, one, Stop::Outside));
                let byte = input.get(at).copied().unwrap_or(0);
                let (skipped, end) = (skip_repeats(&input, at, byte), byte_by_byte(&input, at, [(byte, byte)], Stop::Outside));
                prop_assert!(skipped == end || (skipped < end && skipped + 8 > input.len()));
                for pair in input.windows(2).filter(|pair| pair[0] != pair[1]).take(3).chain([&[byte, byte][..]]) {
                    let rest = input[at..].windows(2);
                    let expected = at + rest.take_while(|own| *own != pair).count();
                    prop_assert_eq!(scan_for_pair::<Native>(&input, at, [pair[0], pair[1]]), expected);
                    prop_assert_eq!(scan_for_pair::<Words>(&input, at, [pair[0], pair[1]]), expected);
                }
                for stop in [Stop::Inside, Stop::Outside] {
                    let expected = byte_by_byte(&input, at, ranges, stop);
                    prop_assert_eq!(scan::<Native, 3>(&input, at, ranges, stop), expected);
                    prop_assert_eq!(scan::<Words, 3>(&input, at, ranges, stop), expected);
                }
            }
        }
    }
}
