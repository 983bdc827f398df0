//! Prints the enums of modes and of flags.

use crate::grammar::Grammar;
use crate::syntax::{tokens, unraw, Ident, TokenStream};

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
            name: name(grammar, "Mode"),
            variants: &grammar.mode_idents,
            doc: format!("The modes in which a `{}` can be lexed.", unraw(&grammar.ident)),
            option: "mode",
        })
    }

    /// That of the flags, if there are any.
    pub fn of_flags(grammar: &'a Grammar) -> Option<Self> {
        (!grammar.flag_idents.is_empty()).then(|| Self {
            grammar,
            name: name(grammar, "Flag"),
            variants: &grammar.flag_idents,
            doc: format!("The switches of a lexer for `{}`. All start off.", unraw(&grammar.ident)),
            option: "when",
        })
    }

    pub fn declaration(&self) -> TokenStream {
        let (Self { name, doc, option, .. }, visibility) = (self, &self.grammar.visibility);
        let mut variants = Vec::new();
        for name in self.variants {
            let doc = format!("The rules with `{option} = {name}`.");
            variants.push(tokens!(#[doc = #doc] #name,));
        }
        tokens! {
            #[doc = #doc]
            #[derive(
                ::core::clone::Clone,
                ::core::marker::Copy,
                ::core::fmt::Debug,
                ::core::cmp::PartialEq,
                ::core::cmp::Eq,
                ::core::hash::Hash,
            )]
            #visibility enum #name { #variants }
        }
    }

    pub fn index_impl(&self) -> TokenStream {
        let (name, first, mut others) = (&self.name, &self.variants[0], Vec::new());
        for index in 1..self.variants.len().min(256) {
            let variant = &self.variants[index];
            others.push(tokens!(#index => Self::#variant,));
        }
        tokens! {
            #[automatically_derived]
            impl __rt::ModeIndex for #name {
                #[inline]
                fn into_index(self) -> __rt::u8 {
                    self as __rt::u8
                }
                #[inline]
                fn from_index(__index: __rt::u8) -> Self {
                    match __index {
                        #others
                        _ => Self::#first,
                    }
                }
            }
        }
    }
}

/// The name of the grammar's enum with `suffix`.
fn name(grammar: &Grammar, suffix: &str) -> Ident {
    Ident::new(&(unraw(&grammar.ident) + suffix), grammar.ident.span())
}
