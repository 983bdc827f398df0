//! The text that a lexer reads.

// Two signatures of logos are `unsafe`. Nothing in this crate calls them.
#![allow(unsafe_code)]

use core::fmt::Debug;

pub use lexer_logos::source::Chunk;

use crate::Span;

/// Text that can be sliced: `str` or `[u8]`.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the text.
    type Slice: ?Sized + PartialEq + Eq + Debug;

    /// The bytes that the automaton reads.
    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.__bytes().len()
    }

    /// The byte or the array of bytes at `offset`, if the text is long enough.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        lexer_logos::Source::read(self.__bytes(), offset)
    }

    /// The byte or the array of bytes at `offset`.
    ///
    /// # Safety
    ///
    /// The text must be long enough.
    unsafe fn read_unchecked<'a, C: Chunk<'a>>(&'a self, offset: usize) -> C {
        self.read(offset).expect("the chunk is not a part of the source")
    }

    /// The text in `range`, if both its ends are boundaries.
    fn slice(&self, range: Span) -> Option<&Self::Slice>;

    /// The text in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept the range.
    unsafe fn slice_unchecked(&self, range: Span) -> &Self::Slice {
        self.slice(range).expect("the range is not a part of the source")
    }

    /// The first boundary at or after `index`, or `index` itself if there is none.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index)
    }

    /// Whether a slice can begin or end at `index`: not past the end, nor inside a character.
    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.slice(index..index).is_some()
    }
}

impl Source for [u8] {
    type Slice = [u8];

    #[inline]
    fn __bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&[u8]> {
        self.get(range)
    }
}

impl Source for str {
    type Slice = str;

    #[inline]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&str> {
        self.get(range)
    }
}
