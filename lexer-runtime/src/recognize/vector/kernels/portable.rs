//! The vector pass for a processor with no vector lookup. A table gives each pair of bytes a bit for each
//! mask, and transposing those entries gives the masks.

use lexer_format::Mark;

use super::classify::{prefix_xor, Masks, Text};
use super::{fill_with, Batch, Columns, Job, Kernel, Pieces, Report};

pub(super) fn fill<const IS_DATA: bool>(batch: &mut Batch, job: &Job) -> Report {
    let (groups, entries) = job.tables.by_pair.split_first_chunk().expect("the planner fills them");
    let side = usize::from(groups.iter().fold(0, |last, &group| group.max(last))) + 1;
    assert!(side * side == entries.len());
    let has_other_quote = job.tables.quotes[1] != 0;
    fill_with::<IS_DATA>(ByPairs { groups, entries, side, has_other_quote }, batch, job)
}

/// Each group is below `side`, and the square of that is the number of entries.
struct ByPairs<'a> {
    groups: &'a [u8; 256],
    entries: &'a [u8],
    side: usize,
    has_other_quote: bool,
}

impl ByPairs<'_> {
    /// The entry of each pair of a block. That of pair `8 * k + n` is byte `k` of word `n`.
    #[inline(always)]
    fn look_up(&self, text: &Text) -> [u64; 8] {
        let group = |at: usize| usize::from(self.groups[usize::from(text[at])]);
        let (mut words, mut first) = ([[0; 8]; 8], group(0));
        for k in 0..8 {
            for (n, word) in words.iter_mut().enumerate() {
                let second = group(8 * k + n + 1);
                // SAFETY: that is the invariant.
                word[k] = unsafe { *self.entries.get_unchecked(first * self.side + second) };
                first = second;
            }
        }
        words.map(u64::from_le_bytes)
    }
}

/// Swaps bit `m` of word `n` with bit `n` of word `m`, in each of their bytes.
#[inline(always)]
fn transpose(mut words: [u64; 8]) -> [u64; 8] {
    for (distance, low_bits) in [(4, 0x0F), (2, 0x33), (1, 0x55)] {
        // These are the numbers that lack the bit of `distance`.
        for n in [0, 1, 2, 3].map(|n: usize| n + n / distance * distance) {
            let differences =
                (words[n] >> distance ^ words[n + distance]) & u64::from_le_bytes([low_bits; 8]);
            words[n] ^= differences << distance;
            words[n + distance] ^= differences;
        }
    }
    words
}

impl Kernel for ByPairs<'_> {
    /// Writes eight pieces at a time, so that the end of the loop is mispredicted less often.
    #[inline(always)]
    unsafe fn push(&mut self, columns: Columns, (_, at): (&Text, usize), pieces: Pieces) {
        let (mut firsts, mut ends) = (pieces.firsts, pieces.lasts << 1);
        let take_lowest = |mask: &mut u64| {
            let position = (*mask | 1 << 63).trailing_zeros();
            *mask &= mask.wrapping_sub(1);
            at as u32 + position
        };
        for group in (0..64).step_by(8) {
            for index in group..group + 8 {
                columns.starts.add(index).write(take_lowest(&mut firsts));
                columns.ends.add(index).write(take_lowest(&mut ends));
            }
            if firsts | ends == 0 {
                break;
            }
        }
    }

    #[inline(always)]
    fn classify<const IS_DATA: bool>(&self, text: &Text) -> Masks {
        let marks = transpose(self.look_up(text));
        let marked = |mark: Mark| marks[mark as usize];
        let mut masks = Masks {
            words: marked(Mark::Word),
            digits: marked(Mark::Digit),
            blanks: marked(Mark::Blank),
            hard: marked(Mark::Hard),
            quoted: [prefix_xor(marked(Mark::Quote)), 0],
            hard_in_string: marked(Mark::HardInString),
            ..Masks::default()
        };
        let (one, other) = (marked(Mark::OperatorOrPoint), marked(Mark::OtherQuoteOrSign));
        if IS_DATA {
            (masks.points, masks.signs) = (one, other);
        } else {
            masks.operators = one;
            if self.has_other_quote {
                masks.quoted[1] = prefix_xor(other);
            }
        }
        masks
    }
}
