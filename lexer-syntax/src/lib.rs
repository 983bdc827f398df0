//! Reads and prints as much of Rust's syntax as the derives need.
//!
//! `syn`, `quote` and `proc-macro2` would add a third to every user's first build. The derives can do
//! without them, since the compiler has checked the enum, and types and functions are only passed on.
//! The tests compare this crate with those.
//!
//! This crate serves `lexer-codegen`. Its API may change in any release.

#[cfg(not(feature = "proc-macro2"))]
extern crate proc_macro as backend;
#[cfg(feature = "proc-macro2")]
extern crate proc_macro2 as backend;

pub mod expression;
mod generics;
mod input;
pub mod literal;
mod shape;
mod template;
pub mod types;

pub use backend::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

pub use self::generics::{Generics, Lifetime, Parameter, ParameterName};
pub use self::input::{Attribute, Field, Input, Variant};
pub use self::template::{fill, with_commas, ToTokens};

const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for if impl in let loop macro match mod move mut override priv pub ref \
    return Self self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield";

/// The punctuation character at this position, if there is one.
pub fn punct(tokens: &[TokenTree], at: usize) -> Option<char> {
    match tokens.get(at) {
        Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
        _ => None,
    }
}

/// The identifier or keyword at this position, or else an empty text.
pub fn word(tokens: &[TokenTree], at: usize) -> String {
    match tokens.get(at) {
        Some(TokenTree::Ident(word)) => word.to_string(),
        _ => String::new(),
    }
}

/// An identifier as it is written. The compiler's identifiers cannot be compared in any other way.
pub fn spelling(name: &Ident) -> String {
    name.to_string()
}

/// An identifier without its `r#`.
pub fn unraw(name: &Ident) -> String {
    spelling(name).trim_start_matches("r#").to_owned()
}

fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// The identifier that the tokens consist of, unless it is a keyword.
pub fn identifier(tokens: &[TokenTree]) -> Option<Ident> {
    match &flatten(tokens)[..] {
        [TokenTree::Ident(name)] if !is_keyword(&spelling(name)) => Some(name.clone()),
        _ => None,
    }
}

/// The identifiers of `A | B`, with any `separator`.
pub fn identifiers(tokens: &[TokenTree], separator: char) -> Option<Vec<Ident>> {
    let (tokens, mut names) = (flatten(tokens), Vec::new());
    for at in (0..=tokens.len()).step_by(2) {
        if at > 0 && punct(&tokens, at - 1) != Some(separator) {
            return None;
        }
        names.push(identifier(tokens.get(at..=at)?)?);
    }
    Some(names)
}

/// The tokens, without the invisible brackets that `macro_rules!` puts around its fragments.
pub fn flatten(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.append(&mut flatten(&trees(group.stream())));
            }
            _ => flat.push(token.clone()),
        }
    }
    flat
}

/// The tokens of a stream.
pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

/// Makes a stream of some tokens.
pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// The tokens of generated code.
pub fn parse(code: &str) -> TokenStream {
    code.parse().expect("generated code is made of tokens")
}

/// The spans of the first and the last token.
pub fn ends(syntax: &dyn ToTokens) -> (Span, Span) {
    match &syntax.to_trees()[..] {
        [] => (Span::call_site(), Span::call_site()),
        [only] => (only.span(), only.span()),
        [first, .., last] => (first.span(), last.span()),
    }
}

/// The span from `first` to `last`. In a macro, where spans cannot be joined, it is `first`.
pub fn joined((first, _last): (Span, Span)) -> Span {
    #[cfg(feature = "proc-macro2")]
    let first = first.join(_last).unwrap_or(first);
    first
}
