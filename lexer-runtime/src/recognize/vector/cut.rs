//! Combines the masks of a block into pieces.
//!
//! Bit `n` of a mask stands for byte `n`, so `mask >> 1` tells of the next byte and `mask << 1` of
//! the one before. In this example the string is hard, since it has an escape:
//!
//! ```text
//! text    x1 += f("\n");
//! joined  1  1    111        the byte and the next are in one piece
//! firsts  1  1  111   11
//! lasts    1  1 11   111
//! hard             1         so the pieces before the `"` are tokens
//! ```

use super::classify::Masks;
use crate::recognize::VectorTables;

/// The pieces of a block, up to the first that is hard or that may go on in the next block.
pub(super) struct Pieces {
    /// Their first bytes, and maybe those of later pieces.
    pub firsts: u64,
    /// Their last bytes.
    pub lasts: u64,
    /// The bytes that they and any skipped blanks take.
    pub len: usize,
    /// Whether the DFA must lex what follows them.
    pub is_at_hard: bool,
}

#[inline(always)]
pub(super) fn cut(masks: &Masks, tables: &VectorTables) -> Pieces {
    let Masks { words, digits, blanks, .. } = *masks;
    let run = |mask: u64| mask & mask >> 1;
    // From an opening quote to the byte before its closing one.
    let quoted = if tables.quote.is_some() { prefix_xor(masks.quotes) } else { 0 };
    let in_word = run(words) | run(digits);

    // Adding the first digit of a number carries through the others, to the byte after the last.
    let after_digits = |firsts: u64| digits.wrapping_add(firsts) & !digits;
    let mut after_number = after_digits(digits & !(in_word << 1));
    let (mut before_point, mut is_malformed) = (0, 0);
    if tables.has_fractions {
        let points = after_number & masks.points & digits >> 1;
        let after_fraction = after_digits(points << 1);
        before_point = points >> 1;
        is_malformed = after_fraction & masks.points;
        after_number |= after_fraction;
    }
    let signs = masks.signs & digits >> 1;
    let two_bytes = masks.operators | signs;

    let joined = quoted | in_word | run(blanks) | two_bytes | before_point | before_point << 1;
    let filled = if tables.skips_blanks { !blanks | quoted } else { u64::MAX };
    let (firsts, lasts) = (filled & !(joined << 1), filled & !joined);
    let hard_outside = firsts & !(masks.easy_starts | two_bytes)
        | ((firsts | signs << 1) & !before_point | lasts) & masks.hard_pairs
        | (after_number & words | is_malformed) >> 1
        | masks.operators & two_bytes >> 1;
    let hard = hard_outside & !quoted | masks.hard_in_string & quoted;

    // The bytes through the first hard one, or all. The piece of the last of them is not taken.
    let through_hard = hard ^ hard.wrapping_sub(1);
    let is_open = hard | filled >> 63 != 0;
    let len = if is_open { (firsts & through_hard | 1).ilog2() as usize } else { 64 };
    Pieces { firsts, lasts: lasts & through_hard >> 1, len, is_at_hard: hard != 0 || len == 0 }
}

/// Each bit is the parity of the bits up to it.
#[inline(always)]
fn prefix_xor(mut mask: u64) -> u64 {
    for shift in [1, 2, 4, 8, 16, 32] {
        mask ^= mask << shift;
    }
    mask
}
