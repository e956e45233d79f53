//! The records of eight nodes that begin at one mark, made in one go.

use super::record::Record;

pub const BLOCK: usize = 8;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
pub fn block(tags: &[u16; BLOCK], mark: u32) -> [Record; BLOCK] {
    use core::arch::x86_64::{
        __m128i, _mm_loadu_si128, _mm_set1_epi32, _mm_setzero_si128, _mm_unpackhi_epi16,
        _mm_unpackhi_epi32, _mm_unpacklo_epi16, _mm_unpacklo_epi32,
    };
    // SAFETY: the target has SSE2. The load reads the 16 bytes of `tags`, and needs no alignment.
    // A record is two `u32`s in the order of its fields, so any bits are a valid one.
    unsafe {
        let (tags, zero) = (_mm_loadu_si128(tags.as_ptr().cast()), _mm_setzero_si128());
        let (low, high) = (
            _mm_unpacklo_epi16(tags, zero),
            _mm_unpackhi_epi16(tags, zero),
        );
        let marks = _mm_set1_epi32(mark as i32);
        core::mem::transmute::<[__m128i; 4], [Record; BLOCK]>([
            _mm_unpacklo_epi32(low, marks),
            _mm_unpackhi_epi32(low, marks),
            _mm_unpacklo_epi32(high, marks),
            _mm_unpackhi_epi32(high, marks),
        ])
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use one_by_one as block;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
pub fn one_by_one(tags: &[u16; BLOCK], mark: u32) -> [Record; BLOCK] {
    tags.map(|tag| Record::new(tag, 0, mark))
}

#[cfg(test)]
mod tests {
    use super::{block, one_by_one};

    #[test]
    fn a_block_has_the_records_that_are_made_one_by_one() {
        let tags = [0, 1, 0x7FFF, 0x8000, 0xFFFF, 0x1234, 0x8001, 77];
        for mark in [0, 5, 1 << 31, u32::MAX] {
            assert!(block(&tags, mark) == one_by_one(&tags, mark));
        }
    }
}
