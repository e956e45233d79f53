//! Sixteen bytes at a time.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use arch::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

use super::{Blocks, Ranges, Stop};

pub struct Vectors;

impl Blocks<16> for Vectors {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_stop<const N: usize>(
        block: &[u8; 16],
        ranges: Ranges<N>,
        stop: Stop,
    ) -> Option<usize> {
        // SAFETY: this module is compiled only for targets with SSE2. The one access to memory
        // reads the 16 bytes of `block`, and needs no alignment.
        let inside = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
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
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }
}
