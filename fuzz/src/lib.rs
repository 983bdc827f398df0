//! What the generator's fuzz targets and the writer of their first inputs share.

#![cfg(feature = "generator")]

pub mod case;

use lexer_codegen::compile::{compile, Compiled};
use lexer_codegen::errors::Errors;
use syn::DeriveInput;

/// Larger automata take too long for a fuzzer, and use the same code.
pub const STATE_LIMIT: usize = 400;

/// The automata of an enum, or the messages about it.
pub fn compile_enum(item: &DeriveInput) -> Result<Compiled, Vec<String>> {
    let mut errors = Errors::default();
    let mut grammar = lexer_codegen::parse::grammar(item, &mut errors);
    grammar.state_limit = Some(STATE_LIMIT);
    let compiled = compile(&grammar, &mut errors).filter(|_| errors.is_empty());
    compiled.ok_or_else(|| errors.iter().map(ToString::to_string).collect())
}
