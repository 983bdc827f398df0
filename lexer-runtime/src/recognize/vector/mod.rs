//! The vector pass: finds a batch of tokens with few branches that depend on the text.
//!
//! A DFA spends most of its time on mispredicted branches, a few for each token. This pass takes a
//! *block* of 64 bytes, and goes through these steps:
//!
//! 1. It classifies the bytes, which gives a bit mask for each class.
//! 2. It combines the masks into the first and last bytes of pieces, up to the first hard one.
//! 3. It adds the offsets of those pieces to the [`Batch`].
//! 4. The direct-coded DFA lexes the hard piece, and the next block starts after its token. With no
//!    such piece, the next block goes on where this one ends.
//!
//! When the batch is full, one loop gives each piece the action of its keyword or of its first byte.
//!
//! [`lexer_format::VectorTables`] defines pieces, and the planner sees to it that one that is not
//! hard is a token.

#![allow(unsafe_code)]
// A debug build has no use for the kernels, and should not wait for them to compile.
#![cfg_attr(
    not(any(not(debug_assertions), test, feature = "__vectors_in_debug")),
    allow(dead_code)
)]

mod batch;
#[cfg(any(not(debug_assertions), test, feature = "__vectors_in_debug"))]
mod kernels;
#[cfg(any(not(debug_assertions), test, feature = "__vectors_in_debug"))]
mod writer;

pub(crate) use self::batch::Batch;
#[cfg(feature = "alloc")]
pub(crate) use self::batch::Run;
use super::{Found, VectorTables};

/// The bytes from its start that a block and the keys of its pieces take.
pub(crate) const BLOCK_REACH: usize = 64 + 8;

/// The instructions that the pass may use, the most capable last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Instructions {
    /// Those that every processor of the target has, without lookups in vectors.
    Portable,
    /// AVX2 or NEON, if the processor has it.
    Lookups,
    /// AVX-512 with VBMI2, if the processor has it.
    Compression,
    /// Any of those, unless the DFA alone is faster.
    Best,
}

impl Instructions {
    /// One for each kernel, for tests. A processor that lacks some runs the next best in their place.
    pub const KERNELS: [Self; 3] = [Self::Portable, Self::Lookups, Self::Compression];
}

/// What becomes of a hard piece whose match is not ordinary.
pub(crate) enum Hard {
    /// Its lexeme ends here.
    Ends(usize),
    /// So it does, and the mode may then be another.
    EndsBatch(usize),
    /// It is left to the scanner.
    Declined,
}

/// What to find tokens in.
pub(crate) struct Job<'a> {
    pub tables: &'a VectorTables<'a>,
    /// Less than 4 GiB of the input. More may follow it.
    pub input: &'a [u8],
    /// Where a lexeme starts. It is not the start of the input.
    pub start: usize,
    /// No block starts here or later.
    pub stop: usize,
    /// Runs the direct-coded DFA from the start of a hard piece.
    pub scan: &'a dyn Fn(usize) -> Found,
    /// A match is an ordinary lexeme if its action is below this, and it is not near the end.
    pub ordinary_actions: u32,
    /// Judges any other answer of the DFA.
    pub finish: &'a dyn Fn(&Found) -> Hard,
    pub instructions: Instructions,
}

/// How a job went.
#[derive(Default)]
pub(crate) struct Report {
    /// How many tokens the direct-coded DFA was asked for.
    pub hard: usize,
    /// Whether the lexeme after the batch is one that it declined.
    pub is_blocked: bool,
}

/// The action of a piece whose slot of the keyword hash has a list.
pub(crate) fn listed_action(tables: &VectorTables, piece: &[u8]) -> u16 {
    let entry = &tables.actions[2 * usize::from(piece[0])..];
    let usual = u16::from_le_bytes([entry[0], entry[1]]);
    super::keywords::look_up_listed(&tables.keywords, piece, usual.into()) as u16
}

/// Fills `batch`, which is empty.
#[inline(always)]
pub(crate) fn fill(batch: &mut Batch, job: &Job) -> Report {
    // These are compiled once, with this crate. A derive's tables are constants, so a program is linked
    // with only the one that it uses.
    #[inline(never)]
    fn with_source_code(batch: &mut Batch, job: &Job) -> Report {
        kernels::fill::<false>(batch, job)
    }
    #[inline(never)]
    fn with_data(batch: &mut Batch, job: &Job) -> Report {
        kernels::fill::<true>(batch, job)
    }
    match job.tables.is_data {
        false => with_source_code(batch, job),
        true => with_data(batch, job),
    }
}

#[cfg(not(any(not(debug_assertions), test, feature = "__vectors_in_debug")))]
mod kernels {
    pub fn fill<const IS_DATA: bool>(_: &mut super::Batch, _: &super::Job) -> super::Report {
        super::Report::default()
    }
}
