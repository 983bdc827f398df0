//! The lookup from a symbol to its class.

use lexer_automata::{order, Alphabet, Encoding};

use super::Numbers;

/// The characters of one block.
const BLOCK: usize = 64;
/// Blocks cover the characters below this, which take up to three bytes.
const BLOCKS_END: usize = 0x1_0000;
/// Up to this many ranges of wide characters are searched, and get no blocks.
const FEW_RANGES: usize = 32;

/// The data of the runtime's `Classes`.
#[derive(Clone, Debug)]
pub struct Classes {
    /// Whether the input is UTF-8.
    pub is_text: bool,
    /// The class of each symbol that is one byte.
    pub narrow: Numbers,
    /// Which leaves each block has.
    pub blocks: Numbers,
    /// The classes of the distinct blocks.
    pub leaves: Numbers,
    /// The first character of each remaining range.
    pub range_starts: Numbers,
    /// The class of each remaining range.
    pub range_classes: Numbers,
}

impl Classes {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let is_text = alphabet.encoding() == Encoding::Text;
        let narrow_end = if is_text { 0x80 } else { 0x100 };
        let ranges_from = |first: usize| {
            let intervals = alphabet.intervals();
            &intervals[intervals.partition_point(|&(_, last, _)| (last as usize) < first)..]
        };
        let has_blocks = ranges_from(narrow_end).len() > FEW_RANGES;
        let (blocks, leaves) = if has_blocks { blocks(alphabet) } else { Default::default() };
        let ranges = ranges_from(if has_blocks { BLOCKS_END } else { narrow_end });
        Self {
            is_text,
            narrow: (0..narrow_end as u32).map(|byte| alphabet.class_of(byte).index()).collect(),
            blocks: Numbers::new(&blocks),
            leaves: Numbers::new(&leaves),
            range_starts: ranges.iter().map(|&(first, ..)| first as usize).collect(),
            range_classes: ranges.iter().map(|&(.., class)| class.index()).collect(),
        }
    }
}

/// The number of each block among the distinct ones, and the classes of those.
fn blocks(alphabet: &Alphabet) -> (Vec<usize>, Vec<usize>) {
    // A block as runs, each with its end and its class, is far quicker to compare than its leaves.
    let mut blocks: Vec<Vec<u32>> = Vec::new();
    let mut intervals = alphabet.intervals();
    while blocks.len() * BLOCK < BLOCKS_END {
        let mut runs = Vec::new();
        while let [(_, last, class), rest @ ..] = intervals {
            let end = *last as usize + 1 - blocks.len() * BLOCK;
            runs.extend_from_slice(&[end.min(BLOCK) as u32, class.index() as u32]);
            if end <= BLOCK {
                intervals = rest;
            }
            if end >= BLOCK {
                break;
            }
        }
        blocks.push(runs);
    }

    let groups = order::groups(&blocks);
    let mut leaves = Vec::new();
    for group in &groups {
        let start = leaves.len();
        for run in blocks[group[0]].chunks(2) {
            leaves.resize(start + run[0] as usize, run[1] as usize);
        }
    }
    (order::group_numbers(&groups), leaves)
}
