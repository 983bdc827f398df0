//! Runs the scanner over a buffer, whose front is dropped and whose end may not be the input's.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexer_format::{ModeChange, BOM, MAX_MODE_DEPTH};

use super::Buffer;
use crate::error::Refusal;
use crate::recognize::table::Trace;
use crate::recognize::until::skip_body;
use crate::recognize::{direct, Found, Recognizers, Table, Window};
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
    /// The marker of each pending body, the oldest first, since its opener may leave the buffer.
    markers: Vec<Vec<u8>>,
    /// How many bytes of the input came before the buffer.
    base: u64,
    limit: usize,
    /// Whether lexing goes on after a lexeme that is too long.
    pub(super) resumes: bool,
    progress: Progress,
    /// How far in the input a lexeme that was too long has been passed over.
    dropped_to: u64,
    /// Why the current item is an `unmatched` token, if it is.
    pub(super) failure: Option<Failure>,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Lexing,
    /// A lexeme was too long, and the rest of its line is being dropped.
    Dropping,
    /// The end has been found.
    Done,
    /// A lexeme was too long. Nothing follows, not even an `eof` token.
    Closed,
}

/// What is needed to make an error again.
#[derive(Clone)]
pub(super) enum Failure {
    Refusal(Refusal, Span),
    /// The function of this action has returned it.
    Function(u32),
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
            markers: Vec::new(),
            base: 0,
            limit: DEFAULT_LIMIT,
            resumes: false,
            progress: Progress::Lexing,
            dropped_to: 0,
            failure: None,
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

    /// The span that its error has.
    #[inline(always)]
    pub(super) fn error_span(&self) -> Span {
        let Range { start, end } = self.input_span();
        start.try_into().unwrap_or(usize::MAX)..end.try_into().unwrap_or(usize::MAX)
    }

    /// Whether no lexeme can follow.
    #[inline]
    pub(super) fn is_done(&self) -> bool {
        matches!(self.progress, Progress::Done | Progress::Closed)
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

    /// Changes the mode, as [`Scanner::change_mode`] does. An unfinished lexeme is lexed again.
    #[inline]
    #[must_use]
    pub fn change_mode(&mut self, change: ModeChange) -> bool {
        self.pending = Pending::default();
        self.scanner.change_mode(change)
    }

    /// Sets a flag. An unfinished lexeme is lexed again.
    #[inline]
    pub fn set_flag(&mut self, flag: u8, on: bool) {
        self.pending = Pending::default();
        self.scanner.set_flag(flag, on);
    }

    /// Appends `bytes` to the buffer, and drops from it what is no longer needed.
    #[inline]
    pub fn feed(&mut self, table: &Table, buffer: &mut Buffer, bytes: &[u8]) {
        if self.progress == Progress::Closed {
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
        // Assertions look at the symbol before a token, which must not pass for a byte-order mark.
        let has_bom = table.context.as_ref().is_some_and(|context| context.bom.is_some());
        let history = history.max(if has_bom { BOM.len() } else { 0 });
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
        if !self.pending.is_under_way() && self.progress == Progress::Lexing {
            self.scanner.show_window(table, window(table, buffer, self.limit, self.span().end));
        }
    }

    /// Decides the lexeme that [`Scanner::advance_quickly`] has left. Returns what [`Scanner::finish`]
    /// does, [`INVALID_UTF8`] or [`TOO_LONG`]. With the last the span is empty.
    #[inline(never)]
    pub(super) fn finish(
        &mut self,
        grammar: &impl Recognizers,
        buffer: &Buffer,
        make_closer: &MakeCloser,
        mut found: Found,
    ) -> u32 {
        match self.progress {
            Progress::Closed => return END,
            Progress::Dropping => {
                if !self.drop_line(buffer) {
                    return NEEDS_INPUT;
                }
                self.progress = Progress::Lexing;
                found = direct::undecided(self.span().end, self.span().end);
            }
            Progress::Lexing | Progress::Done => {}
        }
        let (table, bytes) = (grammar.table(), buffer.bytes());
        let marker = self.markers.first().map_or(&[][..], Vec::as_slice);
        let input = BufferInput { table, buffer, limit: self.limit, make_closer, marker };
        let action = self.scanner.finish(grammar, bytes, &input, Some(&mut self.pending), found);
        let end = self.span().end;
        if grammar.features().has_context && !self.update_markers(table, action, make_closer) {
            self.scanner.set_span(self.span().start..self.span().start);
            return self.give_up(end);
        }
        match action {
            END if end < bytes.len() => {
                self.scanner.forget_previous();
                self.scanner.set_span(end..table.classes.forward(bytes, end, 1));
                self.show_window(table, buffer);
                INVALID_UTF8
            }
            END => {
                self.progress = Progress::Done;
                END
            }
            NEEDS_INPUT => match window(table, buffer, self.limit, end).bytes.len() {
                seen if seen < bytes.len() => self.give_up(seen),
                _ => NEEDS_INPUT,
            },
            action => action,
        }
    }

    /// Reports that the lexeme at the end of the span is too long. It has been read up to `seen`.
    #[inline]
    fn give_up(&mut self, seen: usize) -> u32 {
        self.scanner.hide_window();
        self.scanner.forget_previous();
        self.scanner.forget_bodies();
        (self.pending, self.markers) = Default::default();
        self.dropped_to = self.locate(seen);
        self.progress = if self.resumes { Progress::Dropping } else { Progress::Closed };
        if !self.resumes {
            self.scanner.end();
        }
        TOO_LONG
    }

    /// Moves to the next line end, and tells whether the buffer has it or ends the input.
    #[inline]
    fn drop_line(&mut self, buffer: &Buffer) -> bool {
        let (bytes, from) = (buffer.bytes(), (self.dropped_to - self.base) as usize);
        let found = skip_body(bytes, from, b"\n", None).map(|next| next - 1);
        let end = found.unwrap_or(bytes.len());
        self.scanner.set_span(end..end);
        self.dropped_to = self.locate(end);
        found.is_some() || buffer.is_finished()
    }

    /// Follows the scanner's queue after a lexeme of `action`. Returns false if the markers together
    /// are longer than the limit.
    #[inline]
    fn update_markers(&mut self, table: &Table, action: u32, make_closer: &MakeCloser) -> bool {
        let pending = self.scanner.pending_bodies();
        if pending < self.markers.len() {
            self.markers.remove(0);
        } else if pending > self.markers.len() {
            let mut marker = Vec::new();
            if table.action(action).and_then(|it| it.until?.closer).is_none() {
                make_closer(action, self.span(), &mut |pieces| marker = pieces.concat());
            }
            self.markers.push(marker);
            return self.markers.iter().map(Vec::len).sum::<usize>() <= self.limit;
        }
        true
    }
}

struct BufferInput<'a> {
    table: &'a Table<'a>,
    buffer: &'a Buffer,
    limit: usize,
    make_closer: &'a MakeCloser<'a>,
    marker: &'a [u8],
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

    #[inline]
    fn marker(&self, _: u32, _: Span, find: &mut dyn FnMut(&[&[u8]])) {
        find(&[self.marker]);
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
