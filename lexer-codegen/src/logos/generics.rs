//! Works out the first line of the impl: `impl<parameters> Logos<'source> for Token<arguments>`.

use proc_macro2::{Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{DeriveInput, GenericParam, Generics, Lifetime, WherePredicate};

use super::options::{Options, SourceLifetime};
use crate::errors::Errors;
use crate::parse::expression::punct;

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
                    borrow_from(&source, concrete, generics)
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
fn borrow_from(source: &Lifetime, concrete: TokenStream, generics: &Generics) -> TokenStream {
    rewrite(concrete, &|tokens, at| match &tokens[at] {
        TokenTree::Ident(name) if is_lifetime(tokens, at) && !declares(generics, name) => {
            Some(source.ident.to_token_stream())
        }
        _ if punct(tokens, at) == Some('&') && punct(tokens, at + 1) != Some('\'') => {
            let ampersand = Punct::new('&', Spacing::Alone);
            Some(quote!(#ampersand #source))
        }
        _ => None,
    })
}

/// Makes `'s` in the code mean the source, which it does in logos whatever the enum calls it.
pub(super) fn alias_source(
    code: TokenStream,
    source: &Lifetime,
    generics: &Generics,
) -> TokenStream {
    if source.ident == "s" || declares(generics, &Ident::new("s", Span::call_site())) {
        return code;
    }
    rewrite(code, &|tokens, at| {
        let is_s = matches!(&tokens[at], TokenTree::Ident(name) if name == "s");
        (is_s && is_lifetime(tokens, at)).then(|| source.ident.to_token_stream())
    })
}

fn is_lifetime(tokens: &[TokenTree], at: usize) -> bool {
    at > 0 && punct(tokens, at - 1) == Some('\'')
}

/// Replaces each token, at any depth, for which `replace` has something else.
fn rewrite(
    stream: TokenStream,
    replace: &impl Fn(&[TokenTree], usize) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let rewritten = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            let mut inner = Group::new(group.delimiter(), rewrite(group.stream(), replace));
            inner.set_span(group.span());
            inner.into_token_stream()
        }
        _ => replace(&tokens, at).unwrap_or_else(|| token.to_token_stream()),
    });
    rewritten.collect()
}
