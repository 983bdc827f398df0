//! A perfect hash from short texts to actions.

/// A text's *key* is its first bytes, up to this many, padded with zeros.
pub const KEY_LEN: usize = 16;

/// In place of a slot's action: a list of keywords decides.
pub const LISTED: u32 = crate::UNDECIDED - 16;
/// The words of an entry of such a list: the two halves of its key, the bits of each half that a text
/// in upper case may lack, and its action. A list ends with an entry whose key is 0.
pub const LISTED_WORDS: usize = 5;

/// The keywords of a mode, and the operators that the vector pass finds. None has a zero byte.
///
/// The hash of a key's first half picks the only slot that the half can be in. That decides nearly all
/// texts, with no branch. A slot for several keywords, or for one that fills the half, points to a list.
///
/// To have no collisions, `n` keywords need about `n * n / 12` slots. So a table of many has a second
/// level: the hash picks a bucket, and the hash times that bucket's multiplier picks the slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keywords<B> {
    /// What a half is multiplied by to give its hash.
    pub factor: u64,
    /// There are two to this power of slots, and as many buckets if any. It is at least 1.
    pub bits: u32,
    /// Whether it has the second level.
    pub has_buckets: bool,
    /// Whether any keyword ignores case. The hash then does too. It needs `has_buckets`.
    pub ignores_case: bool,
    /// Little-endian words of 8 bytes: the multiplier of each bucket, the slots, and the lists.
    ///
    /// A slot has a half, and then its action, with the first word of any list as the upper 32 bits.
    /// With `has_buckets`, a third word has the bits that a text in upper case may lack.
    pub words: B,
}

impl<B> Keywords<B> {
    /// The same table in another kind of byte string.
    pub fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> Keywords<C> {
        let Self { factor, bits, has_buckets, ignores_case, .. } = *self;
        Keywords { factor, bits, has_buckets, ignores_case, words: convert(&self.words) }
    }

    /// The bits of a half that the hash does not see.
    #[inline(always)]
    pub const fn unhashed_bits(&self) -> u64 {
        if self.ignores_case {
            0x2020_2020_2020_2020
        } else {
            0
        }
    }

    /// The hash of a key's first half.
    #[inline(always)]
    pub const fn hash(&self, half: u64) -> u64 {
        (half | self.unhashed_bits()).wrapping_mul(self.factor)
    }

    /// The bucket of a hash, or its slot if there are no buckets.
    #[inline(always)]
    pub const fn bucket(&self, hash: u64) -> usize {
        (hash >> (64 - self.bits)) as usize
    }

    /// The slot of a hash, whose bucket has this multiplier.
    #[inline(always)]
    pub const fn slot(&self, hash: u64, multiplier: u64) -> usize {
        self.bucket(hash.wrapping_mul(multiplier))
    }

    /// The first word of a slot. That of the slot after the last is where the lists start.
    #[inline(always)]
    pub const fn first_word(&self, slot: usize) -> usize {
        if self.has_buckets {
            (1 << self.bits) + 3 * slot
        } else {
            2 * slot
        }
    }
}
