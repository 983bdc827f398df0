//! What a lexer reports about bad input.

use core::fmt;

use crate::Span;

/// A piece of the source that did not become a token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    span: Span,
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
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where it went wrong.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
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
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {}..{}", self.kind, self.span.start, self.span.end)
    }
}

impl core::error::Error for Error {}
