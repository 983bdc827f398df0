//! Tells a search that may go on for ever from one that the grammar bounds.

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
