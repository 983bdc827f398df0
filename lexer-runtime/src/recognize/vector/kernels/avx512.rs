//! The vector pass with AVX-512, which writes all the pieces of a block at once.
//!
//! SAFETY, for each block below: a [`Register`] is first made where the processor has the features,
//! and the loads stay inside their arrays.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use super::actions::Lookup;
use super::classify::{ByNibbles, Masks, Text, Vector};
use super::cut::Pieces;
use super::{fill_with, Batch, Entries, Job, Kernel, Report, VectorTables, Writer};
use crate::recognize::vector::batch::MAX_LEN;

#[inline]
pub(super) fn is_available() -> bool {
    has_features!("avx512bw", "avx512vbmi", "avx512vbmi2") && super::avx2::is_available()
}

/// # Safety
///
/// [`is_available`] must be true.
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,pclmulqdq,popcnt")]
pub(super) unsafe fn fill(batch: &mut Batch, job: &Job) -> Report {
    let mut candidates = [MaybeUninit::uninit(); MAX_LEN];
    let kernel = Compressing {
        by_nibbles: ByNibbles::new(Register(_mm512_setzero_si512()), job.tables),
        actions: job.tables.actions.try_into().expect("the planner fills them"),
        lengths: job.tables.keyword_lengths.try_into().expect("the planner fills them"),
        candidates: &mut candidates,
        candidate_count: 0,
    };
    fill_with(kernel, batch, job)
}

struct Compressing<'a> {
    by_nibbles: ByNibbles<'a, Register>,
    actions: &'a [u8; 512],
    lengths: &'a [u8; 256],
    /// The entries that may be keywords, by their first two bytes and their length.
    candidates: &'a mut [MaybeUninit<u8>; MAX_LEN],
    candidate_count: usize,
}

/// 64 bytes from `offset` on.
#[inline(always)]
fn load(bytes: &[u8], offset: usize) -> __m512i {
    unsafe { bytes[offset..offset + 64].as_ptr().cast::<__m512i>().read_unaligned() }
}

/// The value of `$entry` for each `$index` below 64.
macro_rules! table {
    (|$index:ident| $entry:expr) => {{
        let (mut table, mut $index) = ([0_u8; 64], 0);
        while $index < 64 {
            table[$index] = $entry;
            $index += 1;
        }
        table
    }};
}

const POSITIONS: [u8; 64] = table!(|index| index as u8);
/// The bit of `keyword_lengths` for each length less one.
const LENGTH_BITS: [u8; 64] = table!(|index| 1 << if index < 7 { index } else { 7 });

impl Kernel for Compressing<'_> {
    #[inline(always)]
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks {
        self.by_nibbles.classify::<IS_DATA>(text)
    }

    #[inline(always)]
    fn push(&mut self, writer: &mut Writer, (text, at): (&Text, usize), pieces: Pieces) {
        let (columns, len, count) = (writer.columns(), writer.len(), pieces.lasts.count_ones());
        // SAFETY: no store goes past 64 entries from the last, and each piece gets its entry. There are
        // no more candidates than entries.
        unsafe {
            let (bytes, table) = (load(text, 0), self.lengths);
            let lengths = _mm512_and_si512(
                _mm512_permutex2var_epi8(load(table, 0), bytes, load(table, 64)),
                _mm512_permutex2var_epi8(load(table, 128), load(text, 1), load(table, 192)),
            );

            // Byte `n` of each of these is about piece `n`.
            let positions = load(&POSITIONS, 0);
            let mut firsts = _mm512_maskz_compress_epi8(pieces.firsts, positions);
            let mut lasts = _mm512_maskz_compress_epi8(pieces.lasts, positions);
            let mut first_bytes = _mm512_maskz_compress_epi8(pieces.firsts, bytes);
            let lengths = _mm512_maskz_compress_epi8(pieces.firsts, lengths);

            let own =
                _mm512_permutexvar_epi8(_mm512_sub_epi8(lasts, firsts), load(&LENGTH_BITS, 0));
            let may_be_keyword =
                _mm512_mask_test_epi8_mask(_bzhi_u64(u64::MAX, count), lengths, own);
            let indices = _mm512_add_epi8(positions, _mm512_set1_epi8(len as i8));
            let room = self.candidates.as_mut_ptr().add(self.candidate_count).cast::<__m512i>();
            room.write_unaligned(_mm512_maskz_compress_epi8(may_be_keyword, indices));
            self.candidate_count += may_be_keyword.count_ones() as usize;

            let (start, end) = (_mm512_set1_epi32(at as i32), _mm512_set1_epi32((at + 1) as i32));
            let (mut next, new_len) = (len, len + count as usize);
            loop {
                let bytes = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(first_bytes));
                let actions = _mm512_mask_blend_epi16(
                    _mm512_test_epi16_mask(bytes, _mm512_set1_epi16(64)),
                    _mm512_permutex2var_epi16(load(self.actions, 0), bytes, load(self.actions, 64)),
                    _mm512_permutex2var_epi16(
                        load(self.actions, 128),
                        bytes,
                        load(self.actions, 192),
                    ),
                );
                columns.actions.add(next).cast::<__m512i>().write_unaligned(actions);
                store_offsets(columns.starts.add(next), firsts, start);
                store_offsets(columns.ends.add(next), lasts, end);
                next += 32;
                if next >= new_len {
                    break;
                }
                (firsts, lasts, first_bytes) = (upper(firsts), upper(lasts), upper(first_bytes));
            }
            writer.set_len(new_len);
        }
    }

    #[inline(always)]
    unsafe fn finish(&self, entries: Entries, tables: &VectorTables, input: &[u8]) {
        let (Entries { actions, starts, ends }, lookup) = (entries, Lookup::new(tables.keywords));
        // So many candidates have been written, and each is a piece that has its usual action.
        for candidate in &self.candidates[..self.candidate_count] {
            let index = usize::from(candidate.assume_init());
            let action = actions[index].assume_init_mut();
            *action = lookup.action(input, starts[index], ends[index], *action);
        }
    }
}

/// The upper 32 bytes, as the lower.
#[inline(always)]
fn upper(bytes: __m512i) -> __m512i {
    unsafe { _mm512_shuffle_i64x2::<0b1110>(bytes, bytes) }
}

/// Stores `base` plus each of the first 32 `positions`.
///
/// # Safety
///
/// There must be room for them.
#[inline(always)]
unsafe fn store_offsets(room: *mut u32, positions: __m512i, base: __m512i) {
    let low = _mm512_cvtepu8_epi32(_mm512_castsi512_si128(positions));
    let high = _mm512_cvtepu8_epi32(_mm512_extracti32x4_epi32::<1>(positions));
    room.cast::<__m512i>().write_unaligned(_mm512_add_epi32(low, base));
    room.add(16).cast::<__m512i>().write_unaligned(_mm512_add_epi32(high, base));
}

#[derive(Clone, Copy)]
struct Register(__m512i);

impl Vector for Register {
    type Offsets = __m256i;

    #[inline(always)]
    fn load(self, text: &Text, offset: usize) -> Self {
        Self(load(text, offset))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self(unsafe { _mm512_set1_epi8(byte as i8) })
    }

    // As with AVX2.
    #[inline(always)]
    fn low_nibbles(self) -> Self {
        self
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self(unsafe { _mm512_srli_epi16::<4>(self.0) }).and(self.splat(0x0F))
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        Self(unsafe {
            _mm512_shuffle_epi8(
                _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())),
                self.0,
            )
        })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { _mm512_and_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm512_or_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(unsafe { _mm512_andnot_si512(other.0, self.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(self.0, other.0)) })
    }

    #[inline(always)]
    fn high_bits(self) -> u64 {
        unsafe { _mm512_movepi8_mask(self.0) }
    }

    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        unsafe { super::avx2::prefix_xor(mask) }
    }
}
