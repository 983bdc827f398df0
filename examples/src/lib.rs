//! Lexers for real languages, each declared on one enum with no scanning by hand.
//!
//! None has a callback, so every driver can run them. Those of [`toml`] and [`access_log`] make
//! values. All accept CRLF line ends, a byte-order mark and a missing final newline.
//!
//! ```
//! use lexer_examples::json::Token;
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("[1]").collect();
//! assert_eq!(tokens, Ok(vec![Token::OpenBracket, Token::Number, Token::CloseBracket]));
//! ```

#![allow(missing_docs, reason = "a variant's pattern says what it is")]

pub mod access_log;
pub mod c;
pub mod go;
pub mod javascript;
pub mod json;
pub mod python;
pub mod rust;
pub mod shell;
pub mod textbook;
pub mod toml;
