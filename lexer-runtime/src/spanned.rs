//! Tokens together with their spans.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use crate::{Lex, Lexer, Position, Span};

/// An iterator over tokens and their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct Spanned<'s, T: Lex<'s>>(pub(crate) Lexer<'s, T>);

impl<'s, T: Lex<'s>> Spanned<'s, T> {
    /// [`Lexer::position`], which [`Iterator::position`] would otherwise hide.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.0.position()
    }
}

impl<'s, T: Lex<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Spanned<'s, T> {}

impl<'s, T: Lex<'s>> Deref for Spanned<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s>> Clone for Spanned<'s, T>
where
    Lexer<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Spanned<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}
