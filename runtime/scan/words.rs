//! Eight bytes at a time, in an ordinary integer, for any target.

use super::{Blocks, Ranges, Stop, WINDOW};

const ONES: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = ONES * 0x80;
/// A product with it has the high bit of each byte in its top byte.
const GATHER: u64 = 0x2_0408_1020_4081;

pub struct Words;

/// Sets the high bit of each byte of `word` that is at least `bound`.
#[inline(always)]
fn at_least(word: u64, bound: u8) -> u64 {
    // With the high bits set beforehand, no byte borrows from its neighbour.
    let in_low_bits = (word | HIGH_BITS) - ONES * u64::from(bound & 0x7F);
    if bound < 0x80 {
        in_low_bits | word
    } else {
        in_low_bits & word
    }
}

/// The same for each byte that is in one of `ranges`. The other bits mean nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn inside<const N: usize>(word: u64, ranges: Ranges<N>) -> u64 {
    let mut inside = 0;
    for (low, high) in ranges {
        inside |=
            at_least(word, low) & !high.checked_add(1).map_or(0, |above| at_least(word, above));
    }
    inside
}

impl Blocks for Words {
    const WIDTH: usize = 8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_stop<const N: usize>(
        input: &[u8],
        at: usize,
        ranges: Ranges<N>,
        stop: Stop,
    ) -> Option<usize> {
        let word = u64::from_le_bytes(*input.get(at..)?.first_chunk()?);
        let inside = inside(word, ranges);
        let stops = HIGH_BITS
            & if stop == Stop::Inside {
                inside
            } else {
                !inside
            };
        Some(stops.trailing_zeros() as usize / 8)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bits<const N: usize>(window: &[u8; WINDOW], ranges: Ranges<N>) -> u64 {
        let mut bits = 0;
        for (index, &word) in window.as_chunks().0.iter().enumerate() {
            let inside = inside(u64::from_le_bytes(word), ranges) & HIGH_BITS;
            bits |= inside.wrapping_mul(GATHER) >> 56 << (8 * index);
        }
        bits
    }

    #[inline(always)]
    fn first_pair(input: &[u8], at: usize, pair: [u8; 2]) -> Option<usize> {
        let word = |at: usize| Some(u64::from_le_bytes(*input.get(at..)?.first_chunk()?));
        let others = (word(at)? ^ (ONES * u64::from(pair[0])))
            | (word(at + 1)? ^ (ONES * u64::from(pair[1])));
        Some((HIGH_BITS & !at_least(others, 1)).trailing_zeros() as usize / 8)
    }
}
