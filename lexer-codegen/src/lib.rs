//! The code generator behind `lexer-core`'s derive.
//!
//! This crate serves the derive and the `lexer` command. Its API may change in any release.

pub mod compile;
pub mod errors;
pub mod grammar;
#[cfg(feature = "logos")]
#[allow(dead_code)]
pub mod logos;
pub mod parse;
