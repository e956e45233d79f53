//! Sixteen bytes at a time.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use arch::{
    _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};

use super::{Blocks, Ranges, Stop, WINDOW};

pub struct Vectors;

/// A bit for each byte of `block` that is in one of `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn inside<const N: usize>(block: &[u8; 16], ranges: Ranges<N>) -> u16 {
    // SAFETY: this module is compiled only for targets with SSE2. The one access to memory
    // reads `block`, and needs no alignment.
    unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut inside = _mm_setzero_si128();
        for (low, high) in ranges {
            let in_range = match high.wrapping_sub(low) {
                0 => _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8)),
                u8::MAX => _mm_set1_epi8(-1),
                // Moves the range to the top of the signed bytes, where one comparison finds it.
                width => {
                    let moved = _mm_add_epi8(bytes, _mm_set1_epi8(127_u8.wrapping_sub(high) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(126_u8.wrapping_sub(width) as i8))
                }
            };
            inside = _mm_or_si128(inside, in_range);
        }
        _mm_movemask_epi8(inside) as u16
    }
}

impl Blocks for Vectors {
    const WIDTH: usize = 16;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_stop<const N: usize>(
        input: &[u8],
        at: usize,
        ranges: Ranges<N>,
        stop: Stop,
    ) -> Option<usize> {
        if at >= input.len().saturating_sub(Self::WIDTH - 1) {
            return None;
        }
        // SAFETY: the test above puts 16 bytes from `at` on within `input`, and bytes need no alignment.
        let block = unsafe { &*input.as_ptr().add(at).cast() };
        let inside = u32::from(inside(block, ranges));
        let stops = if stop == Stop::Inside {
            inside
        } else {
            inside ^ 0xFFFF
        };
        Some(if stops == 0 {
            Self::WIDTH
        } else {
            (stops as u16).trailing_zeros() as usize
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bits<const N: usize>(window: &[u8; WINDOW], ranges: Ranges<N>) -> u64 {
        let mut bits = 0;
        for (index, block) in window.as_chunks().0.iter().enumerate() {
            bits |= u64::from(inside(block, ranges)) << (Self::WIDTH * index);
        }
        bits
    }

    #[inline(always)]
    fn first_pair(input: &[u8], at: usize, pair: [u8; 2]) -> Option<usize> {
        let block: &[u8; Self::WIDTH + 1] = input.get(at..)?.first_chunk()?;
        // SAFETY: the target has SSE2. Each load reads 16 bytes of `block`, from its first or its second.
        let both = unsafe {
            let [first, second] = [0, 1].map(|offset| {
                let bytes = _mm_loadu_si128(block.as_ptr().add(offset).cast());
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(pair[offset] as i8))
            });
            _mm_movemask_epi8(_mm_and_si128(first, second)) as u16
        };
        Some(both.trailing_zeros() as usize)
    }
}
