//! The vector pass with AVX-512, which writes all the pieces of a block at once.
//!
//! SAFETY, for each block below: a [`Compressing`] is made only where the processor has the features,
//! and the loads stay inside their arrays.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use lexer_format::{ByteClass, Plane, PLANES_LEN};

use super::actions::Lookup;
use super::avx2::prefix_xor;
use super::classify::{Masks, Text};
use super::cut::Pieces;
use super::{fill_with, Batch, Columns, Entries, Job, Kernel, Report, VectorTables};
use crate::recognize::vector::batch::{initialised, CAPACITY};

#[inline]
pub(super) fn is_available() -> bool {
    has_features!("avx512bw", "avx512vbmi", "avx512vbmi2") && super::avx2::is_available()
}

/// # Safety
///
/// [`is_available`] must be true.
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,pclmulqdq,popcnt")]
pub(super) unsafe fn fill<const IS_DATA: bool>(batch: &mut Batch, job: &Job) -> Report {
    let mut beginnings = [[MaybeUninit::uninit(); CAPACITY]; 2];
    let planes = job.tables.planes.try_into().expect("the planner fills them");
    fill_with::<IS_DATA>(
        Compressing { tables: job.tables, planes, beginnings: &mut beginnings },
        batch,
        job,
    )
}

struct Compressing<'a> {
    tables: &'a VectorTables<'a>,
    planes: &'a [u8; PLANES_LEN],
    /// The first byte of each entry, and the byte after that.
    beginnings: &'a mut [[MaybeUninit<u8>; CAPACITY]; 2],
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
/// The bit of the planes for keywords for each length up to 8.
const LENGTH_BITS: [u8; 64] = table!(|index| (1_u16 << (index % 9) >> 1) as u8);

impl Compressing<'_> {
    /// The entry of each byte, whose highest bit is ignored.
    #[inline(always)]
    fn look_up(&self, plane: Plane, bytes: __m512i) -> __m512i {
        let (low, high) =
            (load(self.planes, plane.offset()), load(self.planes, plane.offset() + 64));
        unsafe { _mm512_permutex2var_epi8(low, bytes, high) }
    }
}

#[inline(always)]
fn splat(byte: u8) -> __m512i {
    unsafe { _mm512_set1_epi8(byte as i8) }
}

#[inline(always)]
fn equal(bytes: __m512i, byte: u8) -> u64 {
    unsafe { _mm512_cmpeq_epi8_mask(bytes, splat(byte)) }
}

#[inline(always)]
fn members(classes: __m512i, class: ByteClass) -> u64 {
    unsafe { _mm512_test_epi8_mask(classes, splat(class.bit())) }
}

#[inline(always)]
fn nonzero(bytes: __m512i) -> u64 {
    unsafe { _mm512_test_epi8_mask(bytes, bytes) }
}

impl Kernel for Compressing<'_> {
    #[inline(always)]
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks {
        let (tables, bytes, next) = (self.tables, load(text, 0), load(text, 1));
        unsafe {
            // A byte beyond ASCII is of no class. It may seem to be in a pair, but that is hard anyway.
            let is_ascii = _mm512_cmpgt_epi8_mask(bytes, splat(0xFF));
            let classes = _mm512_maskz_mov_epi8(is_ascii, self.look_up(Plane::Classes, bytes));
            let pairs = _mm512_and_si512(
                self.look_up(Plane::HardFirsts, bytes),
                self.look_up(Plane::HardSeconds, next),
            );
            let mut masks = Masks {
                words: members(classes, ByteClass::Word),
                digits: members(classes, ByteClass::Digit),
                blanks: members(classes, ByteClass::Blank),
                hard: nonzero(pairs)
                    | !members(classes, ByteClass::Easy)
                    | _mm512_movepi8_mask(next),
                quoted: [prefix_xor(equal(bytes, tables.quotes[0])), 0],
                hard_in_string: members(classes, ByteClass::HardInString),
                ..Masks::default()
            };
            if IS_DATA {
                (masks.points, masks.signs) =
                    (equal(bytes, tables.point), equal(bytes, tables.sign));
            } else {
                let pairs = _mm512_and_si512(
                    self.look_up(Plane::OperatorFirsts, bytes),
                    self.look_up(Plane::OperatorSeconds, next),
                );
                let doubled = _mm512_maskz_mov_epi8(
                    _mm512_cmpeq_epi8_mask(bytes, next),
                    _mm512_and_si512(classes, splat(ByteClass::Doubled.bit())),
                );
                masks.operators = nonzero(_mm512_or_si512(pairs, doubled));
                if tables.quotes[1] != 0 {
                    masks.quoted[1] = prefix_xor(equal(bytes, tables.quotes[1]));
                }
            }
            masks
        }
    }

    #[inline(always)]
    unsafe fn push(&mut self, columns: Columns, (text, at): (&Text, usize), pieces: Pieces) {
        for (offset, bytes) in self.beginnings.iter_mut().enumerate() {
            let room = bytes.as_mut_ptr().add(columns.first).cast::<__m512i>();
            room.write_unaligned(_mm512_maskz_compress_epi8(pieces.firsts, load(text, offset)));
        }
        let firsts = _mm512_maskz_compress_epi8(pieces.firsts, load(&POSITIONS, 0));
        let ends = _mm512_maskz_compress_epi8(pieces.lasts << 1, load(&POSITIONS, 0));
        let base = _mm512_set1_epi32(at as i32);
        store_offsets(columns.starts, firsts, base);
        store_offsets(columns.ends, ends, base);
        // There is at most one more last than there are firsts.
        if pieces.firsts.count_ones() >= 32 {
            store_offsets(columns.starts.add(32), upper(firsts), base);
            store_offsets(columns.ends.add(32), upper(ends), base);
        }
    }

    /// Gives 64 entries at a time the action of their first byte. Only those that may be keywords, by
    /// their first two bytes and their length, are then looked up.
    #[inline(always)]
    unsafe fn finish<const IS_DATA: bool>(
        &self,
        entries: Entries,
        tables: &VectorTables,
        input: &[u8],
    ) {
        let Entries { len, actions, starts, ends } = entries;
        let usual: &[u8; 512] = tables.actions.try_into().expect("the planner fills them");
        let (mut candidates, mut count) = ([MaybeUninit::<u8>::uninit(); CAPACITY], 0);
        // The masks keep each load and store to the entries, and there are no more candidates.
        for at in (0..len).step_by(64) {
            let present = _bzhi_u64(u64::MAX, (len - at) as u32);
            let [firsts, seconds] = &*self.beginnings;
            let firsts = _mm512_maskz_loadu_epi8(present, firsts.as_ptr().add(at).cast());
            let seconds = _mm512_maskz_loadu_epi8(present, seconds.as_ptr().add(at).cast());

            let room = actions.as_mut_ptr().add(at).cast::<i16>();
            _mm512_mask_storeu_epi16(room, present as u32, usual_actions(usual, firsts));
            let rest = usual_actions(usual, upper(firsts));
            _mm512_mask_storeu_epi16(room.wrapping_add(32), (present >> 32) as u32, rest);

            let possible = _mm512_and_si512(
                self.look_up(Plane::KeywordFirsts, firsts),
                self.look_up(Plane::KeywordSeconds, seconds),
            );
            let own = length_bits(starts.as_ptr().add(at), ends.as_ptr().add(at), present);
            let may_be_keyword = _mm512_mask_test_epi8_mask(present, possible, own);
            let indices = _mm512_add_epi8(load(&POSITIONS, 0), _mm512_set1_epi8(at as i8));
            let room = candidates.as_mut_ptr().add(count).cast::<__m512i>();
            room.write_unaligned(_mm512_maskz_compress_epi8(may_be_keyword, indices));
            count += may_be_keyword.count_ones() as usize;
        }
        let lookup = Lookup::new(tables.keywords);
        for &index in initialised(&candidates[..count]) {
            let index = usize::from(index);
            let action = actions.get_unchecked_mut(index).assume_init_mut();
            let (start, end) = (*starts.get_unchecked(index), *ends.get_unchecked(index));
            *action = lookup.action(input, start, end, *action);
        }
    }
}

/// The entries of `table` for the first 32 of `bytes`, which are ASCII.
#[inline(always)]
fn usual_actions(table: &[u8; 512], bytes: __m512i) -> __m512i {
    unsafe {
        let bytes = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes));
        _mm512_mask_blend_epi16(
            _mm512_test_epi16_mask(bytes, _mm512_set1_epi16(64)),
            _mm512_permutex2var_epi16(load(table, 0), bytes, load(table, 64)),
            _mm512_permutex2var_epi16(load(table, 128), bytes, load(table, 192)),
        )
    }
}

/// The entry of [`LENGTH_BITS`] for each of 64 entries.
///
/// # Safety
///
/// Those that are `present` must have their offsets.
#[inline(always)]
unsafe fn length_bits(starts: *const u32, ends: *const u32, present: u64) -> __m512i {
    let mut lengths = [_mm_setzero_si128(); 4];
    for (quarter, lengths) in lengths.iter_mut().enumerate() {
        let (at, present) = (16 * quarter, (present >> (16 * quarter)) as u16);
        *lengths = _mm512_cvtusepi32_epi8(_mm512_sub_epi32(
            _mm512_maskz_loadu_epi32(present, ends.wrapping_add(at).cast()),
            _mm512_maskz_loadu_epi32(present, starts.wrapping_add(at).cast()),
        ));
    }
    let lengths = core::mem::transmute::<[__m128i; 4], __m512i>(lengths);
    _mm512_permutexvar_epi8(_mm512_min_epu8(lengths, splat(8)), load(&LENGTH_BITS, 0))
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
