//! Tokens that have been found ahead, as three arrays.

use core::mem::MaybeUninit;

use lexer_format::{KEY_LEN, MAX_VECTOR_ACTIONS};

use super::classify::Kernel;
use super::BLOCK_REACH;
use crate::recognize::{keywords, Found, Keywords, VectorTables};

/// No block is added to a batch that has this many tokens.
const FULL: usize = 184;
/// A block adds up to 63 pieces, the first bytes of a 64th and a hard token. Offsets are written 8
/// at a time, and an end mark follows the last action.
const CAPACITY: usize = FULL + 64 + 8;
/// The most hard tokens of a batch.
const MAX_HARD: usize = 32;
/// How many tokens a clone keeps, which is enough for a parser that peeks.
const CLONED: usize = 3;

/// In place of an action: the batch has ended. An action from here on also stops it.
const END: u16 = MAX_VECTOR_ACTIONS as u16;

type Column = [MaybeUninit<u16>; CAPACITY];

/// A queue of lexemes.
///
/// The actions from `next` on are initialised, through one of [`END`] or more. So are the offsets of
/// those before that one. The rest is left as it is, so that making a lexer costs nothing.
pub(crate) struct Batch {
    next: usize,
    /// What the offsets count from.
    base: usize,
    starts: Column,
    ends: Column,
    actions: Column,
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        let mut batch = MaybeUninit::<Self>::uninit();
        let fields = batch.as_mut_ptr();
        // SAFETY: this writes the fields that must be initialised. A struct expression would have
        // the optimiser fill the columns too.
        unsafe {
            (*fields).next = 0;
            (*fields).base = 0;
            (*fields).actions[0] = MaybeUninit::new(END);
            batch.assume_init()
        }
    }

    /// The action at `index`, which is `next` or follows a lexeme.
    #[inline(always)]
    fn action(&self, index: usize) -> u16 {
        // SAFETY: that is the invariant.
        unsafe { self.actions.get_unchecked(index).assume_init() }
    }

    /// Takes the next lexeme, if its action is below `actions`.
    #[inline(always)]
    pub fn pop(&mut self, actions: u32) -> Option<Found> {
        let found = self.peek(self.next, actions)?;
        self.next += 1;
        Some(found)
    }

    /// The lexeme at `index`, which is `next` or follows a lexeme, if its action is below `actions`.
    #[inline(always)]
    fn peek(&self, index: usize, actions: u32) -> Option<Found> {
        let action = u32::from(self.action(index));
        if action >= actions.min(END.into()) {
            return None;
        }
        // SAFETY: the action is not the last, so its offsets are initialised.
        let offset = |column: &Column| unsafe { column.get_unchecked(index).assume_init() };
        let (start, end) = (usize::from(offset(&self.starts)), usize::from(offset(&self.ends)));
        Some(Found { start: self.base + start, action, end: self.base + end })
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
        let mut last = self.peek(self.next, actions).filter(|found| found.end < limit)?;
        entries.reserve(CAPACITY);
        let (first, room) = (self.next, &mut entries.spare_capacity_mut()[..CAPACITY]);
        let mut count = 0;
        while let Some(found) = self.peek(first + count, actions).filter(|found| found.end < limit)
        {
            room[count].write(entry(found.action, found.start, found.end));
            (last, count) = (found, count + 1);
        }
        self.next += count;
        // SAFETY: so many more entries have been written.
        unsafe { entries.set_len(entries.len() + count) };
        Some(last)
    }

    /// Whether all of it has been taken. If not and [`Batch::pop`] fails, the lexeme is undecided.
    #[inline(always)]
    pub fn is_used_up(&self) -> bool {
        self.action(self.next) == END
    }

    /// Drops the lexemes that are left, and returns how many had been taken.
    #[inline]
    pub fn clear(&mut self) -> usize {
        self.actions[0].write(END);
        core::mem::take(&mut self.next)
    }

    /// Begins a new batch of `input`, from `base` on.
    #[inline(always)]
    pub(super) fn writer<'a>(&'a mut self, input: &'a [u8], base: usize) -> Writer<'a> {
        let text = &input[base..];
        assert!(text.len() <= u16::MAX.into(), "offsets must fit their columns");
        // Until the writer finishes, which a panic may prevent, the batch is empty.
        self.clear();
        self.base = base;
        Writer { batch: self, text, len: 0, hard: [(0, 0); MAX_HARD], hard_len: 0 }
    }
}

/// A clone has only the first few lexemes, since it seldom takes more.
impl Clone for Batch {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut clone = Self::new();
        clone.base = self.base;
        let (from, to) = (self.next.min(CAPACITY - CLONED - 1), CLONED + 1);
        debug_assert_eq!(from, self.next);
        clone.starts[..to].copy_from_slice(&self.starts[from..from + to]);
        clone.ends[..to].copy_from_slice(&self.ends[from..from + to]);
        clone.actions[..to].copy_from_slice(&self.actions[from..from + to]);
        clone.actions[CLONED].write(END);
        clone
    }
}

/// Fills a batch. The offsets of its first `len` lexemes are initialised, and [`KEY_LEN`] bytes of
/// `text` follow each start.
pub(super) struct Writer<'a> {
    batch: &'a mut Batch,
    text: &'a [u8],
    len: usize,
    /// The index and the action of each hard token.
    hard: [(u8, u16); MAX_HARD],
    hard_len: usize,
}

/// For each value of a byte, where its bits are.
static POSITIONS: [[u16; 8]; 256] = {
    let mut positions = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut bits, mut count) = (byte, 0);
        while bits != 0 {
            positions[byte][count] = bits.trailing_zeros() as u16;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        byte += 1;
    }
    positions
};

/// For each value of a byte, how many bits it has.
static COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        counts[byte] = counts[byte & (byte - 1)] + 1;
        byte += 1;
    }
    counts
};

impl Writer<'_> {
    /// Whether there is room for a block and a hard token.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.len < FULL && self.hard_len < MAX_HARD
    }

    /// Adds a piece for each of `lasts`, in the block at `at`.
    #[inline(always)]
    pub fn push_pieces<K: Kernel>(&mut self, _: &K, at: usize, firsts: u64, lasts: u64) {
        let offset = at - self.batch.base;
        assert!(offset + BLOCK_REACH <= self.text.len() && self.len < FULL);
        let started = flatten::<K>(&mut self.batch.starts, self.len, firsts, offset as u16);
        let ended = flatten::<K>(&mut self.batch.ends, self.len, lasts, offset as u16 + 1);
        assert!(ended <= started, "each piece has a first byte");
        self.len = ended;
    }

    /// Adds a lexeme that the direct-coded DFA has found.
    #[inline(always)]
    pub fn push_hard(&mut self, found: Found) {
        let (start, end) = (found.start - self.batch.base, found.end - self.batch.base);
        assert!(start < end && end + KEY_LEN <= self.text.len());
        debug_assert!(found.action < END.into());
        self.batch.starts[self.len].write(start as u16);
        self.batch.ends[self.len].write(end as u16);
        self.hard[self.hard_len] = (self.len as u8, found.action as u16);
        (self.len, self.hard_len) = (self.len + 1, self.hard_len + 1);
    }

    /// Gives each lexeme its action, and returns how many were hard.
    #[inline(always)]
    pub fn finish(mut self, tables: &VectorTables) -> usize {
        let by_first_byte = tables.actions.try_into().expect("the planner fills them");
        // Each case gets a loop of its own, with no test in it.
        match tables.keywords {
            table @ Keywords { ignores_case: true, .. } => self.look_up_all(&table, by_first_byte),
            table @ Keywords { ignores_case: false, .. } => self.look_up_all(&table, by_first_byte),
        }
        for &(index, action) in &self.hard[..self.hard_len] {
            self.batch.actions[usize::from(index)].write(action);
        }
        self.hard_len
    }

    #[inline(always)]
    fn look_up_all(&mut self, table: &Keywords, by_first_byte: &[u8; 512]) {
        assert!((1..24).contains(&table.bits));
        assert!(table.words.len() == 8 * table.first_word(1 << table.bits));
        // SAFETY: the lookup asks only for words of the table, which has them all.
        let word = |index: usize| unsafe {
            u64::from_le(table.words.as_ptr().cast::<u64>().add(index).read_unaligned())
        };
        let Batch { starts, ends, actions, .. } = &mut *self.batch;
        actions[self.len].write(END);
        for index in 0..self.len {
            // SAFETY: that is the invariant of a writer, and any bytes are a valid array.
            let (start, end, text) = unsafe {
                let start = starts[index].assume_init();
                let text = self.text.as_ptr().add(start.into()).cast::<[u8; KEY_LEN]>();
                (start, ends[index].assume_init(), &*text)
            };
            // Only a hard token is longer, and its action is replaced.
            let len = usize::from(end.wrapping_sub(start)) & keywords::MAX_LEN;
            let first = 2 * usize::from(text[0]);
            let usual = u16::from_le_bytes([by_first_byte[first], by_first_byte[first + 1]]);
            let action = keywords::look_up(table, word, keywords::key(text, len), usual.into());
            actions[index].write(action as u16);
        }
    }
}

/// Writes `offset` plus the position of each bit of `mask`, from `index` on. Returns the next index.
#[inline(always)]
fn flatten<K: Kernel>(column: &mut Column, mut index: usize, mask: u64, offset: u16) -> usize {
    assert!(index + 64 <= CAPACITY);
    let mut offsets = [offset; 8];
    for byte in mask.to_le_bytes().map(usize::from) {
        let mut positions = POSITIONS[byte];
        for lane in 0..8 {
            positions[lane] += offsets[lane];
            offsets[lane] += 8;
        }
        // SAFETY: each earlier byte has added at most 8 to the index, so 8 more entries fit.
        unsafe { column.as_mut_ptr().add(index).cast::<[u16; 8]>().write(positions) };
        index += if K::HAS_POPCOUNT { byte.count_ones() as usize } else { COUNTS[byte].into() };
    }
    index
}
