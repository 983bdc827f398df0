//! Works out the first line of the impl: `impl<parameters> Logos<'source> for Token<arguments>`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, ToTokens};
use syn::{DeriveInput, GenericParam, Generics, Lifetime, WherePredicate};

use super::lifetimes;
use super::options::{Options, SourceLifetime};
use crate::errors::Errors;

/// The pieces of the impl's first line.
pub(super) struct Header {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// What stands between the brackets of `impl<…>`.
    pub parameters: TokenStream,
    /// The enum with its arguments.
    pub token: TokenStream,
    /// What follows `where`.
    pub bounds: TokenStream,
}

impl Header {
    pub fn new(input: &DeriveInput, options: &Options, errors: &mut Errors) -> Self {
        let generics = &input.generics;
        let source = source_lifetime(generics, options, errors);
        let mut parameters = Vec::new();
        if !declares(generics, &source.ident) {
            parameters.push(source.to_token_stream());
        }
        let mut arguments = Vec::new();
        for parameter in &generics.params {
            arguments.push(match parameter {
                GenericParam::Lifetime(parameter) => {
                    parameters.push(parameter.to_token_stream());
                    parameter.lifetime.to_token_stream()
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    ident.to_token_stream()
                }
                GenericParam::Type(parameter) => {
                    let concrete = concrete_type(&parameter.ident, options, errors);
                    borrow_from(&source, concrete, generics, options)
                }
            });
        }
        for (name, _) in &options.types {
            if generics.type_params().all(|parameter| parameter.ident != *name) {
                errors.report(name, format!("the enum has no type parameter `{name}`"));
            }
        }
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let bounds = predicates.filter(|it| matches!(it, WherePredicate::Lifetime(_)));
        let name = &input.ident;
        Self {
            source,
            parameters: quote!(#(#parameters),*),
            token: quote!(#name<#(#arguments),*>),
            bounds: quote!(#(#bounds),*),
        }
    }
}

fn declares(generics: &Generics, lifetime: &Ident) -> bool {
    generics.lifetimes().any(|parameter| parameter.lifetime.ident == *lifetime)
}

fn source_lifetime(generics: &Generics, options: &Options, errors: &mut Errors) -> Lifetime {
    let declared: Vec<_> = generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
    match (&options.lifetime, &declared[..]) {
        (Some(SourceLifetime::Parameter(chosen)), _) => {
            if !declares(generics, &chosen.ident) {
                errors.report(chosen, format!("the enum has no lifetime `{chosen}`"));
            }
            chosen.clone()
        }
        (None, [first, others @ ..]) => {
            if !others.is_empty() {
                let fix = format!("Choose one with `#[logos(lifetime = {first})]`, or `none`.");
                errors.report(generics, format!("which lifetime is the source's?\n{fix}"));
            }
            (*first).clone()
        }
        (None | Some(SourceLifetime::None), _) => {
            let mut name = String::from("'s");
            while declared.iter().any(|lifetime| lifetime.to_string() == name) {
                name.push('_');
            }
            Lifetime::new(&name, Span::call_site())
        }
    }
}

fn concrete_type(name: &Ident, options: &Options, errors: &mut Errors) -> TokenStream {
    let Some((_, concrete)) = options.types.iter().find(|(defined, _)| defined == name) else {
        let fix = format!("Put `#[logos(type {name} = …)]` on the enum.");
        errors.report(name, format!("the lexer needs a concrete type for `{name}`\n{fix}"));
        return quote!(());
    };
    concrete.to_token_stream()
}

/// The type with the source's lifetime wherever it has none of the enum's own.
///
/// logos does that even to `'static`, but only if the enum has no `lifetime = …`.
fn borrow_from(
    source: &Lifetime,
    concrete: TokenStream,
    generics: &Generics,
    options: &Options,
) -> TokenStream {
    let text = concrete.to_string();
    let has_word = |words: &[&str]| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| words.contains(&word))
    };
    // The references in a function's signature have lifetimes of their own.
    if options.lifetime.is_some() && has_word(&["fn", "Fn", "FnMut", "FnOnce"]) {
        return concrete;
    }
    let keeps_static = options.lifetime.is_some();
    let is_kept = |name: &Ident| declares(generics, name) || keeps_static && name == "static";
    lifetimes::replace(concrete, source, &|name| !name.is_some_and(is_kept))
}

/// Makes `'s` in the code mean the source, which it does in logos whatever the enum calls it.
pub(super) fn alias_source(
    code: TokenStream,
    source: &Lifetime,
    generics: &Generics,
) -> TokenStream {
    let alias = Lifetime::new("'s", Span::call_site());
    if *source == alias || declares(generics, &alias.ident) {
        return code;
    }
    lifetimes::rename(code, &alias, source)
}
