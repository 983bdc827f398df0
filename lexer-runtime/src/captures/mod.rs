//! Finds the named groups of a token, after the scanner has found the token.
//!
//! Functions here are generic or `#[inline]`, so that only programs that use them compile them.

mod one_pass;
mod pike_vm;

use lexer_format::captures::{Captures, Offset};
use lexer_format::Classes;

pub use self::one_pass::Pass;
use crate::Span;

/// In place of a tag: its group took no part in the match.
const ABSENT: usize = usize::MAX;

/// The text that a rule's own pattern has matched: a token without its trailing context, and only
/// the opener of a token with `until`.
#[derive(Clone, Copy)]
pub struct Matched<'a> {
    /// The input around it, as far as an assertion can see.
    pub input: &'a [u8],
    /// Where it starts in that.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// Sets two `tags` for each group, which [`group`] reads. `scratch` has
/// [`scratch_len`](Captures::scratch_len) words.
#[inline(always)]
pub fn find_tags(
    captures: &Captures,
    classes: &Classes<&[u8]>,
    matched: Matched,
    tags: &mut [usize],
    scratch: &mut [usize],
) {
    find_tags_with(captures, classes, matched, tags, scratch, INTERPRETED);
}

/// In place of a function that offers the steps of a one-pass program: they are read as data.
pub const INTERPRETED: Option<fn(&mut Pass)> = None;

/// [`find_tags`], where generated code may [offer](Pass::offer) the steps of a one-pass program.
#[inline(always)]
pub(crate) fn find_tags_with(
    captures: &Captures,
    classes: &Classes<&[u8]>,
    matched: Matched,
    tags: &mut [usize],
    scratch: &mut [usize],
    offer_steps: Option<impl Fn(&mut Pass)>,
) {
    tags.fill(ABSENT);
    match captures {
        Captures::Fixed(offsets) => {
            for (tag, offset) in tags.iter_mut().zip(*offsets) {
                *tag = match *offset {
                    Offset::FromStart(len) => len,
                    Offset::FromEnd(len) => matched.end - matched.start - len,
                };
            }
        }
        Captures::OnePass(program) => one_pass::run(program, classes, matched, tags, offer_steps),
        Captures::PikeVm(program) => pike_vm::run(program, classes, matched, tags, scratch),
    }
}

/// Where a group lies, counted from the start of the token, if it took part.
#[inline(always)]
pub fn group(tags: &[usize], index: usize) -> Option<Span> {
    let (start, end) = (tags[2 * index], tags[2 * index + 1]);
    (end != ABSENT).then_some(start..end)
}

#[inline(always)]
fn contains(sets: &[u8], set: u32, class: usize) -> bool {
    sets[set as usize + class / 8] >> (class % 8) & 1 != 0
}
