//! Takes the place of `logos-derive`, for a project that names that crate itself:
//!
//! ```toml
//! logos-derive = { package = "lexer-logos-derive", path = "CHECKOUT/lexer-logos/derive" }
//! ```
//!
//! The derive follows the version of whichever `lexer-logos` crate the project calls `logos`.

#![no_std]

pub use lexer_logos::__private::LogosOfRuntime as Logos;
