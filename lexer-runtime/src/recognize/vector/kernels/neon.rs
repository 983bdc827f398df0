//! The vector pass with NEON.
//!
//! SAFETY, for each block below: the module is compiled only where NEON is enabled, and the loads
//! stay inside their arrays.

use core::arch::aarch64::*;

use super::classify::{ByNibbles, Text, Vector};
use super::flatten::Offsets;
use super::{fill_with, Batch, Job, Report};
use crate::simd::Block;

pub(super) fn fill<const IS_DATA: bool>(batch: &mut Batch, job: &Job) -> Report {
    let zero = Quad([unsafe { vdupq_n_u8(0) }; 4]);
    fill_with::<IS_DATA>(ByNibbles::new(zero, job.tables), batch, job)
}

#[derive(Clone, Copy)]
struct Quad([uint8x16_t; 4]);

/// Applies an intrinsic to each quarter of its operands.
macro_rules! each {
    ($intrinsic:expr, $($operand:expr),*) => {
        Quad(core::array::from_fn(|quarter| unsafe { $intrinsic($($operand.0[quarter]),*) }))
    };
}

impl Vector for Quad {
    type Offsets = [uint32x4_t; 2];

    #[inline(always)]
    fn load(self, text: &Text, offset: usize) -> Self {
        let quarter = |index: usize| text[offset + 16 * index..][..16].as_ptr();
        Self(core::array::from_fn(|index| unsafe { vld1q_u8(quarter(index)) }))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self([unsafe { vdupq_n_u8(byte) }; 4])
    }

    // The lookup gives 0 for any index above 15.
    #[inline(always)]
    fn low_nibbles(self) -> Self {
        self.and(self.splat(0x8F))
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        each!(vshrq_n_u8::<4>, self)
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        let table = Self([unsafe { vld1q_u8(table.as_ptr()) }; 4]);
        each!(vqtbl1q_u8, table, self)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        each!(vandq_u8, self, other)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        each!(vorrq_u8, self, other)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        each!(vbicq_u8, self, other)
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        each!(vceqq_u8, self, other)
    }

    #[inline(always)]
    fn high_bits(self) -> u64 {
        Block::gather(each!(vtstq_u8, self, self.splat(0x80)).0.map(Block))
    }
}

impl Offsets for [uint32x4_t; 2] {
    #[inline(always)]
    unsafe fn splat(offset: u32) -> Self {
        [vdupq_n_u32(offset); 2]
    }

    #[inline(always)]
    unsafe fn widen(bytes: &[u8; 8]) -> Self {
        let wide = vmovl_u8(vld1_u8(bytes.as_ptr()));
        [vmovl_u16(vget_low_u16(wide)), vmovl_high_u16(wide)]
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        [vaddq_u32(self[0], other[0]), vaddq_u32(self[1], other[1])]
    }

    #[inline(always)]
    unsafe fn store(self, room: *mut u32) {
        vst1q_u32(room, self[0]);
        vst1q_u32(room.add(4), self[1]);
    }
}
