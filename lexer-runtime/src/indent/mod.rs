//! Blocks by indentation, as in Python.

mod levels;
mod lines;

use core::fmt;
use core::iter::FusedIterator;

pub(crate) use self::lines::{Addition, Lines};
use crate::lex::ErrorSlot;
use crate::{Error, Lex, Lexer, Position, Span};

/// What [`Indented`] needs to know about a token type.
pub trait Layout: Sized {
    /// Ends the last line, if the source does not.
    const NEWLINE: Self;
    /// Opens a block. Its variant needs no rule.
    const INDENT: Self;
    /// Closes a block. Its variant needs no rule.
    const DEDENT: Self;

    /// What this token means for the layout.
    fn role(&self) -> LayoutRole;
}

/// What a token means for the layout of lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LayoutRole {
    /// A line end. It is dropped within brackets and on a line without code.
    Newline,
    /// It is passed on, but a line that holds nothing else is blank.
    Comment,
    /// An opening bracket. Lines are joined up to its partner.
    Open,
    /// A closing bracket.
    Close,
    /// Any other token.
    Code,
}

/// A lexer that also yields indents and dedents, by Python's rules.
///
/// It wraps a [`Lexer`], a `Stream` or a `PushLexer`, and a `Cursor` can wrap the first kind.
///
/// The grammar must yield its line ends as tokens. One that it skips, such as a line end after a
/// backslash, joins two lines.
///
/// - A line's indentation is the spaces and tabs that it starts with. A tab reaches the next
///   multiple of 8 columns, and a form feed restarts the count.
/// - Blank lines, lines of comments and lines within brackets have no effect.
/// - At the end come a newline, if the last line lacks one, and a dedent for each open block. An
///   `eof` token follows them.
/// - Faulty indentation is an [`InconsistentDedent`](crate::ErrorKind::InconsistentDedent) or
///   [`InconsistentTabs`](crate::ErrorKind::InconsistentTabs) error, and more than 128 open blocks
///   are [`TooDeep`](crate::ErrorKind::TooDeep). Indents and dedents stay balanced all the same. If
///   the grammar has an `unmatched` variant, these errors become that token too.
///
/// What it adds, errors included, has an empty span at the start of the next token. It takes linear
/// time and allocates nothing.
///
/// ```
/// use lexer_core::{Indented, Layout, LayoutRole, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"[ \t]+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex(r"\r?\n")]
///     Newline,
///     Indent,
///     Dedent,
/// }
///
/// impl Layout for Token {
///     const NEWLINE: Self = Self::Newline;
///     const INDENT: Self = Self::Indent;
///     const DEDENT: Self = Self::Dedent;
///
///     fn role(&self) -> LayoutRole {
///         match self {
///             Self::Newline => LayoutRole::Newline,
///             _ => LayoutRole::Code,
///         }
///     }
/// }
///
/// use Token::*;
/// let tokens: Vec<_> = Indented::new(Token::lexer("menu\n\n  soup")).collect();
/// assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Dedent].map(Ok));
/// ```
pub struct Indented<'s, T: Lex<'s>, L: Wrapped<'s, T> = Lexer<'s, T>> {
    pub(crate) lexer: L,
    pub(crate) layer: Layer<L::Held, T::__ErrorSlot>,
}

/// The state of an [`Indented`] besides that of its lexer.
#[derive(Clone)]
pub struct Layer<H, E> {
    /// The lexer's current item, or its end, while it waits for what is added before it.
    pub(crate) held: Option<H>,
    pub(crate) lines: Lines,
    /// The error behind an `unmatched` token that was added here.
    error: E,
}

/// A [`Lexer`], a `Stream` or a `PushLexer`.
pub trait Wrapped<'s, T: Lex<'s>> {
    /// What is kept of an item that must wait.
    type Held;

    /// Where its next lexeme starts.
    fn __offset(&self) -> u64;
}

impl<'s, T: Lex<'s>> Wrapped<'s, T> for Lexer<'s, T> {
    type Held = Option<Result<T, T::Error>>;

    fn __offset(&self) -> u64 {
        self.span().end as u64
    }
}

impl<'s, T: Lex<'s> + Layout, L: Wrapped<'s, T>> Indented<'s, T, L> {
    /// Wraps `lexer`, and takes the place where it stands for the start of a line.
    pub fn new(lexer: L) -> Self {
        let lines = Lines::new(lexer.__offset());
        Self { lexer, layer: Layer { held: None, lines, error: T::__ErrorSlot::default() } }
    }

    /// The wrapped lexer. While tokens are being added, it is already at the token after them.
    #[inline]
    pub fn get_ref(&self) -> &L {
        &self.lexer
    }

    /// The wrapped lexer, to change its mode or its extras. Tokens that are taken straight from it
    /// have no effect on the layout.
    #[inline]
    pub fn get_mut(&mut self) -> &mut L {
        &mut self.lexer
    }
}

impl<'s, T: Lex<'s> + Layout> Indented<'s, T> {
    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        let span = self.lexer.span();
        if self.layer.held.is_some() {
            span.start..span.start
        } else {
            span
        }
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.lexer.source()[self.span()]
    }

    /// The line and column at which the current token starts.
    pub fn position(&mut self) -> Position {
        self.lexer.position()
    }

    /// The error that the current token stands for, if it is the `#[lexer(unmatched)]` variant.
    pub fn error(&self) -> Option<&T::Error> {
        if self.layer.held.is_some() {
            self.layer.error.get()
        } else {
            self.lexer.error()
        }
    }

    /// Yields each token together with its span.
    pub fn spanned(mut self) -> impl FusedIterator<Item = (Result<T, T::Error>, Span)> {
        core::iter::from_fn(move || Some((self.next()?, self.span()))).fuse()
    }

    /// The lexer's next item that is not dropped, with `lines` brought up to it.
    #[inline]
    fn advance(&mut self) -> Option<Result<T, T::Error>> {
        let source = self.lexer.source().as_ref();
        loop {
            let item = self.lexer.next();
            let span = self.lexer.span();
            if item.is_none() || span.start == source.len() && self.lexer.scanner.has_ended() {
                self.layer.lines.finish();
                return item;
            }
            let role = match &item {
                Some(Ok(token)) => token.role(),
                _ => LayoutRole::Code,
            };
            if self.layer.lines.accept(role, source, 0, span) {
                return item;
            }
        }
    }

    fn build(&mut self, addition: Addition) -> Result<T, T::Error> {
        self.layer.error.set(None);
        let kind = match addition.token() {
            Ok(token) => return Ok(token),
            Err(kind) => kind,
        };
        let error = Error::new(kind, self.span()).into();
        let Some(token) = T::__unmatched(&self.lexer.grammar, self.slice()) else {
            return Err(error);
        };
        self.layer.error.set(Some(error));
        Ok(token)
    }
}

impl<'s, T: Lex<'s> + Layout> Iterator for Indented<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.layer.held.take().unwrap_or_else(|| self.advance());
        let Some(addition) = self.layer.lines.take_addition() else { return item };
        self.layer.held = Some(item);
        Some(self.build(addition))
    }
}

impl<'s, T: Lex<'s> + Layout> FusedIterator for Indented<'s, T> {}

#[cfg(feature = "alloc")]
impl<'s, T> crate::cursor::Rewindable<'s, T> for Indented<'s, T>
where
    T: Lex<'s, Error: Clone, __ErrorSlot: Clone> + Layout + Clone,
{
    type Layer = Layer<Option<Result<T, T::Error>>, T::__ErrorSlot>;

    fn __parts(&self) -> (&Lexer<'s, T>, &Self::Layer) {
        (&self.lexer, &self.layer)
    }

    fn __lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    fn __set_layer(&mut self, layer: Self::Layer) {
        self.layer = layer;
    }

    fn __take_error(&mut self) -> T::__ErrorSlot {
        self.lexer.error.clone()
    }

    fn __addition(layer: &Self::Layer) -> Option<&T::__ErrorSlot> {
        layer.held.as_ref().map(|_| &layer.error)
    }
}

impl<'s, T: Lex<'s>, L: Wrapped<'s, T> + Clone> Clone for Indented<'s, T, L>
where
    L::Held: Clone,
    T::__ErrorSlot: Clone,
{
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), layer: self.layer.clone() }
    }
}

impl<'s, T: Lex<'s>, L: Wrapped<'s, T> + fmt::Debug> fmt::Debug for Indented<'s, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented").field("lexer", &self.lexer).finish_non_exhaustive()
    }
}
