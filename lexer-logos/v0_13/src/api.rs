//! The trait and the lexer that 0.12 and 0.13 have in common.
//!
//! Generic code names `Logos` and `Lexer` in its bounds, and each version's `Lexer` is bounded by
//! its own `Logos`. So the two cannot share the types, only their text.

/// Defines `Logos`, with these further items, and `Lexer`, `SpannedIter` and `skip`. The caller has
/// `Source` in scope, and implements `Iterator` for the lexer. The error type is given twice: as
/// the trait names it, and as code that is generic over `Token` does.
#[doc(hidden)]
#[macro_export]
macro_rules! __api_before_0_14 {
    (trait Logos { $($items:tt)* } errors = $own_error:ty, $error:ty) => {
        /// A type of token. `#[derive(Logos)]` implements it for an enum.
        pub trait Logos<'source>: Sized {
            /// The state that callbacks share: `#[logos(extras = Type)]`, or `()`.
            type Extras;

            /// `str`, or `[u8]` if a pattern is a byte string.
            type Source: Source + ?Sized + 'source;

            $($items)*

            /// How many traces keep the lexer's time linear.
            #[doc(hidden)]
            const __TRACES: usize;

            /// Reads the token that follows the current one. Call [`Lexer::next`] instead.
            fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, $own_error>>;

            /// A lexer at the start of `source`.
            #[inline]
            fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
            where
                Self::Extras: Default,
            {
                Lexer::new(source)
            }

            /// A lexer at the start of `source`, with this state for its callbacks.
            #[inline]
            fn lexer_with_extras(
                source: &'source Self::Source,
                extras: Self::Extras,
            ) -> Lexer<'source, Self> {
                Lexer::with_extras(source, extras)
            }
        }

        /// A callback that drops every match: `#[regex(" +", logos::skip)]`.
        #[inline]
        pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
            Skip
        }

        /// An iterator over the tokens of a source. [`Logos::lexer`] makes one.
        pub struct Lexer<'source, Token: Logos<'source>> {
            /// The user's state, which callbacks can read and change.
            pub extras: Token::Extras,
            source: &'source Token::Source,
            /// Finds the matches in the source's bytes, and keeps the position.
            matches: lexer_logos::Lexer<'source, Match<Token>>,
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
                Self { extras, source, matches: lexer_logos::Lexer::new(source.__bytes()) }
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
                self.matches.span()
            }

            #[doc(hidden)]
            #[deprecated = "use `span`"]
            pub fn range(&self) -> Span {
                self.span()
            }

            /// The text of the current token.
            #[inline]
            pub fn slice(&self) -> &'source <Token::Source as Source>::Slice {
                self.text(self.span())
            }

            /// The source after the current token.
            #[inline]
            pub fn remainder(&self) -> &'source <Token::Source as Source>::Slice {
                self.text(self.span().end..self.source.len())
            }

            #[inline]
            fn text(&self, span: Span) -> &'source <Token::Source as Source>::Slice {
                self.source.slice(span).expect("a token starts and ends on boundaries")
            }

            /// Goes on with another token type, and converts the extras. The span stays as it is.
            #[inline]
            pub fn morph<Other>(self) -> Lexer<'source, Other>
            where
                Other: Logos<'source, Source = Token::Source>,
                Token::Extras: Into<Other::Extras>,
            {
                let Self { extras, source, matches } = self;
                Lexer { extras: extras.into(), source, matches: matches.morph() }
            }

            /// Adds the next `len` bytes to the current token.
            ///
            /// # Panics
            ///
            /// If the token would end past the source or inside a character. The lexer is then
            /// unchanged.
            #[inline]
            #[track_caller]
            pub fn bump(&mut self, len: usize) {
                assert!(
                    self.span().end.checked_add(len).is_some_and(|end| self.source.is_boundary(end)),
                    "cannot bump by {len} bytes: that is past the end or inside a character"
                );
                self.matches.bump(len);
            }
        }

        impl<'source, Token> __private::LexerInternal<'source> for Lexer<'source, Token>
        where
            Token: Logos<'source>,
        {
            #[inline]
            fn read_at<C: $crate::source::Chunk<'source>>(&self, offset: usize) -> Option<C> {
                self.matches.read_at(offset)
            }

            #[inline]
            #[track_caller]
            fn bump_unchecked(&mut self, len: usize) {
                self.matches.bump_unchecked(len);
            }
        }

        impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
            #[inline]
            fn clone(&self) -> Self {
                let Self { extras, source, matches } = self;
                Self { extras: extras.clone(), source, matches: matches.clone() }
            }
        }

        /// The text is that of logos, since projects have it in their snapshots.
        impl<'source, Token> core::fmt::Debug for Lexer<'source, Token>
        where
            Token: Logos<'source, Source: core::fmt::Debug, Extras: core::fmt::Debug>,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_map().entry(&"source", &self.source).entry(&"extras", &self.extras).finish()
            }
        }

        /// The iterator that [`Lexer::spanned`] returns.
        pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

        impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
            type Item = (<Lexer<'source, Token> as Iterator>::Item, Span);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Some((self.0.next()?, self.0.span()))
            }
        }

        /// A match of one of `Token`'s rules, as the number of its action.
        struct Match<Token>(u32, core::marker::PhantomData<Token>);

        impl<'source, Token: Logos<'source>> lexer_logos::Logos<'source> for Match<Token> {
            type Extras = ();
            type Source = [u8];
            type Error = ();
            const __TRACES: usize = Token::__TRACES;

            fn lex(_: &mut lexer_logos::Lexer<'source, Self>) -> Option<Result<Self, ()>> {
                unreachable!("`__next_token` drives this lexer")
            }
        }

        /// The body of a derived [`Logos::lex`], with the parameters that it has in `lexer-logos`.
        #[doc(hidden)]
        #[inline(always)]
        pub fn __next_token<'source, A: __private::Automaton, Token: Logos<'source>>(
            lexer: &mut Lexer<'source, Token>,
            error_len: fn(&[u8]) -> usize,
            unit: impl FnOnce(u32) -> Token,
            mut judge: impl FnMut(u32, &mut Lexer<'source, Token>) -> __private::Verdict<Token, $error>,
            error: impl FnOnce(&mut Lexer<'source, Token>) -> $error,
        ) -> Option<Result<Token, $error>> {
            use __private::{next_token_before_0_16, Verdict};

            let found = |action| Match(action, core::marker::PhantomData);
            while let Ok(Match(action, _)) = next_token_before_0_16::<A, _>(
                &mut lexer.matches,
                error_len,
                found,
                |action, _| Verdict::Emit(found(action)),
                |_| (),
            )? {
                if action < A::STAGES.units {
                    return Some(Ok(unit(action)));
                }
                match judge(action, lexer) {
                    Verdict::Emit(token) => return Some(Ok(token)),
                    Verdict::Skip => {}
                    Verdict::Error(Some(error)) => return Some(Err(error)),
                    Verdict::Error(None) => break,
                }
            }
            Some(Err(error(lexer)))
        }
    };
}
