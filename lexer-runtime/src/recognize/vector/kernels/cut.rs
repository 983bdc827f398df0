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

/// How many bytes of a block are decided. The others tell whether a point has a digit after it.
pub(super) const STRIDE: usize = 62;
const DECIDED: u64 = (1 << STRIDE) - 1;

/// The pieces of a block, up to the first byte that is hard. Firsts and lasts alternate, whatever the
/// tables say.
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    pub firsts: u64,
    pub lasts: u64,
    /// 1 if they begin with a last, since a piece goes on from the block before.
    pub continued: u64,
    /// Not 0 if the piece that has no last is hard.
    pub hard: u64,
}

/// What a block must know of the byte before it. Between tokens that is nothing.
///
/// With this, the next block starts at a fixed distance. If it started at the last piece, its loads
/// would wait for all the work on this one.
#[derive(Default)]
pub(super) struct Carry {
    /// All bits, for each quote that is open. The others have one bit.
    quoted: [u64; 2],
    joined: u64,
    in_word: u64,
    in_whole: u64,
    in_fraction: u64,
    sign: u64,
    /// The bytes that make no piece if they are blanks. It is the same for every block.
    skippable: u64,
}

impl Carry {
    #[inline(always)]
    pub fn new(tables: &VectorTables) -> Self {
        Self { skippable: if tables.skips_blanks { DECIDED } else { 0 }, ..Self::default() }
    }
}

/// The bit of the last decided byte.
#[inline(always)]
fn last(mask: u64) -> u64 {
    mask >> (STRIDE - 1) & 1
}

#[inline(always)]
pub(super) fn cut<const IS_DATA: bool>(masks: &Masks, carry: &mut Carry) -> Pieces {
    let Masks { words, digits, blanks, operators, .. } = *masks;
    let run = |mask: u64| mask & mask >> 1;
    let in_word = run(words) | run(digits);

    // Both are right up to the first byte that is in both: a quote inside a string of the other kind.
    let (one, other) = (masks.quoted[0] ^ carry.quoted[0], masks.quoted[1] ^ carry.quoted[1]);
    let (quoted, hard_in_string) = (one | other, masks.hard_in_string | one & other);

    // Adding the first digit of a number carries through the others, to the byte after the last.
    let whole = digits.wrapping_add(digits & !(in_word << 1 | carry.in_word) | carry.in_whole);
    let after_whole = whole & !digits;
    let points = after_whole & masks.points & digits >> 1;
    let fraction = digits.wrapping_add(points << 1 | carry.in_fraction);
    let after_fraction = fraction & !digits;
    let after_bad_number = (after_whole | after_fraction) & words | after_fraction & masks.points;
    let signs = masks.signs & digits >> 1;

    let filled = DECIDED ^ blanks & carry.skippable & !quoted;
    let joined =
        filled & (quoted | in_word | run(blanks) | operators | signs | points | points >> 1);
    let firsts = filled & !(joined << 1 | carry.joined);
    let lasts = (filled | carry.joined) & !joined;
    // A number with a sign is tested at its first digit, as one without is.
    let tested = (firsts & !signs | signs << 1 | carry.sign) & !(points >> 1) | lasts;
    let hard_outside = tested & masks.hard | after_bad_number >> 1 | run(operators);
    let hard = filled & (hard_outside & !quoted | hard_in_string & quoted);

    let through_hard = hard ^ hard.wrapping_sub(1);
    let pieces = Pieces {
        firsts: firsts & through_hard,
        lasts: lasts & through_hard >> 1,
        continued: carry.joined,
        hard,
    };
    *carry = Carry {
        quoted: [last(one).wrapping_neg(), last(other).wrapping_neg()],
        joined: last(joined),
        in_word: last(in_word),
        in_whole: last(digits & !whole),
        in_fraction: if IS_DATA { last(points | digits & !fraction) } else { 0 },
        sign: last(signs),
        ..*carry
    };
    pieces
}
