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
//! | `alloc` | [`Cursor`], [`LineIndex`], [`PushLexer`] and [`Tokens`] |
//! | `std` (default) | `alloc`, [`Stream`], and a faster `Tokens::new` |
//! | `rayon` | `std` and `Tokens::parallel` |

#![no_std]
#![cfg_attr(not(all(feature = "derive", feature = "std")), allow(rustdoc::broken_intra_doc_links))]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod callback_free;
#[cfg(feature = "alloc")]
mod cursor;
mod engine;
mod error;
mod indent;
mod kinds;
mod lex;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod lossless;
mod machine;
mod position;
mod source;
mod spanned;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;
mod value;

pub use callback_free::CallbackFree;
#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor, Unexpected};
pub use error::{Error, ErrorKind};
pub use indent::{Indented, Layout, LayoutRole};
pub use kinds::{Named, Numbered};
pub use lex::Lex;
pub use lexer::Lexer;
#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use lossless::{Lossless, Piece};
pub use position::Position;
pub use source::Source;
pub use spanned::Spanned;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{PushLexer, StreamError};
#[cfg(feature = "alloc")]
pub use tokens::{Changed, Tokens, TokensIter};
pub use value::{Filter, Skip};

/// Long copies are made in parts of this many bytes. For more, glibc uses `rep movsb`, which on
/// some processors is several times slower.
#[cfg(feature = "alloc")]
const QUICK_COPY: usize = 2048;

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

/// What generated code and the project's other crates need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::primitive::{bool, str, u32, u8, usize};

    pub use crate::callback_free::CallbackFree;
    pub use crate::engine::*;
    pub use crate::kinds::Kinds;
    pub use crate::lex::{ErrorSlot, ModeIndex, OnlyMain};
    pub use crate::machine::*;
    #[cfg(feature = "alloc")]
    pub use crate::stream::{Buffer, Cursor, INVALID_UTF8, STARVED, TOO_LONG};
    pub use crate::value::convert::*;
    pub use crate::value::field::*;
    pub use crate::value::infer::*;
}
