//! Ready conversions from a token's text to its value, for `parse`.
//!
//! Each takes the whole text, quotes included, from a lexer of text or of bytes. It gives a value,
//! or an [`Invalid`] that says what is wrong and where. None panics.
//!
//! ```
//! use lexer_core::{values, Lexer};
//! use std::borrow::Cow;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = " ")]
//! enum Token<'s> {
//!     #[regex("-?[0-9][0-9a-z_]*", parse = values::integer)]
//!     Int(i8),
//!     #[regex(r#""([^"\\]|\\.)*""#, parse = values::json_string)]
//!     Text(Cow<'s, str>),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer(r#"-0x80 "caf\u00e9""#).collect();
//! assert_eq!(tokens?, [Token::Int(-128), Token::Text("café".into())]);
//! # Ok::<(), lexer_core::Error>(())
//! ```

// Functions here are generic or `#[inline]`, so that only programs that use them compile them.

#[cfg(feature = "alloc")]
mod c;
mod float;
mod integer;
#[cfg(feature = "alloc")]
mod json;
#[cfg(feature = "alloc")]
mod quoted;
#[cfg(feature = "alloc")]
mod rust;
mod text;
#[cfg(feature = "alloc")]
mod toml;

#[cfg(feature = "alloc")]
pub use self::{
    c::c_string, json::json_string, quoted::doubled_quotes, rust::rust_string, toml::toml_string,
};
pub use self::{
    float::{float, Float},
    integer::{hex, integer, Integer},
    text::Text,
};
use crate::Invalid;

/// Blames the character at `at`, or the end of the text if it ends there.
#[inline]
fn fault_at(text: &[u8], at: usize, message: &'static str) -> Invalid {
    Invalid::at(at..character_end(text, at), message)
}

/// The end of the character at `at`, or of the text if it ends there.
#[inline]
fn character_end(text: &[u8], at: usize) -> usize {
    let mut end = text.len().min(at + 1);
    while text.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
        end += 1;
    }
    end
}
