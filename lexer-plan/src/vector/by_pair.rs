//! Makes the table that classifies a pair of bytes in one lookup.

use lexer_automata::{order, CollectVec};
use lexer_format::{ByteClass, Mark, PairClass, Plane};

use super::VectorTables;

/// All that the other tables say of a byte. Bytes that are alike in it form a group.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Traits {
    is_ascii: bool,
    /// The marks that it has whatever follows.
    marks: u8,
    /// Its buckets as the first and as the second byte of a pair.
    operators: [u8; 2],
    hard_pairs: [u8; 2],
    /// The byte, if two of it are an operator.
    doubled: Option<u8>,
}

fn bit(mark: Mark, holds: bool) -> u8 {
    u8::from(holds) << mark as u8
}

impl Traits {
    fn of(tables: &VectorTables, byte: u8) -> Self {
        if !byte.is_ascii() {
            return Self { marks: bit(Mark::Hard, true), ..Self::default() };
        }
        let entry = |plane: Plane| tables.planes[plane.offset() + usize::from(byte)];
        let has = |class: ByteClass| entry(Plane::Classes) & class.bit() != 0;
        let is_other_quote_or_sign = match tables.is_data {
            true => byte == tables.sign,
            false => byte == tables.quotes[1] && byte != 0,
        };
        Self {
            is_ascii: true,
            marks: bit(Mark::Word, has(ByteClass::Word))
                | bit(Mark::Digit, has(ByteClass::Digit))
                | bit(Mark::Blank, has(ByteClass::Blank))
                | bit(Mark::Hard, !has(ByteClass::Easy))
                | bit(Mark::HardInString, has(ByteClass::HardInString))
                | bit(Mark::Quote, byte == tables.quotes[0])
                | bit(Mark::OtherQuoteOrSign, is_other_quote_or_sign)
                | bit(Mark::OperatorOrPoint, tables.is_data && byte == tables.point),
            operators: if tables.is_data {
                [0; 2]
            } else {
                PairClass::Operator.planes().map(entry)
            },
            hard_pairs: PairClass::Hard.planes().map(entry),
            doubled: (has(ByteClass::Doubled) && !tables.is_data).then_some(byte),
        }
    }

    fn marks_before(&self, next: &Self) -> u8 {
        let is_operator = self.operators[0] & next.operators[1] != 0
            || self.doubled.is_some() && self.doubled == next.doubled;
        let is_hard = self.hard_pairs[0] & next.hard_pairs[1] != 0 || !next.is_ascii;
        self.marks | bit(Mark::OperatorOrPoint, is_operator) | bit(Mark::Hard, is_hard)
    }
}

/// The [`by_pair`](lexer_format::VectorTables::by_pair) that agrees with the rest of `tables`.
pub fn by_pair(tables: &VectorTables) -> Vec<u8> {
    let traits = (0..=u8::MAX).map(|byte| Traits::of(tables, byte)).collect_vec();
    let groups = order::groups(&traits);
    let mut table = order::group_numbers(&groups).iter().map(|&group| group as u8).collect_vec();
    for first in &groups {
        for second in &groups {
            table.push(traits[first[0]].marks_before(&traits[second[0]]));
        }
    }
    table
}
