//! The code generator behind `lexer-core`'s derive.
//!
//! ```text
//! enum → Grammar → (lexer-plan) → Plan → Rust code
//! ```
//!
//! This crate serves the derive and the `lexer` command. Its API may change in any release.

pub mod compile;
mod emit;
pub mod errors;
pub mod grammar;
#[cfg(feature = "logos")]
pub mod logos;
pub mod parse;
#[cfg(feature = "inspect")]
pub mod standalone;

pub use lexer_plan as plan;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::errors::Errors;
use crate::plan::Plan;

/// What `#[derive(Lexer)]` expands to on the item in `input`.
pub fn derive(input: TokenStream) -> TokenStream {
    syn::parse2(input).map_or_else(syn::Error::into_compile_error, |item| expand(&item))
}

/// The lexer of an enum, or its errors and a stub that keeps the code that uses it quiet.
pub fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let grammar = parse::grammar(input, &mut errors);
    let compiled = compile::compile(&grammar, &mut errors).filter(|_| errors.is_empty());
    let plan = compiled.map(|compiled| Plan::new(&grammar, &compiled));
    let mut code = errors.to_compile_errors();
    code.extend(emit::lexer(&grammar, plan.as_ref()));
    code
}
