//! Lookahead and backtracking for recursive-descent parsers.

mod checkpoint;
mod expect;
mod expected;
mod layer;
mod state;
mod unexpected;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

pub use self::checkpoint::Checkpoint;
pub use self::expected::{Expectable, Expected};
pub(crate) use self::layer::Rewindable;
use self::state::State;
pub use self::unexpected::Unexpected;
use crate::lex::{ErrorSlot, ModeIndex};
use crate::{Lex, Lexer, Position, Span};

/// A lexer that can look ahead and go back.
///
/// Peeking changes nothing that the cursor shows: its span, mode and extras are those after the
/// last token that was taken, the *current* one. For that, the extras are cloned for each peeked
/// token. Keep what is large or must outlast a rewind, such as an interner, behind a `&RefCell`.
///
/// ```
/// use lexer_core::{Cursor, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token {
///     #[token("(")]
///     Open,
///     #[token(")")]
///     Close,
///     #[regex("[a-z]+")]
///     Identifier,
/// }
///
/// let mut cursor = Cursor::new(Token::lexer("(a ("));
/// assert_eq!(cursor.peek_nth(1), Some(&Ok(Token::Identifier)));
/// assert!(cursor.eat(Token::Open));
/// while cursor.eat(Token::Identifier) {}
/// let error = cursor.expect(Token::Close).unwrap_err();
/// assert_eq!(error.to_string(), "expected identifier or `)`, found `(` at bytes 3..4");
/// ```
pub struct Cursor<'s, T: Lex<'s>, L: Rewindable<'s, T> = Lexer<'s, T>> {
    /// It stands after the last of `ahead`.
    wrapped: L,
    ahead: VecDeque<Peeked<'s, T, L>>,
    /// The names that were tried in vain since the last token was taken.
    expected: Vec<Expected>,
    /// Where the current token ended then. Moving the lexer directly makes them stale too.
    expected_at: usize,
}

struct Peeked<'s, T: Lex<'s>, L: Rewindable<'s, T>> {
    before: State<'s, T, L>,
    /// `None` is the end, which is an entry because skipping up to it can have effects.
    item: Option<Result<T, T::Error>>,
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> Cursor<'s, T, L> {
    /// A cursor at the place where `lexer` stands. That is a [`Lexer`], or an
    /// [`Indented`](crate::Indented) over one.
    pub fn new(lexer: L) -> Self {
        Self { wrapped: lexer, ahead: VecDeque::new(), expected: Vec::new(), expected_at: 0 }
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        self.span_after(0)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source()[self.span()]
    }

    /// The line and column at which the current token starts, as [`Lexer::position`] gives them.
    pub fn position(&mut self) -> Position {
        if !core::ptr::eq(self.source(), self.lexer().source) {
            self.lexer_mut();
        }
        let start = self.span().start;
        self.wrapped.__lexer_mut().position_of(start)
    }

    /// The error that the current token stands for, if it is the `#[lexer(unmatched)]` variant.
    pub fn error(&self) -> Option<&T::Error> {
        self.error_after(0)
    }

    /// The mode of the next token.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        let saved = self.state_after(0).map(|state| T::Mode::from_index(state.scanner.mode()));
        saved.unwrap_or_else(|| self.lexer().mode())
    }

    /// The extras, without the effects of peeked tokens.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.state_after(0).map_or(&self.lexer().extras, |state| &state.extras)
    }

    /// The lexer at the current token, to change its mode, its extras or its span.
    ///
    /// Peeked tokens and their effects are undone, and their text will be lexed again.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        if let Some(first) = self.ahead.pop_front() {
            self.ahead.clear();
            first.before.restore(&mut self.wrapped);
        }
        self.wrapped.__lexer_mut()
    }

    /// The lexer at the current token. Peeked tokens and their effects are undone.
    pub fn into_lexer(mut self) -> L {
        self.lexer_mut();
        self.wrapped
    }

    #[inline]
    fn lexer(&self) -> &Lexer<'s, T> {
        self.wrapped.__parts().0
    }

    /// The state after `count` peeked tokens, unless that is the lexer's own.
    #[inline]
    fn state_after(&self, count: usize) -> Option<&State<'s, T, L>> {
        self.ahead.get(count).map(|peeked| &peeked.before)
    }

    #[inline]
    fn span_after(&self, count: usize) -> Span {
        let span =
            self.state_after(count).map_or(self.lexer().span(), |state| state.scanner.span());
        span.start..if self.addition_after(count).is_some() { span.start } else { span.end }
    }

    #[inline]
    fn addition_after(&self, count: usize) -> Option<&T::__ErrorSlot> {
        L::__addition(
            self.state_after(count).map_or(self.wrapped.__parts().1, |state| &state.layer),
        )
    }

    fn error_after(&self, count: usize) -> Option<&T::Error> {
        let own = self.state_after(count).map_or(&self.lexer().error, |state| &state.error);
        self.addition_after(count).unwrap_or(own).get()
    }

    #[inline]
    fn source(&self) -> &'s T::Source {
        self.state_after(0).map_or(self.lexer().source, |state| state.source)
    }
}

impl<'s, T: Lex<'s>> Cursor<'s, T> {
    /// Goes on with another token type, as [`Lexer::morph`] does. Peeked tokens and their effects
    /// are undone.
    pub fn morph<U>(self) -> Cursor<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        Cursor::new(self.into_lexer().morph())
    }
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> Cursor<'s, T, L>
where
    T::Extras: Clone,
{
    /// What `next` will return.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.peek_nth(0)
    }

    /// What `next` will return after `n` other calls. No token is lexed twice for it.
    #[inline]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        while self.ahead.len() <= n && self.ahead.back().map_or(true, |last| last.item.is_some()) {
            self.lex_ahead();
        }
        self.ahead.get(n)?.item.as_ref()
    }

    /// Where the next token is. At the end it is `len..len`.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.span_after(1)
    }

    fn lex_ahead(&mut self) {
        let mut before = State::of(&self.wrapped);
        before.error = self.wrapped.__take_error();
        self.ahead.push_back(Peeked { before, item: self.wrapped.next() });
    }
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> Iterator for Cursor<'s, T, L> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.expected.clear();
        match self.ahead.pop_front() {
            Some(peeked) => peeked.item,
            None => self.wrapped.next(),
        }
    }
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> FusedIterator for Cursor<'s, T, L> {}

impl<'s, T: Lex<'s> + Clone, L: Rewindable<'s, T> + Clone> Clone for Cursor<'s, T, L>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        let copy =
            |it: &Peeked<'s, T, L>| Peeked { before: it.before.clone(), item: it.item.clone() };
        Self {
            wrapped: self.wrapped.clone(),
            ahead: self.ahead.iter().map(copy).collect(),
            expected: self.expected.clone(),
            expected_at: self.expected_at,
        }
    }
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> fmt::Debug for Cursor<'s, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Cursor"))
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
