//! All that the next lexeme depends on, and every way to change it from outside.
//!
//! Each change drops the lexemes that were found ahead. The memo stays, since it holds wherever the
//! scanner moves and whatever its mode.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use super::modes::Modes;
use super::Scanner;
use crate::recognize::table::Slots;
use crate::recognize::Recognizers;
use crate::Span;

#[derive(Clone)]
pub(super) struct State<K> {
    /// Where the current lexeme starts.
    pub start: usize,
    /// Where it ends, which is a boundary between symbols.
    pub end: usize,
    pub modes: Modes<K>,
    /// Whether the end of the input has been reported.
    pub has_ended: bool,
}

impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    /// Where the current lexeme is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.state.start..self.state.end
    }

    /// Makes `span` the current lexeme. Both ends must be boundaries between symbols.
    #[inline(always)]
    pub fn set_span(&mut self, span: Span) {
        debug_assert!(span.start <= span.end);
        let has_moved = span.end != self.state.end;
        (self.state.start, self.state.end) = (span.start, span.end);
        if has_moved {
            self.drop_batch();
        }
    }

    /// Notes that the end of the input is being reported. Returns false if it has been already.
    #[inline]
    pub fn end(&mut self) -> bool {
        !core::mem::replace(&mut self.state.has_ended, true)
    }

    /// The mode of the next lexeme.
    #[inline(always)]
    pub fn mode(&self) -> u8 {
        self.state.modes.current()
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// Makes the whole change. Returns false, with no change, if the stack has no room for it.
    #[inline(always)]
    #[must_use]
    pub fn change_mode(&mut self, change: lexer_format::ModeChange) -> bool {
        let before = self.mode();
        let has_room = self.state.modes.apply(change);
        if self.mode() != before {
            self.drop_batch();
        }
        has_room
    }

    /// Changes the mode as `action` asks, as in [`Scanner::change_mode`].
    #[inline(always)]
    #[must_use]
    pub fn change_mode_for(&mut self, grammar: &impl Recognizers, action: u32) -> bool {
        !grammar.has_modes()
            || action < grammar.stages().same_mode
            || grammar.table().action(action).map_or(true, |it| self.change_mode(it.change))
    }
}

/// A scanner's state, with no more room than it needs.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct SavedState(State<Box<[u8]>>);

#[cfg(feature = "alloc")]
impl SavedState {
    /// Where the current lexeme was.
    #[inline]
    pub fn span(&self) -> Span {
        self.0.start..self.0.end
    }

    /// Where the next lexeme starts.
    #[inline]
    pub fn offset(&self) -> usize {
        self.0.end
    }

    /// Moves it to `offset`, with no current lexeme.
    #[inline]
    pub fn move_to(&mut self, offset: usize) {
        (self.0.start, self.0.end) = (offset, offset);
    }

    /// The mode of the next lexeme.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.0.modes.current()
    }
}

#[cfg(feature = "alloc")]
impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    #[inline]
    pub(crate) fn save(&self) -> SavedState {
        let State { start, end, ref modes, has_ended } = self.state;
        SavedState(State { start, end, modes: modes.compact(), has_ended })
    }

    /// Returns to a state of the same input.
    #[inline]
    pub(crate) fn restore(&mut self, SavedState(saved): &SavedState) {
        (self.state.start, self.state.end) = (saved.start, saved.end);
        self.state.modes.restore(&saved.modes);
        self.state.has_ended = saved.has_ended;
        self.drop_batch();
    }

    /// Whether it would lex as `saved` does, if the two stood before the same text.
    #[inline]
    pub(crate) fn has_context_of(&self, SavedState(saved): &SavedState) -> bool {
        self.state.modes.is_same_as(&saved.modes) && self.state.has_ended == saved.has_ended
    }
}
