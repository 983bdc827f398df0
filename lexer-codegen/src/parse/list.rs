//! Splits the contents of an attribute into its items, whatever they are called.

use crate::syntax::expression;
use crate::syntax::{
    punct, trees, word, Attribute, Delimiter, Ident, ToTokens, TokenStream, TokenTree,
};

/// What stands between two commas.
#[derive(Clone)]
pub(crate) struct Item {
    /// All of its tokens. A stray comma is an item too, so there is at least one.
    pub tokens: Vec<TokenTree>,
}

/// What follows an option's name.
pub(crate) enum Value {
    /// Nothing.
    Absent,
    /// `= tokens`, with at least one token.
    Assigned(Vec<TokenTree>),
    /// `(tokens)`.
    Nested(TokenStream),
    /// Anything else, such as the literal in `skip "…"`.
    Other,
}

impl Item {
    /// The name that it begins with, unless that is the start of a path or a closure.
    pub fn name(&self) -> Option<&Ident> {
        let is_expression = expression::is_closure(&self.tokens)
            || matches!(punct(&self.tokens, 1), Some('.' | '!'))
            || (punct(&self.tokens, 1), punct(&self.tokens, 2)) == (Some(':'), Some(':'));
        match &self.tokens[0] {
            TokenTree::Ident(name) if !is_expression => Some(name),
            _ => None,
        }
    }

    /// What follows the name.
    pub fn value(&self) -> Value {
        match &self.tokens[1..] {
            [] => Value::Absent,
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Value::Nested(group.stream())
            }
            [_, value @ ..] if punct(&self.tokens, 1) == Some('=') && !value.is_empty() => {
                Value::Assigned(ungroup(value))
            }
            _ => Value::Other,
        }
    }
}

impl ToTokens for Item {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        self.tokens.append_to(tokens);
    }
}

/// The items of a list, which may end with a comma.
pub(crate) fn split(list: TokenStream) -> Vec<Item> {
    let tokens = trees(list);
    let mut items = Vec::new();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        // logos has `type Name = …`.
        let name = usize::from(word(rest, 0) == "type" && !word(rest, 1).is_empty());
        let is_assignment = !word(rest, name).is_empty() && punct(rest, name + 1) == Some('=');
        let value_start = if is_assignment { name + 2 } else { 0 };
        let end = value_start + expression::length(&rest[value_start..]);
        items.push(Item { tokens: ungroup(&rest[..end.max(1)]) });
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    items
}

/// The items of `#[name(…)]`, or `None` if the attribute has another shape.
pub(crate) fn items_of(attribute: &Attribute) -> Option<Vec<Item>> {
    let arguments = attribute.arguments().filter(|it| it.delimiter() == Delimiter::Parenthesis)?;
    Some(split(arguments.stream()))
}

/// Removes the invisible brackets that `macro_rules!` puts around a whole fragment.
fn ungroup(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::None && !group.stream().is_empty() =>
        {
            ungroup(&trees(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}
