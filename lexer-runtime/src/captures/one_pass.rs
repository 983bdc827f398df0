//! Runs a one-pass program.

use lexer_format::captures::{OnePass, Step};
use lexer_format::Classes;

use super::{contains, Matched};
use crate::simd::Block;

/// A one-pass program under way.
pub struct Pass<'a> {
    sets: &'a [u8],
    classes: &'a Classes<&'a [u8]>,
    /// From the start of the match on. The input after it lets vectors read to its very end.
    text: &'a [u8],
    end: usize,
    at: usize,
    next_step: usize,
    tags: &'a mut [usize],
}

impl Pass<'_> {
    /// Takes the step at `index` of the program, if it is the next.
    ///
    /// Generated code offers each step in turn as a constant. The optimiser then leaves only the
    /// code of those steps, with plain jumps between them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn offer(&mut self, index: usize, step: Step) {
        if index != self.next_step {
            return;
        }
        self.next_step = index + 1;
        let Self { text, end, at, .. } = *self;
        match step {
            Step::Skip(len) => self.at += len as usize,
            Step::SkipSymbols(count) => self.at = self.classes.forward(text, at, count as usize),
            Step::SkipWhile(set) => {
                while let Some(next) = self.after_member(set) {
                    self.at = next;
                }
            }
            Step::SkipToEnd(left) => self.at = end - left as usize,
            Step::Find(byte) => self.at = find(text, at, end, [byte]),
            Step::FindAny(bytes) => self.at = find(text, at, end, bytes),
            Step::Tag(tag) => self.tags[tag as usize] = at,
            Step::Unless { set, .. } if self.after_member(set).is_some() => {}
            Step::Unless { target, .. } | Step::Jump(target) => self.next_step = target as usize,
        }
    }

    /// The end of the next symbol, if it is in `set`.
    #[inline(always)]
    fn after_member(&self, set: u32) -> Option<usize> {
        if self.at >= self.end {
            return None;
        }
        let (class, next) = self.classes.read(self.text, self.at);
        contains(self.sets, set, class).then_some(next)
    }
}

/// Runs the program to its end. `offer_steps` must [offer](Pass::offer) all of its steps.
#[inline(always)]
pub(super) fn run(
    &OnePass { steps, sets }: &OnePass,
    classes: &Classes<&[u8]>,
    Matched { input, start, end }: Matched,
    tags: &mut [usize],
    offer_steps: Option<impl Fn(&mut Pass)>,
) {
    let (text, end) = (&input[start..], end - start);
    let mut pass = Pass { sets, classes, text, end, at: 0, next_step: 0, tags };
    while pass.next_step < steps.len() {
        match &offer_steps {
            Some(offer_steps) => offer_steps(&mut pass),
            None => pass.offer(pass.next_step, steps[pass.next_step]),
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
