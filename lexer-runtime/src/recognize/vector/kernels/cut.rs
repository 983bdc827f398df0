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
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    /// Their first bytes, and those of later pieces.
    pub firsts: u64,
    /// Their last bytes.
    pub lasts: u64,
    /// A byte of each hard piece.
    hard: u64,
    /// Where a block may start: at a piece, or at the last byte if that is a skipped blank.
    restarts: u64,
}

impl Pieces {
    /// Where the next block starts, unless the DFA must lex what follows the pieces.
    #[inline(always)]
    pub fn len_if_easy(self) -> Option<usize> {
        (self.hard == 0 && self.restarts > 1).then(|| self.restarts.ilog2() as usize)
    }

    /// Where the piece starts that the DFA must lex.
    #[inline(always)]
    pub fn len_to_hard(self) -> usize {
        (self.firsts & through_first(self.hard) | 1).ilog2() as usize
    }
}

/// The bits up to the lowest of `mask`, with that one, or else all.
#[inline(always)]
fn through_first(mask: u64) -> u64 {
    mask ^ mask.wrapping_sub(1)
}

#[inline(always)]
pub(super) fn cut<const IS_DATA: bool>(masks: &Masks, tables: &VectorTables) -> Pieces {
    let Masks { words, digits, blanks, quoted, operators, .. } = *masks;
    let run = |mask: u64| mask & mask >> 1;
    let in_word = run(words) | run(digits);

    // Adding the first digit of a number carries through the others, to the byte after the last.
    let after_digits = |firsts: u64| digits.wrapping_add(firsts) & !digits;
    let after_whole = after_digits(digits & !(in_word << 1));
    // A point at the end of the block is supposed to have a digit after it. Its piece is not taken.
    let points = after_whole & masks.points & (digits >> 1 | 1 << 63);
    let after_fraction = if IS_DATA { after_digits(points << 1) } else { 0 };
    let after_bad_number = (after_whole | after_fraction) & words | after_fraction & masks.points;
    let signs = masks.signs & digits >> 1;

    let joined = quoted | in_word | run(blanks) | operators | signs | points | points >> 1;
    let filled = if tables.skips_blanks { !blanks | quoted } else { u64::MAX };
    let (firsts, lasts) = (filled & !(joined << 1), filled & !joined);
    // A number with a sign is tested at its first digit, as one without is.
    let tested = (firsts & !signs | signs << 1) & !(points >> 1) | lasts;
    let hard_outside = tested & masks.hard | after_bad_number >> 1 | run(operators);
    // The piece of the block's last byte is never taken, so it need not be judged.
    let hard = (hard_outside & !quoted | masks.hard_in_string & quoted) & u64::MAX >> 1;
    Pieces {
        firsts,
        lasts: lasts & through_first(hard) >> 1,
        hard,
        restarts: firsts | !filled & 1 << 63,
    }
}
