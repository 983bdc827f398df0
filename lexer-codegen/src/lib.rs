//! The code generator behind `lexer-core`'s derive.
//!
//! This crate serves the derive and the `lexer` command. Its API may change in any release.

pub mod errors;
pub mod grammar;
pub mod parse;
