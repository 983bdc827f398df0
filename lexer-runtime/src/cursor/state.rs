//! Saves and restores what lexing a token changes.

use super::Rewindable;
use crate::grammar::scanner;
use crate::lex::ErrorSlot;
use crate::position::LineCounter;
use crate::scanner::SavedState;
use crate::Lex;

/// A lexer without its caches, which stay true wherever it moves.
pub(super) struct State<'s, T: Lex<'s>, L: Rewindable<'s, T>> {
    pub extras: T::Extras,
    /// A callback can replace the whole lexer, and a checkpoint can be another cursor's.
    pub source: &'s T::Source,
    pub scanner: SavedState,
    pub error: T::__ErrorSlot,
    pub layer: L::Layer,
}

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> State<'s, T, L> {
    /// The state of `wrapped`, without its lexer's error.
    #[inline]
    pub fn of(wrapped: &L) -> Self
    where
        T::Extras: Clone,
    {
        let (lexer, layer) = wrapped.__parts();
        Self {
            layer: layer.clone(),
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

    /// Puts `wrapped` in this state.
    pub fn restore(self, wrapped: &mut L) {
        wrapped.__set_layer(self.layer);
        let lexer = wrapped.__lexer_mut();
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

impl<'s, T: Lex<'s>, L: Rewindable<'s, T>> Clone for State<'s, T, L>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        let (extras, scanner) = (self.extras.clone(), self.scanner.clone());
        let error = T::__ErrorSlot::default();
        Self { extras, scanner, error, layer: self.layer.clone(), source: self.source }
            .with_error(self.error.get())
    }
}
