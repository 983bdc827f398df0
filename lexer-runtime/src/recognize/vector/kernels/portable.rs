//! The vector pass for a processor with no vector lookup. It classifies each byte by a table, and
//! gathers the masks with the blocks that every target has.

use lexer_format::{ByteClass, PairClass};

use super::classify::{prefix_xor, Masks, Text};
use super::{fill_with, Batch, Job, Kernel, Report};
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

/// Marks the bytes that have `bit`, which is one bit.
#[inline(always)]
fn having(bytes: Block, bit: u8) -> Block {
    bytes.and(block(&[bit; Block::LEN], 0)).is(bit)
}

impl Kernel for ByBytes<'_> {
    // It is large, and the loop has two calls of it.
    #[inline(never)]
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks {
        let tables = self.tables;
        let mut entries = [0; 64];
        for (at, entry) in entries.iter_mut().enumerate() {
            *entry = self.entry(text[at].into()) & self.entry(256 + usize::from(text[at + 1]));
        }
        let plane = |byte: usize| entries.map(|entry| (entry >> (8 * byte)) as u8);
        let classes = plane(0);
        let members = |class: ByteClass| mask(|at| having(block(&classes, at), class.bit()));
        let pairs = |class: PairClass| {
            let plane = plane(class.byte());
            !mask(|at| block(&plane, at).is(0))
        };
        let bytes = |byte: u8| mask(|at| block(text, at).is(byte));

        let mut masks = Masks {
            words: members(ByteClass::Word),
            digits: members(ByteClass::Digit),
            blanks: members(ByteClass::Blank),
            hard: !members(ByteClass::Easy)
                | pairs(PairClass::Hard)
                | mask(|at| having(block(text, at + 1), 0x80)),
            quoted: [prefix_xor(bytes(tables.quotes[0])), 0],
            hard_in_string: members(ByteClass::HardInString),
            ..Masks::default()
        };
        if IS_DATA {
            (masks.points, masks.signs) = (bytes(tables.point), bytes(tables.sign));
        } else {
            let repeats = mask(|at| block(text, at).equals(block(text, at + 1)));
            masks.operators = pairs(PairClass::Operator) | members(ByteClass::Doubled) & repeats;
            if tables.quotes[1] != 0 {
                masks.quoted[1] = prefix_xor(bytes(tables.quotes[1]));
            }
        }
        masks
    }
}
