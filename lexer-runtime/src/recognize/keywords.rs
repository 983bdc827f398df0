//! Tells a keyword from an identifier with a perfect hash, and with no branch on most texts.

use lexer_format::{KEY_LEN, LISTED, LISTED_WORDS};

use super::Keywords;
use crate::simd::{chunk_at, select_if_equal};

/// The bytes of each half of a key.
const HALF: usize = KEY_LEN / 2;

/// For the length of a text, the bits of a half that it fills.
const MASKS: &[u64; HALF + 1] = &{
    let (mut masks, mut len) = ([u64::MAX; HALF + 1], 1);
    while len < HALF {
        masks[len] >>= 8 * (HALF - len);
        len += 1;
    }
    masks
};

/// The action of the keyword at `start..end`, or `otherwise` if that is none.
#[inline(always)]
pub fn find_keyword(
    table: &Keywords,
    input: &[u8],
    start: usize,
    end: usize,
    otherwise: u32,
) -> u32 {
    let len = if end - start < HALF { end - start } else { HALF };
    // Such a word would have the key of a shorter one.
    if input[start + len - 1] == 0 {
        return otherwise;
    }
    // Near the end of the input, the load starts earlier.
    let from = start.min(input.len().saturating_sub(HALF));
    let half = match chunk_at(input, from) {
        Some(text) => u64::from_le_bytes(*text) >> (8 * (start - from)) & MASKS[len],
        None => padded(&input[start..end]),
    };
    match look_up(table, |index| word(table, index), half, otherwise) {
        LISTED => look_up_listed(table, &input[start..end], otherwise),
        action => action,
    }
}

/// The first half of the key of a text that starts with `text`, and has `len` bytes.
#[cfg(any(not(debug_assertions), test, feature = "__vectors_in_debug"))]
#[inline(always)]
pub(super) fn first_half(text: &[u8; HALF], len: usize) -> u64 {
    u64::from_le_bytes(*text) & MASKS[len.min(HALF)]
}

/// Up to 8 bytes as half of a key. It is made of loads that may overlap, since a copy of unknown
/// length costs more than the rest of a token.
#[inline]
fn padded(text: &[u8]) -> u64 {
    let len = text.len().min(HALF);
    let four = |at| chunk_at(text, at).map_or(0, |bytes| u64::from(u32::from_le_bytes(*bytes)));
    let one = |at: usize| u64::from(text[at]) << (8 * at);
    match len {
        4.. => four(0) | four(len - 4) << (8 * (len - 4)),
        1.. => one(0) | one(len / 2) | one(len - 1),
        0 => 0,
    }
}

/// The action of the slot that has `half`, or `otherwise`. `word` reads the table's words, and is
/// asked for none past its slots.
#[inline(always)]
pub(super) fn look_up(
    table: &Keywords,
    word: impl Fn(usize) -> u64,
    half: u64,
    otherwise: u32,
) -> u32 {
    let slot = slot(table, &word, half);
    let half = if table.has_buckets { half | word(slot + 2) } else { half };
    select_if_equal(half, word(slot), word(slot + 1) as u32, otherwise)
}

/// The first word of the only slot that `half` can be in.
#[inline(always)]
fn slot(table: &Keywords, word: &impl Fn(usize) -> u64, half: u64) -> usize {
    let hash = table.hash(half);
    let bucket = table.bucket(hash);
    table.first_word(if table.has_buckets { table.slot(hash, word(bucket)) } else { bucket })
}

/// The action of a text for which [`look_up`] has given [`LISTED`].
#[cold]
pub(super) fn look_up_listed(table: &Keywords, text: &[u8], otherwise: u32) -> u32 {
    let (text, word) = (&text[..text.len().min(KEY_LEN)], |index| word(table, index));
    let (low, high) = (padded(text), padded(text.get(HALF..).unwrap_or_default()));
    let mut entry = (word(slot(table, &word, low) + 1) >> 32) as usize;
    while word(entry) != 0 && text.last() != Some(&0) {
        if low | word(entry + 2) == word(entry) && high | word(entry + 3) == word(entry + 1) {
            return word(entry + 4) as u32;
        }
        entry += LISTED_WORDS;
    }
    otherwise
}

#[inline(always)]
fn word(table: &Keywords, index: usize) -> u64 {
    match chunk_at(table.words, 8 * index) {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_near_the_end_is_the_same_as_elsewhere() {
        for len in 1..=12 {
            assert_eq!(padded(&b"abcdefghijkl"[..len]), first_half(b"abcdefgh", len));
        }
    }
}
