//! The iterator over tokens.

use core::fmt;
use core::iter::FusedIterator;

use crate::engine::{Automaton, Scanner, END, UNMATCHED};
use crate::lex::{ErrorSlot, ModeIndex};
use crate::position::LineCounter;
use crate::source::Sealed;
use crate::value::convert::Built;
use crate::{Error, ErrorKind, Lex, Position, Span, Spanned};

/// An iterator over the tokens of a source. `Token::lexer(source)` makes one.
///
/// It never allocates, and takes time linear in the source. After an error it goes on with the
/// text that follows.
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's state, which callbacks can read and change.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) scanner: Scanner<'s, T::__Automaton>,
    pub(crate) error: T::__ErrorSlot,
    pub(crate) lines: LineCounter,
    /// Whether the `eof` token has been yielded.
    pub(crate) has_ended: bool,
    /// Whether a push has failed since the current callback began.
    has_overflowed: bool,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`. It is `Token::lexer`, for generic code.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`. It is `Token::lexer_with_extras`, for generic code.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            extras,
            source,
            scanner: Scanner::new(source.as_ref()),
            error: T::__ErrorSlot::default(),
            lines: LineCounter::START,
            has_ended: false,
            has_overflowed: false,
        }
    }

    /// Where the current token is. It is `0..0` before the first and `len..len` after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.scanner.start..self.scanner.end
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.span()]
    }

    /// The line and column at which the current token starts.
    ///
    /// It counts on from the last call, so calling it for every token takes linear time in all.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.lines.seek::<T::Source>(self.source.as_ref(), self.scanner.start)
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.scanner.end..self.source.as_ref().len()]
    }

    /// Yields each token together with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Goes on with another token type, in its mode `Main`. The span stays as it is.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let mut lexer = Lexer::<U>::with_extras(self.source, self.extras.into());
        (lexer.scanner.start, lexer.scanner.end) = (self.scanner.start, self.scanner.end);
        lexer.lines = self.lines;
        lexer
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        match self.scanner.end.checked_add(len) {
            Some(end) if self.source.is_boundary(end) => self.scanner.end = end,
            _ => panic!("cannot bump by {len} bytes: that is past the end or inside a character"),
        }
    }

    /// Returns the last `len` bytes of the current token to the input, to be lexed again.
    ///
    /// A callback that gives back its whole match must change the mode or the extras, or the
    /// same rule will match for ever.
    ///
    /// # Panics
    ///
    /// If the token is shorter, or would end inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, len: usize) {
        match self.scanner.end.checked_sub(len) {
            Some(end) if end >= self.scanner.start && self.source.is_boundary(end) => {
                self.scanner.end = end;
            }
            _ => panic!("cannot give back {len} bytes: that is too many or splits a character"),
        }
    }

    /// The error that the current token stands for, if it is the `#[lexer(unmatched)]` variant.
    pub fn error(&self) -> Option<&T::Error> {
        self.error.get()
    }

    /// The mode in which the next token will be lexed.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.scanner.modes.current)
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.scanner.modes.depth()
    }

    /// Replaces the current mode, as `switch` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.scanner.modes.current = mode.into_index();
    }

    /// Remembers the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// [`TooDeep`](ErrorKind::TooDeep) if 1,024 modes are pushed already, and nothing changes. In a
    /// callback, the token then becomes that error whatever the callback returns.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        if self.scanner.modes.push(mode.into_index()) {
            return Ok(());
        }
        self.has_overflowed = true;
        Err(Error::new(ErrorKind::TooDeep, self.span()))
    }

    /// Returns to the mode that was pushed last, as `pop` does. With none, the mode stays.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.scanner.modes.pop();
    }

    /// How many bytes the cold paths have examined, for tests of linear time.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.scanner.steps()
    }

    /// Lexes with the table alone, which is the plain twin of the tuned machine.
    #[doc(hidden)]
    pub fn __use_table_only(&mut self) {
        self.scanner.use_table_only();
    }

    /// Finishes the lexeme for which the scanner has answered `action`, if that needs it.
    #[inline(always)]
    pub(crate) fn settle(&mut self, action: u32) -> u32 {
        if action < T::__Automaton::SETTLED {
            return action;
        }
        let source = self.source;
        self.scanner.settle(action, &|action, opener, find| {
            T::__closer(action, &source[opener], find);
        })
    }

    /// Builds the token of an action that is no plain unit, and changes the mode.
    #[inline(always)]
    pub(crate) fn build(&mut self, action: u32) -> Built<T, T::Error> {
        let may_overflow = T::__Automaton::HAS_MODES;
        if may_overflow {
            self.has_overflowed = false;
        }
        let built = T::__build(action, self);
        if may_overflow && self.has_overflowed {
            return Built::Refused(ErrorKind::TooDeep);
        }
        if may_overflow && built.is_success() && !self.scanner.change_mode(action) {
            return Built::Refused(ErrorKind::TooDeep);
        }
        built
    }

    /// What an error over the current span is yielded as.
    #[inline]
    fn fail(&mut self, error: T::Error) -> Result<T, T::Error> {
        if T::__ErrorSlot::IS_USED {
            if let Some(token) = T::__unmatched(self.slice()) {
                self.error.set(Some(error));
                return Ok(token);
            }
        }
        Err(error)
    }

    #[inline]
    fn end(&mut self) -> Option<Result<T, T::Error>> {
        let token = T::__eof()?;
        (!core::mem::replace(&mut self.has_ended, true)).then_some(Ok(token))
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // Inlined, the common tokens cost no call, which is worth a fifth of the time on source code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if T::__ErrorSlot::IS_USED {
            self.error.set(None);
        }
        let kind = loop {
            let mut action = self.scanner.scan();
            if action >= T::__Automaton::UNITS {
                action = self.settle(action);
                if action >= T::__Automaton::ACTIONS {
                    match action {
                        END => return self.end(),
                        UNMATCHED => break ErrorKind::Unmatched,
                        _ => break ErrorKind::Unterminated,
                    }
                }
                if action >= T::__Automaton::UNITS {
                    match self.build(action) {
                        Built::Token(token) => return Some(Ok(token)),
                        Built::Skip => continue,
                        Built::Refused(kind) => break kind,
                        Built::Error(error) => return Some(self.fail(error)),
                    }
                }
            }
            return Some(Ok(T::__unit(action)));
        };
        Some(self.fail(Error::new(kind, self.span()).into()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
    T::__ErrorSlot: Clone,
{
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            scanner: self.scanner.clone(),
            error: self.error.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Lexer"))
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
