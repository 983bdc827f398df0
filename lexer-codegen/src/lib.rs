//! The code generator behind `lexer-core`'s derive.
//!
//! ```text
//! enum → Grammar → (lexer-plan) → Plan → Rust code
//! ```
//!
//! This crate serves the derive and the `lexer` command. Its API may change in any release.

#[cfg(not(feature = "inspect"))]
extern crate proc_macro;

pub mod compile;
mod emit;
pub mod errors;
pub mod grammar;
#[cfg(feature = "logos")]
pub mod logos;
pub mod parse;
#[cfg(feature = "inspect")]
pub mod standalone;
pub mod syntax;

pub use lexer_plan as plan;

use crate::errors::Errors;
use crate::plan::Plan;
use crate::syntax::{Input, TokenStream};

/// What `#[derive(Lexer)]` expands to on the item in `input`.
pub fn derive(input: TokenStream) -> TokenStream {
    Input::read(input).map_or_else(|error| error.to_compile_error(), |input| lexer(&input))
}

/// The same for an item that `syn` has read.
#[cfg(feature = "inspect")]
pub fn expand(input: &syn::DeriveInput) -> TokenStream {
    lexer(&Input::of(input))
}

/// The lexer of an enum, or its errors and a stub that keeps the code that uses it quiet.
fn lexer(input: &Input) -> TokenStream {
    let mut errors = Errors::default();
    let grammar = parse::read(input, &mut errors);
    let compiled = compile::compile(&grammar, &mut errors).filter(|_| errors.is_empty());
    let plan = compiled.map(|compiled| Plan::new(&grammar, &compiled));
    let mut code = errors.to_compile_errors();
    code.extend(emit::lexer(&grammar, plan.as_ref()));
    code
}
