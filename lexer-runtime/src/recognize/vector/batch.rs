//! Tokens that have been found ahead, as three arrays.

use core::mem::MaybeUninit;

use lexer_format::MAX_VECTOR_ACTIONS;

use crate::recognize::Found;

/// The entries that a block may write: its pieces, and a hard token.
const PER_BLOCK: usize = 65;
/// The most tokens of a batch. It is part of every lexer, and so must be small.
pub(super) const MAX_LEN: usize = 253;
/// How many tokens a clone keeps, which is enough for a parser that peeks.
const CLONED: usize = 2;
const CAPACITY: usize = MAX_LEN + 1 + CLONED;

/// In place of an action: the batch has ended. A greater one is undecided, and stops the batch too.
const END: u16 = MAX_VECTOR_ACTIONS as u16;

/// A queue of lexemes.
///
/// The actions from `next` on are initialised, through one that stops the batch. So are the offsets
/// of those before that one. The rest is left as it is, so that making a lexer costs nothing.
pub(crate) struct Batch {
    next: usize,
    actions: [MaybeUninit<u16>; CAPACITY],
    starts: [MaybeUninit<u32>; CAPACITY],
    ends: [MaybeUninit<u32>; CAPACITY],
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        let mut batch = MaybeUninit::<Self>::uninit();
        let fields = batch.as_mut_ptr();
        // SAFETY: this writes the fields that must be initialised. A struct expression would have
        // the optimiser fill the arrays too.
        unsafe {
            (*fields).next = 0;
            (*fields).actions[0] = MaybeUninit::new(END);
            batch.assume_init()
        }
    }

    /// The action at `index`, which is `next` or follows a lexeme.
    #[inline(always)]
    fn action(&self, index: usize) -> u32 {
        // SAFETY: that is the invariant.
        unsafe { self.actions.get_unchecked(index).assume_init().into() }
    }

    /// The lexeme at `index`, which is `next` or follows a lexeme, if its action is below `actions`.
    #[inline(always)]
    fn peek(&self, index: usize, actions: u32) -> Option<Found> {
        let action = self.action(index);
        if action >= actions.min(END.into()) {
            return None;
        }
        // SAFETY: the action does not stop the batch, so its offsets are initialised.
        let (start, end) = unsafe {
            (
                self.starts.get_unchecked(index).assume_init(),
                self.ends.get_unchecked(index).assume_init(),
            )
        };
        Some(Found { start: start as usize, action, end: end as usize })
    }

    /// Takes the next lexeme, if its action is below `actions`.
    #[inline(always)]
    pub fn pop(&mut self, actions: u32) -> Option<Found> {
        let found = self.peek(self.next, actions)?;
        self.next += 1;
        Some(found)
    }

    /// Takes each lexeme whose action is below `actions` and which ends before `limit`, up to the first
    /// that is not so. Adds an `entry` for its action, start and end, and returns the last.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn pop_all<E>(
        &mut self,
        actions: u32,
        limit: usize,
        entries: &mut alloc::vec::Vec<E>,
        entry: impl Fn(u32, usize, usize) -> E,
    ) -> Option<Found> {
        let fitting = |index| self.peek(index, actions).filter(|found| found.end < limit);
        fitting(self.next)?;
        entries.reserve(MAX_LEN);
        let (room, mut count) = (entries.spare_capacity_mut(), 0);
        while let Some(found) = fitting(self.next + count) {
            // SAFETY: no batch has more lexemes than there is room for.
            unsafe { room.get_unchecked_mut(count) }.write(entry(
                found.action,
                found.start,
                found.end,
            ));
            count += 1;
        }
        // SAFETY: so many more entries have been written.
        unsafe { entries.set_len(entries.len() + count) };
        self.next += count;
        self.peek(self.next - 1, actions)
    }

    /// Whether all of it has been taken. If not and [`Batch::pop`] fails, the lexeme is undecided.
    #[inline(always)]
    pub fn is_used_up(&self) -> bool {
        self.action(self.next) == END.into()
    }

    /// Drops the lexemes that are left, and returns how many had been taken.
    #[inline]
    pub fn clear(&mut self) -> usize {
        self.actions[0].write(END);
        core::mem::take(&mut self.next)
    }

    /// Begins a new batch.
    #[inline(always)]
    pub(super) fn writer(&mut self) -> Writer<'_> {
        self.next = 0;
        Writer { batch: self, len: 0 }
    }
}

/// A clone has only the first few lexemes, since it seldom takes more.
impl Clone for Batch {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (mut clone, kept) =
            (Self::new(), self.next.min(MAX_LEN)..self.next.min(MAX_LEN) + CLONED);
        clone.actions[..CLONED].copy_from_slice(&self.actions[kept.clone()]);
        clone.starts[..CLONED].copy_from_slice(&self.starts[kept.clone()]);
        clone.ends[..CLONED].copy_from_slice(&self.ends[kept]);
        clone.actions[CLONED].write(END);
        clone
    }
}

/// Fills a batch, and ends it when it is dropped. The first `len` entries are initialised, and `len`
/// is at most [`MAX_LEN`].
pub(super) struct Writer<'a> {
    batch: &'a mut Batch,
    len: usize,
}

/// The arrays from some entry on.
pub(super) struct Columns {
    pub actions: *mut u16,
    pub starts: *mut u32,
    pub ends: *mut u32,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is room for a block, after one that has `pieces`.
    #[inline(always)]
    pub fn has_room(&self, pieces: u32) -> bool {
        self.len + pieces as usize + 1 + PER_BLOCK <= MAX_LEN
    }

    /// The arrays from their first entry on. There is room for 64 entries after the last.
    #[inline(always)]
    pub fn columns(&mut self) -> Columns {
        assert!(self.len + PER_BLOCK <= MAX_LEN);
        let Batch { actions, starts, ends, .. } = self.batch;
        Columns {
            actions: actions.as_mut_ptr().cast(),
            starts: starts.as_mut_ptr().cast(),
            ends: ends.as_mut_ptr().cast(),
        }
    }

    /// # Safety
    ///
    /// The entries up to `len` must have been written, within the room of [`Writer::columns`].
    #[inline(always)]
    pub unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline(always)]
    pub fn push(&mut self, action: u32, start: usize, end: usize) {
        assert!(self.len < MAX_LEN);
        self.batch.actions[self.len].write(action as u16);
        self.batch.starts[self.len].write(start as u32);
        self.batch.ends[self.len].write(end as u32);
        self.len += 1;
    }

    /// Gives an entry the action that `action` makes of the entry as it is.
    #[inline(always)]
    #[allow(dead_code, reason = "only one kernel looks keywords up afterwards")]
    pub fn revise(&mut self, index: usize, action: impl FnOnce(usize, usize, u16) -> u16) {
        assert!(index < self.len);
        // SAFETY: that is the invariant.
        unsafe {
            let Batch { actions, starts, ends, .. } = self.batch;
            let (start, end) = (
                starts.get_unchecked(index).assume_init(),
                ends.get_unchecked(index).assume_init(),
            );
            let old = actions.get_unchecked_mut(index).assume_init_mut();
            *old = action(start as usize, end as usize, *old);
        }
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.batch.actions[self.len].write(END);
    }
}
