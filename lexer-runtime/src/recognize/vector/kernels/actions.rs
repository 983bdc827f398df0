//! Gives each piece its action.

use lexer_format::{LISTED, UNDECIDED};

use super::classify::Text;
use crate::recognize::{keywords, Keywords, VectorTables};
use crate::simd::chunk_at;

/// The tables for that, checked once. `IGNORES_CASE` is that of the keywords.
pub(super) struct Actions<'a, const IGNORES_CASE: bool> {
    keywords: &'a Keywords<'a>,
    /// A copy that the optimiser can keep in registers.
    hash: Keywords<'a>,
    by_first_byte: &'a [u8; 512],
}

impl<'a, const IGNORES_CASE: bool> Actions<'a, IGNORES_CASE> {
    #[inline(always)]
    pub fn new(tables: &'a VectorTables<'a>) -> Self {
        let hash = Keywords { ignores_case: IGNORES_CASE, ..tables.keywords };
        assert!(
            (1..24).contains(&hash.bits) && hash.words.len() >= 8 * hash.first_word(1 << hash.bits)
        );
        let by_first_byte = tables.actions.try_into().expect("the planner fills them");
        Self { keywords: &tables.keywords, hash, by_first_byte }
    }

    /// The action of the piece from `first` to `last` in a block.
    ///
    /// Source code looks every piece up, since a branch on whether it is a word would be mispredicted.
    /// In data, only a first byte with no action of its own can begin a keyword.
    #[inline(always)]
    pub fn of<const IS_DATA: bool>(&self, text: &Text, first: usize, last: usize) -> u16 {
        let entry = 2 * usize::from(text[first]);
        let usual = u16::from_le_bytes([self.by_first_byte[entry], self.by_first_byte[entry + 1]]);
        if IS_DATA && usual != UNDECIDED as u16 {
            return usual;
        }
        self.look_up(text, first, last, usual)
    }

    /// The action of the keyword from `first` to `last` of `text`, which has 8 bytes from `first` on,
    /// or else `usual`.
    #[inline(always)]
    pub fn look_up(&self, text: &[u8], first: usize, last: usize, usual: u16) -> u16 {
        // SAFETY: the lookup asks only for words up to the last slot's, and `new` saw that they exist.
        let word = |index: usize| unsafe {
            u64::from_le(self.hash.words.as_ptr().cast::<u64>().add(index).read_unaligned())
        };
        let start = chunk_at(text, first).expect("a block has bytes after it");
        let half = keywords::first_half(start, last.wrapping_sub(first) % 64);
        match keywords::look_up(&self.hash, word, half, usual.into()) {
            LISTED => {
                keywords::look_up_listed(self.keywords, &text[first..=last], usual.into()) as u16
            }
            action => action as u16,
        }
    }
}
