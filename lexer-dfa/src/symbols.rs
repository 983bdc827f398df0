//! Symbols, which are characters or bytes, and sets of them.

use crate::CollectVec;

/// The code points that UTF-16 reserves, which are no characters.
const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// What a symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A character of UTF-8 text.
    Text,
    /// A byte.
    Bytes,
}

impl Encoding {
    /// The set of every symbol.
    pub fn all_symbols(self) -> SymbolSet {
        SymbolSet::from_ranges([match self {
            Self::Text => (0, char::MAX as u32),
            Self::Bytes => (0, u8::MAX as u32),
        }])
    }

    /// The symbols as they stand in an input.
    pub fn encode(self, symbols: &[u32]) -> Vec<u8> {
        let symbols = symbols.iter().copied();
        match self {
            Self::Text => symbols.filter_map(char::from_u32).collect::<String>().into_bytes(),
            Self::Bytes => symbols.map(|symbol| symbol as u8).collect_vec(),
        }
    }

    /// The symbols of an input. In text, invalid UTF-8 becomes the replacement character.
    pub fn decode(self, input: &[u8]) -> Vec<u32> {
        match self {
            Self::Text => String::from_utf8_lossy(input).chars().map(u32::from).collect_vec(),
            Self::Bytes => input.iter().copied().map(u32::from).collect_vec(),
        }
    }
}

/// A set of symbols, as sorted inclusive ranges that neither touch nor hold a surrogate.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    /// The set of one symbol.
    pub fn single(symbol: u32) -> Self {
        Self(vec![(symbol, symbol)])
    }

    /// The union of inclusive ranges, which must come in order of their starts.
    pub fn from_ranges(sorted: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut set = Self::default();
        for (first, last) in sorted {
            if first < SURROGATES.0 {
                set.append(first, last.min(SURROGATES.0 - 1));
            }
            if last > SURROGATES.1 {
                set.append(first.max(SURROGATES.1 + 1), last);
            }
        }
        set
    }

    fn append(&mut self, first: u32, last: u32) {
        match self.0.last_mut() {
            Some((_, end)) if first <= *end + 1 => *end = last.max(*end),
            _ => self.0.push((first, last)),
        }
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The members, in order.
    pub fn symbols(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: u32) -> bool {
        let candidate = self.0.partition_point(|&(_, last)| last < symbol);
        self.0.get(candidate).is_some_and(|&(first, _)| first <= symbol)
    }

    /// The member, if there is exactly one.
    pub fn only_symbol(&self) -> Option<u32> {
        match self.0[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }
}
