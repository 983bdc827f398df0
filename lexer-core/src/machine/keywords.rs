//! Tells a keyword from an identifier with a perfect hash, and with no branch on the text.

/// Keywords that have been taken out of the tuned machine. The generator has the other half of
/// this format.
///
/// A word's *key* is its first 15 bytes, padded with zeros, and then its length up to 255.
pub struct Keywords<'a> {
    /// Odd factors for the two halves of a key.
    pub factors: [u64; 2],
    /// What to add to a hash to get its slot, for each of a power of two of buckets: two bytes each.
    pub displacements: &'a [u8],
    /// The key in each of a power of two of slots.
    pub keys: &'a [u8],
    /// For each key, the bits in which a word may differ from it by being in upper case. It is
    /// empty if no keyword ignores case.
    pub folds: &'a [u8],
    /// The action of each slot: four bytes each.
    pub actions: &'a [u8],
}

const KEY_LEN: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; KEY_LEN]) >> 8;

/// For each length, the bits of a key that hold text.
static TEXT_BITS: [u128; KEY_LEN] = {
    let mut masks = [0; KEY_LEN];
    let mut len = 0;
    while len < KEY_LEN {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

impl Keywords<'_> {
    /// The action of the keyword at `start..end`, or `otherwise` if that is none.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let len = end - start;
        let text = match super::vector::chunk_at(input, start) {
            Some(bytes) => u128::from_le_bytes(*bytes),
            None => padded(input, start),
        };
        let kept = if len < KEY_LEN { len } else { KEY_LEN - 1 };
        let key = text & TEXT_BITS[kept] | ((if len < 255 { len } else { 255 }) as u128) << 120;

        let ignores_case = !self.folds.is_empty();
        let hashed = if ignores_case { key | CASE_BITS } else { key };
        let hash = (hashed as u64)
            .wrapping_mul(self.factors[0])
            .wrapping_add(((hashed >> 64) as u64).wrapping_mul(self.factors[1]));
        let (buckets, slots) = (self.displacements.len() / 2, self.keys.len() / KEY_LEN);
        let bucket = (hash >> 1 >> (63 - buckets.trailing_zeros())) as usize;
        let displacement = u16::from_le_bytes(entry(self.displacements, bucket));
        let slot = ((hash >> 32) as usize).wrapping_add(displacement as usize) & (slots - 1);

        let fold = if ignores_case { u128::from_le_bytes(entry(self.folds, slot)) } else { 0 };
        let is_keyword = key | fold == u128::from_le_bytes(entry(self.keys, slot));
        let choice = (is_keyword as u32).wrapping_neg();
        u32::from_le_bytes(entry(self.actions, slot)) & choice | otherwise & !choice
    }
}

#[inline(always)]
fn entry<const N: usize>(entries: &[u8], index: usize) -> [u8; N] {
    match super::vector::chunk_at(entries, index * N) {
        Some(entry) => *entry,
        None => [0; N],
    }
}

#[cold]
fn padded(input: &[u8], start: usize) -> u128 {
    input.iter().skip(start).rev().fold(0, |text, &byte| text << 8 | u128::from(byte))
}
