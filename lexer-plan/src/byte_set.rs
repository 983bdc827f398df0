//! Sets of bytes, and how to test sixteen bytes for membership at once.

use lexer_automata::CollectVec;

/// The most ranges that a vector test may have. A loop over single bytes beats one with more.
const MAX_RANGES: usize = 8;

/// A set of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet([u128; 2]);

/// A set of bytes as a union of inclusive ranges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorTest {
    /// Ranges for a byte with its case bit set, each of which stands for two.
    pub lowered: Vec<(u8, u8)>,
    /// Ranges for a byte as it is.
    pub exact: Vec<(u8, u8)>,
    /// Whether the ranges hold the bytes outside the set.
    pub is_negated: bool,
}

impl ByteSet {
    pub(crate) const EMPTY: Self = Self([0, 0]);
    pub(crate) const BEYOND_ASCII: Self = Self([0, u128::MAX]);

    pub(crate) const ALL: Self = Self([u128::MAX; 2]);

    pub(crate) fn intersects(self, other: Self) -> bool {
        self.0[0] & other.0[0] | self.0[1] & other.0[1] != 0
    }

    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7F);
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    /// A bit for each ASCII member.
    pub(crate) fn ascii(self) -> u128 {
        self.0[0]
    }

    /// Its member, if it has just one.
    pub(crate) fn only(self) -> Option<u8> {
        match self.ranges()[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether a run of it goes to the end of a line, and so is likely to be long.
    pub fn is_rest_of_line(self) -> bool {
        !self.contains(b'\n')
            && self.complement().without(Self([1 << b'\n' | 1 << b'\r', 0])).is_empty()
    }

    /// All other bytes.
    pub fn complement(self) -> Self {
        Self::ALL.without(self)
    }

    /// Whether `byte` is in the set.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.0[(byte >> 7) as usize] >> (byte & 0x7F) & 1 != 0
    }

    /// A bit for each byte.
    pub fn bits(self) -> Vec<u8> {
        self.0.map(u128::to_le_bytes).concat()
    }

    /// The set as inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (half, mut bits) in [(0, self.0[0]), (0x80, self.0[1])] {
            while bits != 0 {
                let byte = half + bits.trailing_zeros() as u8;
                match ranges.last_mut() {
                    Some((_, last)) if *last + 1 == byte => *last = byte,
                    _ => ranges.push((byte, byte)),
                }
                bits &= bits - 1;
            }
        }
        ranges
    }

    /// The cheapest test for the set, if there is a cheap one.
    pub fn vector_test(self) -> Option<VectorTest> {
        let tests = [VectorTest::new(self, false), VectorTest::new(self.complement(), true)];
        let usable = tests.into_iter().filter(|test| {
            test.exact != [(0, 0xFF)] && test.lowered.len() + test.exact.len() <= MAX_RANGES
        });
        usable.min_by_key(VectorTest::cost)
    }
}

impl VectorTest {
    fn new(set: ByteSet, is_negated: bool) -> Self {
        let mut exact = set.ranges();
        let upper = |&(first, last): &(u8, u8)| (first - 0x20, last - 0x20);
        let is_paired =
            |range: &(u8, u8)| 0x60 <= range.0 && range.1 < 0x80 && exact.contains(&upper(range));
        let lowered = exact.iter().copied().filter(is_paired).collect_vec();
        exact.retain(|range| !lowered.iter().any(|lower| lower == range || upper(lower) == *range));
        Self { lowered, exact, is_negated }
    }

    /// About how many instructions it takes.
    fn cost(&self) -> usize {
        let ranges = self.lowered.iter().chain(&self.exact);
        ranges.map(|(first, last)| if first == last { 2 } else { 3 }).sum()
    }
}
