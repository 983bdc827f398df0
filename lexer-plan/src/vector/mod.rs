//! Derives the tables of the vector pass from the DFA. [`lexer_format`] documents them.

mod buckets;
mod by_pair;
mod paths;
mod pieces;

use lexer_automata::CollectVec;
use lexer_format::{
    ByteClass, PairClass, Plane, MAX_VECTOR_ACTIONS, NIBBLES_LEN, PLANES_LEN, UNDECIDED,
};

use self::buckets::Bucket;
pub use self::by_pair::by_pair;
use self::paths::Walker;
use self::pieces::{Pieces, DIGITS};
use crate::byte_dfa::ByteDfa;
use crate::keywords::{self, Keyword};

/// Tables that own their data.
pub type VectorTables = lexer_format::VectorTables<Vec<u8>>;

/// A set of ASCII bytes, with a bit for each.
type Ascii = u128;

fn members(mut set: Ascii) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = (set != 0).then_some(set.trailing_zeros() as u8)?;
        set &= set - 1;
        Some(byte)
    })
}

/// The tables of each mode that can use the pass. `keywords` has those of each mode.
pub(crate) fn plan(dfa: &ByteDfa, keywords: &[Vec<Keyword>]) -> Vec<Option<VectorTables>> {
    let (walker, fits) = (Walker::new(dfa), dfa.actions.list.len() < MAX_VECTOR_ACTIONS);
    let of_mode = |mode| {
        Some(tables(
            pieces::of_mode(&walker, mode, !keywords[mode].is_empty()).filter(|_| fits)?,
            &keywords[mode],
        ))
    };
    (0..dfa.mode_count).map(of_mode).collect_vec()
}

fn tables(pieces: Pieces, keywords: &[Keyword]) -> VectorTables {
    let mut classes = Classes { nibbles: vec![0; NIBBLES_LEN], planes: vec![0; PLANES_LEN] };
    for class in ByteClass::ALL {
        let bytes = match class {
            ByteClass::Word => pieces.words,
            ByteClass::Digit => DIGITS,
            ByteClass::Blank => pieces.blanks,
            ByteClass::Easy => pieces.easy,
            ByteClass::HardInString => pieces.hard_in_string,
            ByteClass::Doubled => pieces.doubled,
        };
        classes.add_bytes(class, bytes);
    }
    classes.add_pairs(PairClass::Operator, &pieces.operators);
    classes.add_pairs(PairClass::Hard, &buckets::all_of(&pieces.hard_pairs));

    let mut actions = Vec::new();
    for byte in 0..256 {
        let action = pieces.actions.get(byte).copied().flatten();
        actions.extend_from_slice(&(action.unwrap_or(UNDECIDED as usize) as u16).to_le_bytes());
    }
    let mut keywords = keywords.to_vec();
    for (text, action) in &pieces.fixed {
        keywords.push(Keyword::new(text, &vec![false; text.len()], Some(*action)));
    }
    keywords.iter().for_each(|keyword| classes.add_keyword(keyword));
    let tables = VectorTables {
        nibbles: classes.nibbles,
        by_pair: Vec::new(),
        planes: classes.planes,
        actions,
        keywords: keywords::perfect_hash(&keywords),
        skips_blanks: pieces.skips_blanks,
        is_data: pieces.is_data,
        quotes: [0, 1].map(|index| pieces.quotes.get(index).copied().unwrap_or(0)),
        point: if pieces.has_fractions { b'.' } else { b'0' },
        sign: if pieces.has_signs { b'-' } else { 0 },
    };
    VectorTables { by_pair: by_pair(&tables), ..tables }
}

/// Two forms of the classes.
struct Classes {
    nibbles: Vec<u8>,
    planes: Vec<u8>,
}

impl Classes {
    fn mark(&mut self, plane: Plane, bytes: Ascii, bit: u8) {
        for byte in members(bytes) {
            self.planes[plane.offset() + usize::from(byte)] |= bit;
        }
    }

    fn add_keyword(&mut self, keyword: &Keyword) {
        let (len, [firsts, seconds]) = keyword.beginning();
        self.mark(Plane::KeywordFirsts, firsts, 1 << (len - 1));
        self.mark(Plane::KeywordSeconds, seconds, 1 << (len - 1));
    }

    fn add_bytes(&mut self, class: ByteClass, bytes: Ascii) {
        self.mark(Plane::Classes, bytes, class.bit());
        for byte in members(bytes).map(usize::from) {
            self.nibbles[class.offset() + byte % 16] |= 1 << (byte / 16);
        }
    }

    fn add_pairs(&mut self, class: PairClass, buckets: &[Bucket]) {
        for (index, bucket) in buckets.iter().enumerate() {
            for (nibble, values) in bucket.0.into_iter().enumerate() {
                for value in members(values.into()) {
                    self.nibbles[class.offset() + 16 * nibble + usize::from(value)] |= 1 << index;
                }
            }
            for place in [0, 1] {
                self.mark(class.planes()[place], bucket.bytes(place), 1 << index);
            }
        }
    }
}
