//! Finds ordinary tokens with no branch that depends on the text.
//!
//! The tuned machine spends most of its time on mispredicted branches. A table has none, but each
//! step waits for the one before. So a stretch of the input is cut into *lanes* that are stepped
//! in turn, each as if a lexeme began at its start, and the state after every byte is noted.
//!
//! A guess is never taken on trust. Tokens are read from the notes only from a place where the real
//! lexer and the lane both begin a lexeme, and only up to the next hard one or the lane's end.

mod notes;
mod table;

use self::notes::{Notes, STRETCH_LEN};
use self::table::LaneTable;
use super::block::Entry;
use crate::engine::Automaton;
use crate::machine::USES_VECTORS;
use crate::{Lex, Span};

/// A stretch pays if it gives this many tokens, over and above the cost of its interruptions.
const BREAK_EVEN: usize = STRETCH_LEN / 14;
/// What it costs to stop for the real lexer, in tokens gained.
const INTERRUPTION: usize = 2;
/// The bytes that are left to the real lexer when the lane is out of step with it.
const NAP: usize = 48;
/// The most stretches that are left out after some did not pay.
const LONGEST_SLEEP: usize = 64;

pub(super) struct Lanes<'s> {
    /// They are not asked before this offset.
    pub wake: usize,
    /// How many stretches to leave out if the current one does not pay.
    sleep: usize,
    /// A callback can give the lexer another input.
    input: &'s [u8],
    /// The part of the input that the notes are about.
    stretch: Span,
    gain: usize,
    cost: usize,
    tools: Option<(&'static LaneTable, Notes)>,
}

impl<'s> Lanes<'s> {
    /// Whether they are worth trying. A grammar without an outline is that of a data format, whose
    /// branches are predictable. The project's tests try them on all grammars.
    pub const fn suit<A: Automaton>() -> bool {
        USES_VECTORS && A::HAS_OUTLINE || cfg!(feature = "__vectors_in_debug")
    }

    #[inline]
    pub fn new() -> Self {
        Self { wake: 0, sleep: 0, input: &[], stretch: 0..0, gain: 0, cost: 0, tools: None }
    }

    /// Moves `at`, where a lexeme of the mode `Main` starts, past ordinary lexemes that end inside
    /// `block`. Writes their tokens to `entries`, and returns how many those are.
    #[inline(never)]
    pub fn take<T: Lex<'s>>(
        &mut self,
        input: &'s [u8],
        at: &mut usize,
        block: Span,
        entries: &mut [Entry],
    ) -> usize {
        if !self.stretch.contains(at) || !core::ptr::eq(self.input, input) {
            self.begin_stretch::<T>(input, *at);
        }
        let (Some((table, notes)), true) = (&self.tools, self.stretch.contains(at)) else {
            return 0;
        };
        let range = *at - self.stretch.start..block.end - self.stretch.start;
        let Some((len, count)) = notes.read(table, range, (*at - block.start) as u16, entries)
        else {
            self.wake = *at + NAP;
            return 0;
        };
        *at += len;
        self.gain += count;
        self.cost += INTERRUPTION;
        count
    }

    /// Notes the stretch from `at` on, unless the input is too short or the last did not pay.
    #[inline(never)]
    fn begin_stretch<T: Lex<'s>>(&mut self, input: &'s [u8], at: usize) {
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
                let (table, notes) =
                    self.tools.get_or_insert_with(|| (LaneTable::of::<T>(), Notes::new()));
                notes.write(table, text);
                (self.input, self.stretch) = (input, at..at + STRETCH_LEN);
            }
            None => self.wake = usize::MAX,
        }
    }
}
