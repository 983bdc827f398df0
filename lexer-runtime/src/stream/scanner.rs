//! Runs the scanner over a buffer, whose front is dropped and whose end may not be the input's.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexer_format::MAX_MODE_DEPTH;

use super::Buffer;
use crate::recognize::table::Trace;
use crate::recognize::{Found, Recognizers, Table, Window};
use crate::scanner::{Input, Pending, Scanner, END, NEEDS_INPUT};
use crate::{Span, QUICK_COPY};

/// In place of an action: the span holds an invalid sequence.
pub const INVALID_UTF8: u32 = NEEDS_INPUT - 1;
/// In place of an action: the next lexeme needs more input than the limit allows.
pub const TOO_LONG: u32 = NEEDS_INPUT - 2;

/// The most bytes that a lexeme and its lookahead may take, unless a limit is set.
pub const DEFAULT_LIMIT: usize = 64 << 20;

/// As [`Input::closer`].
pub type MakeCloser<'a> = dyn Fn(u32, Span, &mut dyn FnMut(&[&[u8]])) + 'a;

/// A place in a [`Buffer`].
#[derive(Clone)]
pub struct StreamScanner {
    /// Its offsets count from the start of the buffer.
    pub scanner: Scanner<[u8; MAX_MODE_DEPTH], Vec<Trace>>,
    pending: Pending,
    /// How many bytes of the input came before the buffer.
    base: u64,
    limit: usize,
    /// Whether a lexeme was too long. Nothing follows, not even an `eof` token.
    is_closed: bool,
}

impl StreamScanner {
    /// A scanner at the start of the input, in mode 0.
    #[inline]
    pub fn new(trace_slots: usize) -> Self {
        let scanner =
            Scanner::new([0; MAX_MODE_DEPTH], vec![Trace::default(); trace_slots], 0, false);
        Self {
            scanner,
            pending: Pending::default(),
            base: 0,
            limit: DEFAULT_LIMIT,
            is_closed: false,
        }
    }

    /// Where the current lexeme is in the buffer.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    /// Where it is in the input.
    #[inline(always)]
    pub fn input_span(&self) -> Range<u64> {
        self.locate(self.span().start)..self.locate(self.span().end)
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
        // The memo and unfinished work may reach past the windows that a lower limit gives.
        self.drop_front(0);
    }

    /// Appends `bytes` to the buffer, and drops from it what is no longer needed.
    #[inline]
    pub fn feed(&mut self, table: &Table, buffer: &mut Buffer, bytes: &[u8]) {
        if self.is_closed {
            return;
        }
        self.drop_stale(table, buffer, 0);
        for part in bytes.chunks(QUICK_COPY) {
            buffer.room(part.len()).copy_from_slice(part);
            buffer.append(part.len());
        }
        self.show_window(table, buffer);
    }

    /// Drops from the buffer what is no longer needed, if that is most of it. Keeps at least
    /// `history` bytes before the lexeme.
    #[inline]
    pub(super) fn drop_stale(&mut self, table: &Table, buffer: &mut Buffer, history: usize) {
        // Assertions look at the symbol before a token.
        let needed = self.span().start.saturating_sub(history);
        let stale = table.classes.back(buffer.bytes(), needed, needed.min(1));
        // What stays is moved and lexed again. Dropping at least as much keeps the time linear.
        if stale > buffer.bytes().len() - stale {
            buffer.drop_front(stale);
            self.drop_front(stale);
        }
    }

    #[inline]
    fn drop_front(&mut self, len: usize) {
        self.base += len as u64;
        self.scanner.drop_front(len);
        self.pending = Pending::default();
    }

    /// Lets the fast recognisers see what the buffer now has, unless the table is inside a lexeme.
    #[inline]
    pub(super) fn show_window(&mut self, table: &Table, buffer: &Buffer) {
        if !self.pending.is_under_way() {
            self.scanner.show_window(window(table, buffer, self.limit, self.span().end));
        }
    }

    /// Moves to the next lexeme. Returns what [`Scanner::finish`] does, [`INVALID_UTF8`] or
    /// [`TOO_LONG`]. With the last the span is empty.
    #[inline(always)]
    pub fn advance(
        &mut self,
        grammar: &impl Recognizers,
        buffer: &Buffer,
        make_closer: &MakeCloser,
    ) -> u32 {
        match self.scanner.advance_quickly(grammar, buffer.bytes()) {
            Ok(action) => action,
            Err(found) => self.finish(grammar, buffer, make_closer, found),
        }
    }

    /// The part of [`StreamScanner::advance`] that follows [`Scanner::advance_quickly`].
    #[inline(never)]
    pub(super) fn finish(
        &mut self,
        grammar: &impl Recognizers,
        buffer: &Buffer,
        make_closer: &MakeCloser,
        found: Found,
    ) -> u32 {
        if self.is_closed {
            return END;
        }
        let (table, bytes) = (grammar.table(), buffer.bytes());
        let input = BufferInput { table, buffer, limit: self.limit, make_closer };
        let action = self.scanner.finish(grammar, bytes, &input, Some(&mut self.pending), found);
        let end = self.span().end;
        match action {
            END if end < bytes.len() => {
                self.scanner.set_span(end..table.classes.forward(bytes, end, 1));
                self.show_window(table, buffer);
                INVALID_UTF8
            }
            NEEDS_INPUT if input.window(end).bytes.len() < bytes.len() => {
                self.is_closed = self.scanner.end();
                TOO_LONG
            }
            action => action,
        }
    }
}

struct BufferInput<'a> {
    table: &'a Table<'a>,
    buffer: &'a Buffer,
    limit: usize,
    make_closer: &'a MakeCloser<'a>,
}

impl Input for BufferInput<'_> {
    #[inline]
    fn window(&self, start: usize) -> Window<'_> {
        window(self.table, self.buffer, self.limit, start)
    }

    #[inline]
    fn closer(&self, action: u32, opener: Span, find: &mut dyn FnMut(&[&[u8]])) {
        (self.make_closer)(action, opener, find);
    }
}

/// What the lexeme at `start` may see. The limit cuts it, so that whether a lexeme is too long does
/// not depend on how the input arrives.
#[inline]
fn window<'b>(table: &Table, buffer: &'b Buffer, limit: usize, start: usize) -> Window<'b> {
    let window = buffer.window(start);
    if window.bytes.len() - start <= limit {
        return window;
    }
    let cut = table.classes.back(window.bytes, start + limit + 1, 1);
    Window { bytes: &window.bytes[..cut], is_last: false }
}
