//! Finds the closers and inner openers of `until` tokens, 64 bytes at a time.

use crate::recognize::runs::{block, skip_strides, SPAN};
use crate::simd::Block;

/// Two bytes of a string, by which to find where it may stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Probe {
    first: u8,
    second: u8,
    /// From the first to the second. It is at most 3, so that little is left after the last stride.
    distance: usize,
}

impl Probe {
    /// The probe of a string of `len` bytes, which is not empty.
    #[inline(always)]
    pub fn new(len: usize, byte: impl Fn(usize) -> u8) -> Self {
        let distance = len.min(4) - 1;
        Self { first: byte(0), second: byte(distance), distance }
    }

    /// Marks the places among the 16 from `at` where both bytes stand.
    #[inline(always)]
    fn test(self, text: &[u8; SPAN], at: usize) -> Block {
        block(text, at).is(self.first).and(block(text, at + (self.distance & 3)).is(self.second))
    }

    /// Whether no byte of `input` rules out the place `at`.
    fn allows(self, input: &[u8], at: usize) -> bool {
        input[at] == self.first && input.get(at + self.distance).map_or(true, |&b| b == self.second)
    }
}

/// The first offset from `at` on that one of the probes allows, or else the end of the input.
#[inline(always)]
pub(super) fn find_candidate(input: &[u8], at: usize, probes: [Probe; 2]) -> usize {
    let [one, other] = probes;
    let found = if one == other {
        skip_strides(input, at, |text, at| one.test(text, at))
    } else {
        skip_strides(input, at, |text, at| one.test(text, at).or(other.test(text, at)))
    };
    found.unwrap_or_else(|at| find_candidate_plainly(input, at, probes))
}

fn find_candidate_plainly(input: &[u8], mut at: usize, [one, other]: [Probe; 2]) -> usize {
    while at < input.len() && !one.allows(input, at) && !other.allows(input, at) {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_candidate_is_the_one_found_plainly() {
        let mut random = Random(2);
        for _ in 0..5000 {
            let input = random.bytes(b"ab..........", 0..300);
            let probes = [(); 2].map(|()| {
                let bytes = random.bytes(b"ab", 2..3);
                Probe { first: bytes[0], second: bytes[1], distance: random.below(4) }
            });
            let at = random.below(input.len() + 1);
            assert_eq!(
                find_candidate(&input, at, probes),
                find_candidate_plainly(&input, at, probes)
            );
        }
    }
}
