//! Builds the data of the runtime's `Keywords`, which documents the format.
//!
//! This is hash and displace: keys fall into small buckets, and each bucket, the fullest first,
//! gets the least displacement that moves all its keys into free slots.

use std::collections::BTreeMap;

use super::word::Word;

const KEY_LEN: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; KEY_LEN]) >> 8;
/// The action of a key that does not decide the token alone.
const UNDECIDED: u32 = u32::MAX;
/// How many pairs of factors are tried.
const ATTEMPTS: u64 = 64;
/// Displacements have 16 bits.
const MAX_SLOTS: usize = 1 << 16;

/// The keywords of a mode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeywordTable {
    /// What the halves of a key are multiplied by.
    pub factors: [u64; 2],
    /// The displacement of each bucket.
    pub displacements: Vec<u8>,
    /// The key of each slot.
    pub keys: Vec<u8>,
    /// The case bits of each slot that do not count, if any keyword ignores case.
    pub folds: Vec<u8>,
    /// The action of each slot.
    pub actions: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
struct Slot {
    key: u128,
    fold: u128,
    action: u32,
}

impl KeywordTable {
    /// The table of words with their actions, where `None` leaves a word to the exact automaton.
    pub(super) fn new(words: &[(&Word, Option<usize>)]) -> Option<Self> {
        let ignores_case = words.iter().any(|(word, _)| word.is_caseless.contains(&true));
        let unhashed = if ignores_case { CASE_BITS } else { 0 };
        let mut by_hashed_key: BTreeMap<u128, Slot> = BTreeMap::new();
        for &(word, action) in words {
            let slot = Slot::new(word, action);
            let shared = Slot { key: slot.key | unhashed, fold: unhashed, action: UNDECIDED };
            let rival = by_hashed_key.entry(shared.key).or_insert(slot);
            if *rival != slot {
                *rival = shared;
            }
        }

        let slot_count = (by_hashed_key.len() * 8 / 7 + 1).next_power_of_two();
        let (factors, (displacements, slots)) = (0..ATTEMPTS)
            .take_while(|_| slot_count <= MAX_SLOTS)
            .map(|attempt| [mix(2 * attempt) | 1, mix(2 * attempt + 1) | 1])
            .find_map(|factors| Some((factors, place(&by_hashed_key, factors, slot_count)?)))?;
        let folds = slots.iter().filter(|_| ignores_case);
        Some(Self {
            factors,
            displacements: displacements.iter().flat_map(|shift| shift.to_le_bytes()).collect(),
            keys: slots.iter().map(|slot| slot.key.to_le_bytes()).collect::<Vec<_>>().concat(),
            folds: folds.map(|slot| slot.fold.to_le_bytes()).collect::<Vec<_>>().concat(),
            actions: slots.iter().flat_map(|slot| slot.action.to_le_bytes()).collect(),
        })
    }

    /// Whether some word is left to the exact automaton.
    pub fn has_undecided(&self) -> bool {
        let slots = self.actions.chunks(4).zip(self.keys.chunks(KEY_LEN));
        slots.into_iter().any(|(action, key)| action == UNDECIDED.to_le_bytes() && key[15] != 0)
    }
}

impl Slot {
    /// Its key is that of the empty string, which the machine looks up only when undecided.
    const EMPTY: Self = Self { key: 0, fold: 0, action: UNDECIDED };

    fn new(word: &Word, action: Option<usize>) -> Self {
        let (mut key, mut fold) = ([0; KEY_LEN], [0; KEY_LEN]);
        for index in 0..word.bytes.len().min(KEY_LEN - 1) {
            key[index] = word.bytes[index];
            fold[index] = if word.is_caseless[index] { 0x20 } else { 0 };
        }
        key[KEY_LEN - 1] = word.bytes.len().min(255) as u8;
        let action = action.filter(|_| word.bytes.len() < KEY_LEN);
        Self {
            key: u128::from_le_bytes(key),
            fold: u128::from_le_bytes(fold),
            action: action.map_or(UNDECIDED, |action| action as u32),
        }
    }
}

/// The displacements and the slots, if these factors allow any.
fn place(
    by_hashed_key: &BTreeMap<u128, Slot>,
    factors: [u64; 2],
    slot_count: usize,
) -> Option<(Vec<u16>, Vec<Slot>)> {
    let bucket_count = slot_count.div_ceil(2);
    let mut buckets: Vec<Vec<(usize, Slot)>> = vec![Vec::new(); bucket_count];
    for (&key, &slot) in by_hashed_key {
        let halves = [key as u64, (key >> 64) as u64];
        let hash =
            halves[0].wrapping_mul(factors[0]).wrapping_add(halves[1].wrapping_mul(factors[1]));
        let home = (hash >> 32) as usize % slot_count;
        let bucket = &mut buckets[(hash >> 1 >> (63 - bucket_count.trailing_zeros())) as usize];
        if bucket.iter().any(|&(other, _)| other == home) {
            return None;
        }
        bucket.push((home, slot));
    }

    let mut order: Vec<usize> = (0..bucket_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut slots) = (vec![0; bucket_count], vec![Slot::EMPTY; slot_count]);
    for bucket in order {
        let keys = &buckets[bucket];
        let shift = (0..slot_count).find(|shift| {
            keys.iter().all(|(home, _)| slots[(home + shift) % slot_count].key == 0)
        })?;
        keys.iter().for_each(|&(home, slot)| slots[(home + shift) % slot_count] = slot);
        displacements[bucket] = shift as u16;
    }
    Some((displacements, slots))
}

/// A well-scrambled number for each `seed`, so that the same grammar always gets the same table.
fn mix(seed: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(seed + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO))
}
