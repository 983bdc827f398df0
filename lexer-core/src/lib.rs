//! Put patterns on an enum and get a fast, correct lexer.
//!
//! ```
//! use lexer_core::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+", skip = r"//[^\n]*")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[token("=")]
//!     Assign,
//!     #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+")]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let größe = 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Assign, Token::Int(42)]);
//! # Ok::<(), lexer_core::Error>(())
//! ```
//!
//! The longest match wins, and lexing takes linear time. Text that matches no rule is an [`Error`],
//! and lexing goes on after it. The [derive](derive@Lexer) lists every attribute.
//!
//! # Where to look
//!
//! | to | use |
//! |---|---|
//! | Iterate over the tokens of a `&str` or `&[u8]` | [`Lexer`](struct@Lexer), from `Token::lexer(source)` |
//! | Read numbers and unescape strings | [`values`] |
//! | Peek, backtrack and say what was expected | [`Cursor`] |
//! | Name or number the variants | [`Named`], [`Numbered`] |
//! | Get lines and columns | [`Lexer::position`], [`LineIndex`] |
//! | Add indents and dedents | [`Indented`] |
//! | Keep the skipped text | [`Lexer::lossless`] |
//! | Lex a reader, or bytes as they arrive | [`Stream`], [`PushLexer`] |
//! | Lex a whole source at once, on many cores, or again after an edit | [`Tokens`] |
//! | Write code for any lexer | [`Lex`], [`CallbackFree`] |
//!
//! # Features
//!
//! With none of these the crate is `no_std` and needs no allocator.
//!
//! | feature | adds |
//! |---|---|
//! | `derive` (default) | `#[derive(Lexer)]` |
//! | `alloc` | [`Cursor`], [`LineIndex`], [`PushLexer`], [`Tokens`] and the strings of [`values`] |
//! | `std` (default) | `alloc`, [`Stream`], and the choice of vector instructions at run time |
//! | `rayon` | `std` and `Tokens::parallel` |

#![no_std]
#![cfg_attr(not(all(feature = "derive", feature = "std")), allow(rustdoc::broken_intra_doc_links))]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
pub use lexer_runtime::*;
