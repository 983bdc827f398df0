//! Builds the data of the runtime's `Keywords`, which documents the format.
//!
//! This is hash and displace: keys fall into small buckets, and each bucket, the fullest first,
//! gets the least displacement that moves all its keys into free slots.

use lexer_automata::order;

use super::word::Word;

const KEY_LEN: usize = 16;
const CASE_BITS: u64 = 0x2020_2020_2020_2020;
/// The action of a key that does not decide the token alone.
const UNDECIDED: u32 = u32::MAX;
/// How many pairs of factors are tried.
const ATTEMPTS: u64 = 64;

/// The keywords of a mode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeywordTable {
    /// What the halves of a key are multiplied by.
    pub factors: [u64; 2],
    /// The logarithm of the number of slots.
    pub bits: u32,
    /// Whether any keyword ignores case.
    pub ignores_case: bool,
    /// The slots and the displacements.
    pub columns: Vec<u8>,
    /// Whether some word is left to the exact automaton.
    pub has_undecided: bool,
}

/// The halves of 16 bytes.
type Key = [u64; 2];

#[derive(Clone, Copy, PartialEq)]
struct Slot {
    key: Key,
    fold: Key,
    action: u32,
}

impl KeywordTable {
    /// The table of words with their actions, where `None` leaves a word to the exact automaton.
    pub(super) fn new(words: &[(&Word, Option<usize>)]) -> Option<Self> {
        let ignores_case = words.iter().any(|(word, _)| word.is_caseless.contains(&true));
        let unhashed = if ignores_case { CASE_BITS } else { 0 };
        let wanted: Vec<Slot> =
            words.iter().map(|&(word, action)| Slot::new(word, action)).collect();
        let hashed: Vec<Key> =
            wanted.iter().map(|slot| slot.key.map(|half| half | unhashed)).collect();
        let mut keys: Vec<(Key, Slot)> = Vec::new();
        for group in order::groups(&hashed) {
            let (key, slot) = (hashed[group[0]], wanted[group[0]]);
            let is_sole = group.iter().all(|&rival| wanted[rival] == slot);
            keys.push((
                key,
                if is_sole { slot } else { Slot { key, fold: [unhashed; 2], action: UNDECIDED } },
            ));
        }

        // Where first halves tell the keys apart, a factor of 0 saves a multiplication.
        let needs_both = (1..keys.len()).any(|at| keys[at - 1].0[0] == keys[at].0[0]);
        let bits = (keys.len() * 8 / 7 + 1).next_power_of_two().trailing_zeros();
        let (factors, (displacements, slots)) = (0..ATTEMPTS).find_map(|attempt| {
            let factors = [mix(2 * attempt), if needs_both { mix(2 * attempt + 1) } else { 0 }];
            Some((factors, place(&keys, factors, bits)?))
        })?;

        let mut columns = Vec::new();
        for half in [0, 1] {
            slots.iter().for_each(|slot| columns.extend_from_slice(&slot.key[half].to_le_bytes()));
        }
        slots.iter().for_each(|slot| columns.extend_from_slice(&slot.action.to_le_bytes()));
        displacements.iter().for_each(|shift| columns.extend_from_slice(&shift.to_le_bytes()));
        for half in [0, 1].into_iter().filter(|_| ignores_case) {
            slots.iter().for_each(|slot| columns.extend_from_slice(&slot.fold[half].to_le_bytes()));
        }
        let has_undecided = keys.iter().any(|(_, slot)| slot.action == UNDECIDED);
        Some(Self { factors, bits, ignores_case, columns, has_undecided })
    }
}

impl Slot {
    const EMPTY: Self = Self { key: [0; 2], fold: [0; 2], action: UNDECIDED };

    fn new(word: &Word, action: Option<usize>) -> Self {
        let (mut key, mut fold) = ([0; 2], [0; 2]);
        for index in 0..word.bytes.len().min(KEY_LEN) {
            let case_bit = if word.is_caseless[index] { 0x20 } else { 0 };
            key[index / 8] |= u64::from(word.bytes[index]) << (index % 8 * 8);
            fold[index / 8] |= case_bit << (index % 8 * 8);
        }
        // A full key is also that of every longer word.
        let action = action.filter(|_| word.bytes.len() < KEY_LEN);
        Self { key, fold, action: action.map_or(UNDECIDED, |action| action as u32) }
    }
}

/// The displacements and the slots, if these factors allow any.
fn place(keys: &[(Key, Slot)], factors: [u64; 2], bits: u32) -> Option<(Vec<u32>, Vec<Slot>)> {
    let count = 1 << bits;
    let mut buckets: Vec<Vec<(usize, Slot)>> = vec![Vec::new(); count];
    for &(key, slot) in keys {
        let hash = key[0].wrapping_mul(factors[0]).wrapping_add(key[1].wrapping_mul(factors[1]));
        let home = (hash >> 32) as usize % count;
        let bucket = &mut buckets[(hash >> (64 - bits)) as usize];
        if bucket.iter().any(|&(other, _)| other == home) {
            return None;
        }
        bucket.push((home, slot));
    }

    let sizes: Vec<usize> = buckets.iter().map(Vec::len).collect();
    let (mut displacements, mut slots) = (vec![0; count], vec![Slot::EMPTY; count]);
    for &bucket in order::ascending(&sizes).iter().rev() {
        let keys = &buckets[bucket];
        let is_free = |slot: usize| slots[slot % count].key[0] == 0;
        let shift = (0..count).find(|shift| keys.iter().all(|(home, _)| is_free(home + shift)))?;
        keys.iter().for_each(|&(home, slot)| slots[(home + shift) % count] = slot);
        displacements[bucket] = shift as u32;
    }
    Some((displacements, slots))
}

/// A well-scrambled odd number for each `seed`, so that a grammar always gets the same table.
fn mix(seed: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(seed + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO)) | 1
}
