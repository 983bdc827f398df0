//! The vector pass: finds a batch of tokens with few branches that depend on the text.
//!
//! A DFA spends most of its time on mispredicted branches, a few for each token. This pass takes a
//! *block* of 64 bytes that starts between tokens, and goes through these steps:
//!
//! 1. [`classify`] makes a bit mask for each class of bytes.
//! 2. [`cut`] combines the masks into the first and last bytes of pieces, up to the first hard one.
//! 3. [`Batch`] turns those bits into offsets.
//! 4. The direct-coded DFA lexes the hard piece, and the next block starts after its token.
//!
//! A last loop over the batch looks up the action of each piece. [`lexer_format::VectorTables`]
//! defines pieces, and the planner proves that one that is not hard is a token.

#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexer_no_simd)))]
mod avx2;
mod batch;
mod classify;
mod cut;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(lexer_no_simd)
))]
mod neon;
mod portable;

use lexer_format::KEY_LEN;

pub(crate) use self::batch::Batch;
use self::classify::{Kernel, Text};
use super::{Found, VectorTables};
use crate::simd::chunk_at;

/// The bytes from its start that a block and the keys of its pieces take.
pub(crate) const BLOCK_REACH: usize = 64 + KEY_LEN;

/// What the direct-coded DFA makes of a hard piece.
pub(crate) enum Hard {
    /// A whole lexeme.
    Lexeme(Found),
    /// A whole lexeme, after which the mode may be another.
    Last(Found),
    /// It is left to the scanner.
    Declined,
}

/// What to find tokens in.
pub(crate) struct Job<'a> {
    pub tables: &'a VectorTables<'a>,
    /// The input, up to less than 64 KB after `start`. More may follow it.
    pub input: &'a [u8],
    /// Where a lexeme starts. It is not the start of the input.
    pub start: usize,
    /// No block starts here or later.
    pub stop: usize,
    /// Lexes from the start of a hard piece.
    pub lex_hard: &'a dyn Fn(usize) -> Hard,
}

/// How a job went.
pub(crate) struct Report {
    /// How many tokens the direct-coded DFA had to find.
    pub hard: usize,
    /// Whether the lexeme after the batch is one that it declined.
    pub is_blocked: bool,
}

/// Replaces the content of `batch`, with the best kernel that the processor has.
#[inline]
pub(crate) fn fill(batch: &mut Batch, job: &Job) -> Report {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexer_no_simd)))]
    if avx2::is_available() {
        // SAFETY: the processor has the features.
        return unsafe { avx2::fill(batch, job) };
    }
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(lexer_no_simd)
    ))]
    if cfg!(target_feature = "neon") {
        return neon::fill(batch, job);
    }
    portable::fill(batch, job)
}

/// [`fill`] with one kernel.
#[inline(always)]
fn fill_with(kernel: impl Kernel, batch: &mut Batch, job: &Job) -> Report {
    let Job { tables, input, start: mut at, stop, lex_hard } = *job;
    let mut writer = batch.writer(input, at);
    let mut is_blocked = false;
    while at < stop && writer.has_room() {
        let Some(text): Option<&Text> = chunk_at(input, at) else { break };
        let pieces = cut::cut(&kernel.classify(text), tables);
        writer.push_pieces(&kernel, at, pieces.firsts, pieces.lasts);
        at += pieces.len;
        if !pieces.is_at_hard {
            continue;
        }
        let (found, is_last) = match lex_hard(at) {
            Hard::Lexeme(found) if found.end + KEY_LEN <= input.len() => (found, false),
            Hard::Last(found) if found.end + KEY_LEN <= input.len() => (found, true),
            _ => {
                is_blocked = true;
                break;
            }
        };
        writer.push_hard(found);
        at = found.end;
        if is_last {
            break;
        }
    }
    Report { hard: writer.finish(tables), is_blocked }
}
