//! Builds a [`Keywords`] table, whose type documents the format.
//!
//! This is hash and displace: keys fall into small buckets, and each bucket, the fullest first,
//! gets the first multiplier that sends all its keys to free slots.

use lexer_automata::order;
use lexer_format::{Key, Keywords, KEY_LEN, UNDECIDED};

/// How many multipliers are tried for a bucket, before other factors are.
const ATTEMPTS: u64 = 2000;

/// A table that owns its data.
pub type KeywordTable = Keywords<Vec<u8>>;

/// The content of a slot.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Keyword {
    key: Key,
    /// The bits of the key that a text in upper case lacks.
    case_bits: Key,
    action: u32,
}

impl Keyword {
    const NONE: Self = Self { key: [0; 2], case_bits: [0; 2], action: UNDECIDED };

    /// `text` has its caseless letters in lower case. With no action, the table DFA decides it.
    pub fn new(text: &[u8], is_caseless: &[bool], action: Option<usize>) -> Self {
        let mut keyword = Self::NONE;
        for index in 0..text.len().min(KEY_LEN) {
            let case_bit = if is_caseless[index] { 0x20 } else { 0 };
            keyword.key[index / 8] |= u64::from(text[index]) << (index % 8 * 8);
            keyword.case_bits[index / 8] |= case_bit << (index % 8 * 8);
        }
        // A full key is also that of every longer word.
        let action = action.filter(|_| text.len() < KEY_LEN);
        Self { action: action.map_or(UNDECIDED, |action| action as u32), ..keyword }
    }
}

pub(crate) fn perfect_hash(keywords: &[Keyword]) -> KeywordTable {
    let ignores_case = keywords.iter().any(|keyword| keyword.case_bits != [0; 2]);
    let mut table = Keywords { factors: [0; 2], bits: 1, ignores_case, words: Vec::new() };
    let keywords = distinct(keywords, table.unhashed_bits());
    table.bits = (keywords.len() * 8 / 7 + 1).next_power_of_two().trailing_zeros().max(1);
    let mut seed = 0;
    let (multipliers, slots) = loop {
        table.factors = [mix(seed), mix(seed + 1)];
        match place(&keywords, &table) {
            Some(placed) => break placed,
            None => seed += 2,
        }
    };

    let mut words = multipliers;
    for Keyword { key, case_bits, action } in slots {
        words.extend_from_slice(&[key[0], key[1], action.into()]);
        words.extend_from_slice(if ignores_case { &case_bits } else { &[] });
    }
    words.iter().for_each(|word| table.words.extend_from_slice(&word.to_le_bytes()));
    table
}

/// One keyword for each key that the hash can tell apart. Rivals for one are left undecided.
fn distinct(keywords: &[Keyword], unhashed: u64) -> Vec<Keyword> {
    let keys: Vec<Key> = keywords.iter().map(|it| it.key.map(|half| half | unhashed)).collect();
    let merge = |group: &Vec<usize>| match keywords[group[0]] {
        first if group.iter().all(|&rival| keywords[rival] == first) => first,
        _ => Keyword { key: keys[group[0]], case_bits: [unhashed; 2], action: UNDECIDED },
    };
    order::groups(&keys).iter().map(merge).collect()
}

/// The multipliers and the slots, if the table's factors allow any.
fn place(keywords: &[Keyword], table: &KeywordTable) -> Option<(Vec<u64>, Vec<Keyword>)> {
    let count = 1 << table.bits;
    let mut buckets: Vec<Vec<Keyword>> = vec![Vec::new(); count];
    for &keyword in keywords {
        buckets[table.bucket(table.hash(keyword.key))].push(keyword);
    }

    let sizes: Vec<usize> = buckets.iter().map(Vec::len).collect();
    let (mut multipliers, mut slots) = (vec![0; count], vec![Keyword::NONE; count]);
    for &bucket in order::ascending(&sizes).iter().rev() {
        let keywords = &buckets[bucket];
        let slot =
            |index: usize, multiplier| table.slot(table.hash(keywords[index].key), multiplier);
        let fits = |&multiplier: &u64| {
            (0..keywords.len()).all(|index| {
                let own = slot(index, multiplier);
                slots[own].key[0] == 0 && (0..index).all(|other| slot(other, multiplier) != own)
            })
        };
        multipliers[bucket] = (0..ATTEMPTS).map(mix).find(fits)?;
        for (index, &keyword) in keywords.iter().enumerate() {
            slots[slot(index, multipliers[bucket])] = keyword;
        }
    }
    Some((multipliers, slots))
}

/// A well-scrambled odd number for each `seed`, so that a grammar always gets the same table.
fn mix(seed: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(seed + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO)) | 1
}
