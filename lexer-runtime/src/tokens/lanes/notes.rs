//! The state after each byte of a stretch, and the tokens that can be read from that.

use alloc::boxed::Box;
use alloc::vec;

use super::table::{LaneTable, FRESH, HARD, SKIPPING};
use crate::machine::gather_bits;
use crate::tokens::block::{Entry, Kind};
use crate::tokens::builder::SPARE_ENTRIES;
use crate::Span;

/// Enough to hide the latency of a load, and few enough for the registers.
const LANES: usize = 8;
/// The steps of a lane in each turn. Neighbouring stores are cheaper than scattered ones.
const TURN: usize = 4;
/// The bytes that are read together, as one bit each.
const GROUP: usize = 64;
/// An odd number of groups keeps the lanes in different sets of the cache.
const LANE_LEN: usize = 33 * GROUP;
pub(super) const STRETCH_LEN: usize = LANES * LANE_LEN;

pub(super) struct Notes {
    /// The state before each byte, and after the last. That before a lane is the previous lane's.
    states: Box<[u16; STRETCH_LEN + 1]>,
    groups: Box<[Group; STRETCH_LEN / GROUP]>,
}

#[derive(Clone, Copy, Default)]
struct Group {
    /// The bytes that begin a lexeme.
    starts: u64,
    /// The bytes before which a lexeme would not be skipped, if one ended there.
    after_token: u64,
}

#[inline]
fn boxed<T: Clone + Default, const N: usize>() -> Box<[T; N]> {
    vec![T::default(); N].try_into().unwrap_or_else(|_| unreachable!("it has the array's length"))
}

impl Notes {
    #[inline]
    pub fn new() -> Self {
        Self { states: boxed(), groups: boxed() }
    }

    /// Steps through the lanes of `text`.
    #[inline]
    pub fn write(&mut self, table: &LaneTable, text: &[u8; STRETCH_LEN]) {
        let (mut current, states) = ([LaneTable::STUCK; LANES], &mut *self.states);
        for turn in 0..LANE_LEN / TURN {
            for (lane, state) in current.iter_mut().enumerate() {
                for step in 0..TURN {
                    let at = lane * LANE_LEN + turn * TURN + step;
                    *state = table.step(*state, text[at]);
                    states[at + 1] = *state;
                }
            }
        }
        // Here the masks cost no latency. While reading, each would follow a mispredicted branch.
        for (index, group) in self.groups.iter_mut().enumerate() {
            let from = |at: usize| states[at..].first_chunk().expect("a group has its states");
            group.starts = gather_bits(from(index * GROUP + 1), FRESH);
            group.after_token = !gather_bits(from(index * GROUP), SKIPPING);
        }
    }

    /// Reads the lexemes that end inside `range` and its first lane, up to a hard one, if the lane
    /// begins one where the range does. `offset` is that place's in the block. Returns their
    /// length, and how many are tokens.
    #[inline]
    pub fn read(
        &self,
        table: &LaneTable,
        range: Span,
        offset: u16,
        entries: &mut [Entry],
    ) -> Option<(usize, usize)> {
        if self.states[range.start + 1] & FRESH == 0 {
            return None;
        }
        let to = range.end.min((range.start / LANE_LEN + 1) * LANE_LEN);
        let mut at = range.start / GROUP * GROUP;
        let mut wanted = u64::MAX << (range.start - at) << 1;
        let (mut start, mut count) = (offset, 0);
        'groups: while at < to {
            let Group { starts, after_token } = self.groups[at / GROUP];
            let states: &[u16; GROUP] = self.states[at..].first_chunk().expect("it is a group");
            let room: &mut [Entry; SPARE_ENTRIES] =
                entries[count..].first_chunk_mut().expect("a block has spare entries");
            if to - at < GROUP {
                wanted &= (1 << (to - at)) - 1;
            }
            let group_offset = offset.wrapping_add(at.wrapping_sub(range.start) as u16);
            let (mut ends, mut written) = (starts & wanted, 0);
            while ends != 0 {
                let index = ends.trailing_zeros() as usize;
                let ending = table.ending(states[index]);
                if ending == HARD {
                    count += written;
                    break 'groups;
                }
                let end = group_offset.wrapping_add(index as u16);
                // A skipped lexeme is written too, and then overwritten.
                room[written % GROUP] = Entry { kind: Kind(ending), start, end };
                written += (after_token >> index & 1) as usize;
                start = end;
                ends &= ends - 1;
            }
            count += written;
            (at, wanted) = (at + GROUP, u64::MAX);
        }
        Some((usize::from(start - offset), count))
    }
}
