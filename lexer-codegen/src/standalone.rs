//! Makes an enum and its lexer from a grammar that was not written as an enum.

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{parse_quote, Ident};

use crate::errors::Errors;
use crate::grammar::{Grammar, Spec, VariantSyntax};
use crate::plan::Plan;
use crate::{compile, emit};

/// An enum `Token` with a unit variant for each name, and what the derive would make of it.
///
/// `spec` must have no functions, no fields and no mistakes.
pub fn lexer(mut spec: Spec) -> TokenStream {
    let variants = identifiers(spec.variants.iter().map(|variant| &*variant.name), "Kind");
    let mode_idents = identifiers(spec.modes.iter().map(|mode| &*mode.name), "Mode");
    spec.keeps_all_groups = false;
    for variant in &mut spec.variants {
        variant.display_name = Some(variant.name.clone());
    }
    let item = parse_quote! {
        /// A token.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Token { #(#variants,)* }
    };
    let unit = |name| VariantSyntax { name, fields: Vec::new() };
    let variant_syntax = variants.into_iter().map(unit).collect();
    let grammar =
        Grammar { spec, mode_idents, variant_syntax, ..Grammar::blank(&crate::input_of(&item)) };
    let compiled = compile::compile(&grammar, &mut Errors::default());
    let code = emit::lexer(&grammar, compiled.map(|it| Plan::new(&grammar, &it)).as_ref());
    quote!(#item #code)
}

/// Each name that is an identifier, and for any other the `noun` with its index.
fn identifiers<'a>(names: impl Iterator<Item = &'a str> + Clone, noun: &str) -> Vec<Ident> {
    let taken: BTreeSet<&str> = names.clone().collect();
    let identifier = |(index, name): (usize, &str)| {
        let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        syn::parse_str(name).ok().filter(|_| is_plain).unwrap_or_else(|| {
            let mut numbered = format!("{noun}{index}");
            while taken.contains(&*numbered) {
                numbered.push('_');
            }
            Ident::new(&numbered, Span::call_site())
        })
    };
    names.enumerate().map(identifier).collect()
}
