//! The routines that a tuned machine is made of.

mod closer;
mod keywords;
mod outline;
mod runs;
mod vector;

pub use closer::skip_body;
pub(crate) use closer::{find_candidate, Probe};
pub use keywords::Keywords;
pub use outline::{Masks, Outline, Pieces, REACH};
pub use runs::{skip_run, skip_run_plainly, skip_wide_run};
#[cfg(feature = "std")]
pub(crate) use vector::gather::gather_bits;
#[cfg(feature = "alloc")]
pub(crate) use vector::utf8::TextAndTail;
pub use vector::Block;

use crate::engine::{Found, SHORT_REWIND, UNDECIDED, UNMATCHED};

/// Whether machines use vectors. Unoptimised, a vector operation is several calls, and plain loops
/// over bytes are quicker.
pub const USES_VECTORS: bool =
    cfg!(any(not(debug_assertions), test, feature = "__vectors_in_debug"));

/// Tells the optimiser that a path is seldom taken.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// The byte at `at`, or 256 past the end of the input.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> usize {
    if at < input.len() {
        input[at] as usize
    } else {
        256
    }
}

/// The length of the character that starts with `byte`, which is not ASCII.
#[inline(always)]
pub fn wide_len(byte: usize) -> usize {
    2 + (byte >= 0xE0) as usize + (byte >= 0xF0) as usize
}

/// Whether a machine that is stuck at `at` may return to the accept at `end` by itself. It may not
/// from the end of the input, so that a stream can trust every rewind.
#[inline(always)]
pub fn may_rewind(input: &[u8], at: usize, end: usize) -> bool {
    at - end <= SHORT_REWIND && at < input.len()
}

/// The error at `start`, which is one symbol or reaches `prefix_end`, whichever is longer.
#[inline(always)]
pub fn unmatched(input: &[u8], is_text: bool, start: usize, prefix_end: usize) -> Found {
    let byte = byte_at(input, start);
    let next = start + if is_text && byte >= 0x80 { wide_len(byte) } else { 1 };
    Found { action: UNMATCHED, start, end: if next < prefix_end { prefix_end } else { next } }
}

/// The answer that leaves the lexeme at `start` to the table, after reading up to `at`.
#[inline(always)]
pub fn undecided(start: usize, at: usize) -> Found {
    Found { action: UNDECIDED, start, end: at }
}

#[cfg(test)]
pub(crate) mod tests {
    use core::ops::Range;
    use std::vec::Vec;

    /// A seeded linear congruential generator.
    pub struct Random(pub u64);

    impl Random {
        pub fn below(&mut self, bound: usize) -> usize {
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (self.0 >> 33) as usize % bound
        }

        pub fn bytes(&mut self, choices: &[u8], lengths: Range<usize>) -> Vec<u8> {
            let len = lengths.start + self.below(lengths.len());
            (0..len).map(|_| choices[self.below(choices.len())]).collect()
        }
    }
}
