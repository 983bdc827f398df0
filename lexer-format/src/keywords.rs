//! A perfect hash from short texts to actions.

/// A text's *key* is its first bytes, up to this many, padded with zeros.
pub const KEY_LEN: usize = 16;

/// The two halves of a key.
pub type Key = [u64; 2];

/// The keywords of a mode, and the operators that the vector pass finds. None has a zero byte.
///
/// A key's hash picks a bucket. The hash times that bucket's multiplier picks the only slot that
/// the key can be in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keywords<B> {
    /// What the halves of a key are multiplied by. Their sum is the hash.
    pub factors: [u64; 2],
    /// There are two to this power of slots, and as many buckets. It is at least 1.
    pub bits: u32,
    /// Whether any keyword ignores case. The hash then does too.
    pub ignores_case: bool,
    /// Little-endian words of 8 bytes: the multiplier of each bucket, and then the slots.
    ///
    /// A slot is a key and its action. With `ignores_case`, two more words have the bits that a text
    /// in upper case may lack.
    pub words: B,
}

impl<B> Keywords<B> {
    /// The same table in another kind of byte string.
    pub fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> Keywords<C> {
        let Self { factors, bits, ignores_case, .. } = *self;
        Keywords { factors, bits, ignores_case, words: convert(&self.words) }
    }

    /// The bits of each half of a key that the hash does not see.
    #[inline(always)]
    pub const fn unhashed_bits(&self) -> u64 {
        if self.ignores_case {
            0x2020_2020_2020_2020
        } else {
            0
        }
    }

    /// The hash of a key.
    #[inline(always)]
    pub const fn hash(&self, [low, high]: Key) -> u64 {
        let (low, high) = (low | self.unhashed_bits(), high | self.unhashed_bits());
        low.wrapping_mul(self.factors[0]).wrapping_add(high.wrapping_mul(self.factors[1]))
    }

    /// The bucket of a hash.
    #[inline(always)]
    pub const fn bucket(&self, hash: u64) -> usize {
        (hash >> (64 - self.bits)) as usize
    }

    /// The slot of a hash, whose bucket has this multiplier.
    #[inline(always)]
    pub const fn slot(&self, hash: u64, multiplier: u64) -> usize {
        self.bucket(hash.wrapping_mul(multiplier))
    }

    /// The first word of a slot. That of the slot after the last is the number of words.
    #[inline(always)]
    pub const fn first_word(&self, slot: usize) -> usize {
        (1 << self.bits) + slot * if self.ignores_case { 5 } else { 3 }
    }
}
