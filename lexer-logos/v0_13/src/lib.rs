//! The API of logos 0.13 on the `lexer-core` engine.
//!
//! One line in `Cargo.toml` moves a project over, with no change to its source:
//!
//! ```toml
//! logos = { package = "lexer-logos-v0-13", path = "CHECKOUT/lexer-logos/v0_13" }
//! ```
//!
//! The manual's page `from-logos.md` lists what differs.

#![no_std]

mod api;
pub mod source;

#[cfg(feature = "export_derive")]
pub use lexer_logos::__private::LogosOfRuntime as Logos;
pub use lexer_logos::{Filter, FilterResult, Skip, Span};

pub use crate::source::Source;

__api_before_0_14! {
    trait Logos {
        /// What a failed token is: `#[logos(error = Type)]`, or `()`.
        type Error: Default + Clone + PartialEq + core::fmt::Debug + 'source;
    }
    errors = Self::Error, Token::Error
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source>> core::ops::Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> core::ops::DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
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

    pub use crate::{__expand_logos_0_13 as expand_logos, __next_token as next_token};
}

/// Expands an enum by this crate's version, for the derive.
#[doc(hidden)]
#[macro_export]
macro_rules! __expand_logos_0_13 {
    ($($item:tt)*) => { $crate::__private::logos_of_version! { V0_13 $($item)* } };
}
