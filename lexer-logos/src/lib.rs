//! The API of logos 0.16 on the `lexer-core` engine.
//!
//! One line in `Cargo.toml` moves a project over, with no change to its source:
//!
//! ```toml
//! logos = { package = "lexer-logos", path = "CHECKOUT/lexer-logos" }
//! ```
//!
//! ```
//! # extern crate lexer_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("=")]
//!     Assign,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Byte(u8),
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("red = 255 256").collect();
//! assert_eq!(tokens, [Ok(Token::Name("red")), Ok(Token::Assign), Ok(Token::Byte(255)), Err(())]);
//! # }
//! ```
//!
//! Tokens, spans and errors follow logos's rules, not those of `lexer-core`. The manual's page
//! `from-logos.md` lists what differs. A project on an older logos takes `lexer-logos-v0-12`,
//! `lexer-logos-v0-13` or `lexer-logos-v0-15` instead.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "std")]
extern crate std;

mod before_0_16;
mod callback;
mod drive;
mod internal;
mod lexer;
pub mod source;
mod spanned;
mod token;
mod traces;
mod version;

#[cfg(feature = "export_derive")]
pub use lexer_derive::Logos;

pub use crate::callback::{skip, Filter, FilterResult, Skip};
pub use crate::lexer::Lexer;
pub use crate::source::Source;
pub use crate::spanned::SpannedIter;
pub use crate::token::Logos;

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lexer_core::__private::*;

    #[cfg(feature = "__derive")]
    pub use lexer_derive::{logos_of_version, LogosOfRuntime};

    pub use crate::__expand_logos_0_16 as expand_logos;
    pub use crate::before_0_16::{match_len, next_token_before_0_16};
    pub use crate::callback::{call_back, Returned, Skipped, Verdict};
    pub use crate::drive::{error_end, next_token};
    pub use crate::internal::LexerInternal;
    // At the root, this name is the derive too.
    pub use crate::token::Logos as LogosTrait;
    pub use crate::version::{V0_12, V0_13, V0_15, V0_16};
}
