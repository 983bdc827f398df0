//! The vector pass for a processor with no vector lookup. It classifies each byte by a table, and
//! gathers the masks with the blocks that every target has.

use lexer_format::{ByteClass, PairClass};

use super::classify::{Kernel, Masks, Text};
use super::{fill_with, Batch, Job, Report};
use crate::recognize::VectorTables;
use crate::simd::Block;

pub(super) fn fill(batch: &mut Batch, job: &Job) -> Report {
    let by_byte = job.tables.by_byte.try_into().expect("the planner fills them");
    fill_with(ByBytes { by_byte, tables: job.tables }, batch, job)
}

struct ByBytes<'a> {
    by_byte: &'a [u8; 2 * 4 * 256],
    tables: &'a VectorTables<'a>,
}

impl ByBytes<'_> {
    #[inline(always)]
    fn entry(&self, index: usize) -> u32 {
        self.by_byte[4 * index..].first_chunk().map_or(0, |entry| u32::from_le_bytes(*entry))
    }
}

/// A bit for each of 64 bytes that `test` marks, given the offset of a block.
#[inline(always)]
fn mask(test: impl Fn(usize) -> Block) -> u64 {
    Block::gather([test(0), test(16), test(32), test(48)])
}

#[inline(always)]
fn block(bytes: &[u8], at: usize) -> Block {
    Block::at(bytes, at).expect("there are 64 bytes")
}

impl Kernel for ByBytes<'_> {
    const HAS_POPCOUNT: bool = false;

    #[inline(always)]
    fn classify(&self, text: &Text) -> Masks {
        let tables = self.tables;
        let mut entries = [0; 64];
        for (at, entry) in entries.iter_mut().enumerate() {
            *entry = self.entry(text[at].into()) & self.entry(256 + usize::from(text[at + 1]));
        }
        let plane = |byte: usize| entries.map(|entry| (entry >> (8 * byte)) as u8);
        let classes = plane(0);
        let members = |class: ByteClass| mask(|at| block(&classes, at).has(class.bit()));
        let pairs = |class: PairClass| {
            let plane = plane(class.byte());
            !mask(|at| block(&plane, at).is(0))
        };
        let bytes = |byte: u8| mask(|at| block(text, at).is(byte));

        let mut masks = Masks {
            words: members(ByteClass::Word),
            digits: members(ByteClass::Digit),
            blanks: members(ByteClass::Blank),
            easy_starts: members(ByteClass::EasyStart),
            hard_pairs: pairs(PairClass::Hard) | mask(|at| block(text, at + 1).has(0x80)),
            ..Masks::default()
        };
        if tables.has_operators {
            let repeats = mask(|at| block(text, at).equals(block(text, at + 1)));
            masks.operators = pairs(PairClass::Operator) | members(ByteClass::Doubled) & repeats;
        }
        if let Some(quote) = tables.quote {
            (masks.quotes, masks.hard_in_string) = (bytes(quote), members(ByteClass::HardInString));
        }
        if tables.has_fractions {
            masks.points = bytes(b'.');
        }
        if tables.has_signs {
            masks.signs = bytes(b'-');
        }
        masks
    }
}
