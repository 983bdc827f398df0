//! The text that a lexer reads.

// Two signatures of logos are `unsafe`. Nothing in this crate calls them.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::Deref;

use crate::Span;

/// Text that can be sliced: `str`, `[u8]`, and whatever dereferences to one of them.
///
/// A derived lexer's source is always `str` or `[u8]`. The trait serves code that is generic over
/// the two.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A borrowed part of the text.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if the text is long enough.
    ///
    /// ```
    /// use lexer_logos::Source;
    ///
    /// assert_eq!("let x".read(1), Some(b"et"));
    /// assert_eq!("let x".read::<u8>(5), None);
    /// ```
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The text in `range`, if both its ends are boundaries.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// The text in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept the range.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("the range is not a part of the source")
    }

    /// The first boundary at or after `index`, or `index` itself if there is none.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index)
    }

    /// Whether a slice can begin or end at `index`: not past the end, nor inside a character.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.get(offset..).and_then(C::from_slice)
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn len(&self) -> usize {
        P::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }

    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can return: `u8` or `&[u8; N]`.
pub trait Chunk<'source>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` begins with, if there are enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at `pointer`.
    ///
    /// # Safety
    ///
    /// The [`SIZE`](Self::SIZE) bytes there must be readable, and unchanged, for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller vouches for exactly these bytes.
        let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk is `SIZE` bytes long")
    }
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
