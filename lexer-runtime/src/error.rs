//! What a lexer reports about bad input.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::{Source, Span};

/// A piece of the source that did not become a token.
///
/// `Display`, `Debug`, `Eq` and `Hash` go by the kind and the span alone.
#[derive(Clone)]
pub struct Error {
    span: Span,
    refusal: Refusal,
}

/// All of an [`Error`] that does not depend on where its lexeme is.
#[derive(Clone, Copy)]
pub struct Refusal {
    kind: ErrorKind,
    /// The attempted token if the kind is `Unmatched`, and otherwise the message.
    note: Option<&'static str>,
    focus: Focus,
}

/// A range within a lexeme, as two offsets of 28 bits. The greatest stands for the lexeme's end.
///
/// Every `Result<Token, Error>` is as large as an error, and this fits in the padding after the kind.
#[derive(Clone, Copy)]
struct Focus([u8; 7]);

impl Focus {
    const BITS: u32 = 28;
    const END: usize = (1 << Self::BITS) - 1;
    const WHOLE: Self = Self::new(0, Self::END);

    /// A range that starts too far in becomes the whole lexeme.
    const fn new(start: usize, end: usize) -> Self {
        let start = if start < Self::END { start } else { 0 };
        let end = if end < Self::END { end } else { Self::END };
        let [bytes @ .., _] = (start as u64 | (end as u64) << Self::BITS).to_le_bytes();
        Self(bytes)
    }

    /// The part of `span` that it covers.
    #[inline]
    fn within(self, span: &Span) -> Span {
        let mut bytes = [0; 8];
        bytes[..7].copy_from_slice(&self.0);
        let offsets = u64::from_le_bytes(bytes);
        let start = span.len().min(offsets as usize & Self::END);
        let end = match (offsets >> Self::BITS) as usize {
            Self::END => span.len(),
            end => end.clamp(start, span.len()),
        };
        span.start + start..span.start + end
    }
}

impl Refusal {
    /// A refusal with a message, or for `Unmatched` with the name of the attempted token.
    #[inline(always)]
    pub const fn new(kind: ErrorKind, note: Option<&'static str>) -> Self {
        Self { kind, note, focus: Focus::WHOLE }
    }

    /// A refusal whose note is not `'static`, so that its grammar knows it by a number. That takes
    /// the place of the focus.
    #[inline]
    pub const fn numbered(kind: ErrorKind, number: u16) -> Self {
        Self { kind, note: None, focus: Focus::new(1 + number as usize, Focus::END) }
    }

    /// The number of a refusal that is [`numbered`](Self::numbered), or `None` if it is plain.
    #[inline]
    pub fn number(&self) -> Option<usize> {
        self.focus.within(&(0..Focus::END)).start.checked_sub(1)
    }

    /// What a function's `Invalid` becomes.
    #[inline]
    pub fn invalid(Invalid { range, message }: Invalid) -> Self {
        let focus = Focus::new(range.start, range.end);
        Self { kind: ErrorKind::InvalidValue, note: Some(message), focus }
    }

    /// Takes the focus to lie in the part `field` of `lexeme`, and widens it to whole symbols.
    #[cold]
    pub fn in_field<S: Source + ?Sized>(self, lexeme: &S, field: Span) -> Self {
        let Span { mut start, mut end } = self.focus.within(&field);
        while !lexeme.is_boundary(start) {
            start -= 1;
        }
        while !lexeme.is_boundary(end) {
            end += 1;
        }
        Self { focus: Focus::new(start, end), ..self }
    }

    /// What went wrong.
    #[inline(always)]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether its kind is all that it says.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.note.is_none() && self.focus.0 == Focus::WHOLE.0
    }

    /// The error of a lexeme at `span`.
    #[inline(always)]
    pub fn at(self, span: Span) -> Error {
        Error { span, refusal: self }
    }
}

/// What a `parse` function returns in `Err` to say what is wrong with its text, and where.
///
/// It becomes an [`InvalidValue`](ErrorKind::InvalidValue) error with that
/// [`message`](Error::message) and [`focus`](Error::focus). It reaches your own error type through
/// `From<Error>`. A callback or a `FromStr` may return it too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invalid {
    range: Span,
    message: &'static str,
}

impl Invalid {
    /// The bytes `range` of the function's text are at fault. What lies outside the text is ignored.
    #[inline]
    pub const fn at(range: Span, message: &'static str) -> Self {
        Self { range, message }
    }

    /// What is wrong.
    #[inline]
    pub fn message(&self) -> &'static str {
        self.message
    }

    /// Where it is wrong, in the function's text.
    #[inline]
    pub fn focus(&self) -> Span {
        self.range.clone()
    }
}

/// Why a piece of the source did not become a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    Unmatched,
    /// An `until` token has no closer.
    Unterminated,
    /// A rule matched, but `FromStr`, its `parse` function or its callback refused the text.
    InvalidValue,
    /// The mode stack is full, or [`Indented`](crate::Indented) has too many open blocks.
    TooDeep,
    /// A line is indented less than its block, but to a width that no outer block has.
    InconsistentDedent,
    /// Which block a line belongs to depends on the width of a tab.
    InconsistentTabs,
    /// A `reject` rule matched.
    Rejected,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Refusal::new(kind, None).at(span)
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.refusal.kind
    }

    /// Where it went wrong.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What is wrong, in the words of a `reject` rule, a [`values`](crate::values) function or an
    /// [`Invalid`].
    #[inline]
    pub fn message(&self) -> Option<&'static str> {
        self.refusal.note.filter(|_| self.kind() != ErrorKind::Unmatched)
    }

    /// The part of the span to underline: the field or the escape at fault, or else all of it.
    #[inline]
    pub fn focus(&self) -> Span {
        self.refusal.focus.within(&self.span)
    }

    /// For [`Unmatched`](ErrorKind::Unmatched), the [name](crate::Named) of the token that read
    /// furthest, so that a message can say "unclosed string".
    #[inline]
    pub fn attempted(&self) -> Option<&'static str> {
        self.refusal.note.filter(|_| self.kind() == ErrorKind::Unmatched)
    }
}

impl PartialEq for Error {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.span == other.span
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind(), &self.span).hash(state);
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", &self.kind()).field("span", &self.span).finish()
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unmatched => "unexpected input",
            Self::Unterminated => "unterminated token",
            Self::InvalidValue => "invalid value",
            Self::TooDeep => "nested too deeply",
            Self::InconsistentDedent => "indentation matches no outer block",
            Self::InconsistentTabs => "indentation mixes tabs and spaces ambiguously",
            Self::Rejected => "rejected input",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {}..{}", self.kind(), self.span.start, self.span.end)
    }
}

impl core::error::Error for Error {}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message)
    }
}

impl core::error::Error for Invalid {}
