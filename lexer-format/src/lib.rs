//! The tables that `lexer-plan` writes and `lexer-runtime` reads, and the constants that they share.
//!
//! A table is generic over `B`, the type of its byte strings. The planner fills one with `Vec<u8>`.
//! Its `map` then lends it to the runtime as `&[u8]`, or turns it into literals for generated code.
//!
//! This crate serves the project's others. Its API may change in any release.

#![no_std]

mod action;
pub mod captures;
mod classes;
mod context;
mod keywords;
mod numbers;
mod table;
mod vector;

pub use action::*;
pub use classes::Classes;
pub use context::*;
pub use keywords::*;
pub use numbers::Numbers;
pub use table::{Accept, Recover, StateFlags, Table, TableRef, DEAD, STARTS_PER_ENTRY};
pub use vector::*;

/// The most modes of a grammar, since a mode is kept in a byte.
pub const MAX_MODES: usize = 256;
/// The most modes that can be pushed.
pub const MAX_MODE_DEPTH: usize = 1024;
/// A closer up to this long can be compared at every offset without harm to linear time.
pub const SHORT_CLOSER: usize = 32;

/// Every name in a table's `Debug` output. With these in scope that output is a Rust expression,
/// which is how generated code gets its tables.
pub mod names {
    pub use core::option::Option::{None, Some};

    pub use crate::{Recover::*, Split::*, *};
}
