//! Takes the item that a derive stands on apart.

use crate::expression;
use crate::{flatten, punct, spelling, stream, trees, types, word};
use crate::{Delimiter, Generics, Group, Ident, Span, TokenStream, TokenTree};

/// An enum, a struct or a union.
pub struct Input {
    /// Its attributes.
    pub attributes: Vec<Attribute>,
    /// Its visibility, which may be empty.
    pub visibility: TokenStream,
    /// Where `enum`, `struct` or `union` stands.
    pub keyword: Span,
    /// Its name.
    pub name: Ident,
    /// Its generic parameters.
    pub generics: Generics,
    /// Only an enum has them.
    pub variants: Option<Vec<Variant>>,
}

/// A variant of an enum.
pub struct Variant {
    /// Its attributes.
    pub attributes: Vec<Attribute>,
    /// Its name.
    pub name: Ident,
    /// The parentheses or braces around its fields.
    pub brackets: Option<Group>,
    /// Its fields.
    pub fields: Vec<Field>,
}

/// A field of a variant.
pub struct Field {
    /// Its attributes.
    pub attributes: Vec<Attribute>,
    /// Its name, unless it is in a tuple.
    pub name: Option<Ident>,
    /// Its type.
    pub ty: TokenStream,
}

/// An attribute, or a doc comment.
pub struct Attribute {
    /// Its path if that is one name, and otherwise empty.
    pub name: String,
    /// What stands in its square brackets.
    pub tokens: Vec<TokenTree>,
}

impl Input {
    /// The item that the tokens consist of.
    pub fn read(item: TokenStream) -> Option<Self> {
        let tokens = trees(item);
        let (attributes, tokens) = attributes(&tokens);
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
pub(crate) fn attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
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
