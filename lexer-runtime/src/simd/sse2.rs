//! Blocks in SSE2 registers.
//!
//! SAFETY, for each block below: the module is compiled only where SSE2 is enabled, and the
//! intrinsics touch no memory.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8,
    _mm_or_si128,
};
use core::mem::transmute;

/// Sixteen bytes, or a mark for each.
#[derive(Clone, Copy)]
pub struct Block(__m128i);

impl Block {
    #[inline(always)]
    pub(super) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes of any value.
        Self(unsafe { transmute::<[u8; 16], __m128i>(*bytes) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> __m128i {
        Self::load(&[byte; 16]).0
    }

    /// Marks the bytes that equal those of `other`.
    #[inline(always)]
    pub(super) fn equals(self, other: Self) -> Self {
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// Marks the bytes from `low` to `high`, which are not all bytes.
    #[inline(always)]
    pub fn between(self, low: u8, high: u8) -> Self {
        // Comparisons are signed, so the range is moved to end at the greatest signed byte.
        let moved = unsafe { _mm_add_epi8(self.0, Self::splat(0x7F_u8.wrapping_sub(high))) };
        Self(unsafe { _mm_cmpgt_epi8(moved, Self::splat(0x7E_u8.wrapping_sub(high - low))) })
    }

    /// Sets the bit of each byte that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lower(self) -> Self {
        self.or(Self(Self::splat(0x20)))
    }

    /// The marks of either.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    /// The marks of both.
    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    /// A bit for each mark of four blocks, the lowest first.
    #[inline(always)]
    pub fn gather([a, b, c, d]: [Self; 4]) -> u64 {
        a.bits() | b.bits() << 16 | c.bits() << 32 | d.bits() << 48
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        (unsafe { _mm_movemask_epi8(self.0) }) as u32 as u64
    }

    /// How many bytes at the start are marked.
    #[inline(always)]
    pub fn leading_set(self) -> usize {
        (!self.bits()).trailing_zeros() as usize
    }

    /// How many bytes at the start are not marked.
    #[inline(always)]
    pub fn leading_clear(self) -> usize {
        (self.bits() | 1 << 16).trailing_zeros() as usize
    }
}
