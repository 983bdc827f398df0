//! Reads the value of an option.

use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, LitInt, Result, Token};

use super::keys::Key;
use super::list::{self, Item, Value};
use crate::grammar::{LiteralValue, SpannedLiteral};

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
    pub fn error(&self, message: impl Display) -> Error {
        Error::new_spanned(&self.item, message)
    }

    /// An error that shows the option's form.
    pub fn malformed(&self, culprit: impl ToTokens) -> Error {
        let Key { name, takes, example } = self.key;
        Error::new_spanned(culprit, format!("`{name}` takes {takes}\nWrite it like `{example}`."))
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

    /// Reads `name = value`, with a parser for the value.
    pub fn parse<T>(&self, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
        let value = list::stream(&self.assigned()?);
        parser.parse2(value.clone()).map_err(|_| self.malformed(value))
    }

    /// Reads `name = -1`.
    pub fn integer<N: FromStr<Err: Display>>(&self) -> Result<N> {
        self.parse(|input| {
            let sign = if input.parse::<Option<Token![-]>>()?.is_some() { "-" } else { "" };
            let digits = input.parse::<LitInt>()?;
            format!("{sign}{}", digits.base10_digits()).parse().map_err(|error| input.error(error))
        })
    }

    /// Reads `name = "…"` or `name = b"…"`.
    pub fn literal(&self) -> Result<SpannedLiteral> {
        let value = self.assigned()?;
        literal(&value).ok_or_else(|| self.malformed(list::stream(&value)))
    }

    /// Reads `name = "a.scope"`.
    pub fn scope(&self) -> Result<String> {
        let scope = self.parse(|input| input.parse::<syn::LitStr>())?.value();
        Some(scope).filter(|it| !it.trim().is_empty()).ok_or_else(|| self.malformed(&self.item))
    }

    /// Reads `name = function`, where the function is any expression but a literal.
    pub fn function(&self) -> Result<TokenStream> {
        match &self.assigned()?[..] {
            [literal @ TokenTree::Literal(_), ..] => Err(self.malformed(literal)),
            function => Ok(list::stream(function)),
        }
    }

    fn assigned(&self) -> Result<Vec<TokenTree>> {
        match self.item.value() {
            Value::Assigned(value) => Ok(value),
            _ => Err(self.malformed(&self.item)),
        }
    }
}

/// The string or byte-string literal that the tokens consist of.
pub(crate) fn literal(tokens: &[TokenTree]) -> Option<SpannedLiteral> {
    match syn::parse2(list::stream(tokens)).ok()? {
        Lit::Str(text) if text.suffix().is_empty() => {
            Some(SpannedLiteral { value: LiteralValue::Text(text.value()), span: text.span() })
        }
        Lit::ByteStr(bytes) if bytes.suffix().is_empty() => {
            Some(SpannedLiteral { value: LiteralValue::Bytes(bytes.value()), span: bytes.span() })
        }
        _ => None,
    }
}

/// Reads the pattern that a rule begins with.
pub(crate) fn pattern(item: &Item) -> Result<SpannedLiteral> {
    literal(&item.tokens).ok_or_else(|| match &item.tokens[..] {
        [first, next, ..] if literal(std::slice::from_ref(first)).is_some() => {
            Error::new(next.span(), "expected a comma after the pattern")
        }
        [TokenTree::Literal(_)] => Error::new_spanned(
            item,
            "expected the pattern, as a string literal\nPut the text in double quotes.",
        ),
        _ => Error::new_spanned(
            item,
            "expected the pattern, as a string literal\n\
             A derive sees only what is written here, so it cannot use a constant or a macro.",
        ),
    })
}
