//! Going back to an earlier token.

use alloc::vec::Vec;
use core::fmt;

use super::{Cursor, Expected, Rewindable, State};
use crate::position::LineCounter;
use crate::{Lex, Lexer};

/// A place to which a [`Cursor`] can return, with the modes and extras that it had there.
pub struct Checkpoint<'s, T: Lex<'s>, L: Rewindable<'s, T> = Lexer<'s, T>> {
    state: State<'s, T, L>,
    /// Counted up to this place, so that no rewind has to count a long line again.
    lines: LineCounter,
    expected: Vec<Expected>,
    expected_at: usize,
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> Cursor<'s, T, L>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    /// Remembers the current token. Peeked tokens stay.
    #[must_use]
    pub fn checkpoint(&mut self) -> Checkpoint<'s, T, L> {
        self.position();
        let state = match self.state_after(0) {
            Some(state) => state.clone(),
            None => State::of(&self.wrapped).with_error(self.lexer().error()),
        };
        let (expected, expected_at) = (self.expected.clone(), self.expected_at);
        Checkpoint { state, lines: self.lexer().lines, expected, expected_at }
    }

    /// Returns to a checkpoint, which can be used again. The text after it will be lexed anew.
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T, L>) {
        let state = checkpoint.state.clone();
        self.ahead.clear();
        state.restore(&mut self.wrapped);
        self.wrapped.__lexer_mut().lines = checkpoint.lines;
        self.expected.clone_from(&checkpoint.expected);
        self.expected_at = checkpoint.expected_at;
    }
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> Clone for Checkpoint<'s, T, L>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), expected: self.expected.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> fmt::Debug for Checkpoint<'s, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.state.scanner.span())
            .finish_non_exhaustive()
    }
}
