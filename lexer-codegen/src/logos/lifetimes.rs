//! Rewrites the lifetimes in a type or other code.

use crate::syntax::{
    flatten, punct, stream, tokens, trees, Group, Lifetime, ToTokens, TokenStream, TokenTree,
};

/// `code` with the lifetime `to` in place of `from`.
pub(crate) fn rename(code: TokenStream, from: &Lifetime, to: &Lifetime) -> TokenStream {
    replace(code, to, &|name| name == Some(from))
}

/// `code` with the lifetime `to` in place of each that `is_chosen` accepts, at any depth.
///
/// `is_chosen` gets the lifetime, or `None` for a `&` that has no lifetime.
pub(crate) fn replace(
    code: TokenStream,
    to: &Lifetime,
    is_chosen: &dyn Fn(Option<&Lifetime>) -> bool,
) -> TokenStream {
    let (tokens, mut output) = (trees(code), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let follows_quote = at > 0 && punct(&tokens, at - 1) == Some('\'');
        let next = || flatten(tokens.get(at + 1..at + 2).unwrap_or_default());
        let is_elided = punct(&tokens, at) == Some('&') && punct(&next(), 0) != Some('\'');
        match token {
            TokenTree::Group(group) => {
                let mut inner =
                    Group::new(group.delimiter(), replace(group.stream(), to, is_chosen));
                inner.set_span(group.span());
                output.push(inner.into());
            }
            TokenTree::Ident(name)
                if follows_quote && is_chosen(Some(&Lifetime { name: name.clone() })) =>
            {
                to.name.append_to(&mut output);
            }
            _ if is_elided && is_chosen(None) => tokens!(&#to).append_to(&mut output),
            _ => token.append_to(&mut output),
        }
    }
    stream(&output)
}
