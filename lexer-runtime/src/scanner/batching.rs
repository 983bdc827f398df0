//! Decides when the vector pass runs, and how far.
//!
//! A batch is wasted if a parser then moves the lexer or changes its mode, and the pass is slower
//! than the DFA on text whose tokens are mostly hard. So the batch after a dropped one is short, and
//! they double while all is used. After one that did not pay, the DFA runs alone for a while, longer
//! each time.

use lexer_format::ModeChange;

use super::{close, Scanner};
use crate::recognize::table::Slots;
use crate::recognize::vector::{self, Hard, Instructions, Job, BLOCK_REACH};
use crate::recognize::{Found, Recognizers, EDGE};
use crate::simd::USES_VECTORS;

/// The bounds on the bytes in which a batch starts its blocks.
const SHORTEST: usize = 64;
const FIRST: usize = 2 << 10;
const LONGEST: usize = 8 << 10;
/// A hard token may end this far past those bytes. The limit keeps the time linear, since a
/// batch that is dropped may have taken a false opener for a true one.
const HARD_TOKEN_ROOM: usize = 512;
/// A batch pays if this many of its tokens are taken.
const WORTHWHILE_TOKENS: usize = 6;
/// The bounds on the bytes of a pause.
const SHORTEST_PAUSE: usize = 16;
const LONGEST_PAUSE: usize = 8 << 10;

#[derive(Clone, Copy)]
pub(super) struct Batching {
    /// The pass does not run before this offset.
    resume_at: usize,
    /// How far the next batch goes.
    len: usize,
    /// How long the next pause is.
    pause: usize,
    /// How many tokens of the current batch are hard.
    hard: usize,
    /// Whether the lexeme after the current batch is one that the pass cannot find.
    is_blocked: bool,
    instructions: Instructions,
    /// How many tokens of earlier batches were taken and not hard.
    pieces: usize,
}

impl Batching {
    #[inline(always)]
    pub fn new() -> Self {
        // The pass does not know the rules that match only at the start of the input.
        Self {
            resume_at: 1,
            len: FIRST,
            pause: 0,
            hard: 0,
            is_blocked: false,
            instructions: Instructions::Best,
            pieces: 0,
        }
    }

    /// Whether a batch should be made at `at`, if the input has `visible` bytes.
    #[inline(always)]
    pub fn is_due(&self, at: usize, visible: usize) -> bool {
        at >= self.resume_at && at + BLOCK_REACH <= visible
    }

    /// A clone at `at` is likely to be dropped after a token or two.
    #[inline(always)]
    pub fn for_clone(&self, at: usize) -> Self {
        Self {
            resume_at: self.resume_at.max(at + SHORTEST),
            len: SHORTEST,
            pause: 0,
            hard: 0,
            is_blocked: false,
            ..*self
        }
    }

    #[inline]
    pub fn drop_front(&mut self, len: usize) {
        self.resume_at = self.resume_at.saturating_sub(len).max(1);
    }

    /// Notes that a batch has ended at `at`, after `taken` of its tokens.
    #[inline]
    fn review(&mut self, at: usize, taken: usize) {
        let hard = core::mem::take(&mut self.hard);
        self.pieces = self.pieces.wrapping_add(taken.saturating_sub(hard));
        if taken >= WORTHWHILE_TOKENS && taken >= 3 * hard {
            // A long batch makes up for several that did not pay.
            self.pause >>= 1 + taken / 16;
        } else {
            // One that a change of mode has ended early says nothing against a long one.
            self.len = if hard > 2 { SHORTEST } else { self.len };
            self.resume_at = at + self.pause + 1;
            self.pause = (2 * self.pause).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        }
    }
}

impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    /// Keeps the vector pass from using more than `instructions`.
    pub fn use_instructions(&mut self, instructions: Instructions) {
        self.batching.instructions = instructions;
    }

    /// A lower bound on the number of tokens that the vector pass has found without the DFA.
    pub fn pieces_taken(&self) -> usize {
        self.batching.pieces
    }

    /// Drops the lexemes that were found ahead, because the state has changed.
    #[inline(always)]
    pub(super) fn drop_batch(&mut self) {
        if USES_VECTORS && !self.batch.is_used_up() {
            self.drop_unused_batch();
        }
    }

    #[inline(never)]
    fn drop_unused_batch(&mut self) {
        let taken = self.batch.clear();
        self.batching.len = (2 * taken).clamp(SHORTEST, LONGEST);
        self.batching.review(self.state.end, taken);
        self.batching.is_blocked = false;
    }

    /// Lets a batch that has stopped go on, or makes the next one, or else leaves it empty.
    #[inline(never)]
    pub(super) fn refill(&mut self, grammar: &impl Recognizers, bytes: &[u8]) {
        let (start, mode) = (self.state.end, self.mode());
        let Some(Some(tables)) = grammar.vector_tables().get(usize::from(mode)) else { return };
        let look_up = |span| vector::listed_action(tables, &bytes[span]);
        if !self.batch.is_used_up() {
            if !self.batch.decide_next(look_up) {
                self.drop_unused_batch();
            }
            return;
        }
        let (batching, taken) = (&mut self.batching, self.batch.clear());
        if taken > 0 {
            batching.review(start, taken);
        }
        let is_blocked = core::mem::take(&mut batching.is_blocked);
        if is_blocked || start < batching.resume_at {
            return;
        }

        // Rounded, the end is the same for several batches, and so its byte is mostly in the cache.
        let len = (start + batching.len + HARD_TOKEN_ROOM)
            .next_multiple_of(batching.len.next_power_of_two());
        let mut len = len.min(self.visible);
        if u32::try_from(len).is_err() {
            // A batch keeps its offsets in 32 bits.
            batching.resume_at = usize::MAX;
            return;
        }
        while len < self.visible && grammar.table().classes.is_text && bytes[len] & 0xC0 == 0x80 {
            len -= 1;
        }
        let input = &bytes[..len];
        let job = Job {
            tables,
            input,
            start,
            stop: start + batching.len,
            scan: &|at| grammar.scan(input, at, mode),
            ordinary_actions: grammar.stages().same_mode,
            finish: &|found| finish_hard(grammar, input, *found),
            instructions: batching.instructions,
        };
        let report = vector::fill(&mut self.batch, &job);
        batching.len = (2 * batching.len).min(LONGEST);
        if self.batch.is_used_up() {
            batching.review(start, 0);
        } else {
            (batching.hard, batching.is_blocked) = (report.hard, report.is_blocked);
            self.batch.decide_next(look_up);
        }
    }
}

#[inline(always)]
fn finish_hard(grammar: &impl Recognizers, input: &[u8], found: Found) -> Hard {
    let certain_end = input.len() - EDGE;
    if found.action < grammar.stages().same_end && found.end <= certain_end {
        return Hard::EndsBatch(found.end);
    }
    match (close(grammar, input, certain_end, found), grammar.table().action(found.action)) {
        (Some(closed), Some(action)) if action.change == ModeChange::NONE => Hard::Ends(closed.end),
        (Some(closed), _) => Hard::EndsBatch(closed.end),
        (None, _) => Hard::Declined,
    }
}
