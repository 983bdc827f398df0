//! Prints the impl that admits a grammar to streams, parallel lexing and edits.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{parse_quote, GenericParam, Lifetime};

use crate::grammar::{Builder, Grammar};
use crate::plan::{Action, Plan};

/// The impl of `CallbackFree`, unless the grammar has a callback.
pub(super) fn marker_impl(grammar: &Grammar, plan: Option<&Plan>) -> Option<TokenStream> {
    if grammar.rules.iter().any(|rule| matches!(rule.builder, Builder::Callback(_))) {
        return None;
    }
    let always_skips = |action: &Action| {
        let builder = action.functions_of.map(|rule| &grammar.rules[rule].builder);
        action.variant.is_none() && matches!(builder, None | Some(Builder::Default))
    };
    let skips = (plan.iter().flat_map(|plan| plan.actions.list.iter().enumerate()))
        .filter(|(_, action)| always_skips(action))
        .map(|(number, _)| Literal::usize_unsuffixed(number));

    let (name, lent): (_, Lifetime) = (&grammar.name, parse_quote!('__lent));
    let (_, arguments, _) = grammar.generics.split_for_impl();
    let mut token = quote!(#name #arguments);
    let mut generics = grammar.generics.clone();
    generics.params.insert(0, parse_quote!(#lent));
    let mut bounds = generics.where_clause.take().map_or(Vec::new(), |clause| {
        clause.predicates.iter().map(ToTokens::to_token_stream).collect()
    });
    if let Some(source) = &grammar.source_lifetime {
        token = rename(token, source, &lent);
        let renamed = bounds.iter().cloned().chain(inline_bounds(grammar));
        let renamed: Vec<_> = renamed.map(|bound| rename(bound, source, &lent)).collect();
        bounds.extend(renamed);
    }
    let (parameters, ..) = generics.split_for_impl();
    Some(quote! {
        #[automatically_derived]
        impl #parameters __rt::CallbackFree<#lent> for #name #arguments where #(#bounds,)* {
            type Token = #token;
            #[inline]
            fn always_skips(__action: __rt::u32) -> __rt::bool {
                match __action { #(#skips => true,)* _ => false }
            }
        }
    })
}

/// The bounds in the enum's list of parameters, and those that a field like `&'s T` would imply.
fn inline_bounds(grammar: &Grammar) -> impl Iterator<Item = TokenStream> + '_ {
    let source = &grammar.source_lifetime;
    grammar.generics.params.iter().filter_map(move |parameter| match parameter {
        GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
            Some(quote!(#ident: #source + #bounds))
        }
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, bounds, .. }) => {
            Some(quote!(#lifetime: #source + #bounds))
        }
        GenericParam::Const(_) => None,
    })
}

/// `tokens` with the lifetime `to` in place of `from`.
fn rename(tokens: TokenStream, from: &Lifetime, to: &Lifetime) -> TokenStream {
    let mut follows_quote = false;
    let rename_tree = |tree: TokenTree| {
        let is_lifetime = follows_quote;
        follows_quote = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match tree {
            TokenTree::Ident(name) if is_lifetime && name == from.ident => to.ident.clone().into(),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), rename(group.stream(), from, to)).into()
            }
            tree => tree,
        }
    };
    tokens.into_iter().map(rename_tree).collect()
}
