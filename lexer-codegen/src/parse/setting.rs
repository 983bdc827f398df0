//! Reads the value of an option.

use std::str::FromStr;

use super::keys::Key;
use super::list::{self, Item, Value};
use crate::errors::{Error, Result};
use crate::grammar::SpannedLiteral;
use crate::syntax::literal;
use crate::syntax::{self, stream, types, Ident, Lifetime, Span, ToTokens, TokenStream, TokenTree};

/// An item whose name is known.
#[derive(Clone)]
pub(crate) struct Setting {
    pub key: &'static Key,
    pub item: Item,
}

impl Setting {
    /// Where its name stands.
    pub fn span(&self) -> Span {
        self.item.tokens[0].span()
    }

    /// An error that blames the whole option.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::spanning(&self.item, message)
    }

    /// An error that shows the option's form.
    pub fn malformed(&self, culprit: &dyn ToTokens) -> Error {
        let Key { name, takes, example } = self.key;
        Error::spanning(culprit, format!("`{name}` takes {takes}\nWrite it like `{example}`."))
    }

    /// Reads `name`, and returns true.
    pub fn flag(&self) -> Result<bool> {
        match self.item.value() {
            Value::Absent => Ok(true),
            _ => Err(self.malformed(&self.item)),
        }
    }

    /// Reads `name(items)`.
    pub fn list(&self) -> Result<Vec<Item>> {
        match self.item.value() {
            Value::Nested(items) if !items.is_empty() => Ok(list::split(items)),
            _ => Err(self.malformed(&self.item)),
        }
    }

    /// Reads `name = value`, with a function that reads the value.
    pub fn parse<T>(&self, read: fn(&[TokenTree]) -> Option<T>) -> Result<T> {
        let value = self.assigned()?;
        read(&value).ok_or_else(|| self.malformed(&value))
    }

    /// Reads `name = -1`.
    pub fn integer<N: FromStr>(&self) -> Result<N> {
        self.parse(|value| literal::integer(value)?.to_string().parse().ok())
    }

    /// Reads `name = "…"` or `name = b"…"`.
    pub fn literal(&self) -> Result<SpannedLiteral> {
        self.parse(SpannedLiteral::read)
    }

    /// Reads `name = "a.scope"`.
    pub fn scope(&self) -> Result<String> {
        let scope = self.parse(literal::text)?;
        Some(scope).filter(|it| !it.trim().is_empty()).ok_or_else(|| self.malformed(&self.item))
    }

    /// Reads `name = Name`.
    pub fn name(&self) -> Result<Ident> {
        self.parse(syntax::identifier)
    }

    /// Reads `name = A | B`.
    pub fn names(&self) -> Result<Vec<Ident>> {
        self.parse(|value| syntax::identifiers(value, '|'))
    }

    /// Reads `name = Type`.
    pub fn ty(&self) -> Result<TokenStream> {
        self.parse(|value| types::is_type(value).then(|| stream(value)))
    }

    /// Reads `name = a::module`.
    pub fn module(&self) -> Result<TokenStream> {
        self.parse(|value| {
            let path = syntax::flatten(value);
            let has_arguments = (0..path.len()).any(|at| syntax::punct(&path, at) == Some('<'));
            (types::is_path(&path) && !has_arguments).then(|| stream(&path))
        })
    }

    /// Reads `name = 'a` or `name = none`.
    pub fn lifetime(&self) -> Result<Option<Lifetime>> {
        self.parse(|value| match syntax::identifier(value) {
            Some(word) => (syntax::spelling(&word) == "none").then_some(None),
            None => Lifetime::read(value).map(Some),
        })
    }

    /// Reads `name = function`, where the function is any expression but a literal.
    pub fn function(&self) -> Result<TokenStream> {
        match &self.assigned()?[..] {
            [literal @ TokenTree::Literal(_), ..] => Err(self.malformed(literal)),
            function => Ok(stream(function)),
        }
    }

    fn assigned(&self) -> Result<Vec<TokenTree>> {
        match self.item.value() {
            Value::Assigned(value) => Ok(value),
            _ => Err(self.malformed(&self.item)),
        }
    }
}

/// Reads the pattern that a rule begins with.
pub(crate) fn pattern(item: &Item) -> Result<SpannedLiteral> {
    SpannedLiteral::read(&item.tokens).ok_or_else(|| match &item.tokens[..] {
        [first, next, ..] if SpannedLiteral::read(std::slice::from_ref(first)).is_some() => {
            Error::new(next.span(), "expected a comma after the pattern")
        }
        [TokenTree::Literal(_)] => Error::spanning(
            item,
            "expected the pattern, as a string literal\nPut the text in double quotes.",
        ),
        _ => Error::spanning(
            item,
            "expected the pattern, as a string literal\n\
             A derive sees only what is written here, so it cannot use a constant or a macro.",
        ),
    })
}
