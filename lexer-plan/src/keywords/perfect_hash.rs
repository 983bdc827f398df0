//! Builds a [`Keywords`] table, whose type documents the format.
//!
//! For few keys it tries factors until none collide. For more it uses hash and displace: keys fall into
//! small buckets, and each, the fullest first, gets the first multiplier that sends its keys to free slots.

use lexer_automata::{order, CollectVec};
use lexer_format::{Keywords, KEY_LEN, LISTED, LISTED_WORDS, UNDECIDED};

/// How many factors are tried for a table with no buckets, and how many multipliers for a bucket.
const ATTEMPTS: u64 = 2000;
/// A larger table with no buckets would take too much of the processor's cache.
const MAX_SPARSE_BITS: u32 = 10;
/// A list is searched from its start. The table DFA is quicker than one that is longer than this.
const MAX_LISTED: usize = 64;

/// A table that owns its data.
pub type KeywordTable = Keywords<Vec<u8>>;

/// A text and its action. Of two that match the same text, the first counts.
#[derive(Clone, Copy)]
pub(crate) struct Keyword {
    key: [u64; 2],
    /// The bits of the key that a text in upper case lacks.
    case_bits: [u64; 2],
    action: u32,
}

impl Keyword {
    /// `text` has its caseless letters in lower case. With no action, the table DFA decides it.
    pub fn new(text: &[u8], is_caseless: &[bool], action: Option<usize>) -> Self {
        let mut keyword = Self { key: [0; 2], case_bits: [0; 2], action: UNDECIDED };
        for index in 0..text.len().min(KEY_LEN) {
            let case_bit = if is_caseless[index] { 0x20 } else { 0 };
            keyword.key[index / 8] |= u64::from(text[index]) << (index % 8 * 8);
            keyword.case_bits[index / 8] |= case_bit << (index % 8 * 8);
        }
        // A full key is also that of every longer word.
        let action = action.filter(|_| text.len() < KEY_LEN);
        Self { action: action.map_or(UNDECIDED, |action| action as u32), ..keyword }
    }

    /// Its length up to 8, and a bit for the low 7 bits of each first and second byte that it can have.
    pub fn beginning(&self) -> (u32, [u128; 2]) {
        let (bytes, case_bits) = (self.key[0].to_le_bytes(), self.case_bits[0].to_le_bytes());
        let cases = |at: usize| match bytes[at] {
            0 => u128::MAX,
            byte => 1 << (byte & 0x7F) | 1 << ((byte ^ case_bits[at]) & 0x7F),
        };
        (8 - self.key[0].leading_zeros() / 8, [cases(0), cases(1)])
    }
}

pub(crate) fn perfect_hash(keywords: &[Keyword]) -> KeywordTable {
    let ignores_case = keywords.iter().any(|keyword| keyword.case_bits != [0; 2]);
    let mut table =
        Keywords { factor: 0, bits: 1, has_buckets: false, ignores_case, words: Vec::new() };
    let unhashed = table.unhashed_bits();
    let halves = keywords.iter().map(|keyword| keyword.key[0] | unhashed).collect_vec();
    let groups = order::groups(&halves);
    let halves = groups.iter().map(|group| halves[group[0]]).collect_vec();
    let (mut words, slots) = match place_sparsely(&halves, &mut table) {
        Some(slots) => (Vec::new(), slots),
        None => place_by_buckets(&halves, &mut table),
    };

    words.resize(table.first_word(1 << table.bits), 0);
    for ((group, half), slot) in groups.iter().zip(halves).zip(slots) {
        let first = keywords[group[0]];
        let content = if group.len() == 1 && first.key[0] >> 56 == 0 {
            [first.key[0], first.action.into(), first.case_bits[0]]
        } else if group.len() > MAX_LISTED {
            [half, UNDECIDED.into(), unhashed]
        } else {
            let list = words.len() as u64;
            for &index in group {
                let Keyword { key, case_bits, action } = keywords[index];
                words.extend_from_slice(&[
                    key[0],
                    key[1],
                    case_bits[0],
                    case_bits[1],
                    action.into(),
                ]);
            }
            words.extend_from_slice(&[0; LISTED_WORDS]);
            [half, list << 32 | u64::from(LISTED), unhashed]
        };
        let (start, end) = (table.first_word(slot), table.first_word(slot + 1));
        words[start..end].copy_from_slice(&content[..end - start]);
    }
    words.iter().for_each(|word| table.words.extend_from_slice(&word.to_le_bytes()));
    table
}

/// The slot of each half, if a small table with no buckets can hold them. It sets the hash of `table`.
fn place_sparsely(halves: &[u64], table: &mut KeywordTable) -> Option<Vec<usize>> {
    // A factor succeeds with a chance of `exp(-pairs / slots)`, which is then at least 1 in 400.
    let least_bits = (halves.len() * halves.len() / 12 + 2).next_power_of_two().trailing_zeros();
    let mut slots = Vec::new();
    for bits in (least_bits..=MAX_SPARSE_BITS).filter(|_| !table.ignores_case) {
        let mut taken_in = vec![ATTEMPTS; 1 << bits];
        for attempt in 0..ATTEMPTS {
            let hash = Keywords { factor: mix(attempt), bits, words: Vec::new(), ..*table };
            slots.clear();
            while let Some(&half) = halves.get(slots.len()) {
                let slot = hash.bucket(hash.hash(half));
                if std::mem::replace(&mut taken_in[slot], attempt) == attempt {
                    break;
                }
                slots.push(slot);
            }
            if slots.len() == halves.len() {
                *table = hash;
                return Some(slots);
            }
        }
    }
    None
}

/// The multiplier of each bucket and the slot of each half. It sets the hash of `table`.
fn place_by_buckets(halves: &[u64], table: &mut KeywordTable) -> (Vec<u64>, Vec<usize>) {
    table.has_buckets = true;
    table.bits = (halves.len() * 8 / 7 + 1).next_power_of_two().trailing_zeros().max(1);
    let mut seed = 0;
    loop {
        table.factor = mix(seed);
        match place(halves, table) {
            Some(placed) => return placed,
            None => seed += 1,
        }
    }
}

/// The same, if the table's factor allows any.
fn place(halves: &[u64], table: &KeywordTable) -> Option<(Vec<u64>, Vec<usize>)> {
    let count = 1 << table.bits;
    let mut buckets: Vec<Vec<usize>> = vec![Vec::new(); count];
    for (index, &half) in halves.iter().enumerate() {
        buckets[table.bucket(table.hash(half))].push(index);
    }

    let sizes = buckets.iter().map(Vec::len).collect_vec();
    let (mut multipliers, mut slots) = (vec![0; count], vec![0; halves.len()]);
    let mut is_taken = vec![false; count];
    for &bucket in order::ascending(&sizes).iter().rev() {
        let members = &buckets[bucket];
        let fits = |&multiplier: &u64| {
            members.iter().enumerate().all(|(rank, &index)| {
                let slot = table.slot(table.hash(halves[index]), multiplier);
                slots[index] = slot;
                !is_taken[slot] && members[..rank].iter().all(|&other| slots[other] != slot)
            })
        };
        multipliers[bucket] = (0..ATTEMPTS).map(mix).find(fits)?;
        members.iter().for_each(|&index| is_taken[slots[index]] = true);
    }
    Some((multipliers, slots))
}

/// A well-scrambled odd number for each `seed`, so that a grammar always gets the same table.
fn mix(seed: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(seed + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO)) | 1
}
