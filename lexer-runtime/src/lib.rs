//! The runtime of `lexer-core`, which re-exports all of it. Depend on that crate instead.
//!
//! A crate that re-exports a derive is compiled only after it. Kept apart, the runtime is compiled
//! beside the derive, which shortens every user's first build by a tenth.
//!
//! Its layers depend one way: `simd` ← `recognize` ← `scanner` ← `value` and `item` ← the drivers.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod callback_free;
mod captures;
#[cfg(feature = "alloc")]
mod cursor;
mod error;
mod grammar;
mod indent;
mod item;
mod kinds;
mod lex;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod lossless;
mod position;
#[cfg(test)]
mod random;
mod recognize;
mod scanner;
mod simd;
mod source;
mod spanned;
mod start;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;
mod value;
pub mod values;

pub use callback_free::CallbackFree;
#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor, Unexpected};
pub use error::{Error, ErrorKind, Invalid};
pub use indent::{Indented, Layout, LayoutRole};
pub use kinds::{Named, Numbered};
pub use lex::Lex;
pub use lexer::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use lossless::{Lossless, Piece};
pub use position::Position;
pub use source::Source;
pub use spanned::Spanned;
pub use start::Start;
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

    pub use lexer_format::{names, Features, DEAD, MAX_MODE_DEPTH, UNDECIDED, UNMATCHED};

    pub use crate::callback_free::{CallbackFree, HasNoCallback};
    pub use crate::captures::*;
    #[cfg(feature = "alloc")]
    pub use crate::cursor::{Expectable, Expected};
    pub use crate::error::Refusal;
    pub use crate::grammar::Grammar;
    pub use crate::kinds::{index_of, Kinds};
    pub use crate::lex::{ErrorSlot, ModeIndex, NoFlag, OnlyMain, TokenType};
    pub use crate::recognize::direct::*;
    pub use crate::recognize::keywords::find_keyword;
    pub use crate::recognize::runs::*;
    pub use crate::recognize::table::*;
    pub use crate::recognize::until::skip_body;
    pub use crate::recognize::vector::Instructions;
    pub use crate::recognize::*;
    pub use crate::scanner::*;
    pub use crate::simd::{Block, USES_VECTORS};
    #[cfg(feature = "alloc")]
    pub use crate::stream::{Buffer, StreamScanner, DEFAULT_LIMIT, INVALID_UTF8, TOO_LONG};
    #[cfg(feature = "alloc")]
    pub use crate::tokens::MAX_ACTIONS;
    #[cfg(feature = "__editor")]
    pub use crate::tokens::{Label, Lexemes};
    pub use crate::value::convert::*;
    pub use crate::value::field::*;
    pub use crate::value::groups::*;
    pub use crate::value::infer::*;
    pub use crate::value::lend::*;
    pub use crate::value::misplaced::*;
    pub use crate::value::policy::*;
    pub use lexer_format::captures::names as capture_names;
}
