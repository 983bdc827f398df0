//! Prints the enum of modes.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Ident;

use crate::grammar::Grammar;

/// The name of the enum, if the grammar has modes besides `Main`.
pub(super) fn enum_name(grammar: &Grammar) -> Option<Ident> {
    (grammar.modes.len() > 1).then(|| format_ident!("{}Mode", grammar.ident))
}

pub(super) fn declaration(grammar: &Grammar) -> Option<TokenStream> {
    let (name, visibility) = (enum_name(grammar)?, &grammar.visibility);
    let doc = format!("The modes in which a `{}` can be lexed.", grammar.ident.unraw());
    let variants = grammar.mode_idents.iter().map(|name| {
        let doc = format!("The rules with `mode = {name}`.");
        quote!(#[doc = #doc] #name)
    });
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants,)* }
    })
}

pub(super) fn index_impl(grammar: &Grammar) -> Option<TokenStream> {
    let name = enum_name(grammar)?;
    let main = &grammar.mode_idents[0];
    let others = &grammar.mode_idents[1..];
    let indices = (1..grammar.modes.len()).map(Literal::usize_unsuffixed);
    Some(quote! {
        #[automatically_derived]
        impl __rt::ModeIndex for #name {
            #[inline]
            fn into_index(self) -> __rt::u8 {
                self as __rt::u8
            }
            #[inline]
            fn from_index(__index: __rt::u8) -> Self {
                match __index {
                    #(#indices => Self::#others,)*
                    _ => Self::#main,
                }
            }
        }
    })
}
