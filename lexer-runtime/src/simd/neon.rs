//! Blocks in NEON registers.
//!
//! SAFETY, for each block below: the module is compiled only where NEON is enabled, and the
//! intrinsics touch no memory.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vget_lane_u64, vgetq_lane_u64, vorrq_u8, vpaddq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vreinterpretq_u64_u8, vshrn_n_u16, vsubq_u8,
};
use core::mem::transmute;

/// Sixteen bytes, or a mark for each.
#[derive(Clone, Copy)]
pub struct Block(pub(crate) uint8x16_t);

impl Block {
    #[inline(always)]
    pub(super) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes of any value.
        Self(unsafe { transmute::<[u8; 16], uint8x16_t>(*bytes) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> uint8x16_t {
        Self::load(&[byte; 16]).0
    }

    /// Four bits for each mark. NEON cannot gather one bit from each byte, but it can halve them.
    #[inline(always)]
    fn nibbles(self) -> u64 {
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        }
    }

    /// Marks the bytes that equal those of `other`.
    #[inline(always)]
    pub(super) fn equals(self, other: Self) -> Self {
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    /// Marks the bytes from `low` to `high`, which are not all bytes.
    #[inline(always)]
    pub fn between(self, low: u8, high: u8) -> Self {
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, Self::splat(low)), Self::splat(high - low)) })
    }

    /// Sets the bit of each byte that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lower(self) -> Self {
        self.or(Self(Self::splat(0x20)))
    }

    /// The marks of either.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    /// The marks of both.
    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// A bit for each mark of four blocks, the lowest first.
    #[inline(always)]
    pub fn gather([a, b, c, d]: [Self; 4]) -> u64 {
        // Each mark keeps its own bit of a byte, and three rounds of sums join eight of them.
        let bits = Self::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        let [a, b, c, d] = [a.and(bits).0, b.and(bits).0, c.and(bits).0, d.and(bits).0];
        unsafe {
            let fours = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
        }
    }

    /// How many bytes at the start are marked.
    #[inline(always)]
    pub fn leading_set(self) -> usize {
        self.nibbles().trailing_ones() as usize / 4
    }

    /// How many bytes at the start are not marked.
    #[inline(always)]
    pub fn leading_clear(self) -> usize {
        self.nibbles().trailing_zeros() as usize / 4
    }
}
