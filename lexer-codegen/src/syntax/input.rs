//! Takes the item that a derive stands on apart.

use super::{flatten, punct, spelling, stream, trees, types, word};
use super::{Delimiter, Generics, Group, Ident, Span, TokenStream, TokenTree};
use crate::errors::{Error, Result};
use crate::parse::expression;

/// An enum, a struct or a union.
pub(crate) struct Input {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    /// Where `enum`, `struct` or `union` stands.
    pub keyword: Span,
    pub name: Ident,
    pub generics: Generics,
    /// Only an enum has them.
    pub variants: Option<Vec<Variant>>,
}

pub(crate) struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    /// The parentheses or braces around its fields.
    #[cfg_attr(not(feature = "logos"), allow(dead_code, reason = "only logos minds them"))]
    pub brackets: Option<Group>,
    pub fields: Vec<Field>,
}

pub(crate) struct Field {
    pub attributes: Vec<Attribute>,
    pub name: Option<Ident>,
    pub ty: TokenStream,
}

pub(crate) struct Attribute {
    /// Its path, if that is one name.
    pub name: String,
    /// What stands in its square brackets.
    pub tokens: Vec<TokenTree>,
}

impl Input {
    pub fn read(item: TokenStream) -> Result<Self> {
        Self::from_tokens(&trees(item))
            .ok_or_else(|| Error::new(Span::call_site(), "expected the declaration of an enum"))
    }

    /// The item that `syn` has read, as a derive would see it.
    #[cfg(feature = "inspect")]
    pub fn of(item: &syn::DeriveInput) -> Self {
        Self::read(quote::ToTokens::to_token_stream(item)).expect("it is an item")
    }

    fn from_tokens(tokens: &[TokenTree]) -> Option<Self> {
        let (attributes, tokens) = attributes(tokens);
        let is_keyword = |at: &usize| matches!(&*word(tokens, *at), "enum" | "struct" | "union");
        let keyword = (0..tokens.len()).find(is_keyword)?;
        let [TokenTree::Ident(name), generics @ .., body] = &tokens[keyword + 1..] else {
            return None;
        };
        let variants = match body {
            _ if word(tokens, keyword) != "enum" => None,
            TokenTree::Group(body) => Some(variants(&trees(body.stream()))?),
            _ => return None,
        };
        Some(Self {
            attributes,
            visibility: stream(&tokens[..keyword]),
            keyword: tokens[keyword].span(),
            name: name.clone(),
            generics: Generics::read(generics)?,
            variants,
        })
    }
}

impl Attribute {
    /// The brackets of `#[name(…)]`, which may be of any kind.
    pub fn arguments(&self) -> Option<&Group> {
        match &self.tokens[..] {
            [_, TokenTree::Group(arguments)] => Some(arguments),
            _ => None,
        }
    }
}

/// The attributes that the tokens begin with, and the rest.
pub(super) fn attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut attributes = Vec::new();
    while let (Some('#'), [_, TokenTree::Group(brackets), rest @ ..]) = (punct(tokens, 0), tokens) {
        let content = flatten(&trees(brackets.stream()));
        let name = if punct(&content, 1) == Some(':') { String::new() } else { word(&content, 0) };
        attributes.push(Attribute { name, tokens: content });
        tokens = rest;
    }
    (attributes, tokens)
}

/// The tokens after any visibility. The compiler refuses one inside an enum only later, and a macro
/// may leave an empty one.
fn after_visibility(tokens: &[TokenTree]) -> &[TokenTree] {
    match tokens {
        [first, rest @ ..] if !rest.is_empty() => match &flatten(&tokens[..1])[..] {
            [] => rest,
            [TokenTree::Ident(word), ..] if spelling(word) == "pub" => match (first, rest) {
                (TokenTree::Ident(_), [TokenTree::Group(_), _, ..]) => &rest[1..],
                _ => rest,
            },
            _ => tokens,
        },
        _ => tokens,
    }
}

fn variants(mut tokens: &[TokenTree]) -> Option<Vec<Variant>> {
    let mut variants = Vec::new();
    while !tokens.is_empty() {
        let (attributes, rest) = attributes(tokens);
        let [TokenTree::Ident(name), rest @ ..] = after_visibility(rest) else { return None };
        let brackets = match rest {
            [TokenTree::Group(brackets), ..] => Some(brackets.clone()),
            _ => None,
        };
        let fields = brackets.as_ref().map_or(Some(Vec::new()), fields)?;
        variants.push(Variant { attributes, name: name.clone(), brackets, fields });
        // A discriminant may follow.
        tokens = rest.get(expression::length(rest) + 1..).unwrap_or_default();
    }
    Some(variants)
}

fn fields(brackets: &Group) -> Option<Vec<Field>> {
    let mut fields = Vec::new();
    for field in types::split(&trees(brackets.stream()), ',') {
        let (attributes, rest) = attributes(field);
        let (name, ty) = match after_visibility(rest) {
            ty if brackets.delimiter() != Delimiter::Brace => (None, ty),
            [TokenTree::Ident(name), _, ty @ ..] => (Some(name.clone()), ty),
            _ => return None,
        };
        fields.push(Field { attributes, name, ty: stream(ty) });
    }
    Some(fields)
}
