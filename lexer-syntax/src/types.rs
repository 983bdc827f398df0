//! Tells the little that matters about a type, from its tokens.
//!
//! An expression in a type is a literal or stands in brackets. So outside brackets, `<` and `>` are no
//! operators.

use crate::{flatten, punct, spelling, trees, word};
use crate::{Delimiter, Ident, Spacing, TokenStream, TokenTree};

pub use crate::shape::{is_path, is_type};

/// The positions of the tokens that are not between `<` and `>`, nor one of those, nor in a `->`. A `>`
/// that closes nothing counts.
fn outside_arguments(tokens: &[TokenTree]) -> Vec<usize> {
    let (mut positions, mut depth, mut at) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        match punct(tokens, at) {
            Some('-') if punct(tokens, at + 1) == Some('>') => at += 1,
            Some('<') => depth += 1,
            Some('>') if depth > 0 => depth -= 1,
            _ if depth == 0 => positions.push(at),
            _ => {}
        }
        at += 1;
    }
    positions
}

/// The tokens before and after the first `mark` that is outside generic arguments. Without one, all
/// are before. No part of a `::` counts.
pub fn split_at(tokens: &[TokenTree], mark: char) -> (&[TokenTree], &[TokenTree]) {
    let starts_separator = |at: usize| {
        matches!(&tokens[at], TokenTree::Punct(it) if it.as_char() == ':' && it.spacing() == Spacing::Joint)
            && punct(tokens, at + 1) == Some(':')
    };
    let is_in_separator = |at| starts_separator(at) || at > 0 && starts_separator(at - 1);
    for at in outside_arguments(tokens) {
        if punct(tokens, at) == Some(mark) && (mark != ':' || !is_in_separator(at)) {
            return (&tokens[..at], &tokens[at + 1..]);
        }
    }
    (tokens, &[])
}

/// The parts between all such marks. The last may have one after it.
pub fn split(mut tokens: &[TokenTree], mark: char) -> Vec<&[TokenTree]> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let part;
        (part, tokens) = split_at(tokens, mark);
        parts.push(part);
    }
    parts
}

/// The type or bound inside any parentheses, and the group that a macro puts around it.
pub fn bare(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match &flatten(tokens)[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            bare(&trees(group.stream()))
        }
        tokens => tokens.to_vec(),
    }
}

/// Whether the type is just this name.
pub fn is_named(ty: &TokenStream, name: &Ident) -> bool {
    let tokens = bare(&trees(ty.clone()));
    tokens.len() == 1 && word(&tokens, 0) == spelling(name)
}

/// The `T` of an `Option<T>`.
pub fn option_argument(ty: &TokenStream) -> Option<TokenStream> {
    let tokens = bare(&trees(ty.clone()));
    let open = (0..tokens.len()).find(|&at| punct(&tokens, at) == Some('<'))?;
    let (arguments, rest) = split_at(&tokens[open + 1..], '>');
    let is_option = is_path(&tokens)
        && rest.is_empty()
        && last_name(&tokens[..open]).is_some_and(|name| name == "Option")
        && !matches!(arguments, [] | [TokenTree::Literal(_), ..])
        && punct(arguments, 0) != Some('\'');
    is_option.then(|| crate::stream(split_at(arguments, ',').0))
}

/// The name that a path or a bound ends in, apart from its arguments. A lifetime has none.
pub fn last_name(tokens: &[TokenTree]) -> Option<String> {
    let (tokens, mut name) = (bare(tokens), None);
    for at in outside_arguments(&tokens) {
        match tokens.get(at) {
            Some(TokenTree::Ident(word)) => name = Some(spelling(word)),
            Some(TokenTree::Punct(mark)) if mark.as_char() != '\'' => {}
            _ => break,
        }
    }
    name
}
