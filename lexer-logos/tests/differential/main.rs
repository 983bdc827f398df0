//! Compiles the same enums with logos and with this crate, and compares the lexers.

#![deny(warnings)]

#[macro_use]
mod support;

mod callbacks;
mod forms;
mod generics;
mod languages;
mod lexer;
mod linear;
mod patterns;
mod spellings;
