//! The lexer that is given its input, and does no I/O.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use lexer_format::ModeChange;

use super::indented::Streamed;
use super::steering::{steering, LentError};
use super::typed::{self, Item, Lent, LexError, Slice, SpannedItem};
use super::{Buffer, StreamError, StreamScanner};
use crate::callback_free::CallbackFree;
use crate::grammar::Grammar;
use crate::recognize::Recognizers;
use crate::{Position, Start};

/// A lexer that is fed bytes in pieces of any size, for async code, REPLs and `no_std`.
///
/// It gives the iterator's tokens, each as soon as no further input can change it. The grammar
/// must have no callbacks.
///
/// ```
/// use lexer_core::{Lexer, PushLexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
///     #[token(";")]
///     Semicolon,
/// }
///
/// let mut lexer = PushLexer::<Token>::new();
/// lexer.feed(b"hel");
/// assert!(lexer.next().is_none());
/// lexer.feed(b"lo;bye");
/// assert_eq!(lexer.next().unwrap()?, Token::Word("hello"));
/// assert_eq!(lexer.next().unwrap()?, Token::Semicolon);
/// assert!(lexer.next().is_none());
/// lexer.finish();
/// assert_eq!(lexer.next().unwrap()?, Token::Word("bye"));
/// # Ok::<(), lexer_core::StreamError>(())
/// ```
pub struct PushLexer<T: for<'s> CallbackFree<'s>> {
    grammar: T::__Grammar,
    stream: StreamScanner,
    buffer: Buffer,
    error: LentError,
    token: PhantomData<fn() -> T>,
}

impl<T: for<'s> CallbackFree<'s>> PushLexer<T> {
    /// A lexer at the start of an input.
    pub fn new() -> Self {
        Self::starting(Start::new())
    }

    /// A lexer at the start of an input, in the mode and with the flags of `start`.
    pub fn starting(start: Start<T>) -> Self {
        Self::__with_grammar(Grammar::DERIVED, start)
    }

    #[doc(hidden)]
    pub fn __with_grammar(grammar: T::__Grammar, start: Start<T>) -> Self {
        let (mut stream, buffer) = typed::start(&grammar);
        stream.scanner.begin(start.origin);
        Self { grammar, stream, buffer, error: LentError::default(), token: PhantomData }
    }

    /// Sets the most bytes that a token and its lookahead may take, 64 MiB by default. A longer
    /// one, even if it is skipped, is a [`TooLong`](StreamError::TooLong) error.
    #[must_use]
    pub fn with_limit(mut self, limit: usize) -> Self {
        self.stream.set_limit(limit);
        self
    }

    /// Appends to the input. A piece may end anywhere, even inside a character.
    ///
    /// The bytes are copied, and kept until their tokens have been taken.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        assert!(!self.buffer.is_finished(), "cannot feed a lexer after `finish`");
        self.stream.feed(self.grammar.table(), &mut self.buffer, bytes.as_ref());
    }

    /// Ends the input, which makes the remaining tokens certain.
    pub fn finish(&mut self) {
        self.buffer.finish();
    }

    /// The next token, which may borrow from the lexer. `None` asks for more input, or after
    /// [`finish`](Self::finish) says that all tokens have been taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::should_implement_trait, reason = "an iterator cannot lend its items")]
    pub fn next(&mut self) -> Option<Item<'_, T>> {
        typed::next::<T>(&self.grammar, &mut self.stream, &self.buffer)
    }

    /// The next token and its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_spanned(&mut self) -> Option<SpannedItem<'_, T>> {
        let item = typed::next::<T>(&self.grammar, &mut self.stream, &self.buffer)?;
        Some((item, self.span()))
    }

    /// Where the current token is in the input. After `None` it is empty, and starts where the
    /// next token or skipped text will.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.stream.input_span()
    }

    /// The text of the current token. For invalid UTF-8 it is a stand-in of the same length.
    #[inline]
    pub fn slice(&self) -> &Slice<'_, T> {
        &self.buffer.source::<Slice<T>>()[self.stream.span()]
    }

    /// The line and column at which the current token starts.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.buffer.position(self.stream.span().start)
    }

    /// [`next`](Self::next), but it also stops at skipped text that the table has matched.
    #[doc(hidden)]
    #[inline]
    pub fn __next_lexeme(&mut self) -> Option<Option<Item<'_, T>>> {
        typed::next_lexeme::<T>(&self.grammar, &mut self.stream, &self.buffer)
    }

    #[doc(hidden)]
    #[inline]
    pub fn __parts(&self) -> (&StreamScanner, &Buffer) {
        (&self.stream, &self.buffer)
    }

    #[doc(hidden)]
    pub fn __scanner_mut(&mut self) -> &mut StreamScanner {
        &mut self.stream
    }

    /// Whether `next` has come to the end of the input, or to a lexeme that is too long. If not, its
    /// `None` asks for more input.
    pub fn is_done(&self) -> bool {
        self.stream.is_done()
    }

    /// The error that the current token stands for, if it is the `#[lexer(unmatched)]` variant. A
    /// `parse` function that has returned it is run again.
    pub fn error<'s>(&'s mut self) -> Option<&'s LexError<'s, T>>
    where
        LexError<'s, T>: Send + Sync + 'static,
    {
        self.error.lend(typed::error::<Lent<T>>(&self.grammar, &mut self.stream, &self.buffer)?)
    }

    steering!();

    /// How many bytes the cold paths have examined, for tests of linear time.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.stream.scanner.steps()
    }
}

impl<T: for<'s> CallbackFree<'s>> Streamed<T> for PushLexer<T> {
    fn parts(&mut self) -> (&T::__Grammar, &mut StreamScanner, &Buffer) {
        (&self.grammar, &mut self.stream, &self.buffer)
    }

    fn refill<E>(&mut self) -> Result<bool, StreamError<E>> {
        Ok(false)
    }

    fn has_failed(&self) -> bool {
        false
    }
}

impl<T: for<'s> CallbackFree<'s>> Default for PushLexer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: for<'s> CallbackFree<'s>> Clone for PushLexer<T> {
    fn clone(&self) -> Self {
        Self {
            grammar: self.grammar.clone(),
            stream: self.stream.clone(),
            buffer: self.buffer.clone(),
            error: LentError::default(),
            token: PhantomData,
        }
    }
}

impl<T: for<'s> CallbackFree<'s>> fmt::Debug for PushLexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("PushLexer"))
            .field("span", &self.span())
            .field("slice", &self.slice())
            .finish_non_exhaustive()
    }
}
