//! Blocks in ordinary registers, for any target. A mark is the high bit of its byte.

/// Sixteen bytes, or a mark for each.
#[derive(Clone, Copy)]
pub struct Block(u128);

const HIGH_BITS: u128 = splat(0x80);

#[inline(always)]
const fn splat(byte: u8) -> u128 {
    u128::from_le_bytes([byte; 16])
}

impl Block {
    #[inline(always)]
    pub(super) fn load(bytes: &[u8; 16]) -> Self {
        Self(u128::from_le_bytes(*bytes))
    }

    /// Marks the bytes from `low` up. With its high bit set first, no byte borrows from the next.
    #[inline(always)]
    fn at_least(self, low: u8) -> u128 {
        let low_bits_suffice = (self.0 | HIGH_BITS) - splat(low & 0x7F);
        HIGH_BITS & if low < 0x80 { low_bits_suffice | self.0 } else { low_bits_suffice & self.0 }
    }

    /// Marks the bytes that equal those of `other`.
    #[inline(always)]
    pub(super) fn equals(self, other: Self) -> Self {
        Self(Self(self.0 ^ other.0).at_least(1) ^ HIGH_BITS)
    }

    /// Marks the bytes from `low` to `high`, which are not all bytes.
    #[inline(always)]
    pub fn between(self, low: u8, high: u8) -> Self {
        Self(self.at_least(low) ^ if high < 0xFF { self.at_least(high + 1) } else { 0 })
    }

    /// Sets the bit of each byte that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lower(self) -> Self {
        Self(self.0 | splat(0x20))
    }

    /// The marks of either.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The marks of both.
    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// A bit for each mark of four blocks, the lowest first.
    #[inline(always)]
    pub fn gather([a, b, c, d]: [Self; 4]) -> u64 {
        a.bits() | b.bits() << 16 | c.bits() << 32 | d.bits() << 48
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // The product has a copy of each of a word's eight marks in its top byte.
        const SPREAD: u64 = 0x0002_0408_1020_4081;
        let (low, high) = (self.0 as u64, (self.0 >> 64) as u64);
        low.wrapping_mul(SPREAD) >> 56 | high.wrapping_mul(SPREAD) >> 56 << 8
    }

    /// How many bytes at the start are marked.
    #[inline(always)]
    pub fn leading_set(self) -> usize {
        Self(self.0 ^ HIGH_BITS).leading_clear()
    }

    /// How many bytes at the start are not marked.
    #[inline(always)]
    pub fn leading_clear(self) -> usize {
        self.0.trailing_zeros() as usize / 8
    }
}
