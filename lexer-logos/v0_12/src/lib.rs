//! The API of logos 0.12 on the `lexer-core` engine.
//!
//! One line in `Cargo.toml` moves a project over, with no change to its source:
//!
//! ```toml
//! logos = { package = "lexer-logos-v0-12", path = "CHECKOUT/lexer-logos/v0_12" }
//! ```
//!
//! The manual's page `from-logos.md` lists what differs.

#![no_std]

#[cfg(feature = "export_derive")]
pub use lexer_logos::__private::LogosOfRuntime as Logos;
use lexer_logos::__private::{Returned, Verdict, V0_12};
pub use lexer_logos::{Filter, Skip, Span};
pub use lexer_logos_v0_13::{source, Source};

/// An error carries nothing in this version.
type NoValue = ();

lexer_logos_v0_13::__api_before_0_14! {
    trait Logos {
        /// The variant marked `#[error]`, which stands for every failed token.
        const ERROR: Self;
    }
    errors = NoValue, NoValue
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        Token::lex(self).map(|item| item.unwrap_or(Token::ERROR))
    }
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T> {
    /// Yields the token with this value, which is `()` for a unit variant.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Yields [`Logos::ERROR`].
    Error,
}

impl<T, Token> Returned<'_, V0_12, T, Token, ()> for FilterResult<T> {
    #[inline]
    fn verdict(self, variant: impl FnOnce(T) -> Token) -> Verdict<Token, ()> {
        match self {
            Self::Emit(value) => Verdict::Emit(variant(value)),
            Self::Skip => Verdict::Skip,
            Self::Error => Verdict::Error(None),
        }
    }
}

/// The part of logos's hidden module that callbacks use.
#[doc(hidden)]
pub mod internal {
    pub use lexer_logos::__private::LexerInternal;
}

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lexer_logos::__private::*;

    pub use crate::{__expand_logos_0_12 as expand_logos, __next_token as next_token};
}

/// Expands an enum by this crate's version, for the derive.
#[doc(hidden)]
#[macro_export]
macro_rules! __expand_logos_0_12 {
    ($($item:tt)*) => { $crate::__private::logos_of_version! { V0_12 $($item)* } };
}
