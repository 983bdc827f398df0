//! A keyword hash as an automaton over the text of a token.
//!
//! A lookup compares the text with keys, so two texts of one length that fit the same keys get the
//! same answer. A state is such a set of keys. Its answer comes from the runtime's own lookup, on
//! the first text that reached it.

use lexer_automata::Encoding;
use lexer_core::__private::find_keyword;
use lexer_format::{Keywords, KEY_LEN, LISTED, LISTED_WORDS, UNMATCHED};
use lexer_plan::KeywordTable;
use rustc_hash::FxHashMap;

use crate::mismatch::require;
use crate::subject::Symbol;
use crate::{Mismatch, Part};

const HALF: usize = KEY_LEN / 2;

/// A state. That of texts which fit no key is `None`.
pub(crate) type Prefix = Option<usize>;

/// What a slot or an entry of a list compares a text with.
struct Key {
    bytes: Vec<u8>,
    /// The bits that are set in the text first.
    ignored: Vec<u8>,
}

/// All that a lookup can tell about a text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Signature {
    keys: Vec<usize>,
    /// Up to [`KEY_LEN`].
    len: usize,
    /// For half a key and for a whole one, whether the last byte that it takes of the text is zero.
    ends_in_zero: [bool; 2],
}

pub(crate) struct KeywordAutomaton<'a> {
    table: Option<Keywords<&'a [u8]>>,
    encoding: Encoding,
    keys: Vec<Key>,
    states: Vec<(Signature, Vec<u8>)>,
    numbers: FxHashMap<Signature, usize>,
}

impl<'a> KeywordAutomaton<'a> {
    pub fn new(table: Option<&'a KeywordTable>, encoding: Encoding) -> Result<Self, Mismatch> {
        let table = table.map(|table| table.map(Vec::as_slice));
        let keys = table.as_ref().map_or(Ok(Vec::new()), keys)?;
        let empty = Signature { keys: (0..keys.len()).collect(), len: 0, ends_in_zero: [false; 2] };
        Ok(Self {
            table,
            encoding,
            keys,
            states: vec![(empty, Vec::new())],
            numbers: FxHashMap::default(),
        })
    }

    /// The state of the empty text.
    pub fn start(&self) -> Prefix {
        self.table.map(|_| 0)
    }

    /// The symbols that a lookup can tell from others.
    pub fn symbols(&self) -> Vec<u32> {
        let is_in_key = |key: &Key, byte| (0..key.bytes.len()).any(|at| key.fits(at, byte));
        let last_narrow = if self.encoding == Encoding::Text { 0x7F } else { 0xFF };
        let narrow = (1..=last_narrow).filter(|&it| self.keys.iter().any(|key| is_in_key(key, it)));
        let mut symbols = Vec::from_iter(narrow.chain([0]).map(u32::from));
        for key in self.keys.iter().filter(|_| self.encoding == Encoding::Text) {
            for start in (0..key.bytes.len()).filter(|&at| key.bytes[at] >= 0xC0) {
                // A key may end inside a character, and may ignore bits of it.
                let mut spellings = vec![Vec::new()];
                for at in start..start + key.bytes[start].leading_ones().min(4) as usize {
                    let fits = |&byte: &u8| key.fits(at, byte) && (at == start || byte < 0xC0);
                    let extend = |head: &Vec<u8>| {
                        Vec::from_iter(
                            (0x80..=0xFF).filter(fits).map(|it| [head, &[it][..]].concat()),
                        )
                    };
                    spellings = spellings.iter().flat_map(extend).collect();
                }
                let texts = spellings.iter().filter_map(|bytes| std::str::from_utf8(bytes).ok());
                symbols.extend(texts.flat_map(str::chars).map(u32::from));
            }
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    pub fn step(&mut self, from: Prefix, symbol: Symbol) -> Prefix {
        let (signature, text) = &self.states[from?];
        let (mut signature, bytes) = (signature.clone(), symbol.bytes());
        for &byte in bytes.iter().take(KEY_LEN - signature.len) {
            signature.keys.retain(|&key| self.keys[key].fits(signature.len, byte));
            signature.ends_in_zero[usize::from(signature.len >= HALF)..].fill(byte == 0);
            signature.len += 1;
        }
        if signature.keys.is_empty() {
            return None;
        }
        let (text, states) = ([text, bytes].concat(), &mut self.states);
        Some(*self.numbers.entry(signature).or_insert_with_key(|signature| {
            states.push((signature.clone(), text));
            states.len() - 1
        }))
    }

    /// The action of the text, if it is a keyword.
    pub fn action(&self, prefix: Prefix) -> Option<u32> {
        let text = Some(&self.states[prefix?].1).filter(|text| !text.is_empty())?;
        let action = find_keyword(self.table.as_ref()?, text, 0, text.len(), UNMATCHED);
        (action != UNMATCHED).then_some(action)
    }

    /// The length of the text, up to [`KEY_LEN`], if it fits a key.
    pub fn len(&self, prefix: Prefix) -> Option<usize> {
        Some(self.states[prefix?].0.len)
    }

    /// Whether the text fits a key only as a shorter one would, by having zeros for its padding.
    pub fn mimics_padding(&self, prefix: Prefix) -> bool {
        prefix.is_some_and(|prefix| self.states[prefix].0.ends_in_zero[0])
    }
}

impl Key {
    fn new(words: &[u64], ignored: &[u64]) -> Self {
        let bytes = |words: &[u64]| words.iter().flat_map(|word| word.to_le_bytes()).collect();
        Self { bytes: bytes(words), ignored: bytes(ignored) }
    }

    fn fits(&self, at: usize, byte: u8) -> bool {
        at >= self.bytes.len() || byte | self.ignored[at] == self.bytes[at]
    }
}

/// The keys of all the slots, and of the lists that they point to.
fn keys(table: &Keywords<&[u8]>) -> Result<Vec<Key>, Mismatch> {
    let words = table.words.chunks_exact(8).filter_map(|word| word.try_into().ok());
    let words = Vec::from_iter(words.map(u64::from_le_bytes));
    let is_whole = (1..24).contains(&table.bits)
        && (table.has_buckets || !table.ignores_case)
        && words.len() >= table.first_word(1 << table.bits);
    require(is_whole, Part::Keywords, "lacks some of its slots")?;
    let mut keys = Vec::new();
    for slot in (0..1 << table.bits).map(|slot| &words[table.first_word(slot)..]) {
        let ignored = if table.has_buckets { slot[2] } else { 0 };
        let has_one_hash = ignored & !table.unhashed_bits() == 0;
        require(has_one_hash, Part::Keywords, "ignores a bit that it hashes")?;
        require(slot[1] as u32 != UNMATCHED, Part::Keywords, "has a reserved action")?;
        keys.push(Key::new(&slot[..1], &[ignored]));
        if slot[1] as u32 == LISTED {
            let rest = words.get((slot[1] >> 32) as usize..).unwrap_or_default();
            let list = Vec::from_iter(rest.chunks(LISTED_WORDS).take_while(|entry| entry[0] != 0));
            for entry in list {
                let is_sound = entry.len() == LISTED_WORDS && entry[4] as u32 != UNMATCHED;
                require(is_sound, Part::Keywords, "has a malformed list")?;
                keys.push(Key::new(&entry[..2], &entry[2..4]));
            }
        }
    }
    Ok(keys)
}
