//! Lexes input that arrives in pieces.
//!
//! A [`StreamScanner`] moves through a [`Buffer`], and neither knows the token type. [`PushLexer`] builds
//! tokens from what the scanner finds, and `Stream` feeds the buffer from a reader.
//!
//! Functions here are `#[inline]` even when cold, so that only programs that stream compile them.

mod buffer;
mod error;
mod indented;
mod no_iterator;
mod push;
#[cfg(feature = "std")]
mod reader;
mod scanner;
mod steering;
mod typed;

pub use buffer::Buffer;
pub use error::StreamError;
pub use push::PushLexer;
#[cfg(feature = "std")]
pub use reader::Stream;
pub use scanner::{StreamScanner, DEFAULT_LIMIT, INVALID_UTF8, TOO_LONG};
