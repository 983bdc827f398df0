//! Attributes to expansion: the derive never panics, always gives the same code, and that code
//! is Rust.

#![no_main]

use lexer_codegen::errors::Errors;
use lexer_codegen::grammar::{Builder, Closer, Grammar, Rule};
use lexer_fuzz::STATE_LIMIT;
use syn::{parse_quote, DeriveInput};

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text);
    // Otherwise the text of every run is kept, for the sake of spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});

fn check(text: &str) {
    let Ok(mut item) = syn::parse_str::<DeriveInput>(text) else { return };
    let grammar = lexer_codegen::parse::grammar(&item, &mut Errors::default());
    match grammar.state_limit {
        None => item.attrs.push(parse_quote!(#[lexer(state_limit = #STATE_LIMIT)])),
        Some(limit) if limit > STATE_LIMIT => return,
        Some(_) => {}
    }
    let code = lexer_codegen::expand(&item);
    assert_eq!(code.to_string(), lexer_codegen::expand(&item).to_string());
    if functions_are_expressions(&grammar) {
        if let Err(error) = syn::parse2::<syn::File>(code.clone()) {
            panic!("{error}, in the expansion of\n{text}\nwhich is\n{code}");
        }
    }
}

/// The derive passes the user's functions on unread, for the compiler to judge.
fn functions_are_expressions(grammar: &Grammar) -> bool {
    let functions = |rule: &Rule| {
        let builder = match &rule.builder {
            Builder::Parse(function) | Builder::Callback(function) => Some(function.clone()),
            Builder::Default => None,
        };
        let closer = rule.until.as_ref().and_then(|until| match &until.closer {
            Closer::Function(function) => Some(function.clone()),
            Closer::Text(_) => None,
        });
        builder.into_iter().chain(closer)
    };
    grammar.rules.iter().flat_map(functions).all(|code| syn::parse2::<syn::Expr>(code).is_ok())
}
