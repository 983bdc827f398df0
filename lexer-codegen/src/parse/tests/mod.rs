//! Tests of reading attributes, without a compiler.

mod mistakes;
mod splitting;
mod valid;

use crate::errors::Errors;
use crate::grammar::Grammar;

/// The grammar of an item, and the messages of its mistakes.
fn read(source: &str) -> (Grammar, Vec<String>) {
    let mut errors = Errors::default();
    let grammar = super::grammar(&syn::parse_str(source).unwrap(), &mut errors);
    (grammar, errors.iter().map(ToString::to_string).collect())
}
