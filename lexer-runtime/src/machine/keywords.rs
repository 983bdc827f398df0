//! Tells a keyword from an identifier with a perfect hash, and with no branch on the text.

use super::vector::{chunk_at, select_if_zero};

/// Keywords that have been taken out of the tuned machine. The generator has the other half of
/// this format.
///
/// A word's *key* is its first 16 bytes, padded with zeros. No keyword has a zero byte.
pub struct Keywords<'a> {
    /// What the two halves of a key are multiplied by. Their sum is the hash.
    pub factors: [u64; 2],
    /// There are two to this power of slots, and as many buckets. It is at least 1.
    pub bits: u32,
    /// Whether any keyword ignores case. The hash then does too.
    pub ignores_case: bool,
    /// Columns of little-endian numbers, each with one for every slot:
    ///
    /// - 8 bytes, twice: the halves of the key.
    /// - 4 bytes: the action.
    /// - 4 bytes: what to add to the hashes in the bucket of this number to get their slots.
    /// - 8 bytes, twice, if `ignores_case`: the bits that a word in upper case may lack.
    pub columns: &'a [u8],
}

const KEY_LEN: usize = 16;
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// The longest word that [`Keywords::find_in`] takes.
const MAX_LEN: usize = 63;
/// The 16 bytes from `MAX_LEN - len` on mask the text of a word of that length.
const MASKS: &[u8; MAX_LEN + KEY_LEN] = &{
    let mut masks = [0; MAX_LEN + KEY_LEN];
    let mut index = 0;
    while index < MAX_LEN {
        masks[index] = 0xFF;
        index += 1;
    }
    masks
};

impl Keywords<'_> {
    /// The action of the keyword at `start..end`, or `otherwise` if that is none.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let len = if end - start < KEY_LEN { end - start } else { KEY_LEN };
        // Such a word would have the key of a shorter one.
        if input[start + len - 1] == 0 {
            return otherwise;
        }
        let text = match chunk_at(input, start) {
            Some(text) => *text,
            None => padded(&input[start..]),
        };
        self.find_in(&text, len, otherwise)
    }

    /// [`Keywords::find`] for a word of `len` bytes, none of them zero, that starts with `text`.
    #[inline(always)]
    pub(super) fn find_in(&self, text: &[u8; KEY_LEN], len: usize, otherwise: u32) -> u32 {
        let mut low = word(text, 0) & word(MASKS, MAX_LEN - len);
        let mut high = word(text, 8) & word(MASKS, MAX_LEN - len + 8);
        let case_bits = if self.ignores_case { CASE_BITS } else { 0 };
        let hash = ((low | case_bits).wrapping_mul(self.factors[0]))
            .wrapping_add((high | case_bits).wrapping_mul(self.factors[1]));

        let (columns, slots) = (self.columns, 1 << self.bits);
        let bucket = (hash >> (64 - self.bits)) as usize;
        let displacement = half_word(columns, 20 * slots + 4 * bucket);
        let slot = ((hash >> 32) as u32).wrapping_add(displacement) as usize & (slots - 1);
        if self.ignores_case {
            low |= word(columns, 24 * slots + 8 * slot);
            high |= word(columns, 32 * slots + 8 * slot);
        }
        let difference = low ^ word(columns, 8 * slot) | high ^ word(columns, 8 * slots + 8 * slot);
        select_if_zero(difference, half_word(columns, 16 * slots + 4 * slot), otherwise)
    }
}

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    match chunk_at(bytes, at) {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

#[inline(always)]
pub(super) fn half_word(bytes: &[u8], at: usize) -> u32 {
    match chunk_at(bytes, at) {
        Some(word) => u32::from_le_bytes(*word),
        None => 0,
    }
}

#[cold]
fn padded(rest: &[u8]) -> [u8; KEY_LEN] {
    let mut text = [0; KEY_LEN];
    text[..rest.len()].copy_from_slice(rest);
    text
}
