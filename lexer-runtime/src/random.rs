//! Inputs for the tests.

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
