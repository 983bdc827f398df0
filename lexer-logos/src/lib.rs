//! The API of logos 0.16 on the `lexer-core` engine.
//!
//! One line in `Cargo.toml` moves a project over, with no change to its source:
//!
//! ```toml
//! logos = { package = "lexer-logos", version = "0.1" }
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
//! `from-logos.md` lists what differs.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "std")]
extern crate std;

mod callback;
mod drive;
mod lexer;
pub mod source;
mod spanned;
mod trails;

use core::fmt::Debug;

#[cfg(feature = "export_derive")]
pub use lexer_derive::Logos;

pub use crate::callback::{skip, Filter, FilterResult, Skip};
pub use crate::lexer::Lexer;
pub use crate::source::Source;
pub use crate::spanned::SpannedIter;

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

/// A type of token. `#[derive(Logos)]` implements it for an enum.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share: `#[logos(extras = Type)]`, or `()`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What a failed token is: `#[logos(error = Type)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// How many trails keep the lexer's time linear. It has a default so that the trait can be
    /// implemented by hand, as in logos.
    #[doc(hidden)]
    const __TRAILS: usize = 0;

    /// Reads the token that follows the lexer's current one. Call [`Lexer::next`] instead.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer_with_extras(source, Self::Extras::default())
    }

    /// A lexer at the start of `source`, with this state for its callbacks.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lexer_core::__private::*;

    pub use crate::callback::{call_back, Returned, Skipped, Verdict};
    pub use crate::drive::next_token;
}
