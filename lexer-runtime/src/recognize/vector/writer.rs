//! Fills a batch.

use core::mem::MaybeUninit;

use super::batch::{initialised, Batch, END, MAX_LEN};

/// The entries that a block may write: its pieces, and a hard token.
const PER_BLOCK: usize = 65;
/// The number of [`Entries`] is a multiple of this, so that a loop over them needs no remainder.
pub(super) const UNROLLED: usize = 4;

/// The index and the action of each hard token.
type HardActions = [(u8, u16); MAX_LEN];

/// The first `len` entries of its batch have their offsets, and `len` is at most [`MAX_LEN`]. The batch
/// is left empty unless the writer is closed.
pub(super) struct Writer<'a> {
    batch: &'a mut Batch,
    len: usize,
    /// These are kept aside until the end, so that the loop over the pieces can treat all entries alike.
    hard: &'a mut MaybeUninit<HardActions>,
    hard_len: usize,
}

/// The places for the offsets of a block.
pub(super) struct Columns {
    /// The entry that gets the first of `starts`.
    #[allow(dead_code, reason = "only one kernel keeps more of a piece than its offsets")]
    pub first: usize,
    pub starts: *mut u32,
    pub ends: *mut u32,
}

/// The entries so far, and then a few copies of the first.
pub(super) struct Entries<'a> {
    /// How many there are without the copies.
    #[allow(dead_code, reason = "only one kernel keeps more of a piece than its offsets")]
    pub len: usize,
    pub actions: &'a mut [MaybeUninit<u16>],
    pub starts: &'a [u32],
    pub ends: &'a [u32],
}

impl<'a> Writer<'a> {
    #[inline(always)]
    pub fn new(batch: &'a mut Batch, hard: &'a mut MaybeUninit<HardActions>) -> Self {
        batch.clear();
        Self { batch, len: 0, hard, hard_len: 0 }
    }

    /// Whether there is room for a block.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.len + PER_BLOCK <= MAX_LEN
    }

    /// Adds `count` entries, and returns where their offsets go. Of the first `continued`, which
    /// is one at most, the start has been written.
    ///
    /// # Safety
    ///
    /// There must be room for a block, and the entries must get their offsets before any is read.
    #[inline(always)]
    pub unsafe fn claim(&mut self, continued: usize, count: u32) -> Columns {
        let (len, first) = (self.len, self.len + continued);
        self.len += count as usize;
        Columns {
            first,
            starts: self.batch.starts.as_mut_ptr().add(first).cast(),
            ends: self.batch.ends.as_mut_ptr().add(len).cast(),
        }
    }

    /// The start of the piece after the last entry.
    ///
    /// # Safety
    ///
    /// It must have been written.
    #[inline(always)]
    pub unsafe fn next_start(&self) -> usize {
        self.batch.starts[self.len].assume_init() as usize
    }

    /// Adds a hard token.
    #[inline(always)]
    pub fn push(&mut self, action: u32, start: usize, end: usize) {
        assert!(self.len < MAX_LEN);
        self.batch.starts[self.len].write(start as u32);
        self.batch.ends[self.len].write(end as u32);
        let hard = self.hard.as_mut_ptr().cast::<(u8, u16)>();
        // SAFETY: there are no more hard tokens than entries.
        unsafe { hard.add(self.hard_len).write((self.len as u8, action as u16)) };
        (self.len, self.hard_len) = (self.len + 1, self.hard_len + 1);
    }

    #[inline(always)]
    pub fn entries(&mut self) -> Entries<'_> {
        let Batch { actions, starts, ends, .. } = self.batch;
        let (padding, len) =
            (self.len..self.len + UNROLLED - 1, self.len.next_multiple_of(UNROLLED));
        let (start, end) = (starts[0], ends[0]);
        starts[padding.clone()].fill(start);
        ends[padding].fill(end);
        // SAFETY: those are entries, or else copies of one.
        let (starts, ends) = unsafe { (initialised(&starts[..len]), initialised(&ends[..len])) };
        Entries { len: self.len, actions: &mut actions[..len], starts, ends }
    }

    /// # Safety
    ///
    /// Each entry that is no hard token must have got its action.
    #[inline(always)]
    pub unsafe fn close(self) {
        let hard = self.hard.as_ptr().cast::<(u8, u16)>();
        for &(index, action) in core::slice::from_raw_parts(hard, self.hard_len) {
            self.batch.actions[usize::from(index)].write(action);
        }
        self.batch.actions[self.len].write(END);
        self.batch.len = self.len;
        self.batch.move_to(0);
    }
}
