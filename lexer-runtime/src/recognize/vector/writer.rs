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

/// The arrays, with room for a block after the last entry.
pub(super) struct Columns {
    #[allow(dead_code, reason = "only one kernel writes actions with the offsets")]
    pub actions: *mut u16,
    pub starts: *mut u32,
    pub ends: *mut u32,
}

/// The entries so far, and then a few copies of the first.
pub(super) struct Entries<'a> {
    pub actions: &'a mut [MaybeUninit<u16>],
    pub starts: &'a [u32],
    pub ends: &'a [u32],
}

impl<'a> Writer<'a> {
    #[inline(always)]
    pub fn new(batch: &'a mut Batch, hard: &'a mut MaybeUninit<HardActions>) -> Self {
        (batch.next, batch.len) = (0, 0);
        Self { batch, len: 0, hard, hard_len: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is room for a block after so many more `pieces`.
    #[inline(always)]
    pub fn has_room(&self, pieces: u32) -> bool {
        self.len + pieces as usize + PER_BLOCK <= MAX_LEN
    }

    #[inline(always)]
    pub fn columns(&mut self) -> Columns {
        assert!(self.has_room(0));
        let Batch { actions, starts, ends, .. } = self.batch;
        Columns {
            actions: actions.as_mut_ptr().cast(),
            starts: starts.as_mut_ptr().cast(),
            ends: ends.as_mut_ptr().cast(),
        }
    }

    /// # Safety
    ///
    /// The offsets up to `len` must have been written, within the room of [`Writer::columns`].
    #[inline(always)]
    pub unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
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
        Entries { actions: &mut actions[..len], starts, ends }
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
        self.batch.len = self.len;
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.batch.actions[self.batch.len].write(END);
    }
}
