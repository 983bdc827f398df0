//! The API of logos 0.14 and 0.15 on the `lexer-core` engine.
//!
//! One line in `Cargo.toml` moves a project over, with no change to its source:
//!
//! ```toml
//! logos = { package = "lexer-logos-v0-15", path = "CHECKOUT/lexer-logos/v0_15" }
//! ```
//!
//! The manual's page `from-logos.md` lists what differs.

#![no_std]

#[cfg(feature = "export_derive")]
pub use lexer_logos::__private::LogosOfRuntime as Logos;
pub use lexer_logos::__private::LogosTrait as Logos;
pub use lexer_logos::{skip, source, Filter, FilterResult, Lexer, Skip, Source, Span, SpannedIter};

/// The part of logos's hidden module that callbacks use.
#[doc(hidden)]
pub mod internal {
    pub use lexer_logos::__private::LexerInternal;
}

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lexer_logos::__private::{next_token_before_0_16 as next_token, *};

    pub use crate::__expand_logos_0_15 as expand_logos;
}

/// Expands an enum by this crate's version, for the derive.
#[doc(hidden)]
#[macro_export]
macro_rules! __expand_logos_0_15 {
    ($($item:tt)*) => { $crate::__private::logos_of_version! { V0_15 $($item)* } };
}
