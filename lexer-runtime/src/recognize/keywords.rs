//! Tells a keyword from an identifier with a perfect hash, and with no branch on the text.

use lexer_format::{Key, KEY_LEN};

use super::Keywords;
use crate::simd::{chunk_at, select_if_zero};

/// The longest text that [`key`] takes.
pub(super) const MAX_LEN: usize = 63;
/// For each length, the bits of a key that a text of that length fills.
const MASKS: &[Key; MAX_LEN + 1] = &{
    let mut masks = [[u64::MAX; 2]; MAX_LEN + 1];
    let mut len = 0;
    while len < KEY_LEN {
        let bits = (1_u128 << (8 * len)) - 1;
        masks[len] = [bits as u64, (bits >> 64) as u64];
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
    let len = if end - start < KEY_LEN { end - start } else { KEY_LEN };
    // Such a word would have the key of a shorter one.
    if input[start + len - 1] == 0 {
        return otherwise;
    }
    let key = match chunk_at(input, start) {
        Some(text) => key(text, len),
        None => key_near_end(&input[start..end]),
    };
    look_up(table, |index| word(table.words, 8 * index), key, otherwise)
}

/// The key of the `len` bytes that `text` starts with.
#[inline(always)]
pub(super) fn key(text: &[u8; KEY_LEN], len: usize) -> Key {
    [word(text, 0) & MASKS[len][0], word(text, 8) & MASKS[len][1]]
}

/// The key of a text that has nothing readable after it. Each half is made of two loads that may
/// overlap, since a copy of unknown length costs more than the rest of a token.
#[inline]
fn key_near_end(text: &[u8]) -> Key {
    let len = text.len();
    let four = |at| chunk_at(text, at).map_or(0, |bytes| u64::from(u32::from_le_bytes(*bytes)));
    let one = |at: usize| u64::from(text[at]) << (8 * at);
    match len {
        9.. => [word(text, 0), word(text, len - 8) >> (8 * (KEY_LEN - len))],
        4.. => [four(0) | four(len - 4) << (8 * (len - 4)), 0],
        _ => [one(0) | one(len / 2) | one(len - 1), 0],
    }
}

/// The action of `key`, or `otherwise`. `word` reads the table's words, and is asked for no other.
#[inline(always)]
pub(super) fn look_up(
    table: &Keywords,
    word: impl Fn(usize) -> u64,
    key: Key,
    otherwise: u32,
) -> u32 {
    let hash = table.hash(key);
    let slot = table.first_word(table.slot(hash, word(table.bucket(hash))));
    let [low, high] =
        if table.ignores_case { [key[0] | word(slot + 3), key[1] | word(slot + 4)] } else { key };
    select_if_zero(low ^ word(slot) | high ^ word(slot + 1), word(slot + 2) as u32, otherwise)
}

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    match chunk_at(bytes, at) {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_near_the_end_is_the_same_as_elsewhere() {
        let text = b"abcdefghijklmnop";
        for len in 1..KEY_LEN {
            assert_eq!(key_near_end(&text[..len]), key(text, len));
        }
    }
}
