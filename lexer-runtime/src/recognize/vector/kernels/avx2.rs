//! The vector pass with AVX2.
//!
//! SAFETY, for each block below: a [`Pair`] is first made where the processor has AVX2, and the
//! loads stay inside their arrays.

use core::arch::x86_64::*;

use super::classify::{ByNibbles, Text, Vector};
use super::flatten::Offsets;
use super::{fill_with, Batch, Job, Report};

#[inline]
pub(super) fn is_available() -> bool {
    has_features!("avx2", "bmi1", "bmi2", "lzcnt", "pclmulqdq", "popcnt")
}

/// # Safety
///
/// [`is_available`] must be true.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,pclmulqdq,popcnt")]
pub(super) unsafe fn fill<const IS_DATA: bool>(batch: &mut Batch, job: &Job) -> Report {
    let zero = Pair([_mm256_setzero_si256(); 2]);
    fill_with::<IS_DATA>(ByNibbles::new(zero, job.tables), batch, job)
}

/// A product without carries by all ones adds up each prefix.
///
/// # Safety
///
/// [`is_available`] must be true.
#[inline(always)]
pub(super) unsafe fn prefix_xor(mask: u64) -> u64 {
    _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(mask as i64), _mm_set1_epi8(-1)))
        as u64
}

#[derive(Clone, Copy)]
struct Pair([__m256i; 2]);

/// Applies an intrinsic to both halves of its operands.
macro_rules! both {
    ($intrinsic:expr, $($operand:expr),*) => {
        unsafe { Pair([$intrinsic($($operand.0[0]),*), $intrinsic($($operand.0[1]),*)]) }
    };
}

impl Vector for Pair {
    type Offsets = __m256i;

    #[inline(always)]
    fn load(self, text: &Text, offset: usize) -> Self {
        let halves = text[offset..offset + 64].as_ptr().cast::<__m256i>();
        unsafe { Self([halves.read_unaligned(), halves.add(1).read_unaligned()]) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self([unsafe { _mm256_set1_epi8(byte as i8) }; 2])
    }

    // The shuffle gives 0 for a byte with its high bit set, and otherwise reads only the low nibble.
    #[inline(always)]
    fn low_nibbles(self) -> Self {
        self
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        both!(_mm256_srli_epi16::<4>, self).and(self.splat(0x0F))
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        let table = unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())) };
        both!(_mm256_shuffle_epi8, Self([table; 2]), self)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        both!(_mm256_and_si256, self, other)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        both!(_mm256_or_si256, self, other)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        both!(_mm256_andnot_si256, other, self)
    }

    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        unsafe { prefix_xor(mask) }
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        both!(_mm256_cmpeq_epi8, self, other)
    }

    #[inline(always)]
    fn high_bits(self) -> u64 {
        let (low, high) =
            unsafe { (_mm256_movemask_epi8(self.0[0]), _mm256_movemask_epi8(self.0[1])) };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
}

impl Offsets for __m256i {
    #[inline(always)]
    unsafe fn splat(offset: u32) -> Self {
        _mm256_set1_epi32(offset as i32)
    }

    #[inline(always)]
    unsafe fn widen(bytes: &[u8; 8]) -> Self {
        _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(*bytes)))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm256_add_epi32(self, other)
    }

    #[inline(always)]
    unsafe fn store(self, room: *mut u32) {
        room.cast::<Self>().write_unaligned(self);
    }
}
