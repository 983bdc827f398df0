//! All that the next lexeme depends on, and every way to change it from outside.
//!
//! A change of place or mode drops the lexemes that were found ahead, which hold whatever the rest of
//! the state is. The memo stays, since it holds wherever the scanner moves and whatever its mode.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use lexer_format::{ModeChange, NO_PREVIOUS};

use super::bodies::Bodies;
#[cfg(feature = "alloc")]
use super::bodies::Opener;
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
    pub context: Context,
    /// The class of the token before the current lexeme, in case that yields none.
    pub before: u8,
    /// The offset of [`Context::empties`]. Anywhere else there have been none.
    pub empty_at: usize,
    pub bodies: Bodies,
}

/// The part of a state that can be compared as it is.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Context {
    /// A bit for each flag that is on.
    pub flags: u32,
    /// The class of the previous token.
    pub previous: u8,
    /// Whether the next lexeme is the oldest pending body.
    pub is_body_due: bool,
    /// Whether the end of the input has been reported.
    pub has_ended: bool,
    empties: Empties,
}

/// The mode and the flags at the start of an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Origin {
    /// The mode.
    pub mode: u8,
    /// A bit for each flag that is on.
    pub flags: u32,
}

impl Origin {
    /// Mode 0, with every flag off.
    pub const MAIN: Self = Self { mode: 0, flags: 0 };
}

/// The empty matches at one offset.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Empties {
    pub count: u16,
    /// The depth, the mode and the previous token before the last.
    pub last: (u16, u8, u8),
}

impl<K: Clone> State<K> {
    #[inline(always)]
    pub fn without_bodies(&self) -> Self {
        Self { modes: self.modes.clone(), bodies: Bodies::default(), ..*self }
    }
}

impl<K: AsRef<[u8]> + AsMut<[u8]>> State<K> {
    #[inline(always)]
    pub fn new(stack: K) -> Self {
        Self {
            start: 0,
            end: 0,
            modes: Modes::new(stack),
            context: Context::default(),
            before: NO_PREVIOUS,
            empty_at: 0,
            bodies: Bodies::default(),
        }
    }

    #[inline]
    pub fn empties_at(&self, at: usize) -> Empties {
        if at == self.empty_at {
            self.context.empties
        } else {
            Empties::default()
        }
    }

    /// Sets those at the end of the current lexeme.
    #[inline]
    pub fn set_empties(&mut self, empties: Empties) {
        (self.empty_at, self.context.empties) = (self.end, empties);
    }

    /// The context of the next lexeme.
    #[cfg(feature = "alloc")]
    #[inline]
    fn context_here(&self) -> Context {
        Context { empties: self.empties_at(self.end), ..self.context }
    }
}

impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    /// Where the current lexeme is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.state.start..self.state.end
    }

    /// Stores the current `span` again, which changes nothing.
    ///
    /// But if all the paths to a token end in this one store, the optimiser keeps the span in registers
    /// for the caller's loop. Otherwise each token waits for memory, which takes a tenth of its time.
    #[inline(always)]
    pub(crate) fn restate(&mut self, span: Span) {
        (self.state.start, self.state.end) = (span.start, span.end);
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
        !core::mem::replace(&mut self.state.context.has_ended, true)
    }

    /// Whether it has.
    #[inline]
    pub fn has_ended(&self) -> bool {
        self.state.context.has_ended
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

    /// Turns the flag of this number on or off.
    #[inline]
    pub fn set_flag(&mut self, flag: u8, on: bool) {
        let flags = &mut self.state.context.flags;
        *flags = *flags & !(1 << flag) | u32::from(on) << flag;
    }

    /// Sets the mode and the flags of a scanner that has not moved.
    #[inline]
    pub fn begin(&mut self, Origin { mode, flags }: Origin) {
        let _ = self.change_mode(ModeChange { switch: Some(mode), ..ModeChange::NONE });
        self.state.context.flags = flags;
    }

    /// Notes an error, after which there is no previous token.
    #[inline]
    pub fn forget_previous(&mut self) {
        self.state.context.previous = NO_PREVIOUS;
    }

    /// How many bodies are pending.
    #[inline]
    pub fn pending_bodies(&self) -> usize {
        self.state.bodies.len()
    }

    /// Gives those up.
    #[inline]
    pub fn forget_bodies(&mut self) {
        self.state.bodies.replace(&[]);
        self.state.context.is_body_due = false;
    }

    /// Makes the whole change. Returns false, with no change, if the stack has no room for it.
    #[inline(always)]
    #[must_use]
    pub fn change_mode(&mut self, change: ModeChange) -> bool {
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
        let has_room = !grammar.has_modes()
            || action < grammar.stages().same_mode
            || grammar.table().action(action).map_or(true, |it| self.change_mode(it.change));
        if !has_room && grammar.features().has_previous {
            self.forget_previous();
        }
        has_room
    }
}

/// A scanner's state, with no more room than it needs.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct SavedState {
    start: usize,
    end: usize,
    modes: Modes<Box<[u8]>>,
    context: Context,
    openers: Option<Box<[Opener]>>,
}

#[cfg(feature = "alloc")]
impl SavedState {
    /// Where the current lexeme was.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Where the next lexeme starts.
    #[inline]
    pub fn offset(&self) -> usize {
        self.end
    }

    /// Moves it to `offset`, with no current lexeme. The openers of pending bodies move as far.
    #[inline]
    pub fn move_to(&mut self, offset: usize) {
        let moved = |at: usize| at + offset - self.end;
        for opener in self.openers.iter_mut().flat_map(|openers| openers.iter_mut()) {
            (opener.start, opener.end) = (moved(opener.start), moved(opener.end));
        }
        (self.start, self.end) = (offset, offset);
    }

    /// The mode of the next lexeme.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.modes.current()
    }
}

#[cfg(feature = "alloc")]
impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    #[inline]
    pub(crate) fn save(&self) -> SavedState {
        let State { start, end, ref modes, ref bodies, .. } = self.state;
        let openers = (bodies.len() > 0).then(|| bodies.openers().into());
        SavedState {
            start,
            end,
            modes: modes.compact(),
            context: self.state.context_here(),
            openers,
        }
    }

    /// Returns to a state of the same input.
    #[inline]
    pub(crate) fn restore(&mut self, saved: &SavedState) {
        (self.state.start, self.state.end) = (saved.start, saved.end);
        self.state.modes.restore(&saved.modes);
        (self.state.context, self.state.empty_at) = (saved.context, saved.end);
        self.state.bodies.replace(saved.openers.as_deref().unwrap_or_default());
        self.drop_batch();
        if saved.openers.is_some() {
            self.hide_window();
        }
    }

    /// Whether it would lex as `saved` does, if the two stood before the same text.
    ///
    /// It is false while a body is pending, since the text of a saved marker may be gone. Two lexers
    /// in step are found to be so after that body.
    #[inline]
    pub(crate) fn has_context_of(&self, saved: &SavedState) -> bool {
        self.state.modes.is_same_as(&saved.modes)
            && self.state.context_here() == saved.context
            && self.state.bodies.len() == 0
            && saved.openers.is_none()
    }
}
