//! Sets of classes, in the form that capture programs hold them.

use lexer_automata::{Alphabet, ClassId, CollectVec, Encoding};

/// A bit for each class.
#[derive(Clone)]
pub(super) struct ClassSet(Vec<u8>);

impl ClassSet {
    pub fn empty(alphabet: &Alphabet) -> Self {
        Self(vec![0; alphabet.class_count().div_ceil(8)])
    }

    pub fn insert(&mut self, class: ClassId) {
        self.0[class.index() / 8] |= 1 << (class.index() % 8);
    }

    pub fn add(&mut self, other: &Self) {
        for at in 0..self.0.len() {
            self.0[at] |= other.0[at];
        }
    }

    pub fn without(&self, other: &Self) -> Self {
        Self((0..self.0.len()).map(|at| self.0[at] & !other.0[at]).collect_vec())
    }

    pub fn intersects(&self, other: &Self) -> bool {
        (0..self.0.len()).any(|at| self.0[at] & other.0[at] != 0)
    }

    /// Its symbols, if there are at most three and each is one byte.
    pub fn few_bytes(&self, alphabet: &Alphabet) -> Option<Vec<u8>> {
        let last_byte = if alphabet.encoding() == Encoding::Text { 0x7F } else { 0xFF };
        let mut bytes = Vec::new();
        for class in 0..alphabet.class_count() {
            if self.0[class / 8] >> (class % 8) & 1 == 0 {
                continue;
            }
            for symbol in alphabet.members(ClassId::new(class)).symbols() {
                if symbol > last_byte || bytes.len() == 3 {
                    return None;
                }
                bytes.push(symbol as u8);
            }
        }
        Some(bytes)
    }

    /// Its offset in a row of `sets`, to which it is added if it is new.
    pub fn intern(&self, sets: &mut Vec<u8>) -> u32 {
        let mut at = 0;
        while at < sets.len() && !sets[at..].starts_with(&self.0) {
            at += self.0.len();
        }
        if at == sets.len() {
            sets.extend_from_slice(&self.0);
        }
        at as u32
    }
}
