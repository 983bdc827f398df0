//! Attributes to expansion: neither derive panics, each always gives the same code, and that code
//! is Rust.

#![no_main]

use lexer_codegen::errors::Errors;
use lexer_codegen::grammar::{Builder, Closer, Grammar, Rule};
use lexer_codegen::{logos, parse};
use lexer_fuzz::STATE_LIMIT;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{parse_quote, DeriveInput, Ident};

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text);
    // Otherwise the text of every run is kept, for the sake of spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});

fn check(text: &str) {
    let Ok(mut item) = syn::parse_str::<DeriveInput>(text) else { return };
    let is_logos = item.attrs.iter().any(|attribute| attribute.path().is_ident("logos"));
    let errors = &mut Errors::default();
    let (attribute, grammar, derive): (Ident, _, fn(TokenStream) -> TokenStream) = if is_logos {
        (parse_quote!(logos), logos::grammar(&item, errors), logos::derive)
    } else {
        (parse_quote!(lexer), parse::grammar(&item, errors), lexer_codegen::derive)
    };
    match grammar.state_limit {
        None => item.attrs.push(parse_quote!(#[#attribute(state_limit = #STATE_LIMIT)])),
        Some(limit) if limit > STATE_LIMIT => return,
        Some(_) => {}
    }
    let code = derive(item.to_token_stream());
    assert_eq!(code.to_string(), derive(item.to_token_stream()).to_string());
    if functions_are_expressions(&grammar) && types_are_types(&grammar, text) {
        if let Err(error) = syn::parse2::<syn::File>(code.clone()) {
            panic!("{error}, in the expansion of\n{text}\nwhich is\n{code}");
        }
    }
}

/// The derive does not look into the brackets of a type. The grammar lacks those of logos's `type`.
fn types_are_types(grammar: &Grammar, text: &str) -> bool {
    let is_type = |ty: &TokenStream| syn::parse2::<syn::Type>(ty.clone()).is_ok();
    grammar.extras.iter().chain(&grammar.error).chain([&grammar.runtime]).all(is_type)
        && !text.contains("type")
}

/// The derive passes the user's functions on unread, for the compiler to judge.
fn functions_are_expressions(grammar: &Grammar) -> bool {
    let functions = |rule: &Rule| {
        let builder = match rule.builder {
            Builder::Parse(function) | Builder::Callback(function) => Some(function),
            Builder::Default => None,
        };
        let closer = rule.until.as_ref().and_then(|until| match until.closer {
            Closer::Function(function) => Some(function),
            Closer::Text(_) | Closer::Template(_) => None,
        });
        builder.into_iter().chain(closer)
    };
    let is_expression = |id| syn::parse2::<syn::Expr>(grammar.origins.function(id).clone()).is_ok();
    grammar.rules.iter().flat_map(functions).all(is_expression)
}
