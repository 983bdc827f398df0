//! Blocks by indentation, as in Python.

mod levels;
mod lines;

use core::fmt;
use core::iter::FusedIterator;

use self::lines::{Addition, Lines};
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
pub struct Indented<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    /// The lexer's current item (`None` at the end), while it waits for what is added before it.
    held: Option<Option<Result<T, T::Error>>>,
    lines: Lines,
    /// The error behind an `unmatched` token that was added here.
    error: T::__ErrorSlot,
}

impl<'s, T: Lex<'s> + Layout> Indented<'s, T> {
    /// Wraps `lexer`, and takes the place where it stands for the start of a line.
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        let lines = Lines::new(lexer.source().as_ref(), lexer.span().end);
        Self { lexer, held: None, lines, error: T::__ErrorSlot::default() }
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        let span = self.lexer.span();
        if self.held.is_some() {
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
        if self.held.is_some() {
            self.error.get()
        } else {
            self.lexer.error()
        }
    }

    /// Yields each token together with its span.
    pub fn spanned(mut self) -> impl FusedIterator<Item = (Result<T, T::Error>, Span)> {
        core::iter::from_fn(move || Some((self.next()?, self.span()))).fuse()
    }

    /// The wrapped lexer. While tokens are being added, it is already at the token after them.
    #[inline]
    pub fn get_ref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The wrapped lexer, to change its mode or its extras. Tokens that are taken straight from it
    /// have no effect on the layout.
    #[inline]
    pub fn get_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    /// The lexer's next item that is not dropped, with `lines` brought up to it.
    #[inline]
    fn advance(&mut self) -> Option<Result<T, T::Error>> {
        let source = self.lexer.source().as_ref();
        loop {
            let item = self.lexer.next();
            let span = self.lexer.span();
            // Only the end and the `eof` token start here.
            if span.start == source.len() {
                self.lines.finish();
                return item;
            }
            let role = match &item {
                Some(Ok(token)) => token.role(),
                _ => LayoutRole::Code,
            };
            if self.lines.accept(role, source, span) {
                return item;
            }
        }
    }

    fn build(&mut self, addition: Addition) -> Result<T, T::Error> {
        self.error.set(None);
        let kind = match addition {
            Addition::Newline => return Ok(T::NEWLINE),
            Addition::Indent => return Ok(T::INDENT),
            Addition::Dedent => return Ok(T::DEDENT),
            Addition::Error(kind) => kind,
        };
        let error = Error::new(kind, self.span()).into();
        let Some(token) = T::__unmatched(&self.lexer.grammar, self.slice()) else {
            return Err(error);
        };
        self.error.set(Some(error));
        Ok(token)
    }
}

impl<'s, T: Lex<'s> + Layout> Iterator for Indented<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.held.take().unwrap_or_else(|| self.advance());
        let Some(addition) = self.lines.take_addition() else { return item };
        self.held = Some(item);
        Some(self.build(addition))
    }
}

impl<'s, T: Lex<'s> + Layout> FusedIterator for Indented<'s, T> {}

impl<'s, T: Lex<'s> + Clone> Clone for Indented<'s, T>
where
    Lexer<'s, T>: Clone,
    T::Error: Clone,
    T::__ErrorSlot: Clone,
{
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            held: self.held.clone(),
            lines: self.lines.clone(),
            error: self.error.clone(),
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented").field("lexer", &self.lexer).finish_non_exhaustive()
    }
}
