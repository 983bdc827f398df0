//! The loop of the vector pass, and the forms that it takes on each kind of processor.

/// Whether an x86 processor has these features. Without `std`, only the target's own count.
#[allow(unused_macros, reason = "other targets need no test")]
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has_all = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has_all = cfg!(all($(target_feature = $feature),*));
        has_all
    }};
}

mod actions;
#[cfg(has_sse2)]
mod avx2;
#[cfg(all(has_sse2, has_avx512, not(lexer_no_avx512)))]
#[clippy::msrv = "1.89"]
mod avx512;
mod classify;
mod cut;
mod flatten;
#[cfg(has_neon)]
mod neon;
mod portable;

use core::mem::MaybeUninit;

use self::classify::{Masks, Text};
use self::cut::{cut, Carry, Pieces, STRIDE};
use super::writer::{Columns, Entries, Writer};
use super::{Batch, Hard, Instructions, Job, Report, BLOCK_REACH};
use crate::recognize::{VectorTables, EDGE};
use crate::simd::chunk_at;

/// Fills `batch` with the best kernel that the job allows and the processor has.
#[inline(always)]
pub(super) fn fill<const IS_DATA: bool>(batch: &mut Batch, job: &Job) -> Report {
    // SAFETY: each kernel runs only if the processor has its features.
    #[cfg(has_sse2)]
    unsafe {
        #[cfg(all(has_avx512, not(lexer_no_avx512)))]
        if job.instructions >= Instructions::Compression && avx512::is_available() {
            return avx512::fill::<IS_DATA>(batch, job);
        }
        if job.instructions >= Instructions::Lookups && avx2::is_available() {
            return avx2::fill::<IS_DATA>(batch, job);
        }
    }
    #[cfg(has_neon)]
    if job.instructions >= Instructions::Lookups {
        return neon::fill::<IS_DATA>(batch, job);
    }
    // The DFA predicts data well, and is faster on it than this kernel.
    if job.instructions == Instructions::Best && IS_DATA {
        return Report::default();
    }
    portable::fill::<IS_DATA>(batch, job)
}

/// The part of the pass that depends on the processor.
trait Kernel {
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks;

    /// Writes the offsets of the pieces of the block `text`, which is at `at`.
    ///
    /// # Safety
    ///
    /// The columns must have room for a block.
    unsafe fn push(&mut self, columns: Columns, text_at: (&Text, usize), pieces: Pieces);

    /// Sees to it that each piece has its action. A loop for each block would be mispredicted each time.
    ///
    /// # Safety
    ///
    /// `input` must have 8 bytes from the start of each entry.
    #[inline(always)]
    unsafe fn finish<const IS_DATA: bool>(
        &self,
        entries: Entries,
        tables: &VectorTables,
        input: &[u8],
    ) {
        actions::assign::<IS_DATA>(entries, tables, input);
    }
}

/// [`fill`] with one kernel.
#[inline(always)]
fn fill_with<const IS_DATA: bool>(mut kernel: impl Kernel, batch: &mut Batch, job: &Job) -> Report {
    debug_assert!(u32::try_from(job.input.len()).is_ok());
    let mut hard = MaybeUninit::uninit();
    let mut writer = Writer::new(batch, &mut hard);
    let report = add_lexemes::<IS_DATA>(&mut kernel, &mut writer, job);
    // SAFETY: a block has 8 bytes after it, and each hard token has been tested for as many.
    unsafe {
        kernel.finish::<IS_DATA>(writer.entries(), job.tables, job.input);
        writer.close();
    }
    report
}

#[inline(always)]
fn add_lexemes<const IS_DATA: bool>(
    kernel: &mut impl Kernel,
    writer: &mut Writer,
    job: &Job,
) -> Report {
    let Job { input, start: mut at, .. } = *job;
    let mut report = Report::default();
    while let Some(hard) = add_pieces::<IS_DATA>(kernel, writer, job, at) {
        report.hard += 1;
        let found = (job.scan)(hard);
        let is_ordinary = found.action < job.ordinary_actions && found.end + EDGE <= input.len();
        let end;
        (end, at) = match is_ordinary {
            true => (found.end, found.end),
            false => match (job.finish)(&found) {
                Hard::Ends(end) => (end, end),
                Hard::EndsBatch(end) => (end, job.stop),
                Hard::Declined => return Report { is_blocked: true, ..report },
            },
        };
        assert!(chunk_at::<8>(input, found.start).is_some());
        writer.push(found.action, found.start, end);
    }
    report
}

/// Adds the pieces from `at` on, up to a hard one, whose start it returns, or while blocks fit.
#[inline(always)]
fn add_pieces<const IS_DATA: bool>(
    kernel: &mut impl Kernel,
    writer: &mut Writer,
    job: &Job,
    mut at: usize,
) -> Option<usize> {
    let stop = job.stop.min(job.input.len().saturating_sub(BLOCK_REACH - 1));
    if at >= stop || !writer.has_room() {
        return None;
    }
    let mut carry = Carry::new(job.tables);
    // SAFETY: each block starts before `stop` and has had room, and its pieces get their offsets before
    // any is read.
    unsafe {
        let text = |at: usize| &*job.input.as_ptr().add(at).cast::<Text>();
        let mut pieces = cut::<IS_DATA>(&kernel.classify::<IS_DATA>(text(at)), &mut carry);
        loop {
            let columns = writer.claim(pieces.continued as usize, pieces.lasts.count_ones());
            if pieces.hard != 0 || !writer.has_room() || at + STRIDE >= stop {
                kernel.push(columns, (text(at), at), pieces);
                return (pieces.hard != 0).then(|| writer.next_start());
            }
            // The masks take long to arrive, and the pieces of the block before are work for that time.
            let masks = kernel.classify::<IS_DATA>(text(at + STRIDE));
            kernel.push(columns, (text(at), at), pieces);
            (at, pieces) = (at + STRIDE, cut::<IS_DATA>(&masks, &mut carry));
        }
    }
}
