//! Finds most tokens of a programming language with no branch that depends on the text.
//!
//! Bit masks cut 64 bytes at once into *pieces*: runs of word bytes, and other bytes one by one,
//! with blanks between them. A piece is only a guess at a token. Its first byte and the byte after
//! it tell whether the automaton would match exactly that, and if not, the machine runs.

use super::keywords::half_word;
use super::vector::chunk_at;
use super::{Block, Keywords};
use crate::engine::Found;

/// The pieces of 64 bytes of one input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outline {
    /// The offset that bit 0 stands for.
    base: usize,
    masks: Masks,
}

/// A bit for each of 64 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Masks {
    /// The bytes that are in a piece.
    filled: u64,
    /// The bytes that are known to end a piece.
    last: u64,
}

impl Masks {
    /// The masks of the start of `text`. `words` and `blanks`
    /// mark those kinds of bytes. A run of blanks is a piece if `keeps_blanks`.
    #[inline(always)]
    pub fn new(
        text: &[u8; REACH],
        words: impl Fn([Block; 4]) -> u64,
        blanks: impl Fn([Block; 4]) -> u64,
        keeps_blanks: bool,
    ) -> Self {
        let Some(blocks) = Block::four_at(text, 0) else { return Self { filled: 0, last: 0 } };
        let (words, blanks) = (words(blocks), blanks(blocks));
        let filled = if keeps_blanks { u64::MAX } else { !blanks };
        let continued = words & words >> 1 | blanks & blanks >> 1;
        Self { filled, last: filled & !continued & u64::MAX >> 1 }
    }
}

/// What the pieces of one mode mean.
pub struct Pieces<'a> {
    /// Two tables, each with a little-endian number of four bytes for every value of a byte:
    ///
    /// - By the first byte of a piece: its action, shifted by 8 bits, and its group below 32.
    /// - By the byte after a piece: a bit for each group whose pieces are then no whole tokens.
    pub tables: &'a [u8; 2048],
    /// The mode's keywords.
    pub keywords: Option<Keywords<'a>>,
}

/// The bytes from an offset on that a piece and its key can touch.
pub const REACH: usize = 64 + 16;

impl Outline {
    /// The next piece from `at` on if it is a token, or else where the machine must start.
    /// `draw` makes the masks from an offset on.
    #[inline(always)]
    pub fn token(
        &mut self,
        input: &[u8],
        at: usize,
        pieces: &Pieces,
        draw: impl Fn(&[u8; REACH]) -> Masks,
    ) -> Result<Found, usize> {
        if !super::USES_VECTORS {
            return Err(at);
        }
        let Some(text) = chunk_at(input, at) else { return Err(at) };
        let offset = at.wrapping_sub(self.base);
        let mut masks = Masks { filled: 0, last: 0 };
        if offset < 64 {
            masks = Masks { filled: self.masks.filled >> offset, last: self.masks.last >> offset };
        }
        if masks.last == 0 {
            masks = draw(text);
            *self = Self { base: at, masks };
            if masks.last == 0 {
                return Err(at);
            }
        }
        // The last byte of a piece is in it. Saying so spares the tests of these offsets.
        let start = (masks.filled | masks.last).trailing_zeros() as usize;
        let end = masks.last.trailing_zeros() as usize + 1;

        let first = half_word(pieces.tables, 4 * text[start] as usize);
        if half_word(pieces.tables, 1024 + 4 * text[end] as usize) >> (first & 31) & 1 != 0 {
            return Err(at + start);
        }
        let action = match (&pieces.keywords, chunk_at(text, start)) {
            (Some(keywords), Some(word)) => {
                keywords.find_in(word, (end.wrapping_sub(start)) & 63, first >> 8)
            }
            _ => first >> 8,
        };
        Ok(Found { action, start: at + start, end: at + end })
    }
}
