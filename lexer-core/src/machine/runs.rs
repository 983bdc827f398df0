//! Passes over runs of bytes, 16 at a time.

use super::Block;
use crate::engine::Classes;

/// The first offset from `at` on whose byte is not in a set.
///
/// The set is given twice: `members` has a bit for each byte, and `leading` counts the members
/// that a block starts with.
#[inline(always)]
pub fn skip_run(
    input: &[u8],
    mut at: usize,
    members: &[u8; 32],
    leading: impl Fn(Block) -> usize,
) -> usize {
    while let Some(block) = Block::at(input, at) {
        let len = leading(block);
        if len < Block::LEN {
            return at + len;
        }
        at += Block::LEN;
    }
    super::rarely();
    skip_run_plainly(input, at, members)
}

/// The plain twin of [`skip_run`], also for sets that are too irregular for it.
#[inline(always)]
pub fn skip_run_plainly(input: &[u8], mut at: usize, members: &[u8; 32]) -> usize {
    while at < input.len() && members[input[at] as usize >> 3] >> (input[at] & 7) & 1 != 0 {
        at += 1;
    }
    at
}

/// The first offset from `at` on whose character is ASCII or of a class with no bit in `members`.
#[inline(always)]
pub fn skip_wide_run(classes: &Classes, input: &[u8], mut at: usize, members: &[u8]) -> usize {
    while at < input.len() && input[at] >= 0x80 {
        let (class, next) = classes.read_wide(input, at);
        if members[class >> 3] >> (class & 7) & 1 == 0 {
            break;
        }
        at = next;
    }
    at
}

/// Two bytes of a string, by which to find where it may stand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Probe {
    pub first: u8,
    pub second: u8,
    /// From the first to the second, at most 3.
    pub distance: usize,
}

impl Probe {
    /// Marks the places among the 16 from `at` where both bytes stand.
    #[inline(always)]
    fn test(self, text: &[u8; SPAN], at: usize) -> Block {
        let block = |at: usize| Block::at(text, at).expect("the span has room");
        block(at).is(self.first).and(block(at + (self.distance & 3)).is(self.second))
    }

    /// Whether no byte of `input` rules out the place `at`.
    fn allows(self, input: &[u8], at: usize) -> bool {
        input[at] == self.first && input.get(at + self.distance).map_or(true, |&b| b == self.second)
    }
}

/// The places that one round of [`find_candidate`] tests, and the bytes that it needs.
const STRIDE: usize = 4 * Block::LEN;
const SPAN: usize = STRIDE + 3;

/// The first offset from `at` on that one of the probes allows, or else the end of the input.
#[inline]
pub(crate) fn find_candidate(input: &[u8], at: usize, probes: [Probe; 2]) -> usize {
    let [one, other] = probes;
    let at = if one == other {
        skip_strides(input, at, |text, at| one.test(text, at))
    } else {
        skip_strides(input, at, |text, at| one.test(text, at).or(other.test(text, at)))
    };
    find_candidate_plainly(input, at, probes)
}

/// The first place that `test` marks, or the start of the last, partial stride.
#[inline(always)]
fn skip_strides(input: &[u8], mut at: usize, test: impl Fn(&[u8; SPAN], usize) -> Block) -> usize {
    while let Some(text) = input[at..].first_chunk() {
        let marks = [test(text, 0), test(text, 16), test(text, 32), test(text, 48)];
        if marks[0].or(marks[1]).or(marks[2].or(marks[3])).leading_clear() < Block::LEN {
            let mut len = 0;
            for block in marks.into_iter().rev() {
                let clear = block.leading_clear();
                len = if clear < Block::LEN { clear } else { Block::LEN + len };
            }
            return at + len;
        }
        at += STRIDE;
    }
    at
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
    use crate::machine::tests::Random;

    #[test]
    fn a_run_ends_where_the_plain_one_does() {
        let mut digits = [0; 32];
        (digits[6], digits[7]) = (0xFF, 0x03);
        for len in 0..70 {
            for stop in 0..=len {
                let mut input = b"0189".repeat(20)[..len].to_vec();
                input.get_mut(stop).into_iter().for_each(|byte| *byte = b':');
                for at in 0..=len + 1 {
                    let found = skip_run(&input, at, &digits, |b| b.between(48, 57).leading_set());
                    assert_eq!(found, skip_run_plainly(&input, at, &digits));
                }
            }
        }
    }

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
