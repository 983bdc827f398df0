//! Finds the closers and inner openers of `until` tokens, 64 bytes at a time.

use crate::simd::{chunk_at, Block};

/// The places that one round of [`find_candidate`] tests, and the bytes that it needs.
const STRIDE: usize = 4 * Block::LEN;
const SPAN: usize = STRIDE + 3;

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
        match (Block::at(text, at), Block::at(text, at + (self.distance & 3))) {
            (Some(firsts), Some(seconds)) => firsts.is(self.first).and(seconds.is(self.second)),
            _ => unreachable!("the span has room"),
        }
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

/// The first place that `test` marks, or else the start of the last, partial stride.
#[inline(always)]
fn skip_strides(
    input: &[u8],
    mut at: usize,
    test: impl Fn(&[u8; SPAN], usize) -> Block,
) -> Result<usize, usize> {
    while let Some(text) = chunk_at(input, at) {
        let marks = [test(text, 0), test(text, 16), test(text, 32), test(text, 48)];
        if marks[0].or(marks[1]).or(marks[2].or(marks[3])).leading_clear() < Block::LEN {
            return Ok(at + Block::gather(marks).trailing_zeros() as usize);
        }
        at += STRIDE;
    }
    Err(at)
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
