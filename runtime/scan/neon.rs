//! Sixteen bytes at a time, on Arm.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vgetq_lane_u64, vld1q_u8,
    vorrq_u8, vpaddq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vreinterpretq_u64_u8,
    vshrn_n_u16, vsubq_u8,
};

use super::{Blocks, Ranges, Stop, WINDOW};

pub struct Vectors;

/// Sets each byte of `block` that is in one of `ranges` to all ones, and the others to zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn inside<const N: usize>(block: &[u8; 16], ranges: Ranges<N>) -> uint8x16_t {
    // SAFETY: this module is compiled only for targets with NEON. The one access to memory reads
    // `block`, and needs no alignment.
    unsafe {
        let (bytes, mut inside) = (vld1q_u8(block.as_ptr()), vdupq_n_u8(0));
        for (low, high) in ranges {
            let in_range = match high.wrapping_sub(low) {
                0 => vceqq_u8(bytes, vdupq_n_u8(low)),
                width => vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(low)), vdupq_n_u8(width)),
            };
            inside = vorrq_u8(inside, in_range);
        }
        inside
    }
}

/// Four bits for each byte of `mask`. NEON has no instruction that takes one.
#[inline(always)]
fn nibbles(mask: uint8x16_t) -> u64 {
    // SAFETY: the target has NEON.
    unsafe {
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
            mask,
        ))))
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
        let inside = nibbles(inside(input.get(at..)?.first_chunk()?, ranges));
        let stops = if stop == Stop::Inside {
            inside
        } else {
            !inside
        };
        Some(stops.trailing_zeros() as usize / 4)
    }

    #[inline(always)]
    fn first_pair(input: &[u8], at: usize, [first, second]: [u8; 2]) -> Option<usize> {
        let block: &[u8; Self::WIDTH + 1] = input.get(at..)?.first_chunk()?;
        let firsts = inside(block.first_chunk()?, [(first, first)]);
        let seconds = inside(block.last_chunk()?, [(second, second)]);
        // SAFETY: the target has NEON.
        let both = unsafe { vandq_u8(firsts, seconds) };
        Some(nibbles(both).trailing_zeros() as usize / 4)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bits<const N: usize>(window: &[u8; WINDOW], ranges: Ranges<N>) -> u64 {
        const PLACES: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let blocks = window.as_chunks().0;
        // SAFETY: the target has NEON, and the load reads the 16 bytes of `PLACES`.
        unsafe {
            let places = vld1q_u8(PLACES.as_ptr());
            let bits = |index: usize| vandq_u8(inside(&blocks[index], ranges), places);
            // Three rounds of adding neighbours gather each eight bytes into one.
            let halves = vpaddq_u8(vpaddq_u8(bits(0), bits(1)), vpaddq_u8(bits(2), bits(3)));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(halves, halves)))
        }
    }
}
