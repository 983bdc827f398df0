//! Rewrites the lifetimes in a type or other code.
//!
//! It works on tokens, because visiting a syntax tree takes features of `syn` that every user would
//! have to build.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lifetime;

use crate::parse::expression::punct;

/// `code` with the lifetime `to` in place of `from`.
pub(crate) fn rename(code: TokenStream, from: &Lifetime, to: &Lifetime) -> TokenStream {
    replace(code, to, &|name| name.is_some_and(|name| *name == from.ident))
}

/// `code` with the lifetime `to` in place of each that `is_chosen` accepts, at any depth.
///
/// `is_chosen` gets the lifetime's name, or `None` for a `&` that has no lifetime.
pub(crate) fn replace(
    code: TokenStream,
    to: &Lifetime,
    is_chosen: &dyn Fn(Option<&Ident>) -> bool,
) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut output = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let follows_quote = at > 0 && punct(&tokens, at - 1) == Some('\'');
        let is_elided = punct(&tokens, at) == Some('&') && punct(&tokens, at + 1) != Some('\'');
        match token {
            TokenTree::Group(group) => {
                let mut inner =
                    Group::new(group.delimiter(), replace(group.stream(), to, is_chosen));
                inner.set_span(group.span());
                inner.to_tokens(&mut output);
            }
            TokenTree::Ident(name) if follows_quote && is_chosen(Some(name)) => {
                to.ident.to_tokens(&mut output);
            }
            _ if is_elided && is_chosen(None) => output.extend(quote::quote!(&#to)),
            _ => token.to_tokens(&mut output),
        }
    }
    output
}
