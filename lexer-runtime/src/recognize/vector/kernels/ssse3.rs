//! The vector pass with SSSE3, for processors and virtual machines that lack AVX2.
//!
//! SAFETY, for each block below: a [`Quad`] is first made where the processor has SSSE3, and the
//! loads stay inside their arrays.

use core::arch::x86_64::*;

use super::classify::{ByNibbles, Text, Vector};
use super::flatten::Offsets;
use super::{fill_with, Batch, Job, Report};

#[inline]
pub(super) fn is_available() -> bool {
    has_features!("ssse3", "sse4.1", "popcnt")
}

/// # Safety
///
/// [`is_available`] must be true.
#[target_feature(enable = "ssse3,sse4.1,popcnt")]
pub(super) unsafe fn fill(batch: &mut Batch, job: &Job) -> Report {
    let zero = Quad([_mm_setzero_si128(); 4]);
    fill_with(ByNibbles::new(zero, job.tables), batch, job)
}

#[derive(Clone, Copy)]
struct Quad([__m128i; 4]);

/// Applies an intrinsic to each quarter of its operands.
macro_rules! each {
    ($intrinsic:expr, $($operand:expr),*) => {
        unsafe {
            [
                $intrinsic($($operand.0[0]),*),
                $intrinsic($($operand.0[1]),*),
                $intrinsic($($operand.0[2]),*),
                $intrinsic($($operand.0[3]),*),
            ]
        }
    };
}

impl Vector for Quad {
    const TAKES_DATA: bool = false;
    type Offsets = [__m128i; 2];

    #[inline(always)]
    fn load(self, text: &Text, offset: usize) -> Self {
        unsafe { Self(text[offset..offset + 64].as_ptr().cast::<[__m128i; 4]>().read_unaligned()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self([unsafe { _mm_set1_epi8(byte as i8) }; 4])
    }

    // As with AVX2.
    #[inline(always)]
    fn low_nibbles(self) -> Self {
        self
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self(each!(_mm_srli_epi16::<4>, self)).and(self.splat(0x0F))
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        let table = Self([unsafe { _mm_loadu_si128(table.as_ptr().cast()) }; 4]);
        Self(each!(_mm_shuffle_epi8, table, self))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(each!(_mm_and_si128, self, other))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(each!(_mm_or_si128, self, other))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(each!(_mm_andnot_si128, other, self))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(each!(_mm_cmpeq_epi8, self, other))
    }

    #[inline(always)]
    fn high_bits(self) -> u64 {
        let [a, b, c, d] = each!(_mm_movemask_epi8, self);
        u64::from((a | b << 16) as u32) | u64::from((c | d << 16) as u32) << 32
    }
}

impl Offsets for [__m128i; 2] {
    #[inline(always)]
    unsafe fn splat(offset: u32) -> Self {
        [_mm_set1_epi32(offset as i32); 2]
    }

    #[inline(always)]
    unsafe fn widen(bytes: &[u8; 8]) -> Self {
        let [low, high] = bytes.as_ptr().cast::<[i32; 2]>().read_unaligned();
        [_mm_cvtepu8_epi32(_mm_cvtsi32_si128(low)), _mm_cvtepu8_epi32(_mm_cvtsi32_si128(high))]
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        [_mm_add_epi32(self[0], other[0]), _mm_add_epi32(self[1], other[1])]
    }

    #[inline(always)]
    unsafe fn store(self, room: *mut u32) {
        room.cast::<Self>().write_unaligned(self);
    }
}
