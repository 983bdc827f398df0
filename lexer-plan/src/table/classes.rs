//! The lookup from a symbol to its class.

use lexer_automata::{order, Alphabet, CollectVec, Encoding};
use lexer_format::Classes;

use super::pack;

/// The characters of one block.
const BLOCK: usize = 64;
/// The characters of one branch.
const BRANCH: usize = 8;
/// Blocks cover the characters below this, which take up to three bytes.
const BLOCKS_END: usize = 0x1_0000;
/// Up to this many ranges of wide characters are searched, and get no blocks.
const FEW_RANGES: usize = 32;

pub(super) fn build(alphabet: &Alphabet) -> Classes<Vec<u8>> {
    let is_text = alphabet.encoding() == Encoding::Text;
    let narrow_end = if is_text { 0x80 } else { 0x100 };
    let ranges_from = |first: usize| {
        let intervals = alphabet.intervals();
        &intervals[intervals.partition_point(|&(_, last, _)| (last as usize) < first)..]
    };
    let has_blocks = ranges_from(narrow_end).len() > FEW_RANGES;
    let (blocks, leaves) = if has_blocks { blocks(alphabet) } else { Default::default() };
    let (branches, leaves) = branches(&leaves);
    let ranges = ranges_from(if has_blocks { BLOCKS_END } else { narrow_end });
    let narrow = (0..narrow_end as u32).map(|byte| alphabet.class_of(byte).index());
    Classes {
        is_text,
        narrow: pack(&Vec::from_iter(narrow)),
        blocks: pack(&blocks),
        branches: pack(&branches),
        leaves: pack(&leaves),
        range_starts: pack(&ranges.iter().map(|&(first, ..)| first as usize).collect_vec()),
        range_classes: pack(&ranges.iter().map(|&(.., class)| class.index()).collect_vec()),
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

/// The same for the branches of those blocks. Most are alike, so this level saves two thirds of the size.
fn branches(classes: &[usize]) -> (Vec<usize>, Vec<usize>) {
    let branches = classes.chunks(BRANCH).collect_vec();
    let (groups, mut leaves) = (order::groups(&branches), Vec::new());
    for group in &groups {
        leaves.extend_from_slice(branches[group[0]]);
    }
    (order::group_numbers(&groups), leaves)
}
