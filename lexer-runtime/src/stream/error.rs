//! What can go wrong in a stream.

use core::fmt;

use crate::Error;

/// An error of a [`PushLexer`](crate::PushLexer) or a `Stream`. `E` is the lexer's own error type.
///
/// Offsets count bytes from the start of the input.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = Error> {
    /// An error that the iterator would give too. Lexing goes on after it.
    Lex(E),
    /// The input of a text lexer is not UTF-8. The text before was lexed as if the input ended
    /// here, and lexing goes on after the invalid sequence.
    #[non_exhaustive]
    InvalidUtf8 {
        /// Where the invalid sequence starts.
        offset: u64,
    },
    /// A token and its lookahead are longer than the limit. No token follows, unless the
    /// lexer is `resuming_after_too_long`.
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The reader failed, after every token that was certain had been delivered.
    #[cfg(feature = "std")]
    #[non_exhaustive]
    Io {
        /// How many bytes had been read.
        offset: u64,
        /// The reader's error.
        error: std::io::Error,
    },
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong { offset, limit } => {
                write!(f, "the token at byte {offset} is longer than the limit of {limit} bytes")
            }
            #[cfg(feature = "std")]
            Self::Io { offset, error } => write!(f, "cannot read past byte {offset}: {error}"),
        }
    }
}

/// The message includes that of the inner error, so the source is the inner error's source.
impl<E: core::error::Error> core::error::Error for StreamError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Lex(error) => error.source(),
            #[cfg(feature = "std")]
            Self::Io { error, .. } => error.source(),
            Self::InvalidUtf8 { .. } | Self::TooLong { .. } => None,
        }
    }
}
