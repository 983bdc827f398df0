//! Tokens together with the text that was skipped between them.

use core::fmt;
use core::iter::FusedIterator;

use crate::source::Sealed;
use crate::{Error, Lex, Lexer, Span};

/// What a piece of the source is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece<T, E = Error> {
    /// A token.
    Token(T),
    /// Text that did not become a token.
    Error(E),
    /// All that was skipped between two other pieces. It is never empty.
    Skipped,
}

/// An iterator over pieces and their text, which joins up to the source. [`Lexer::lossless`] makes
/// one.
///
/// ```
/// use lexer_core::{Lexer, Piece};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ", skip = "#.*")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let pieces: Vec<_> = Token::lexer("go # now").lossless().collect();
/// assert_eq!(pieces, [(Piece::Token(Token::Word), "go"), (Piece::Skipped, " # now")]);
/// ```
pub struct Lossless<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    /// The lexer's current item, while it waits for the skipped text before it.
    held: Option<Piece<T, T::Error>>,
    span: Span,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Yields the skipped text too, so that the slices join up to the rest of the source.
    #[inline]
    pub fn lossless(self) -> Lossless<'s, T> {
        let end = self.span().end;
        Lossless { lexer: self, held: None, span: end..end }
    }
}

impl<'s, T: Lex<'s>> Lossless<'s, T> {
    /// Where the current piece is.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The wrapped lexer. At skipped text, it is already at the token after it.
    #[inline]
    pub fn get_ref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Lex<'s>> Iterator for Lossless<'s, T> {
    type Item = (Piece<T, T::Error>, &'s T::Source);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let piece = (self.held.take())
            .or_else(|| Some(self.lexer.next()?.map_or_else(Piece::Error, Piece::Token)));
        let (source, gap) = (self.lexer.source(), self.span.end..self.lexer.span().start);
        // A callback may have replaced the lexer by one over another source.
        if !gap.is_empty() && source.is_boundary(gap.start) {
            (self.held, self.span) = (piece, gap.clone());
            return Some((Piece::Skipped, &source[gap]));
        }
        self.span = self.lexer.span();
        Some((piece?, self.lexer.slice()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lossless<'s, T> {}

impl<'s, T: Lex<'s> + Clone> Clone for Lossless<'s, T>
where
    Lexer<'s, T>: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), held: self.held.clone(), span: self.span() }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lossless<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lossless").field("span", &self.span).finish_non_exhaustive()
    }
}
