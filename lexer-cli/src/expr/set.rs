//! Sets of characters. A set of bytes uses the characters up to U+00FF.

use lexer_automata::SymbolSet;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// What the members of a set stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
}

impl Unit {
    /// Every character, or every byte.
    pub fn all(self) -> CharSet {
        CharSet::range('\0', if self == Self::Byte { '\u{ff}' } else { char::MAX })
    }
}

/// A set of characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharSet(ClassUnicode);

impl CharSet {
    pub fn single(member: impl Into<char> + Copy) -> Self {
        Self::range(member, member)
    }

    pub fn range<T: Into<char>>(first: T, last: T) -> Self {
        Self::from_iter([(first.into(), last.into())])
    }

    pub fn of_symbols(symbols: &SymbolSet) -> Self {
        let range = |&(first, last): &(u32, u32)| char::from_u32(first).zip(char::from_u32(last));
        symbols.ranges().iter().filter_map(range).collect()
    }

    /// The first and last member of each run of members, in order.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> + '_ {
        self.0.ranges().iter().map(|range| (range.start(), range.end()))
    }

    pub fn members(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges().flat_map(|(first, last)| first..=last)
    }

    pub fn is_empty(&self) -> bool {
        self.0.ranges().is_empty()
    }

    pub fn only_member(&self) -> Option<char> {
        let mut members = self.members();
        members.next().filter(|_| members.next().is_none())
    }

    pub fn union(&self, other: &Self) -> Self {
        self.ranges().chain(other.ranges()).collect()
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut class = self.0.clone();
        class.difference(&other.0);
        Self(class)
    }

    /// The set with both cases of each ASCII letter in it.
    pub fn in_either_case(&self) -> Self {
        let letters = self.members().take_while(char::is_ascii).filter(char::is_ascii_alphabetic);
        let twins = letters.map(|letter| char::from(letter as u8 ^ 0x20));
        self.ranges().chain(twins.map(|twin| (twin, twin))).collect()
    }
}

impl Default for CharSet {
    fn default() -> Self {
        Self(ClassUnicode::empty())
    }
}

impl FromIterator<(char, char)> for CharSet {
    fn from_iter<I: IntoIterator<Item = (char, char)>>(ranges: I) -> Self {
        let ranges = ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last));
        let mut class = ClassUnicode::new(ranges);
        // Runs that meet across the surrogates are one run, or equal sets could compare unequal.
        let bridge = ClassUnicodeRange::new('\u{d7ff}', '\u{e000}');
        let meet = |pair: &[ClassUnicodeRange]| {
            (pair[0].end(), pair[1].start()) == (bridge.start(), bridge.end())
        };
        if class.ranges().windows(2).any(meet) {
            class.push(bridge);
        }
        Self(class)
    }
}
