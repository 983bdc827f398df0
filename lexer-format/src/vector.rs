//! What the vector pass needs to know about a mode.
//!
//! The pass cuts text into *pieces*: a run of word bytes, of digits or of blanks, a number with a
//! sign or a fraction, a quoted string, a two-byte operator, or any other byte alone. A piece is
//! *hard* if these tables cannot show that it is a whole token. The direct-coded DFA lexes those.

use crate::Keywords;

/// Actions are kept in 16 bits, and those of a grammar that has a vector pass are below this.
pub const MAX_VECTOR_ACTIONS: usize = 0xFF00;

/// A set of ASCII bytes. Its table has, for each low nibble, a bit for each high nibble.
#[derive(Clone, Copy, Debug)]
pub enum ByteClass {
    /// A run of these is a piece.
    Word,
    /// So is a run of these, unless it is part of a word.
    Digit,
    /// So is a run of these, unless blanks are skipped.
    Blank,
    /// A piece that starts or ends with any other byte is hard.
    Easy,
    /// A string with one of these in it is hard.
    HardInString,
    /// Two of these in a row are an operator.
    Doubled,
}

/// A set of pairs of ASCII bytes, as in the Teddy algorithm. It has a table for each of a pair's
/// four nibbles, the first byte's low one first, and a pair is in it if its entries share a bit.
#[derive(Clone, Copy, Debug)]
pub enum PairClass {
    /// The pair is an operator.
    Operator,
    /// A piece is hard if its first or its last byte begins this pair.
    Hard,
}

impl ByteClass {
    /// Every class.
    pub const ALL: [Self; 6] =
        [Self::Word, Self::Digit, Self::Blank, Self::Easy, Self::HardInString, Self::Doubled];

    /// Where its table is in [`VectorTables::nibbles`].
    #[inline(always)]
    pub const fn offset(self) -> usize {
        16 * self as usize
    }

    /// Its bit in an entry of [`Plane::Classes`].
    #[inline(always)]
    pub const fn bit(self) -> u8 {
        1 << self as u8
    }
}

impl PairClass {
    /// Where its tables are in [`VectorTables::nibbles`].
    #[inline(always)]
    pub const fn offset(self) -> usize {
        16 * ByteClass::ALL.len() + 64 * self as usize
    }

    /// The planes of its first and its second bytes.
    pub const fn planes(self) -> [Plane; 2] {
        match self {
            Self::Operator => [Plane::OperatorFirsts, Plane::OperatorSeconds],
            Self::Hard => [Plane::HardFirsts, Plane::HardSeconds],
        }
    }
}

/// The length of [`VectorTables::nibbles`].
pub const NIBBLES_LEN: usize = PairClass::Hard.offset() + 64;

/// A table with a byte for each ASCII byte, for a processor that can look up so many at once.
#[derive(Clone, Copy, Debug)]
pub enum Plane {
    /// The bit of each [`ByteClass`] of the byte.
    Classes,
    /// A pair is of [`PairClass::Operator`] if its first byte's entry shares a bit with the next.
    OperatorFirsts,
    /// The entries of second bytes.
    OperatorSeconds,
    /// The same for [`PairClass::Hard`].
    HardFirsts,
    /// The entries of second bytes.
    HardSeconds,
    /// A filter for keywords. Bit `n` is set if one of `n + 1` bytes starts with this byte. The last
    /// bit stands for all greater lengths too.
    KeywordFirsts,
    /// The same for the byte after the first.
    KeywordSeconds,
}

impl Plane {
    /// Where it is in [`VectorTables::planes`].
    #[inline(always)]
    pub const fn offset(self) -> usize {
        128 * self as usize
    }
}

/// The length of [`VectorTables::planes`].
pub const PLANES_LEN: usize = Plane::KeywordSeconds.offset() + 128;

/// What [`VectorTables::by_pair`] says of a byte. Each has the bit of its number.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// It is of [`ByteClass::Word`].
    Word,
    /// It is of [`ByteClass::Digit`].
    Digit,
    /// It is of [`ByteClass::Blank`].
    Blank,
    /// It is not easy, begins a hard pair, or stands before a byte beyond ASCII.
    Hard,
    /// It is of [`ByteClass::HardInString`].
    HardInString,
    /// It is the first quote.
    Quote,
    /// In source code it is the second quote, and in data the sign.
    OtherQuoteOrSign,
    /// In source code it begins an operator, and in data it is the point.
    OperatorOrPoint,
}

/// The tables of one mode.
#[derive(Clone, Copy, Debug)]
pub struct VectorTables<B> {
    /// The tables of each [`ByteClass`] and [`PairClass`].
    pub nibbles: B,
    /// The classes and the special bytes, for a processor with no vector lookup. It has the *group* of
    /// each of the 256 bytes, and then a square with a row and a column for each group. The entry in a
    /// byte's row and the next byte's column has the bit of each of its [`Mark`]s.
    pub by_pair: B,
    /// Each [`Plane`].
    pub planes: B,
    /// For each first byte, the action of a piece that is no keyword, as a little-endian `u16`.
    pub actions: B,
    /// The actions of the other pieces.
    pub keywords: Keywords<B>,
    /// Whether blanks are passed over, and make no piece.
    pub skips_blanks: bool,
    /// Whether the grammar is that of a data format. It then has no operators and no second
    /// quote, and a keyword's first byte has no action. Only such a one has signs and fractions.
    pub is_data: bool,
    /// The bytes that open and close a string. One with the other quote in it is hard. With no strings
    /// the first is 0, which is never easy. The second counts only if it is not 0.
    pub quotes: [u8; 2],
    /// The byte between a number and its fraction. With no fractions it is a digit, which never
    /// stands after a number. Any other byte could, and would not be tested for being easy there.
    pub point: u8,
    /// The byte that may stand before a number, or 0.
    pub sign: u8,
}

impl<B> VectorTables<B> {
    /// The same tables in another kind of byte string.
    pub fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> VectorTables<C> {
        VectorTables {
            nibbles: convert(&self.nibbles),
            by_pair: convert(&self.by_pair),
            planes: convert(&self.planes),
            actions: convert(&self.actions),
            keywords: self.keywords.map(convert),
            skips_blanks: self.skips_blanks,
            is_data: self.is_data,
            quotes: self.quotes,
            point: self.point,
            sign: self.sign,
        }
    }
}
