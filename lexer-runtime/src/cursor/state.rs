//! Saves and restores what lexing a token changes.

use crate::grammar::scanner;
use crate::lex::ErrorSlot;
use crate::position::LineCounter;
use crate::scanner::SavedState;
use crate::{Lex, Lexer};

/// A lexer without its caches, which stay true wherever it moves.
pub(super) struct State<'s, T: Lex<'s>> {
    pub extras: T::Extras,
    /// A callback can replace the whole lexer, and a checkpoint can be another cursor's.
    pub source: &'s T::Source,
    pub scanner: SavedState,
    pub error: T::__ErrorSlot,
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
            scanner: lexer.scanner.save(),
            error: T::__ErrorSlot::default(),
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
            lexer.scanner = scanner(&lexer.grammar, self.source.as_ref());
            lexer.lines = LineCounter::START;
        }
        lexer.scanner.restore(&self.scanner);
        lexer.error = self.error;
        lexer.extras = self.extras;
    }
}

impl<'s, T: Lex<'s>> Clone for State<'s, T>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        let (extras, scanner) = (self.extras.clone(), self.scanner.clone());
        let error = T::__ErrorSlot::default();
        Self { extras, scanner, error, ..*self }.with_error(self.error.get())
    }
}
