//! Prints the impl that admits a grammar to streams, parallel lexing and edits.

use std::mem::take;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{parse_quote, GenericParam, Generics, Lifetime, TypeParamBound, WherePredicate};

use crate::grammar::{Builder, Grammar};
use crate::lifetimes::rename;

/// The impl of `CallbackFree`, unless the grammar has a callback.
pub(super) fn marker_impl(grammar: &Grammar) -> Option<TokenStream> {
    if grammar.rules.iter().any(|rule| matches!(rule.builder, Builder::Callback(_))) {
        return None;
    }
    let (name, lent): (_, Lifetime) = (&grammar.ident, parse_quote!('__lent));
    let (_, arguments, _) = grammar.generics.split_for_impl();
    let mut generics = grammar.generics.clone();
    let (token, bounds) = match &grammar.source_lifetime {
        Some(source) => {
            let bounds = take_bounds(&mut generics, source);
            let bounds = bounds.into_iter().map(|bound| for_any_source(bound, source));
            (rename(quote!(#name #arguments), source, &lent), quote!(where #(#bounds)*))
        }
        None => {
            let bounds = &generics.where_clause;
            (quote!(Self), quote!(#bounds))
        }
    };
    generics.params.insert(0, parse_quote!(#lent));
    let (parameters, ..) = generics.split_for_impl();
    Some(quote! {
        #[automatically_derived]
        impl #parameters __rt::CallbackFree<#lent> for #name #arguments #bounds {
            type Token = #token;
            const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: () = ();
        }
    })
}

/// Moves all bounds out of `generics`, and adds those that a field like `&'s T` would imply.
fn take_bounds(generics: &mut Generics, source: &Lifetime) -> Vec<WherePredicate> {
    let clause = generics.where_clause.take();
    let mut all: Vec<_> = clause.into_iter().flat_map(|clause| clause.predicates).collect();
    for parameter in &mut generics.params {
        match parameter {
            GenericParam::Type(parameter) => {
                let (name, bounds) = (&parameter.ident, take(&mut parameter.bounds));
                all.push(parse_quote!(#name: #source + #bounds));
            }
            GenericParam::Lifetime(parameter) if parameter.lifetime != *source => {
                let (name, bounds) = (&parameter.lifetime, take(&mut parameter.bounds));
                all.push(parse_quote!(#name: #source + #bounds));
            }
            _ => {}
        }
    }
    all
}

/// Predicates that ask for `predicate` whatever the source's lifetime, each with its comma.
///
/// Two bounds that differ only in a lifetime would be ambiguous, so one covers all lifetimes.
fn for_any_source(predicate: WherePredicate, source: &Lifetime) -> TokenStream {
    let WherePredicate::Type(predicate) = predicate else {
        let lent = rename(quote!(#predicate), source, &parse_quote!('__lent));
        return quote!(#predicate, #lent,);
    };
    let (ty, any): (_, Lifetime) = (&predicate.bounded_ty, parse_quote!('__any));
    let one_bound = |mut bound: TypeParamBound| {
        let inner = match &mut bound {
            TypeParamBound::Trait(bound) => bound.lifetimes.take(),
            _ => None,
        };
        let binders = predicate.lifetimes.iter().chain(&inner).flat_map(|it| &it.lifetimes);
        let bound = rename(quote!(#ty: #bound), source, &any);
        let binders = binders.map(|binder| quote!(#binder));
        let mentions_source = bound.to_string().contains("__any");
        let binders: Vec<_> = binders.chain(mentions_source.then(|| quote!(#any))).collect();
        let binder = (!binders.is_empty()).then(|| quote!(for<#(#binders),*>));
        quote!(#binder #bound,)
    };
    predicate.bounds.iter().cloned().map(one_bound).collect()
}
