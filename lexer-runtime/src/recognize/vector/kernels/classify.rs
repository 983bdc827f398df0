//! Sorts the bytes of a block into classes, with a bit for each byte.

use lexer_format::{ByteClass, PairClass, NIBBLES_LEN};

use super::flatten::{flatten, Offsets};
use super::{Columns, Kernel, Pieces, BLOCK_REACH};
use crate::recognize::VectorTables;

/// A block and what follows it.
pub(super) type Text = [u8; BLOCK_REACH];

/// The bytes of a block that are in each class.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Masks {
    pub words: u64,
    pub digits: u64,
    pub blanks: u64,
    /// The bytes that are not easy, that begin a hard pair, or that stand before one beyond ASCII.
    pub hard: u64,
    /// For each quote, from an opening one to the byte before the closing one, if none is open before.
    pub quoted: [u64; 2],
    pub hard_in_string: u64,
    /// The first bytes of operators, in source code.
    pub operators: u64,
    /// `.` and `-`, in data.
    pub points: u64,
    pub signs: u64,
}

/// Each bit is the parity of the bits up to it.
#[inline(always)]
pub(super) fn prefix_xor(mask: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(mask, |mask, shift| mask ^ mask << shift)
}

/// 64 bytes in vector registers. A value exists only where the processor has the instructions.
#[allow(dead_code, reason = "some targets have only the portable kernel")]
pub(super) trait Vector: Copy {
    type Offsets: Offsets;

    fn load(self, text: &Text, offset: usize) -> Self;
    fn splat(self, byte: u8) -> Self;
    /// Each byte as an index of [`Vector::look_up`]: its low nibble, or none if it is not ASCII.
    fn low_nibbles(self) -> Self;
    fn high_nibbles(self) -> Self;
    /// The entries at these indices, and 0 where there is none.
    fn look_up(self, table: &[u8; 16]) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// All bits of the bytes that are equal.
    fn equals(self, other: Self) -> Self;
    /// The highest bit of each byte.
    fn high_bits(self) -> u64;
    /// The bits of this that `other` lacks.
    fn without(self, other: Self) -> Self;

    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        prefix_xor(mask)
    }
}

/// The kernel of a processor that can look up 16 entries at once.
#[allow(dead_code, reason = "some targets have only the portable kernel")]
pub(super) struct ByNibbles<'a, V> {
    zero: V,
    nibbles: &'a [u8; NIBBLES_LEN],
    tables: &'a VectorTables<'a>,
}

#[allow(dead_code, reason = "some targets have only the portable kernel")]
impl<'a, V: Vector> ByNibbles<'a, V> {
    #[inline(always)]
    pub fn new(zero: V, tables: &'a VectorTables<'a>) -> Self {
        Self { zero, nibbles: tables.nibbles.try_into().expect("the planner fills them"), tables }
    }

    #[inline(always)]
    fn look_up(&self, indices: V, offset: usize) -> V {
        match self.nibbles[offset..].first_chunk() {
            Some(table) => indices.look_up(table),
            None => self.zero,
        }
    }

    /// Marks the bytes of `class`. `row` has the bit of each byte's high nibble.
    #[inline(always)]
    fn members(&self, class: ByteClass, low: V, row: V) -> V {
        self.look_up(low, class.offset()).and(row).equals(row)
    }

    #[inline(always)]
    fn quoted(&self, bytes: V, quote: u8) -> u64 {
        self.zero.prefix_xor(bytes.equals(self.zero.splat(quote)).high_bits())
    }

    /// Is not zero where a pair of `class` starts.
    #[inline(always)]
    fn pairs(&self, class: PairClass, nibbles: [V; 4]) -> V {
        let at = class.offset();
        let first = self.look_up(nibbles[0], at).and(self.look_up(nibbles[1], at + 16));
        first.and(self.look_up(nibbles[2], at + 32)).and(self.look_up(nibbles[3], at + 48))
    }
}

// There are no closures here, since they would be compiled without the processor's features.
impl<V: Vector> Kernel for ByNibbles<'_, V> {
    #[inline(always)]
    unsafe fn push(&mut self, columns: Columns, (_, at): (&Text, usize), pieces: Pieces) {
        flatten::<V::Offsets>(pieces.firsts, at as u32, columns.starts);
        flatten::<V::Offsets>(pieces.lasts << 1, at as u32, columns.ends);
    }

    #[inline(always)]
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks {
        // A byte beyond ASCII gets some bit, which its low nibble then lacks.
        const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];
        let (zero, tables) = (self.zero, self.tables);
        let (bytes, next) = (zero.load(text, 0), zero.load(text, 1));
        let (low, high) = (bytes.low_nibbles(), bytes.high_nibbles());
        let (row, nibbles) =
            (high.look_up(&ROWS), [low, high, next.low_nibbles(), next.high_nibbles()]);
        let no_pair = self.pairs(PairClass::Hard, nibbles).equals(zero);
        let mut masks = Masks {
            words: self.members(ByteClass::Word, low, row).high_bits(),
            digits: self.members(ByteClass::Digit, low, row).high_bits(),
            blanks: self.members(ByteClass::Blank, low, row).high_bits(),
            hard: !self.members(ByteClass::Easy, low, row).and(no_pair).without(next).high_bits(),
            quoted: [self.quoted(bytes, tables.quotes[0]), 0],
            hard_in_string: self.members(ByteClass::HardInString, low, row).high_bits(),
            ..Masks::default()
        };
        if IS_DATA {
            masks.points = bytes.equals(zero.splat(tables.point)).high_bits();
            masks.signs = bytes.equals(zero.splat(tables.sign)).high_bits();
        } else {
            let doubled =
                self.look_up(low, ByteClass::Doubled.offset()).and(row).and(bytes.equals(next));
            masks.operators =
                !self.pairs(PairClass::Operator, nibbles).or(doubled).equals(zero).high_bits();
            if tables.quotes[1] != 0 {
                masks.quoted[1] = self.quoted(bytes, tables.quotes[1]);
            }
        }
        masks
    }
}
