//! Gives each piece its action.

use lexer_format::UNDECIDED;

use crate::recognize::vector::writer::{Entries, UNROLLED};
use crate::recognize::{keywords, Keywords, VectorTables};

/// Sets the action of every entry as if it were a piece.
///
/// Source code looks every piece up, since a branch on whether it is a word would be mispredicted. In
/// data, only a first byte with no action of its own can begin a keyword.
///
/// # Safety
///
/// `input` must have 8 bytes from the start of each entry.
// On its own, the loop has all the registers.
#[inline(never)]
pub(super) unsafe fn assign<const IS_DATA: bool>(
    entries: Entries,
    tables: &VectorTables,
    input: &[u8],
) {
    let usual: &[u8; 512] = tables.actions.try_into().expect("the planner fills them");
    let keywords = tables.keywords;
    if IS_DATA || keywords.has_buckets || keywords.ignores_case {
        assign_with::<IS_DATA>(entries, usual, Lookup::new(keywords), input);
    } else {
        // This is a loop of its own, in which the optimiser knows the flags.
        let keywords = Keywords { has_buckets: false, ignores_case: false, ..keywords };
        assign_with::<false>(entries, usual, Lookup::new(keywords), input);
    }
}

#[inline(always)]
unsafe fn assign_with<const IS_DATA: bool>(
    Entries { actions, starts, ends, .. }: Entries,
    usual: &[u8; 512],
    lookup: Lookup,
    input: &[u8],
) {
    let spans = starts.chunks_exact(UNROLLED).zip(ends.chunks_exact(UNROLLED));
    for (actions, (starts, ends)) in actions.chunks_exact_mut(UNROLLED).zip(spans) {
        for index in 0..UNROLLED {
            let entry = 2 * usize::from(*input.get_unchecked(starts[index] as usize));
            let usual = u16::from_le_bytes([usual[entry], usual[entry + 1]]);
            actions[index].write(match IS_DATA && usual != UNDECIDED as u16 {
                true => usual,
                false => lookup.action(input, starts[index], ends[index], usual),
            });
        }
    }
}

/// A copy of the keywords that has been checked, and that the optimiser can keep in registers.
pub(super) struct Lookup<'a>(Keywords<'a>);

impl<'a> Lookup<'a> {
    #[inline(always)]
    pub fn new(table: Keywords<'a>) -> Self {
        let is_whole = || table.words.len() >= 8 * table.first_word(1 << table.bits);
        assert!((1..24).contains(&table.bits) && is_whole());
        Self(table)
    }

    /// The action in the slot that holds the piece from `start` to `end`, or else `usual`.
    ///
    /// # Safety
    ///
    /// `input` must have 8 bytes from `start` on.
    #[inline(always)]
    pub unsafe fn action(&self, input: &[u8], start: u32, end: u32, usual: u16) -> u16 {
        // SAFETY: the lookup asks only for words up to the last slot's, and `new` saw that they exist.
        let word = |index: usize| unsafe {
            u64::from_le(self.0.words.as_ptr().cast::<u64>().add(index).read_unaligned())
        };
        let text = &*input.as_ptr().add(start as usize).cast();
        let half = keywords::first_half(text, end.wrapping_sub(start) as usize);
        keywords::look_up(&self.0, word, half, usual.into()) as u16
    }
}
