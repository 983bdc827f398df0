//! The iterator over tokens.

use core::fmt::{self, Debug};

use lexer_core::__private::Scanner;

use crate::traces::Traces;
use crate::{Logos, Source, Span, SpannedIter};

/// An iterator over the tokens of a source. [`Logos::lexer`] makes one.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The user's state, which callbacks can read and change.
    pub extras: Token::Extras,
    source: &'source Token::Source,
    /// Whether more input may follow.
    pub(crate) is_partial: bool,
    pub(crate) scanner: Scanner<[u8; 0], Traces>,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with this state for its callbacks.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at_start(source, extras, false)
    }

    /// A lexer for the first part of an input.
    ///
    /// It returns `None` at the first token that more input could change. That token's text is
    /// then the [`remainder`](Self::remainder).
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with this state for the callbacks.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at_start(source, extras, true)
    }

    #[inline(always)]
    fn at_start(source: &'source Token::Source, extras: Token::Extras, is_partial: bool) -> Self {
        let scanner = Scanner::new([], Traces::new(Token::__TRACES), source.len(), !is_partial);
        Self { extras, source, is_partial, scanner }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Yields each token together with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span())
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span().end..self.source.len())
    }

    #[inline]
    fn text(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a token starts and ends on boundaries")
    }

    /// Goes on with another token type, and converts the extras. The span stays as it is.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with these extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let mut lexer = Lexer::at_start(self.source, convert(self.extras), self.is_partial);
        lexer.scanner.set_span(self.scanner.span());
        lexer
    }

    /// [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        match self.span().end.checked_add(len) {
            Some(end) if self.source.is_boundary(end) => self.set_end(end),
            _ => panic!("cannot bump by {len} bytes: that is past the end or inside a character"),
        }
    }

    /// Moves the end of the current token either way, and perhaps into a character.
    #[inline]
    pub(crate) fn set_end(&mut self, end: usize) {
        self.scanner.set_span(self.span().start..end);
    }

    /// How many bytes the cold paths have examined, for tests of linear time.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.scanner.steps()
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // A `lex` that is written by hand makes its token with `bump`.
        self.scanner.set_span(self.span().end..self.span().end);
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), scanner: self.scanner.clone(), ..*self }
    }
}

/// The text is that of logos, since projects have it in their snapshots.
impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: Debug, Extras: Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if Token::__DEBUGS_AS_MAP {
            let mut map = f.debug_map();
            return map.entry(&"source", &self.source).entry(&"extras", &self.extras).finish();
        }
        (f.debug_struct("Lexer"))
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
