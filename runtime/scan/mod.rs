//! Runs through the bytes that keep a lexer in one state, many at a time.
//!
//! Generated code passes the set as constant ranges, so inlining leaves a few vector operations.

#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
#[allow(unsafe_code)]
mod sse2;
#[cfg(any(
    test,
    not(all(
        any(target_arch = "x86", target_arch = "x86_64"),
        target_feature = "sse2"
    ))
))]
mod words;

#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
use sse2::Vectors as Native;
#[cfg(not(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
)))]
use words::Words as Native;

/// Inclusive ranges of bytes.
type Ranges<const N: usize> = [(u8, u8); N];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    Inside,
    Outside,
}

/// A way to test `WIDTH` bytes at once.
trait Blocks<const WIDTH: usize> {
    /// The position in `block` of the first byte that stops the scan.
    fn first_stop<const N: usize>(
        block: &[u8; WIDTH],
        ranges: Ranges<N>,
        stop: Stop,
    ) -> Option<usize>;
}

/// The position of the first byte from `at` on that is in none of `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(input: &[u8], at: usize, ranges: Ranges<N>) -> usize {
    scan::<Native, _, N>(input, at, ranges, Stop::Outside)
}

/// The position of the first byte from `at` on that is in one of `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(input: &[u8], at: usize, ranges: Ranges<N>) -> usize {
    scan::<Native, _, N>(input, at, ranges, Stop::Inside)
}

/// Whether `bytes` stand at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn comes_next<const N: usize>(input: &[u8], at: usize, bytes: &[u8; N]) -> bool {
    input.get(at..).and_then(<[u8]>::first_chunk) == Some(bytes)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan<B: Blocks<WIDTH>, const WIDTH: usize, const N: usize>(
    input: &[u8],
    mut at: usize,
    ranges: Ranges<N>,
    stop: Stop,
) -> usize {
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk) {
        match B::first_stop(block, ranges, stop) {
            Some(offset) => return at + offset,
            None => at += WIDTH,
        }
    }
    byte_by_byte(input, at, &ranges, stop)
}

#[cold]
#[inline(never)]
fn byte_by_byte(input: &[u8], at: usize, ranges: &[(u8, u8)], stop: Stop) -> usize {
    let is_inside = |byte: &u8| {
        ranges
            .iter()
            .any(|(low, high)| (low..=high).contains(&byte))
    };
    let rest = input.get(at..).unwrap_or_default();
    at + rest
        .iter()
        .take_while(|byte| is_inside(byte) != (stop == Stop::Inside))
        .count()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::{Native, Stop, byte_by_byte, scan, words::Words};

    fn range() -> impl Strategy<Value = (u8, u8)> {
        let wide =
            (any::<u8>(), any::<u8>()).prop_map(|(one, other)| (one.min(other), one.max(other)));
        prop_oneof![wide, any::<u8>().prop_map(|byte| (byte, byte))]
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn vectors_and_words_agree_with_single_bytes(
            runs in prop::collection::vec((any::<u8>(), 1..20_usize), 0..8),
            ranges in [range(), range(), range()],
        ) {
            let input: std::vec::Vec<u8> = runs.iter().flat_map(|&(byte, count)| std::iter::repeat_n(byte, count)).collect();
            for at in 0..=input.len() {
                for stop in [Stop::Inside, Stop::Outside] {
                    let expected = byte_by_byte(&input, at, &ranges, stop);
                    prop_assert_eq!(scan::<Native, _, 3>(&input, at, ranges, stop), expected);
                    prop_assert_eq!(scan::<Words, _, 3>(&input, at, ranges, stop), expected);
                }
            }
        }
    }
}
