//! The two kinds of input.

use core::fmt::Debug;
use core::ops::Index;

use crate::simd::{count, part_of_text};
use crate::Span;

/// What a lexer reads: `str`, or `[u8]` with `#[lexer(bytes)]`. No other type can implement it.
pub trait Source: Index<Span, Output = Self> + AsRef<[u8]> + Debug + Sealed + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed {
    /// Whether a span may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// `self[span]`.
    fn part(&self, span: Span) -> &Self;

    /// The source as text, if it is UTF-8.
    fn as_text(&self) -> Option<&str>;

    /// How many symbols start in `piece`: characters of text, or else bytes.
    fn symbols_in(piece: &[u8]) -> usize;

    /// Whichever of the two is of this type.
    fn either<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
}

impl Sealed for str {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn part(&self, span: Span) -> &Self {
        part_of_text(self, span)
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn symbols_in(piece: &[u8]) -> usize {
        count::characters(piece)
    }

    #[inline(always)]
    fn either<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
        text
    }
}

impl Sealed for [u8] {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn part(&self, span: Span) -> &Self {
        &self[span]
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn symbols_in(piece: &[u8]) -> usize {
        piece.len()
    }

    #[inline(always)]
    fn either<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }
}
