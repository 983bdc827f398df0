//! What a search learns about the loops of the DFA that it runs.

use crate::recognize::runs::skip_run_plainly;
use crate::recognize::Table;

/// Finds out whether a search has been in some state twice, by Brent's method.
#[derive(Clone, Debug, Default)]
pub(super) struct LoopFinder {
    /// Its steps so far, or until it was found to have been.
    pub steps: usize,
    /// The state after the last power of two of steps.
    marked: usize,
    pub is_found: bool,
}

impl LoopFinder {
    #[inline(always)]
    pub fn note(&mut self, table: &Table, from: usize, to: usize) {
        if !self.is_found {
            self.steps += 1;
            // The input may avoid every marked state, but it cannot find new states for ever.
            self.is_found = to == from || to == self.marked || self.steps > table.flags.len();
            if self.steps.is_power_of_two() {
                self.marked = to;
            }
        }
    }
}

/// The bytes on which a state has been seen to loop. A stream meets long strings and comments at the
/// edge of its buffer, and this passes over them several times as fast as steps do.
pub(super) struct OwnLoop {
    state: usize,
    bytes: [u8; 32],
}

impl OwnLoop {
    pub fn of(state: usize) -> Self {
        Self { state, bytes: [0; 32] }
    }

    /// Learns that `state` loops on the byte at `at`, and passes over all that it is known to.
    pub fn pass(&mut self, state: usize, input: &[u8], at: usize) -> usize {
        if self.state != state {
            *self = Self::of(state);
        }
        self.bytes[usize::from(input[at] >> 3)] |= 1 << (input[at] & 7);
        skip_run_plainly(input, at + 1, &self.bytes)
    }
}
