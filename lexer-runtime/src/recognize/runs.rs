//! Passes over runs of bytes, 16 at a time.

use crate::simd::{Block, USES_VECTORS};
use lexer_format::Classes;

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
