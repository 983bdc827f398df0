//! Runs a one-pass program.

use lexer_format::captures::{OnePass, Step};
use lexer_format::Classes;

use super::{contains, Matched};
use crate::__private::Block;

#[inline]
pub(super) fn run(
    &OnePass { steps, sets }: &OnePass,
    classes: &Classes<&[u8]>,
    matched: Matched,
    tags: &mut [usize],
) {
    // The input after the match lets vectors read to its very end.
    let (text, end) = (&matched.input[matched.start..], matched.end - matched.start);
    let after_member = |set, at| {
        let (class, next) = (at < end).then(|| classes.read(text, at))?;
        contains(sets, set, class).then_some(next)
    };
    let (mut at, mut next_step) = (0, 0);
    while let Some(&step) = steps.get(next_step) {
        next_step += 1;
        match step {
            Step::Skip(len) => at += len as usize,
            Step::SkipSymbols(count) => at = classes.forward(text, at, count as usize),
            Step::SkipWhile(set) => {
                while let Some(next) = after_member(set, at) {
                    at = next;
                }
            }
            Step::SkipToEnd(left) => at = end - left as usize,
            Step::Find(byte) => at = find(text, at, end, [byte]),
            Step::FindAny(bytes) => at = find(text, at, end, bytes),
            Step::Tag(tag) => tags[tag as usize] = at,
            Step::Unless { set, .. } if after_member(set, at).is_some() => {}
            Step::Unless { target, .. } | Step::Jump(target) => next_step = target as usize,
        }
    }
}

/// The offset of the first of `bytes` from `at` on, or `end` if that comes first.
#[inline(always)]
fn find<const N: usize>(text: &[u8], mut at: usize, end: usize, bytes: [u8; N]) -> usize {
    while let Some(block) = Block::at(text, at) {
        let marks = bytes[1..].iter().fold(block.is(bytes[0]), |marks, &it| marks.or(block.is(it)));
        let len = marks.leading_clear();
        if len < Block::LEN || at + Block::LEN >= end {
            return end.min(at + len);
        }
        at += Block::LEN;
    }
    while at < end && !bytes.contains(&text[at]) {
        at += 1;
    }
    at
}
