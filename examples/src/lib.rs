//! Lexers for real languages, each declared on one enum with no scanning by hand.
//!
//! Every module has a `Token` enum without fields or callbacks, so every driver can run it. All
//! accept CRLF line ends, a byte-order mark and a missing final newline.
//!
//! ```
//! use lexer_examples::json::Token;
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("[1]").collect();
//! assert_eq!(tokens, Ok(vec![Token::OpenBracket, Token::Number, Token::CloseBracket]));
//! ```

#![allow(missing_docs, reason = "a variant's pattern says what it is")]

pub mod c;
pub mod javascript;
pub mod json;
pub mod python;
pub mod rust;
pub mod textbook;
