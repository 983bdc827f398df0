//! Fills the fields of a token from the groups of its match.

use core::convert::Infallible;

use lexer_format::captures::Captures;
use lexer_format::Classes;

use super::convert::Built;
use crate::captures::{find_tags, find_tags_with, group, Matched, Pass};
use crate::{Source, Span};

/// Scratch memory of more words than this comes from the heap, where there is one.
#[cfg(feature = "alloc")]
const MOST_ON_STACK: usize = 8192;

/// A value, or else what becomes of the whole match.
pub type Filled<V, E> = Result<V, Built<Infallible, E>>;

/// The text of a token, and where its groups are.
pub struct Groups<'s, S: ?Sized, const TAGS: usize> {
    slice: &'s S,
    tags: [usize; TAGS],
}

impl<'s, S: Source + ?Sized, const TAGS: usize> Groups<'s, S, TAGS> {
    /// Finds the groups in `slice`, with the [`scratch_len`](Captures::scratch_len) as `SCRATCH`.
    #[inline(always)]
    pub fn find<const SCRATCH: usize>(
        captures: &Captures,
        classes: &Classes<&[u8]>,
        slice: &'s S,
        matched: Matched,
        offer_steps: Option<impl Fn(&mut Pass)>,
    ) -> Self {
        let mut tags = [0; TAGS];
        match SCRATCH {
            0 => find_tags_with(captures, classes, matched, &mut tags, &mut [], offer_steps),
            #[cfg(feature = "alloc")]
            MOST_ON_STACK.. => {
                find_tags(captures, classes, matched, &mut tags, &mut alloc::vec![0; SCRATCH]);
            }
            _ => {
                out_of_line(|| find_tags(captures, classes, matched, &mut tags, &mut [0; SCRATCH]))
            }
        }
        Self { slice, tags }
    }

    /// The text of a group, which is empty if it took no part.
    #[inline]
    pub fn bytes(&self, index: usize) -> &'s [u8] {
        &self.slice.as_ref()[group(&self.tags, index).unwrap_or(0..0)]
    }

    /// The value of a group that always takes part.
    #[inline(always)]
    pub fn required<V, E>(
        &self,
        index: usize,
        convert: impl FnOnce(&'s S) -> Built<V, E>,
    ) -> Filled<V, E> {
        self.value(self.tags[2 * index]..self.tags[2 * index + 1], convert)
    }

    /// The value of a group, if it took part.
    #[inline(always)]
    pub fn optional<V, E>(
        &self,
        index: usize,
        convert: impl FnOnce(&'s S) -> Built<V, E>,
    ) -> Filled<Option<V>, E> {
        match group(&self.tags, index) {
            Some(span) => self.value(span, convert).map(Some),
            None => Ok(None),
        }
    }

    #[inline(always)]
    fn value<V, E>(&self, span: Span, convert: impl FnOnce(&'s S) -> Built<V, E>) -> Filled<V, E> {
        match convert(&self.slice[span.clone()]) {
            Built::Token(value) => Ok(value),
            Built::Skip => Err(Built::Skip),
            Built::Refused(refusal) => Err(Built::Refused(refusal.in_field(self.slice, span))),
            Built::Error(error) => Err(Built::Error(error)),
        }
    }
}

/// The token that `fill` makes from its fields, or what the first that fails makes of the match.
#[inline(always)]
pub fn from_fields<T, E>(fill: impl FnOnce() -> Filled<T, E>) -> Built<T, E> {
    fill().map_or_else(|other| other.and_then(|never| match never {}), Built::Token)
}

/// Keeps the code and the stack frame of `work` out of its caller.
#[inline(never)]
pub fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
    work()
}
