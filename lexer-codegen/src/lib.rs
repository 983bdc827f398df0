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
use lexer_syntax as syntax;

use crate::errors::{Error, Errors};
use crate::plan::Plan;
use crate::syntax::{Input, Span, TokenStream};

/// What `#[derive(Lexer)]` expands to on the item in `input`.
pub fn derive(input: TokenStream) -> TokenStream {
    with_input(input, &lexer)
}

/// The same for an item that `syn` has read.
#[cfg(feature = "inspect")]
pub fn expand(input: &syn::DeriveInput) -> TokenStream {
    lexer(&input_of(input))
}

fn with_input(item: TokenStream, expand: &dyn Fn(&Input) -> TokenStream) -> TokenStream {
    match Input::read(item) {
        Some(input) => expand(&input),
        None => {
            Error::new(Span::call_site(), "expected the declaration of an enum").to_compile_error()
        }
    }
}

/// The item that `syn` has read, as a derive would see it.
#[cfg(feature = "inspect")]
fn input_of(item: &syn::DeriveInput) -> Input {
    Input::read(quote::ToTokens::to_token_stream(item)).expect("it is an item")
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
