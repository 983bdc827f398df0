//! Passes over runs of bytes, 16 or 64 at a time.

use lexer_format::Classes;

use crate::simd::{chunk_at, Block, USES_VECTORS};

/// The places that one round of [`skip_strides`] tests, and the bytes that it needs.
const STRIDE: usize = 4 * Block::LEN;
pub(super) const SPAN: usize = STRIDE + 3;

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
    if USES_VECTORS {
        while let Some(block) = Block::at(input, at) {
            let len = leading(block);
            if len < Block::LEN {
                return at + len;
            }
            at += Block::LEN;
        }
        return skip_last_run(input, at, members, leading);
    }
    skip_run_plainly(input, at, members)
}

/// [`skip_run`] where less than a block is left, as it often is in an input of one line.
#[inline(never)]
fn skip_last_run(
    input: &[u8],
    at: usize,
    members: &[u8; 32],
    leading: impl Fn(Block) -> usize,
) -> usize {
    let left = input.len().saturating_sub(at);
    match (left > 0).then(|| Block::at_end(input, left)).flatten() {
        Some(block) => at + leading(block).min(left),
        None => skip_run_plainly(input, at, members),
    }
}

/// The plain twin of [`skip_run`], also for sets that are too irregular for it.
#[inline(always)]
pub fn skip_run_plainly(input: &[u8], mut at: usize, members: &[u8; 32]) -> usize {
    while at < input.len() && members[input[at] as usize >> 3] >> (input[at] & 7) & 1 != 0 {
        at += 1;
    }
    at
}

/// The first place that `test` marks, or else the start of the last, partial stride.
#[inline(always)]
pub(super) fn skip_strides(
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

/// The block at `at` in a stride.
#[inline(always)]
pub(super) fn block(text: &[u8; SPAN], at: usize) -> Block {
    Block::at(text, at).expect("the span has room")
}

/// [`skip_run`] for all bytes but `\n`, and perhaps `\r`. Most lines end in their first stride, so the
/// end of the loop is predicted.
#[inline(always)]
pub fn skip_line(input: &[u8], at: usize, members: &[u8; 32], ends_at_return: bool) -> usize {
    if !USES_VECTORS {
        return skip_run_plainly(input, at, members);
    }
    let ends =
        |block: Block| block.is(b'\n').or(block.is(if ends_at_return { b'\r' } else { b'\n' }));
    skip_strides(input, at, |text, at| ends(block(text, at)))
        .unwrap_or_else(|at| skip_run(input, at, members, |block| ends(block).leading_clear()))
}

/// An offset from `start` on, before which `pair` does not stand. It is at the pair's first byte, or
/// else not just after one that was passed.
#[inline(always)]
pub fn skip_to_pair(input: &[u8], start: usize, [first, second]: [u8; 2]) -> usize {
    if !USES_VECTORS {
        return start;
    }
    let pairs = |text: &_, at| block(text, at).is(first).and(block(text, at + 1).is(second));
    skip_strides(input, start, pairs)
        .unwrap_or_else(|at| at - usize::from(at > start && input[at - 1] == first))
}

/// The first offset from `at` on whose character is ASCII or of a class with no bit in `members`.
#[inline(always)]
pub fn skip_wide_run(
    classes: &Classes<&[u8]>,
    input: &[u8],
    mut at: usize,
    members: &[u8],
) -> usize {
    while at < input.len() && input[at] >= 0x80 {
        let (class, next) = classes.read_wide(input, at);
        if members[class >> 3] >> (class & 7) & 1 == 0 {
            break;
        }
        at = next;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_line_ends_where_the_plain_run_does() {
        let mut random = Random(3);
        for _ in 0..3000 {
            let (mut members, ends_at_return) = ([0xFF; 32], random.below(2) == 0);
            members[1] ^= 1 << (b'\n' - 8) | u8::from(ends_at_return) << (b'\r' - 8);
            let input = random.bytes(&[&b"\n\r\x8A"[..], &[b'a'; 90]].concat(), 0..300);
            let at = random.below(input.len() + 1);
            let expected = skip_run_plainly(&input, at, &members);
            assert_eq!(skip_line(&input, at, &members, ends_at_return), expected);
        }
    }

    #[test]
    fn no_pair_is_passed_or_cut() {
        let mut random = Random(4);
        for _ in 0..3000 {
            let input = random.bytes(&[&b"/"[..], &b"*a".repeat(40)].concat(), 0..300);
            let start = random.below(input.len() + 1);
            let first = (start..input.len()).find(|&at| input[at..].starts_with(b"*/"));
            let found = skip_to_pair(&input, start, *b"*/");
            assert!((start..=first.unwrap_or(input.len())).contains(&found));
            assert!(Some(found) == first || found + SPAN + 1 > input.len());
            assert!(found == start || input[found] == b'*' || input[found - 1] != b'*');
        }
    }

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
}
