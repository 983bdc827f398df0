//! Prints the enums of modes and of flags.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::Ident;

use crate::grammar::Grammar;

/// One of the two enums.
pub(super) struct Enum<'a> {
    grammar: &'a Grammar,
    pub name: Ident,
    variants: &'a [Ident],
    doc: String,
    /// The option by which a rule names a variant.
    option: &'static str,
}

impl<'a> Enum<'a> {
    /// That of the modes, if there are any besides `Main`.
    pub fn of_modes(grammar: &'a Grammar) -> Option<Self> {
        (grammar.modes.len() > 1).then(|| Self {
            grammar,
            name: format_ident!("{}Mode", grammar.ident),
            variants: &grammar.mode_idents,
            doc: format!("The modes in which a `{}` can be lexed.", grammar.ident.unraw()),
            option: "mode",
        })
    }

    /// That of the flags, if there are any.
    pub fn of_flags(grammar: &'a Grammar) -> Option<Self> {
        (!grammar.flag_idents.is_empty()).then(|| Self {
            grammar,
            name: format_ident!("{}Flag", grammar.ident),
            variants: &grammar.flag_idents,
            doc: format!("The switches of a lexer for `{}`. All start off.", grammar.ident.unraw()),
            option: "when",
        })
    }

    pub fn declaration(&self) -> TokenStream {
        let (Self { name, doc, option, .. }, visibility) = (self, &self.grammar.visibility);
        let variants = self.variants.iter().map(|name| {
            let doc = format!("The rules with `{option} = {name}`.");
            quote!(#[doc = #doc] #name)
        });
        quote! {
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
        }
    }

    pub fn index_impl(&self) -> TokenStream {
        let (name, first, others) = (&self.name, &self.variants[0], &self.variants[1..]);
        let indices = (1..self.variants.len().min(256)).map(Literal::usize_unsuffixed);
        quote! {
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
                        _ => Self::#first,
                    }
                }
            }
        }
    }
}
