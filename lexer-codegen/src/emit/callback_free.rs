//! Prints the impl that admits a grammar to streams, parallel lexing and edits.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{parse_quote, parse_quote_spanned, GenericParam};

use crate::grammar::{Builder, FunctionId, Grammar};

/// The impl of `CallbackFree`. If the grammar has a callback, it never applies.
pub(super) fn marker_impl(grammar: &Grammar) -> TokenStream {
    for rule in &grammar.rules {
        if let Builder::Callback(callback) = rule.builder {
            return barred_impl(grammar, callback);
        }
    }
    let name = &grammar.ident;
    let mut generics = grammar.generics.clone();
    let is_bare = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(it) => it.bounds.is_empty() && generics.where_clause.is_none(),
        _ => false,
    };
    let token = if grammar.source_lifetime.is_none() && grammar.slice_parameters.is_empty() {
        quote!(Self)
    } else if generics.params.len() == 1 && is_bare(&generics.params[0]) {
        quote!(#name<'__lent>)
    } else {
        // The enum may be ill-formed for `'__lent`, by bounds that its fields only imply. The
        // compiler does not ask that of a type under a `for`, so the impl names it only there.
        let arguments = grammar.generics.params.iter().map(|it| lent_argument(grammar, it));
        let family = quote!((for<'__any> fn(&'__any ()) -> #name<#(#arguments),*>));
        let predicates = &mut generics.make_where_clause().predicates;
        for parameter in &grammar.slice_parameters {
            predicates.push(parse_quote!(#parameter: __rt::SliceHolder));
        }
        let bound = quote!(__rt::Family<'__lent, __rt::Derived<__Automaton>>);
        predicates.push(parse_quote!(#family: #bound));
        quote!(<#family as #bound>::Member)
    };
    generics.params.insert(0, parse_quote!('__lent));
    let (parameters, _, bounds) = generics.split_for_impl();
    let (_, arguments, _) = grammar.generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #parameters __rt::CallbackFree<'__lent> for #name #arguments #bounds {
            type Token = #token;
            const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: () = ();
        }
    }
}

/// An impl with a bound that nothing meets. The bound has the span of `callback`, so the compiler's
/// error points there.
fn barred_impl(grammar: &Grammar, callback: FunctionId) -> TokenStream {
    let span = grammar.origins.function(callback).span();
    let (name, mut generics) = (&grammar.ident, grammar.generics.clone());
    generics.params.insert(0, parse_quote!('__lent));
    let bound = parse_quote_spanned!(span=> Self: __rt::HasNoCallback<'__lent>);
    generics.make_where_clause().predicates.push(bound);
    let (parameters, _, bounds) = generics.split_for_impl();
    let (_, arguments, _) = grammar.generics.split_for_impl();
    // With the derive's span on the trait, the error would advise an impl by hand.
    let marker = quote_spanned!(span=> __CallbackFree<'__lent>);
    quote! {
        use __rt::CallbackFree as __CallbackFree;

        #[doc(hidden)]
        #[automatically_derived]
        impl #parameters #marker for #name #arguments #bounds {
            type Token = <Self as __rt::HasNoCallback<'__lent>>::Token;
            const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: () = ();
        }
    }
}

/// What a parameter of the enum becomes when the source lives for `'__any`.
fn lent_argument(grammar: &Grammar, parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
            match grammar.source_lifetime.as_ref() == Some(lifetime) {
                true => quote!('__any),
                false => quote!(#lifetime),
            }
        }
        GenericParam::Type(syn::TypeParam { ident, .. })
            if grammar.slice_parameters.contains(ident) =>
        {
            quote!(<#ident as __rt::SliceHolder>::Lent<'__any>)
        }
        GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) => quote!(#ident),
    }
}
