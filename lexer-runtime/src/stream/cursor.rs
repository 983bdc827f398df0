//! Finds lexemes in a buffer, each as soon as no further input can change it.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::Range;

use super::closing::Closing;
use super::Buffer;
use crate::engine::{
    Automaton, Found, MakeCloser, Memo, Modes, Recognizer, Table, Trail, Window, EDGE, END,
    MAX_MODE_DEPTH, UNMATCHED, UNTERMINATED,
};
use crate::machine::{rarely, Outline};
use crate::{Span, QUICK_COPY};

/// In place of an action: the next lexeme needs more input.
pub const STARVED: u32 = UNTERMINATED - 1;
/// In place of an action: the span holds an invalid sequence.
pub const INVALID_UTF8: u32 = UNTERMINATED - 2;
/// In place of an action: the next lexeme needs more input than the limit allows.
pub const TOO_LONG: u32 = UNTERMINATED - 3;

/// An answer of [`Cursor::try_quickly`].
pub(super) enum Quick {
    /// The cursor has moved to a match whose action only yields a unit variant.
    Unit(u32),
    /// It has moved to a match of another action.
    Other(u32),
    /// It has not moved, since this is uncertain or needs settling.
    Open(Found),
}

const DEFAULT_LIMIT: usize = 64 << 20;

/// A place in a [`Buffer`], and all that lexing needs to go on from there.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Where the current lexeme starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// The mode stack.
    pub modes: Modes<[u8; MAX_MODE_DEPTH]>,
    /// How many bytes of the input came before the buffer.
    base: u64,
    limit: usize,
    /// How many bytes of the buffer the tuned machine may see. With none it declines at once.
    visible: usize,
    /// A match of the tuned machine that ends here or before is certain.
    trusted_end: usize,
    /// How far the tuned machine has read in vain. It would do so again from anywhere before.
    barred_to: usize,
    outline: Outline,
    work: Work,
    memo: Memo<Vec<Trail>>,
}

/// How far the lexeme at the cursor has got.
#[derive(Clone, Debug)]
enum Work {
    None,
    Matching(Recognizer),
    Closing(Closing),
    /// Nothing follows, not even an `eof` token.
    Closed,
}

impl Cursor {
    /// A cursor at the start of the input, in mode 0.
    #[inline]
    pub fn new(trail_slots: usize) -> Self {
        Self {
            start: 0,
            end: 0,
            modes: Modes::new([0; MAX_MODE_DEPTH]),
            base: 0,
            limit: DEFAULT_LIMIT,
            visible: 0,
            trusted_end: 0,
            barred_to: 0,
            outline: Outline::default(),
            work: Work::None,
            memo: Memo::new(vec![Trail::default(); trail_slots]),
        }
    }

    /// Where the current lexeme is in the buffer.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Where it is in the input.
    #[inline(always)]
    pub fn input_span(&self) -> Range<u64> {
        self.locate(self.start)..self.locate(self.end)
    }

    /// Where an offset of the buffer is in the input.
    #[inline(always)]
    pub(super) fn locate(&self, offset: usize) -> u64 {
        self.base + offset as u64
    }

    /// The most bytes that a lexeme and its lookahead may take.
    #[inline]
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Changes the limit.
    #[inline]
    pub fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
        // Trails and unfinished work may reach past the windows that a lower limit gives.
        self.restart();
    }

    /// How many bytes the cold paths have examined, with those that the tuned machine read in vain.
    #[inline]
    pub fn steps(&self) -> u64 {
        self.memo.steps
    }

    /// Makes every further lexeme [`END`]. Returns false if that was so already.
    #[inline]
    pub(super) fn close(&mut self) -> bool {
        self.visible = 0;
        !matches!(replace(&mut self.work, Work::Closed), Work::Closed)
    }

    #[inline]
    fn is_closed(&self) -> bool {
        matches!(self.work, Work::Closed)
    }

    /// Appends `bytes` to the buffer, and drops from it what is no longer needed.
    #[inline]
    pub fn feed(&mut self, table: &Table, buffer: &mut Buffer, bytes: &[u8]) {
        if self.is_closed() {
            return;
        }
        self.drop_stale(table, buffer, 0);
        for part in bytes.chunks(QUICK_COPY) {
            buffer.room(part.len()).copy_from_slice(part);
            buffer.append(part.len());
        }
        self.aim_machine(table, buffer);
    }

    /// Drops from the buffer what is no longer needed, if that is most of it. Keeps at least
    /// `history` bytes before the lexeme.
    #[inline]
    pub(super) fn drop_stale(&mut self, table: &Table, buffer: &mut Buffer, history: usize) {
        // Assertions look at the symbol before a token.
        let needed = self.start.saturating_sub(history);
        let stale = table.classes.back(buffer.bytes(), needed, needed.min(1));
        // What stays is moved and lexed again, and dropping at least as much pays for that.
        if stale > buffer.bytes().len() - stale {
            buffer.drop_front(stale);
            self.base += stale as u64;
            self.start -= stale;
            self.end -= stale;
            self.restart();
        }
    }

    /// Keeps the tuned machine off the next lexeme.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn blind_machine(&mut self) {
        (self.visible, self.trusted_end) = (0, 0);
    }

    /// Forgets all that is known about the text ahead.
    #[inline]
    fn restart(&mut self) {
        if !self.is_closed() {
            self.work = Work::None;
        }
        (self.visible, self.trusted_end, self.barred_to) = (0, 0, 0);
        self.outline = Outline::default();
        self.memo.forget();
    }

    /// Finds the next match in `bytes`, the buffer's content, by the outline or the tuned machine.
    /// Moves to it if it is certain and needs no settling, or else gives it back.
    #[inline(always)]
    pub(super) fn try_quickly<A: Automaton>(&mut self, bytes: &[u8]) -> Quick {
        let bytes = &bytes[..self.visible];
        let mode = if A::HAS_MODES { self.modes.current } else { 0 };
        let found = match A::glance(bytes, self.end, mode, &mut self.outline) {
            // The byte after a piece proves it, so it is certain.
            Ok(found) if found.action < A::UNITS => return Quick::Unit(self.move_to(found)),
            Ok(found) => found,
            Err(at) => A::scan(bytes, at, mode),
        };
        if found.end > self.trusted_end {
            rarely();
            Quick::Open(found)
        } else if found.action < A::UNITS {
            Quick::Unit(self.move_to(found))
        } else if found.action < A::SETTLED {
            Quick::Other(self.move_to(found))
        } else {
            rarely();
            Quick::Open(found)
        }
    }

    #[inline(always)]
    fn move_to(&mut self, found: Found) -> u32 {
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// Moves to `found` if it is certain, and an error or a token that [`Automaton::close`] ends.
    #[inline(always)]
    pub(super) fn try_closing<A: Automaton>(&mut self, bytes: &[u8], found: Found) -> bool {
        // An inner opener that the window cuts could have the closer inside it.
        let opener_len = |action| A::table().action(action)?.until?.opener.map(|it| it.len);
        let end = match found.action {
            _ if found.end > self.trusted_end => None,
            UNMATCHED => Some(found.end),
            action => A::close(&bytes[..self.visible], found.end, action)
                .filter(|end| end + opener_len(action).unwrap_or(0) <= self.trusted_end),
        };
        let Some(end) = end else { return false };
        self.move_to(Found { end, ..found });
        true
    }

    /// Keeps what is certain of an answer that [`Cursor::try_quickly`] gave back.
    #[inline]
    pub(super) fn salvage(&mut self, table: &Table, buffer: &Buffer, found: Found) {
        self.memo.steps += (found.end - self.end) as u64;
        if found.start <= self.trusted_end {
            self.end = found.start;
        }
        if found.end > self.trusted_end {
            self.barred_to = self.barred_to.max(found.end);
        } else if let Some(details) = table.action(found.action) {
            let (action, window) = (found.action, self.window(table, buffer));
            let matched = found.start..found.end;
            let end = crate::engine::near_token_end(
                details.split,
                table,
                &mut self.memo,
                window,
                matched,
            );
            if let Some(opener_end) = end {
                self.work = Work::Closing(Closing::new(action, opener_end));
            }
        }
    }

    /// Moves to the next lexeme by the table, even if it is skipped. Returns its action, or
    /// [`UNMATCHED`], [`UNTERMINATED`] or [`INVALID_UTF8`]. With [`END`],
    /// [`STARVED`] or [`TOO_LONG`] the span is empty.
    #[inline]
    pub fn advance(&mut self, table: &Table, buffer: &Buffer, make_closer: &MakeCloser) -> u32 {
        self.start = self.end;
        let (window, len) = (self.window(table, buffer), buffer.bytes().len());
        let (action, end) = if self.is_closed() {
            (END, self.start)
        } else if window.is_last && self.start == len {
            (END, len)
        } else if window.is_last && self.start == window.bytes.len() {
            (INVALID_UTF8, table.classes.forward(buffer.bytes(), self.start, 1))
        } else if let Some(lexeme) = self.resume(table, window, make_closer) {
            lexeme
        } else if window.bytes.len() < len {
            self.work = Work::Closed;
            (TOO_LONG, self.start)
        } else {
            (STARVED, self.start)
        };
        self.end = end;
        self.aim_machine(table, buffer);
        action
    }

    /// Changes the mode as `action` asks. Returns false, with no change, if the stack is full.
    #[inline]
    #[must_use]
    pub fn change_mode(&mut self, table: &Table, action: u32) -> bool {
        table.action(action).map_or(true, |action| self.modes.apply(action.change))
    }

    /// Goes on with the lexeme at `start`. Returns its action and end, if the window decides them.
    #[inline]
    fn resume(&mut self, table: &Table, window: Window, make: &MakeCloser) -> Option<(u32, usize)> {
        if matches!(self.work, Work::None) && self.start < window.bytes.len() {
            let mode = self.modes.current;
            self.work = Work::Matching(Recognizer::new(table, window.bytes, self.start, mode));
        }
        if let Work::Matching(recognizer) = &mut self.work {
            let lexeme = recognizer.run(table, &mut self.memo, window)?;
            self.work = Work::Closing(Closing::new(lexeme.action, lexeme.end));
        }
        let Work::Closing(mut closing) = replace(&mut self.work, Work::None) else { return None };
        // An `until` function may panic, and lexing then goes on after the opener.
        self.end = closing.opener_end;
        let lexeme = closing.run(table, window, self.start, make);
        self.memo.steps += take(&mut closing.body.steps);
        if lexeme.is_none() {
            self.work = Work::Closing(closing);
        }
        lexeme
    }

    /// What the lexeme at `end` may see. The limit cuts it, so that whether a lexeme is too long
    /// does not depend on how the input arrives.
    #[inline]
    fn window<'b>(&self, table: &Table, buffer: &'b Buffer) -> Window<'b> {
        let window = buffer.window(self.end);
        if window.bytes.len() - self.end <= self.limit {
            return window;
        }
        let cut = table.classes.back(window.bytes, self.end + self.limit + 1, 1);
        Window { bytes: &window.bytes[..cut], is_last: false }
    }

    /// Decides what the tuned machine sees from `end` on.
    #[inline]
    pub(super) fn aim_machine(&mut self, table: &Table, buffer: &Buffer) {
        let is_barred = !matches!(self.work, Work::None)
            || self.end < self.barred_to
            || self.memo.covers(self.end);
        let window = self.window(table, buffer);
        self.visible = if is_barred { 0 } else { window.bytes.len() };
        self.trusted_end = self.visible.saturating_sub(if window.is_last { 0 } else { EDGE });
    }
}
