//! Joins a text, its lexemes and its semantic tokens.

use std::fmt;
use std::sync::Arc;

use lexer_core::__private::{index_of, Grammar, Lexemes, TokenType};
use lexer_core::{CallbackFree, Changed, Lex, Lexer, Named, Span, Spanned, Start};

use crate::encoding::{saturate, Encoding};
use crate::scopes::Scopes;
use crate::semantic::{add_pieces, encode, History, Piece, SemanticEdit};
use crate::text::Text;

/// A token type that a [`Document`] can hold: any that lexes `str`, has no callbacks, and whose
/// extras have a default. Use it as a bound in code that serves any document.
pub trait Editable:
    TokenType
    + for<'s> CallbackFree<
        's,
        Token: Lex<'s, Source = str, Extras: Default, __Grammar = <Self as TokenType>::__Grammar>,
    >
{
}

impl<T> Editable for T where
    T: TokenType
        + for<'s> CallbackFree<
            's,
            Token: Lex<'s, Source = str, Extras: Default, __Grammar = <T as TokenType>::__Grammar>,
        >
{
}

/// The token type `T`, borrowing for `'s`.
type Token<'s, T> = <T as CallbackFree<'s>>::Token;
type Error<'s, T> = <Token<'s, T> as Lex<'s>>::Error;
type Item<'s, T> = (Result<Token<'s, T>, Error<'s, T>>, Span);
type VariantOf<T> = for<'s> fn(&Token<'s, T>, &'s ()) -> usize;

/// A text with its tokens and its lines. An edit lexes about a kilobyte again, unless it changes more.
///
/// It keeps only the kinds and spans of the tokens, and makes the tokens themselves when they are
/// asked for. So the enum may borrow from the text.
///
/// Offsets are in bytes. Lines and characters count from 0, as in the Language Server Protocol: a
/// line ends with `\n`, `\r\n` or a lone `\r`, and characters are units of an [`Encoding`].
pub struct Document<T: Editable> {
    text: Text,
    lexemes: Lexemes<T::__Grammar>,
    variant_of: VariantOf<T>,
    scopes: Arc<Scopes>,
    has_multiline_tokens: bool,
    /// `None` until semantic tokens are first asked for.
    history: Option<History>,
}

impl<T: Editable> Document<T> {
    /// Lexes a text with a derived lexer.
    pub fn new(text: impl Into<String>) -> Self
    where
        T: Named,
        for<'s> Token<'s, T>: Named,
    {
        Self::starting(text, Start::new())
    }

    /// Lexes a text with a derived lexer, in the mode and with the flags of `start`.
    pub fn starting(text: impl Into<String>, start: Start<T>) -> Self
    where
        T: Named,
        for<'s> Token<'s, T>: Named,
    {
        let scopes = Scopes::new(T::__SCOPES, T::names().len());
        Self::lex(Grammar::DERIVED, start, text.into(), scopes, |token, _| index_of(token))
    }

    fn lex(
        grammar: T::__Grammar,
        start: Start<T>,
        text: String,
        scopes: Scopes,
        variant_of: VariantOf<T>,
    ) -> Self {
        let variant = |token: &_| variant_of(token, &());
        let lexemes = Lexemes::new::<Token<T>>(
            grammar,
            start.__origin(),
            &text,
            scopes.kept_skips(),
            variant,
        );
        let (text, scopes) = (Text::new(text), Arc::new(scopes));
        Self { text, lexemes, variant_of, scopes, has_multiline_tokens: false, history: None }
    }

    /// Counts characters in this encoding, in place of UTF-16.
    #[must_use]
    pub fn with_encoding(mut self, encoding: Encoding) -> Self {
        self.text.encoding = encoding;
        self.forget_client();
        self
    }

    /// Lets a semantic token span lines, for a client with `multilineTokenSupport`. By default each
    /// line of it is a token.
    #[must_use]
    pub fn with_multiline_tokens(mut self, is_supported: bool) -> Self {
        self.has_multiline_tokens = is_supported;
        self.forget_client();
        self
    }

    /// Makes the next delta replace all that the client has.
    fn forget_client(&mut self) {
        if let Some(mut history) = self.history.take() {
            history.restart(&self.pieces(0..usize::MAX));
            self.history = Some(history);
        }
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// Puts `new_text` in place of some bytes, and tells which tokens that has changed.
    ///
    /// # Panics
    ///
    /// If the range is reversed, is outside the text or splits a character. The document is then
    /// unchanged. What [`offset`](Self::offset) returns is always fit to be an end of it.
    #[track_caller]
    pub fn replace(&mut self, range: Span, new_text: impl AsRef<str>) -> Changed {
        let inserted = range.start..range.start + new_text.as_ref().len();
        let shift = inserted.len() as isize - range.len() as isize;
        self.text.replace(range.clone(), new_text.as_ref());
        let variant = |token: &_| (self.variant_of)(token, &());
        let (changed, touched) =
            self.lexemes.edit::<Token<T>>(range, inserted.len(), self.text.as_str(), variant);
        if let Some(mut history) = self.history.take() {
            let mut pieces = self.pieces(touched.clone());
            pieces.retain(|piece| touched.contains(&piece.span.start));
            history.edit(inserted, shift, touched, &pieces);
            self.history = Some(history);
        }
        changed
    }

    /// The items of [`Lexer::spanned`].
    pub fn iter(&self) -> Spanned<'_, Token<'_, T>> {
        self.lexemes.lexer_from_start(self.text()).spanned()
    }

    /// The item that covers the byte at `offset`. There is none in skipped text, or past the end.
    pub fn token_at(&self, offset: usize) -> Option<Item<'_, T>> {
        self.tokens_in(offset..offset.saturating_add(1)).next()
    }

    /// The items that end after the start of `range`, and start before its end.
    pub fn tokens_in(&self, range: Span) -> impl Iterator<Item = Item<'_, T>> {
        let lexer: Lexer<Token<T>> = self.lexemes.lexer_before(self.text(), range.start);
        let items = lexer.spanned().skip_while(move |(_, span)| span.end <= range.start);
        items.take_while(move |(_, span)| span.start < range.end)
    }

    /// Every error with its span, also where an `unmatched` token stands for it. Only the parts of
    /// the text that have errors are lexed for this.
    pub fn errors<'s>(&'s self) -> Vec<(Error<'s, T>, Span)>
    where
        Error<'s, T>: Clone,
    {
        self.lexemes.errors::<Token<T>>(self.text())
    }

    /// The scope and the span of each token, error and skipped text that overlaps `range` and has a
    /// scope, in order.
    pub fn scopes_in(&self, range: Span) -> Vec<(&str, Span)> {
        let mut found = Vec::new();
        self.lexemes.visit(range, |label, span| {
            found.extend(self.scopes.of(label).map(|scope| (scope.name.as_str(), span)));
        });
        found
    }

    /// How many lines there are. A text that ends in a line end has an empty line after it.
    pub fn line_count(&self) -> u32 {
        saturate(self.text.line_count())
    }

    /// The offset of a position. A place past the end of its line is that end, one past the last
    /// line is the end of the text, and one inside a character is that character's start.
    pub fn offset(&self, line: u32, character: u32) -> usize {
        self.text.offset(line, character)
    }

    /// The line and the character of an offset. One past the end of the text is that end, and one
    /// inside a character or a `\r\n` is the start of that.
    pub fn position(&self, offset: usize) -> (u32, u32) {
        self.text.position(offset)
    }

    /// The [`position`](Self::position) of each offset. Where they ascend, a long line is counted
    /// through only once.
    pub fn positions<'d>(
        &'d self,
        offsets: impl IntoIterator<Item = usize> + 'd,
    ) -> impl Iterator<Item = (u32, u32)> + 'd {
        self.text.positions(offsets)
    }

    /// The answer to `textDocument/semanticTokens/full`: five numbers for each token whose scope
    /// has [a type](crate::token_type). The next [delta](Self::semantic_delta) counts from here.
    pub fn semantic_tokens(&mut self) -> Vec<u32> {
        let pieces = self.pieces(0..usize::MAX);
        self.history = Some(History::new(&pieces));
        encode(&self.text, 0, &pieces)
    }

    /// The answer to `textDocument/semanticTokens/range`: those of the tokens that overlap `range`.
    pub fn semantic_tokens_in(&self, range: Span) -> Vec<u32> {
        let mut pieces = self.pieces(range.clone());
        pieces.retain(|Piece { span, .. }| span.end > range.start && span.start < range.end);
        encode(&self.text, 0, &pieces)
    }

    /// The answer to `textDocument/semanticTokens/full/delta`: the edit that brings the numbers up
    /// to date since the last call of this or of [`semantic_tokens`](Self::semantic_tokens). Before
    /// either, the client has no numbers. With `None` there is nothing to change.
    ///
    /// It visits only the tokens from the first change to the last.
    pub fn semantic_delta(&mut self) -> Option<SemanticEdit> {
        let mut history = self.history.take().unwrap_or_else(|| {
            let mut history = History::new(&[]);
            history.restart(&self.pieces(0..usize::MAX));
            history
        });
        let edit = history.take_edit(&self.text);
        self.history = Some(history);
        edit
    }

    /// The pieces of the lexemes that overlap `range`.
    fn pieces(&self, range: Span) -> Vec<Piece> {
        let mut pieces = Vec::new();
        self.lexemes.visit(range, |label, span| {
            if let Some(token_type) = self.scopes.of(label).and_then(|scope| scope.token_type) {
                let lexeme = Piece { span, token_type };
                add_pieces(&mut pieces, self.text(), lexeme, self.has_multiline_tokens);
            }
        });
        pieces
    }
}

#[cfg(feature = "dynamic")]
impl Document<lexer_dynamic::Kind> {
    /// Lexes a text with a grammar that was built at run time. It begins where the grammar's other
    /// drivers do, which [`starting`](lexer_dynamic::Grammar::starting) sets.
    pub fn with_grammar(grammar: &lexer_dynamic::Grammar, text: impl Into<String>) -> Self {
        let tables = grammar.__tables();
        let scopes = Scopes::new(tables.scopes(), grammar.kinds().len());
        Self::lex(tables.clone(), grammar.__start(), text.into(), scopes, |kind, _| {
            kind.index().into()
        })
    }
}

impl<'d, T: Editable> IntoIterator for &'d Document<T> {
    type Item = Item<'d, T>;
    type IntoIter = Spanned<'d, Token<'d, T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Editable> Clone for Document<T> {
    fn clone(&self) -> Self {
        Self {
            text: self.text.clone(),
            lexemes: self.lexemes.clone(),
            scopes: self.scopes.clone(),
            history: self.history.clone(),
            ..*self
        }
    }
}

impl<T: Editable> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("text", &self.text()).finish_non_exhaustive()
    }
}
