//! Sixteen bytes at a time.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use arch::{
    _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};

use super::{Blocks, Ranges, Stop};

pub struct Vectors;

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
        // SAFETY: this module is compiled only for targets with SSE2. The one access to memory
        // reads 16 bytes from `at` on, which the test above puts within `input`; it needs no alignment.
        let inside = unsafe {
            let bytes = _mm_loadu_si128(input.as_ptr().add(at).cast());
            let mut inside = _mm_setzero_si128();
            for (low, high) in ranges {
                let in_range = match high.wrapping_sub(low) {
                    0 => _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8)),
                    u8::MAX => _mm_set1_epi8(-1),
                    // Moves the range to the top of the signed bytes, where one comparison finds it.
                    width => {
                        let moved =
                            _mm_add_epi8(bytes, _mm_set1_epi8(127_u8.wrapping_sub(high) as i8));
                        _mm_cmpgt_epi8(moved, _mm_set1_epi8(126_u8.wrapping_sub(width) as i8))
                    }
                };
                inside = _mm_or_si128(inside, in_range);
            }
            _mm_movemask_epi8(inside) as u32
        };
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

    #[inline(always)]
    fn first_pair(input: &[u8], at: usize, pair: [u8; 2]) -> Option<usize> {
        let block: &[u8; Self::WIDTH + 1] = input.get(at..)?.first_chunk()?;
        // SAFETY: as above. Each load reads 16 bytes of `block`, from its first or its second.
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
