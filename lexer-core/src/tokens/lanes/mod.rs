//! Finds ordinary tokens with no branch that depends on the text.
//!
//! The tuned machine spends most of its time on mispredicted branches. A table has none, but each
//! step waits for the one before. So a stretch of the input is cut into *lanes* that are stepped
//! in turn, each as if a lexeme began at its start, and the state after every byte is noted.
//!
//! A guess is never taken on trust. Tokens are read from the notes only from a place where the real
//! lexer and the lane both begin a lexeme, and only up to the next hard one or the lane's end.

mod table;

use alloc::boxed::Box;
use alloc::vec;

use self::table::{LaneTable, FRESH, HARD, SKIPPING};
use super::block::{Entry, Kind};
use super::builder::SPARE_ENTRIES;
use crate::machine::gather_bits;
use crate::{Lex, Span};

/// Enough to hide the latency of a load, and few enough for the registers.
const LANES: usize = 8;
/// The bytes whose notes are read together, as one bit each.
const GROUP: usize = 64;
/// An odd number of groups keeps the lanes in different sets of the cache.
const LANE_LEN: usize = 33 * GROUP;
const STRETCH_LEN: usize = LANES * LANE_LEN;
/// The state after each byte of a stretch, following one that is unused.
type Notes = [u16; 1 + STRETCH_LEN];

/// A stretch pays if it gives this many tokens, over and above the cost of its interruptions.
const BREAK_EVEN: usize = STRETCH_LEN / 24;
/// What it costs to stop for the real lexer, in tokens gained.
const INTERRUPTION: usize = 2;
/// The most stretches that are left out after some did not pay.
const LONGEST_SLEEP: usize = 64;

pub(super) struct Lanes {
    /// They are not asked before this offset.
    pub wake: usize,
    /// How many stretches to leave out if the current one does not pay.
    sleep: usize,
    /// The part of the input that the notes are about.
    stretch: Span,
    gain: usize,
    cost: usize,
    tools: Option<(&'static LaneTable, Box<Notes>)>,
}

impl Lanes {
    #[inline]
    pub fn new() -> Self {
        Self { wake: 0, sleep: 0, stretch: 0..0, gain: 0, cost: 0, tools: None }
    }

    /// Moves `at`, where a lexeme of the mode `Main` starts, past ordinary lexemes that end inside
    /// `block`. Writes their tokens to `entries`, and returns how many those are.
    #[inline(never)]
    pub fn take<'s, T: Lex<'s>>(
        &mut self,
        input: &[u8],
        at: &mut usize,
        block: Span,
        entries: &mut [Entry],
    ) -> usize {
        if !self.stretch.contains(at) {
            self.begin_stretch::<T>(input, *at);
        }
        let (Some((table, notes)), true) = (&self.tools, self.stretch.contains(at)) else {
            return 0;
        };
        let from = *at - self.stretch.start;
        if notes[1 + from] & FRESH == 0 {
            return 0;
        }
        let to = ((from / LANE_LEN + 1) * LANE_LEN).min(block.end - self.stretch.start);
        let (len, count) = read(table, notes, from..to, (*at - block.start) as u16, entries);
        *at += len;
        self.gain += count;
        self.cost += INTERRUPTION;
        count
    }

    /// Notes the stretch from `at` on, unless the input is too short or the last did not pay.
    #[inline(never)]
    fn begin_stretch<'s, T: Lex<'s>>(&mut self, input: &[u8], at: usize) {
        let has_paid = self.gain >= BREAK_EVEN + self.cost;
        let was_noted = !core::mem::take(&mut self.stretch).is_empty();
        (self.gain, self.cost) = (0, 0);
        if was_noted && has_paid {
            self.sleep = 0;
        } else if was_noted {
            self.wake = at + self.sleep * STRETCH_LEN;
            self.sleep = (2 * self.sleep).clamp(1, LONGEST_SLEEP);
        }
        match input[at..].first_chunk() {
            _ if at < self.wake => {}
            Some(text) => {
                let (table, notes) = self.tools.get_or_insert_with(|| {
                    let notes = vec![0; 1 + STRETCH_LEN].try_into();
                    (LaneTable::of::<T>(), notes.expect("it has the array's length"))
                });
                note(table, text, notes);
                self.stretch = at..at + STRETCH_LEN;
            }
            None => self.wake = usize::MAX,
        }
    }
}

/// Steps through the lanes of `text`.
#[inline]
fn note(table: &LaneTable, text: &[u8; STRETCH_LEN], notes: &mut Notes) {
    let mut states = [LaneTable::STUCK; LANES];
    for offset in 0..LANE_LEN {
        for (lane, state) in states.iter_mut().enumerate() {
            let at = lane * LANE_LEN + offset;
            *state = table.step(*state, text[at]);
            notes[1 + at] = *state;
        }
    }
}

/// Reads the lexemes from the start of `range` on that end inside it, up to a hard one. `offset` is
/// that start's in the block. Returns their length, and how many are tokens.
#[inline]
fn read(
    table: &LaneTable,
    notes: &Notes,
    range: Span,
    offset: u16,
    entries: &mut [Entry],
) -> (usize, usize) {
    let (mut start, mut count) = (offset, 0);
    let mut group = range.start / GROUP * GROUP;
    let mut wanted = u64::MAX << (range.start - group) << 1;
    'groups: while group < range.end {
        let (Some(states), Some(room)) = (
            notes[group..].first_chunk::<{ GROUP + 1 }>(),
            entries[count..].first_chunk_mut::<SPARE_ENTRIES>(),
        ) else {
            break;
        };
        if range.end - group < GROUP {
            wanted &= (1 << (range.end - group)) - 1;
        }
        let ([before @ .., _], [_, after @ ..]) = (states, states);
        let mut ends = gather_bits(after, FRESH) & wanted;
        // From a mask, and not from the ending, so that no store's address waits for a load.
        let tokens = !gather_bits(before, SKIPPING);
        let group_offset = offset.wrapping_add(group.wrapping_sub(range.start) as u16);
        let mut written = 0;
        while ends != 0 {
            let index = ends.trailing_zeros() as usize;
            let ending = table.ending(before[index]);
            if ending == HARD {
                count += written;
                break 'groups;
            }
            let end = group_offset.wrapping_add(index as u16);
            room[written % GROUP] = Entry { kind: Kind(ending), start, end };
            written += (tokens >> index & 1) as usize;
            start = end;
            ends &= ends - 1;
        }
        count += written;
        (group, wanted) = (group + GROUP, u64::MAX);
    }
    (usize::from(start - offset), count)
}
