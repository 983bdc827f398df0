//! Relates classes of characters to UTF-8, for the spans of logos's errors.

use lexer_automata::{Alphabet, Encoding};

/// For each class, the first bytes of its characters outside ASCII: bit `n` is `0xC0 + n`.
///
/// It is empty for a lexer of bytes.
pub fn lead_bytes(alphabet: &Alphabet) -> Vec<u64> {
    if alphabet.encoding() == Encoding::Bytes {
        return Vec::new();
    }
    let mut leads = vec![0; alphabet.class_count()];
    for &(first, last, class) in alphabet.intervals().iter().filter(|(_, last, _)| *last >= 0x80) {
        let (low, high) = (lead_bit(first.max(0x80)), lead_bit(last));
        leads[class.index()] |= (2 << high) - (1 << low);
    }
    leads
}

fn lead_bit(character: u32) -> u32 {
    match character {
        ..0x800 => character >> 6,
        0x800..0x1_0000 => 0x20 | character >> 12,
        _ => 0x30 | character >> 18,
    }
}
