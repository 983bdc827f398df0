//! The loop of the vector pass, and the forms that it takes on each kind of processor.

macro_rules! kernels {
    ($($(#[$attribute:meta])* $name:ident needs $instructions:ident if $condition:meta,)*) => {
        $(
            #[cfg(all($condition, not(lexer_no_simd)))]
            $(#[$attribute])*
            mod $name;
        )*

        /// Fills `batch` with the best kernel that the job allows and the processor has.
        pub(super) fn fill(batch: &mut Batch, job: &Job) -> Report {
            $(
                #[cfg(all($condition, not(lexer_no_simd)))]
                if job.instructions >= Instructions::$instructions && $name::is_available() {
                    // SAFETY: the processor has the features.
                    return unsafe { $name::fill(batch, job) };
                }
            )*
            debug_assert!(job.instructions >= Instructions::Portable);
            portable::fill(batch, job)
        }
    };
}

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

kernels! {
    #[clippy::msrv = "1.89"]
    avx512 needs Compression if all(target_arch = "x86_64", target_feature = "sse2", has_avx512, not(lexer_no_avx512)),
    avx2 needs Lookups if all(target_arch = "x86_64", target_feature = "sse2"),
    neon needs Lookups if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
}

mod actions;
mod classify;
mod cut;
mod portable;

use self::actions::Actions;
use self::classify::{Masks, Text};
use self::cut::Pieces;
use super::batch::Writer;
use super::{Batch, Hard, Instructions, Job, Report, BLOCK_REACH};
use crate::recognize::{VectorTables, EDGE};
use crate::simd::chunk_at;

/// The part of the pass that depends on the processor.
trait Kernel {
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks;

    /// Adds the pieces of the block `text`, which is at `at`.
    #[inline(always)]
    fn push<const IS_DATA: bool, const IGNORES_CASE: bool>(
        &mut self,
        writer: &mut Writer,
        actions: &Actions<IGNORES_CASE>,
        (text, at): (&Text, usize),
        Pieces { mut firsts, mut lasts, .. }: Pieces,
    ) {
        let (columns, mut len) = (writer.columns(), writer.len());
        while lasts != 0 {
            let (first, last) = (firsts.trailing_zeros() as usize, lasts.trailing_zeros() as usize);
            // SAFETY: there is room for an entry for each bit of a mask.
            unsafe {
                columns.actions.add(len).write(actions.of::<IS_DATA>(text, first, last));
                columns.starts.add(len).write((at + first) as u32);
                columns.ends.add(len).write((at + last + 1) as u32);
            }
            (firsts, lasts, len) = (firsts & firsts.wrapping_sub(1), lasts & (lasts - 1), len + 1);
        }
        // SAFETY: they have been written.
        unsafe { writer.set_len(len) };
    }

    /// Does what [`Kernel::push`] has left for the end of the batch.
    #[inline(always)]
    fn finish<const IGNORES_CASE: bool>(
        &self,
        _: &mut Writer,
        _: &Actions<IGNORES_CASE>,
        _input: &[u8],
    ) {
    }
}

/// [`fill`] with one kernel. Each case gets a loop of its own, with no test for it inside.
#[inline(always)]
fn fill_with(kernel: impl Kernel, batch: &mut Batch, job: &Job) -> Report {
    match (job.tables.is_data, job.tables.keywords.ignores_case) {
        (_, true) => run::<false, true>(kernel, batch, job),
        (false, false) => run::<false, false>(kernel, batch, job),
        (true, false) => run::<true, false>(kernel, batch, job),
    }
}

#[inline(always)]
fn run<const IS_DATA: bool, const IGNORES_CASE: bool>(
    mut kernel: impl Kernel,
    batch: &mut Batch,
    job: &Job,
) -> Report {
    let Job { tables, input, start: mut at, .. } = *job;
    debug_assert!(IS_DATA == tables.is_data && u32::try_from(input.len()).is_ok());
    let (actions, mut writer) = (Actions::<IGNORES_CASE>::new(tables), batch.writer());
    let blocks = &input[..input.len().min(job.stop + BLOCK_REACH - 1)];
    let (mut report, mut block) =
        (Report::default(), cut_block::<IS_DATA>(&kernel, tables, blocks, at));
    while let Some((text, pieces)) = block {
        let (block_at, has_room) = (at, writer.has_room(pieces.lasts.count_ones()));
        if let Some(len) = pieces.len_if_easy() {
            // The next block is cut before this one's pieces are added. The processor then has work
            // while it waits for the long chain of steps that ends in the cut.
            at += len;
            block = if has_room { cut_block::<IS_DATA>(&kernel, tables, blocks, at) } else { None };
            kernel.push::<IS_DATA, IGNORES_CASE>(&mut writer, &actions, (text, block_at), pieces);
            continue;
        }
        kernel.push::<IS_DATA, IGNORES_CASE>(&mut writer, &actions, (text, block_at), pieces);
        report.hard += 1;
        let found = (job.scan)(at + pieces.len_to_hard());
        let is_ordinary = found.action < job.ordinary_actions && found.end + EDGE <= input.len();
        let (end, goes_on) = match is_ordinary {
            true => (found.end, has_room),
            false => match (job.finish)(&found) {
                Hard::Ends(end) => (end, has_room),
                Hard::EndsBatch(end) => (end, false),
                Hard::Declined => {
                    report.is_blocked = true;
                    break;
                }
            },
        };
        writer.push(found.action, found.start, end);
        at = end;
        block = if goes_on { cut_block::<IS_DATA>(&kernel, tables, blocks, at) } else { None };
    }
    kernel.finish(&mut writer, &actions, input);
    report
}

/// The block at `at` and its pieces, if `input` has one there.
#[inline(always)]
fn cut_block<'a, const IS_DATA: bool>(
    kernel: &impl Kernel,
    tables: &VectorTables,
    input: &'a [u8],
    at: usize,
) -> Option<(&'a Text, Pieces)> {
    let text = chunk_at(input, at)?;
    Some((text, cut::cut::<IS_DATA>(&kernel.classify::<IS_DATA>(text), tables)))
}
