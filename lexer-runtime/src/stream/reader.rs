//! The lexer that reads its input.

use core::fmt;
use core::marker::PhantomData;
use core::mem::{swap, take};
use core::ops::Range;
use std::io::{self, ErrorKind::*, Read};

use lexer_format::ModeChange;

use super::indented::Streamed;
use super::steering::{steering, LentError};
use super::typed::{self, Current, Item, Lent, LexError, Slice, SpannedItem};
use super::{Buffer, StreamError, StreamScanner};
use crate::callback_free::CallbackFree;
use crate::grammar::Grammar;
use crate::item::Driver;
use crate::lex::TokenType;
use crate::recognize::{Found, Recognizers, Table};
use crate::scanner::{Outcome, END, NEEDS_INPUT};
use crate::value::convert::Built;
use crate::{Lex, Position, Start};

/// How many bytes a read asks for.
const READ_LEN: usize = 64 << 10;
/// The same once a read has got that many. Each costs a system call, and the table at its edge.
const LONG_READ_LEN: usize = 128 << 10;
/// So many old bytes are kept, to move the next read away from the start of the buffer. Large
/// buffers tend to start at the same place in a page, and Zen 3 makes a long copy 15 times slower
/// if its target lies 1 to 31 bytes further into a page than its source.
const HISTORY: usize = 128;

/// A lexer over any reader, in memory bounded by the longest token and its lookahead.
///
/// It gives the iterator's tokens, and reads only when the next is not yet certain. It has its own
/// buffer, so the reader needs none. The grammar must have no callbacks.
///
/// ```
/// use lexer_core::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token, _>::new("one two".as_bytes());
/// while let Some((token, span)) = stream.next_spanned() {
///     println!("{span:?} {:?}", token?);
/// }
/// # Ok::<(), lexer_core::StreamError>(())
/// ```
pub struct Stream<T: for<'s> CallbackFree<'s>, R> {
    grammar: T::__Grammar,
    stream: StreamScanner,
    buffer: Buffer,
    successor: Successor,
    input: Input<R>,
    error: LentError,
    token: PhantomData<fn() -> T>,
}

/// A second buffer, for when the first has to grow while it is lent.
struct Successor {
    buffer: Buffer,
    /// Whether the scanner is in this one. The two are then swapped before the next token.
    is_current: bool,
}

/// Keeps the fast recognisers off the next lexeme when it is dropped, even by a panic.
struct WindowGuard<'a>(&'a mut StreamScanner);

impl Drop for WindowGuard<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.scanner.hide_window();
    }
}

struct Input<R> {
    reader: R,
    /// How many bytes the next read asks for.
    read_len: usize,
    /// Whether the last read failed with an error that may be permanent.
    has_failed: bool,
    /// Whether more may come after a read of 0 bytes.
    may_grow: bool,
}

impl<T: for<'s> CallbackFree<'s>, R: Read> Stream<T, R> {
    /// A lexer at the start of what `reader` has left.
    pub fn new(reader: R) -> Self {
        Self::starting(reader, Start::new())
    }

    /// A lexer at the start of what `reader` has left, in the mode and with the flags of `start`.
    pub fn starting(reader: R, start: Start<T>) -> Self {
        Self::__with_grammar(Grammar::DERIVED, reader, start)
    }

    #[doc(hidden)]
    pub fn __with_grammar(grammar: T::__Grammar, reader: R, start: Start<T>) -> Self {
        let (mut stream, buffer) = typed::start(&grammar);
        stream.scanner.begin(start.origin);
        let successor = Successor { buffer: buffer.clone(), is_current: false };
        let input = Input { reader, read_len: READ_LEN, has_failed: false, may_grow: false };
        Self {
            grammar,
            stream,
            buffer,
            successor,
            input,
            error: LentError::default(),
            token: PhantomData,
        }
    }

    /// The next token, which may borrow from the stream.
    ///
    /// A read that is `Interrupted` is retried. Any other failure is an [`Io`](StreamError::Io)
    /// error, and the next call reads again. If two reads in a row fail, other than with `WouldBlock`
    /// or `TimedOut`, the text at hand is lexed as the last and the stream ends with no `eof` token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::should_implement_trait, reason = "an iterator cannot lend its items")]
    pub fn next(&mut self) -> Option<Item<'_, T>> {
        self.next_spanned().map(|(item, _)| item)
    }

    /// The next token and its span.
    // A call would pass the wide result through memory, which costs a fifth of the time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_spanned(&mut self) -> Option<SpannedItem<'_, T>> {
        let grammar = &self.grammar;
        if let Some(token) = typed::take_unit::<Lent<T>>(grammar, &mut self.stream) {
            return Some((Ok(token), self.stream.input_span()));
        }
        let found = typed::advance_quickly::<Lent<T>>(grammar, &mut self.stream, &self.buffer);
        let mut action = match found {
            Ok(action) if action < grammar.stages().units => {
                return Some((Ok(Lent::<T>::__unit(grammar, action)), self.stream.input_span()));
            }
            Ok(action) if !Lent::<T>::__always_skips(grammar, action) => Ok(action),
            Ok(action) => self.advance_slowly(Ok(action)),
            Err(found) => self.advance_slowly(Err(found)),
        };
        let Self { grammar, stream, buffer, successor, input, .. } = self;
        let (mut buffer, mut successor) = (&*buffer, Some(successor));
        loop {
            let item = match action {
                Ok(END) if input.has_failed => return None,
                Ok(NEEDS_INPUT) => return None,
                Ok(END) => Some(typed::end(grammar, stream)?),
                Ok(action) => typed::item(grammar, stream, buffer, action),
                Err(error) => {
                    let offset = stream.locate(buffer.filled());
                    Some(Err(StreamError::Io { offset, error }))
                }
            };
            match item {
                Some(item) => return Some((item, stream.input_span())),
                None => {
                    (buffer, action) =
                        input.after_skip::<T>(grammar, stream, buffer, &mut successor)
                }
            }
        }
    }

    #[inline(never)]
    fn advance_slowly(&mut self, begun: Result<u32, Found>) -> io::Result<u32> {
        self.adopt_successor();
        let Self { grammar, stream, buffer, input, .. } = self;
        let action =
            begun.unwrap_or_else(|found| typed::finish::<Lent<T>>(grammar, stream, buffer, found));
        input.go_on::<T>(grammar, stream, buffer, action)
    }
}

impl<T: for<'s> CallbackFree<'s>, R> Stream<T, R> {
    /// Sets the most bytes that a token and its lookahead may take, 64 MiB by default. A longer
    /// one, even if it is skipped, is a [`TooLong`](StreamError::TooLong) error.
    #[must_use]
    pub fn with_limit(mut self, limit: usize) -> Self {
        self.stream.set_limit(limit);
        self
    }

    /// Sets whether the input may still grow, as a log does. While it may, a read of 0 bytes does not
    /// end it: `next` returns `None`, and reads again when it is next called.
    pub fn set_growing(&mut self, may_grow: bool) {
        self.input.may_grow = may_grow;
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.input.reader
    }

    /// The reader. What is read straight from it is not lexed.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.input.reader
    }

    /// The reader. What has been read from it past the current token is lost.
    pub fn into_inner(self) -> R {
        self.input.reader
    }

    /// The error that the current token stands for, if it is the `#[lexer(unmatched)]` variant. A
    /// `parse` function that has returned it is run again.
    pub fn error<'s>(&'s mut self) -> Option<&'s LexError<'s, T>>
    where
        LexError<'s, T>: Send + Sync + 'static,
    {
        let Successor { buffer, is_current } = &self.successor;
        let buffer = if *is_current { buffer } else { &self.buffer };
        self.error.lend(typed::error::<Lent<T>>(&self.grammar, &mut self.stream, buffer)?)
    }

    steering!();

    /// Where the current token is in the input. After the last it is `len..len`.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.stream.input_span()
    }

    /// The text of the current token. For invalid UTF-8 it is a stand-in of the same length.
    #[inline]
    pub fn slice(&self) -> &Slice<'_, T> {
        &self.buffer().source::<Slice<T>>()[self.stream.span()]
    }

    /// The line and column at which the current token starts.
    #[inline]
    pub fn position(&mut self) -> Position {
        let Successor { buffer, is_current } = &mut self.successor;
        if *is_current { buffer } else { &mut self.buffer }.position(self.stream.span().start)
    }

    #[inline]
    fn adopt_successor(&mut self) {
        if take(&mut self.successor.is_current) {
            swap(&mut self.buffer, &mut self.successor.buffer);
        }
    }

    #[inline]
    fn buffer(&self) -> &Buffer {
        if self.successor.is_current {
            &self.successor.buffer
        } else {
            &self.buffer
        }
    }
}

impl<T: for<'s> CallbackFree<'s>, R: Read> Streamed<T> for Stream<T, R> {
    fn parts(&mut self) -> (&T::__Grammar, &mut StreamScanner, &Buffer) {
        self.adopt_successor();
        (&self.grammar, &mut self.stream, &self.buffer)
    }

    fn refill<E>(&mut self) -> Result<bool, StreamError<E>> {
        let Self { grammar, stream, buffer, input, .. } = self;
        let filled = input.fill(grammar.table(), stream, buffer);
        filled.map_err(|error| StreamError::Io { offset: stream.locate(buffer.filled()), error })
    }

    fn has_failed(&self) -> bool {
        self.input.has_failed
    }
}

impl<R: Read> Input<R> {
    /// Goes on from `action`, reading as needed, to a lexeme that may yield something.
    fn go_on<T>(
        &mut self,
        grammar: &T::__Grammar,
        stream: &mut StreamScanner,
        buffer: &mut Buffer,
        mut action: u32,
    ) -> io::Result<u32>
    where
        T: for<'s> CallbackFree<'s>,
    {
        loop {
            if action == NEEDS_INPUT {
                if !self.fill(grammar.table(), stream, buffer)? {
                    return Ok(NEEDS_INPUT);
                }
            } else if !(Lent::<T>::__always_skips(grammar, action)
                && stream.scanner.change_mode_for(grammar, action))
            {
                return Ok(action);
            }
            action = typed::advance::<T>(grammar, stream, buffer);
        }
    }

    /// Goes on after a function has skipped its match. Returns the buffer of the next lexeme too.
    ///
    /// The function might have returned a token that borrows the buffer, so the borrow checker lets
    /// nothing more be read into that. If more is needed it goes into a copy, where each function
    /// is tried on a shorter borrow first.
    #[inline(never)]
    fn after_skip<'s, T: for<'any> CallbackFree<'any>>(
        &mut self,
        grammar: &T::__Grammar,
        stream: &mut StreamScanner,
        buffer: &'s Buffer,
        successor: &mut Option<&'s mut Successor>,
    ) -> (&'s Buffer, io::Result<u32>) {
        // With the copy made, only a function that changes its answer can have skipped.
        let Some(room) = successor.take() else { return (buffer, Ok(typed::INVALID_VALUE)) };
        let mut action = typed::advance::<T>(grammar, stream, buffer);
        if action != NEEDS_INPUT {
            *successor = Some(room);
            return (buffer, Ok(action));
        }
        room.buffer.clone_from(buffer);
        room.is_current = true;
        // The next call then takes the slow path, which adopts the copy.
        let guard = WindowGuard(stream);
        let (stream, copy) = (&mut *guard.0, &mut room.buffer);
        let action = loop {
            match self.go_on::<T>(grammar, stream, copy, action) {
                Ok(tried) if try_skip::<Lent<T>>(grammar, stream, copy, tried) => {
                    action = typed::advance::<T>(grammar, stream, copy);
                }
                action => break action,
            }
        };
        (copy, action)
    }

    /// Reads once. Returns false if a growing input has nothing more for now.
    #[inline(never)]
    fn fill(
        &mut self,
        table: &Table,
        stream: &mut StreamScanner,
        buffer: &mut Buffer,
    ) -> io::Result<bool> {
        // Short reads are copied in another way, and need no history.
        stream.drop_stale(table, buffer, (buffer.filled() / 32).min(HISTORY));
        match self.reader.read(buffer.room(self.read_len)) {
            Ok(len) => {
                assert!(len <= self.read_len, "the reader claims more bytes than it had room for");
                if len == self.read_len {
                    self.read_len = LONG_READ_LEN;
                }
                self.has_failed = false;
                match len {
                    0 if self.may_grow => return Ok(false),
                    0 => buffer.finish(),
                    _ => buffer.append(len),
                }
                stream.show_window(table, buffer);
            }
            Err(error) if error.kind() == Interrupted => {}
            Err(error) if matches!(error.kind(), WouldBlock | TimedOut) => {
                self.has_failed = false;
                return Err(error);
            }
            Err(_) if self.has_failed => buffer.finish(),
            Err(error) => {
                self.has_failed = true;
                return Err(error);
            }
        }
        Ok(true)
    }
}

/// Whether the current lexeme is skipped. If so, its change of mode has been made.
fn try_skip<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    action: u32,
) -> bool {
    let mut current = Current { grammar, stream, buffer };
    (grammar.stages().units..grammar.stages().all).contains(&action)
        && matches!(Driver::<T>::make(&mut current, action), Built::Skip)
        && Driver::<T>::conclude(&mut current, action, Outcome::Skip)
}

impl<T: for<'s> CallbackFree<'s>, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Stream"))
            .field("span", &self.span())
            .field("slice", &self.slice())
            .finish_non_exhaustive()
    }
}
