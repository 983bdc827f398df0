//! Lexes input that arrives in pieces.
//!
//! A [`Cursor`] moves through a [`Buffer`], and neither knows the token type. [`PushLexer`] builds
//! tokens from what the cursor finds, and `Stream` feeds the buffer from a reader.
//!
//! Functions here are `#[inline]` even when cold, so that only programs that stream compile them.

mod buffer;
mod closing;
mod cursor;
mod error;
mod push;
#[cfg(feature = "std")]
mod reader;
mod typed;

pub use buffer::Buffer;
pub use cursor::{Cursor, INVALID_UTF8, STARVED, TOO_LONG};
pub use error::StreamError;
pub use push::PushLexer;
#[cfg(feature = "std")]
pub use reader::Stream;
