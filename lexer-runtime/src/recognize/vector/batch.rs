//! Tokens that have been found ahead, as three arrays.

use core::mem::MaybeUninit;

use lexer_format::{LISTED, MAX_VECTOR_ACTIONS};

use crate::recognize::Found;
use crate::Span;

/// The most tokens of a batch. It is part of every lexer, and so must be small.
pub(super) const MAX_LEN: usize = 253;
/// How many tokens a clone keeps, which is enough for a parser that peeks.
const CLONED: usize = 2;
pub(super) const CAPACITY: usize = MAX_LEN + 1 + CLONED;

/// In place of an action: the batch has ended. A greater one is undecided or [`LISTED`], and *stops*
/// the batch too.
pub(super) const END: u16 = MAX_VECTOR_ACTIONS as u16;

/// A queue of lexemes.
///
/// Unless `action` is [`END`], the actions from `next` on are initialised, through one. So are the
/// offsets of those before it. The rest is left as it is, so that making a lexer costs nothing.
// Side by side, `next` and `len` are cleared as one, and a clone then copies the array before them.
#[repr(C)]
pub(crate) struct Batch {
    pub(super) next: usize,
    /// The action at `next`. A parser's branch on a token is often mispredicted, and that shows sooner
    /// if the action has been loaded along with the token before.
    pub(super) action: u32,
    pub(super) actions: [MaybeUninit<u16>; CAPACITY],
    pub(super) starts: [MaybeUninit<u32>; CAPACITY],
    pub(super) ends: [MaybeUninit<u32>; CAPACITY],
    /// How many entries the last writer has made, or 0 in a clone.
    pub(super) len: usize,
}

/// Some lexemes in a row.
#[cfg(feature = "alloc")]
pub(crate) struct Run<'a> {
    pub actions: &'a [u16],
    pub starts: &'a [u32],
    pub ends: &'a [u32],
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        let mut batch = MaybeUninit::<Self>::uninit();
        let fields = batch.as_mut_ptr();
        // SAFETY: this writes the fields that must be initialised. A struct expression would have
        // the optimiser fill the arrays too.
        unsafe {
            ((*fields).next, (*fields).action, (*fields).len) = (0, END.into(), 0);
            batch.assume_init()
        }
    }

    /// # Safety
    ///
    /// The action at `next` must be initialised, as must what the invariant then asks.
    #[inline(always)]
    pub(super) unsafe fn move_to(&mut self, next: usize) {
        (self.next, self.action) = (next, self.actions.get_unchecked(next).assume_init().into());
    }

    /// The next lexeme.
    ///
    /// # Safety
    ///
    /// Its action must not be [`END`].
    #[inline(always)]
    unsafe fn peek(&self) -> Found {
        let start = self.starts.get_unchecked(self.next).assume_init() as usize;
        let end = self.ends.get_unchecked(self.next).assume_init() as usize;
        Found { start, action: self.action, end }
    }

    /// Takes the next lexeme, if `is_wanted` holds for its action.
    #[inline(always)]
    pub fn pop_if(&mut self, is_wanted: impl FnOnce(u32) -> bool) -> Option<Found> {
        if !is_wanted(self.action) || self.action >= END.into() {
            return None;
        }
        // SAFETY: it is a lexeme, so another action follows it.
        unsafe {
            let found = self.peek();
            self.move_to(self.next + 1);
            Some(found)
        }
    }

    /// Gives the next lexeme the action that `look_up` finds for its span, if it is [`LISTED`]. Returns
    /// whether it then has one. The loop over the pieces is quicker for leaving that to this.
    #[inline(always)]
    pub fn decide_next(&mut self, look_up: impl FnOnce(Span) -> u16) -> bool {
        if self.action == u32::from(LISTED as u16) {
            // SAFETY: that is another action.
            let Found { start, end, .. } = unsafe { self.peek() };
            self.action = (*self.actions[self.next].write(look_up(start..end))).into();
        }
        self.action < END.into()
    }

    /// Takes each lexeme whose action is below `actions` and which ends before `limit`, up to the first
    /// that is not so.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn pop_all(&mut self, actions: u32, limit: usize) -> Option<Run<'_>> {
        let (left, bound) = (self.next..self.len.max(self.next), actions.min(END.into()) as u16);
        if self.action >= bound.into() {
            return None;
        }
        // SAFETY: the batch has not been cleared, so these entries are those of its writer.
        let (actions, starts, ends) = unsafe {
            (
                initialised(&self.actions[left.clone()]),
                initialised(&self.starts[left.clone()]),
                initialised(&self.ends[left]),
            )
        };
        // With no early exit from a chunk, it is tested as a vector.
        let fits = |chunk: &&[u16]| chunk.iter().fold(true, |all, &action| all & (action < bound));
        let mut count = 16 * actions.chunks_exact(16).take_while(fits).count();
        count += actions[count..].iter().take_while(|&&action| action < bound).count();
        if count > 0 && ends[count - 1] as usize >= limit {
            count = ends[..count].partition_point(|&end| (end as usize) < limit);
        }
        // SAFETY: the writer has put an action after its entries too.
        let action = unsafe { self.actions[self.next + count].assume_init() };
        (self.next, self.action) = (self.next + count, action.into());
        Some(Run { actions: &actions[..count], starts: &starts[..count], ends: &ends[..count] })
    }

    /// Whether all of it has been taken.
    #[inline(always)]
    pub fn is_used_up(&self) -> bool {
        self.action == END.into()
    }

    /// Drops the lexemes that are left, and returns how many had been taken.
    #[inline]
    pub fn clear(&mut self) -> usize {
        self.action = END.into();
        core::mem::take(&mut self.next)
    }
}

/// # Safety
///
/// The items must be initialised.
#[inline(always)]
pub(super) unsafe fn initialised<T>(items: &[MaybeUninit<T>]) -> &[T] {
    core::slice::from_raw_parts(items.as_ptr().cast(), items.len())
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
        clone.action = self.action;
        clone
    }
}
