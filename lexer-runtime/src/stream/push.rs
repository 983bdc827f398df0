//! The lexer that is given its input, and does no I/O.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::typed::{self, Item, Slice, SpannedItem};
use super::{Buffer, StreamScanner};
use crate::callback_free::CallbackFree;
use crate::grammar::Grammar;
use crate::recognize::Recognizers;
use crate::Position;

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
    token: PhantomData<fn() -> T>,
}

impl<T: for<'s> CallbackFree<'s>> PushLexer<T> {
    /// A lexer at the start of an input.
    pub fn new() -> Self {
        Self::__with_grammar(Grammar::DERIVED)
    }

    #[doc(hidden)]
    pub fn __with_grammar(grammar: T::__Grammar) -> Self {
        let (stream, buffer) = typed::start(&grammar);
        Self { grammar, stream, buffer, token: PhantomData }
    }

    /// Sets the most bytes that a token and its lookahead may take, 64 MiB by default. A longer
    /// one, even if it is skipped, is a [`TooLong`](crate::StreamError::TooLong) error.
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

    /// How many bytes the cold paths have examined, for tests of linear time.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.stream.scanner.steps()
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
