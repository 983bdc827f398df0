//! Saves and restores what lexing a token changes.

use crate::engine::{Automaton, Modes, Scanner};
use crate::lex::ErrorSlot;
use crate::position::LineCounter;
use crate::{Lex, Lexer, Span};

/// A lexer without its caches, which stay true wherever it moves.
pub(super) struct State<'s, T: Lex<'s>> {
    pub extras: T::Extras,
    /// A callback can replace the whole lexer, and a checkpoint can be another cursor's.
    pub source: &'s T::Source,
    pub span: Span,
    pub modes: Modes<<T::__Automaton as Automaton>::Stack>,
    pub error: T::__ErrorSlot,
    has_ended: bool,
}

impl<'s, T: Lex<'s>> State<'s, T> {
    /// The state of `lexer`, without its error.
    #[inline]
    pub fn of(lexer: &Lexer<'s, T>) -> Self
    where
        T::Extras: Clone,
    {
        Self {
            extras: lexer.extras.clone(),
            source: lexer.source,
            span: lexer.span(),
            modes: lexer.scanner.modes.clone(),
            error: T::__ErrorSlot::default(),
            has_ended: lexer.has_ended,
        }
    }

    /// The same state with a copy of `error`.
    pub fn with_error(mut self, error: Option<&T::Error>) -> Self
    where
        T::Error: Clone,
    {
        self.error.set(error.cloned());
        self
    }

    /// Puts `lexer` in this state.
    pub fn restore(self, lexer: &mut Lexer<'s, T>) {
        if !core::ptr::eq(self.source, lexer.source) {
            lexer.source = self.source;
            lexer.scanner = Scanner::new(self.source.as_ref());
            lexer.lines = LineCounter::START;
        }
        (lexer.scanner.start, lexer.scanner.end) = (self.span.start, self.span.end);
        lexer.scanner.modes = self.modes;
        lexer.error = self.error;
        lexer.has_ended = self.has_ended;
        lexer.extras = self.extras;
    }
}

impl<'s, T: Lex<'s>> Clone for State<'s, T>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        let (extras, span, modes) = (self.extras.clone(), self.span.clone(), self.modes.clone());
        let error = T::__ErrorSlot::default();
        Self { extras, span, modes, error, ..*self }.with_error(self.error.get())
    }
}
