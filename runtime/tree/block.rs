//! The records of several nodes that begin at one mark, made in one go.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use one_by_one::{four, sixteen};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use vectors::{four, sixteen};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vectors {
    use core::arch::x86_64::{
        __m128i, _mm_cvtsi64_si128, _mm_set1_epi32, _mm_setzero_si128, _mm_unpackhi_epi16,
        _mm_unpackhi_epi32, _mm_unpacklo_epi16, _mm_unpacklo_epi32,
    };
    use core::mem::transmute;

    use crate::tree::record::Record;

    /// Each of `tags` fits in 16 bits.
    #[inline(always)]
    fn records(tags: __m128i, mark: u32) -> [Record; 4] {
        // SAFETY: the target has SSE2. A record is two `u32`s in the order of its fields, so any
        // bits are valid for each type here.
        unsafe {
            let marks = _mm_set1_epi32(mark as i32);
            transmute([
                _mm_unpacklo_epi32(tags, marks),
                _mm_unpackhi_epi32(tags, marks),
            ])
        }
    }

    #[inline(always)]
    pub fn four(tags: [u16; 4], mark: u32) -> [Record; 4] {
        // SAFETY: as above.
        unsafe {
            let tags = _mm_cvtsi64_si128(transmute::<[u16; 4], i64>(tags));
            records(_mm_unpacklo_epi16(tags, _mm_setzero_si128()), mark)
        }
    }

    #[inline(always)]
    pub fn sixteen(tags: &[u16; 16], mark: u32) -> [Record; 16] {
        // SAFETY: as above.
        unsafe {
            let ([low, high], zero) = (
                transmute::<[u16; 16], [__m128i; 2]>(*tags),
                _mm_setzero_si128(),
            );
            transmute([
                records(_mm_unpacklo_epi16(low, zero), mark),
                records(_mm_unpackhi_epi16(low, zero), mark),
                records(_mm_unpacklo_epi16(high, zero), mark),
                records(_mm_unpackhi_epi16(high, zero), mark),
            ])
        }
    }
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod one_by_one {
    use crate::tree::record::Record;

    #[inline(always)]
    pub fn four(tags: [u16; 4], mark: u32) -> [Record; 4] {
        tags.map(|tag| Record::new(tag, 0, mark))
    }

    #[inline(always)]
    pub fn sixteen(tags: &[u16; 16], mark: u32) -> [Record; 16] {
        tags.map(|tag| Record::new(tag, 0, mark))
    }
}

#[cfg(test)]
mod tests {
    use super::{four, one_by_one, sixteen};

    #[test]
    fn a_block_has_the_records_that_are_made_one_by_one() {
        let few = [0, 0x7FFF, 0x8000, 0xFFFF];
        let many = core::array::from_fn(|index| 0x1111 * index as u16);
        for mark in [0, 5, 1 << 31, u32::MAX] {
            assert!(four(few, mark) == one_by_one::four(few, mark));
            assert!(sixteen(&many, mark) == one_by_one::sixteen(&many, mark));
        }
    }
}
