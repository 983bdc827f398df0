//! Reads `#[logos(…)]` on the enum.

use std::num::NonZeroUsize;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Lifetime, LitBool, LitStr, Path, Result, Type};

use super::rule::{self, Draft};
use super::{check, items, set_once, setting};
use crate::errors::Errors;
use crate::grammar::{Grammar, Origins, RuleKind, Subpattern};
use crate::parse::keys::{key, Key};
use crate::parse::list::{self, Item, Value};
use crate::parse::setting::{literal, Setting};

const KEYS: &[Key] = &[
    key("skip", "a pattern", r#"skip r"\s+""#),
    key("subpattern", "a name and a pattern", r#"subpattern digit = "[0-9]""#),
    key("extras", "a type", "extras = State"),
    key("error", "a type, or a type and a callback", "error(MyError, make_error)"),
    key("crate", "a path", "crate = ::logos"),
    key("utf8", "`true` or `false`", "utf8 = false"),
    key("source", "`str` or `[u8]`", "source = [u8]"),
    key("lifetime", "a lifetime of the enum, or `none`", "lifetime = 'a"),
    key("type", "a type parameter and its type", "type S = &str"),
    key("export_dir", "a string literal", r#"export_dir = "graphs""#),
    key("state_limit", "a positive integer", "state_limit = 100_000"),
];

/// The options that have no place in a [`Grammar`].
#[derive(Default)]
pub(super) struct Options {
    pub skips: Vec<Draft>,
    pub subpatterns: Vec<Subpattern>,
    /// Whether the source is `str`. If the enum doesn't say, its patterns decide.
    pub utf8: Option<bool>,
    pub error_callback: Option<TokenStream>,
    pub lifetime: Option<SourceLifetime>,
    /// The concrete types of the enum's type parameters.
    pub types: Vec<(Ident, Type)>,
}

/// The value of `lifetime = …`.
pub(super) enum SourceLifetime {
    /// This parameter of the enum.
    Parameter(Lifetime),
    /// The tokens don't borrow from the source.
    None,
}

impl Options {
    /// Reads the enum's attributes, partly into the grammar.
    pub fn read(attributes: &[Attribute], grammar: &mut Grammar, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("logos")) {
            for item in check(items(attribute), errors).unwrap_or_default() {
                check(setting(&item, KEYS).and_then(|it| options.apply(&it, grammar)), errors);
            }
        }
        options
    }

    fn apply(&mut self, setting: &Setting, grammar: &mut Grammar) -> Result<()> {
        match setting.key.name {
            "skip" => self.skips.push(skip(setting, &mut grammar.origins)?),
            "subpattern" => self.subpattern(setting, &mut grammar.origins)?,
            "extras" => set_once(&mut grammar.extras, setting.parse(Parse::parse)?, setting)?,
            "error" => set_once(&mut grammar.error, self.error(setting)?, setting)?,
            "crate" => grammar.runtime = setting.parse(Path::parse_mod_style)?,
            "utf8" => self.utf8 = Some(setting.parse(LitBool::parse)?.value),
            "source" => self.utf8 = Some(source_is_str(setting)?),
            "lifetime" => set_once(&mut self.lifetime, setting.parse(source_lifetime)?, setting)?,
            "type" => {
                let (name, definition) = definition(setting)?;
                self.types.push((name, definition.parse(Parse::parse)?));
            }
            "state_limit" => grammar.state_limit = Some(setting.integer::<NonZeroUsize>()?.get()),
            // `export_dir` asks for a drawing, which is the `lexer` command's job.
            _ => drop(setting.parse(<LitStr as Parse>::parse)?),
        }
        Ok(())
    }

    fn subpattern(&mut self, setting: &Setting, origins: &mut Origins) -> Result<()> {
        let (name, definition) = definition(setting)?;
        if self.subpatterns.iter().any(|earlier| name == earlier.name) {
            let message = format!("the subpattern `{name}` is defined twice\nRename one of them.");
            return Err(setting.error(message));
        }
        let pattern = origins.add_literal(definition.literal()?);
        self.subpatterns.push(Subpattern { name: name.to_string(), pattern });
        Ok(())
    }

    /// Reads `error = Type`, `error(Type)` or `error(Type, callback)`.
    fn error(&mut self, setting: &Setting) -> Result<Type> {
        if !matches!(setting.item.value(), Value::Nested(_)) {
            return setting.parse(Parse::parse);
        }
        let items = setting.list()?;
        self.error_callback = match &items[1..] {
            [] => None,
            [callback] => Some(rule::callback(callback)?),
            [_, extra, ..] => return Err(setting.malformed(extra)),
        };
        syn::parse2(items[0].to_token_stream()).map_err(|_| setting.malformed(&items[0]))
    }
}

/// Reads `skip "…"` or `skip("…", options)`.
fn skip(setting: &Setting, origins: &mut Origins) -> Result<Draft> {
    let rest = &setting.item.tokens[1..];
    let items = match literal(rest) {
        Some(_) => vec![Item { tokens: rest.to_vec() }],
        None => setting.list()?,
    };
    let mut draft = Draft::read(RuleKind::Regex, None, &items, origins)?;
    // logos takes `ignore(case)` here and does nothing with it, and the tokens must not change.
    draft.rule.ignore_case = false;
    Ok(draft)
}

/// Splits `keyword name = value` into the name and `name = value`.
fn definition(setting: &Setting) -> Result<(Ident, Setting)> {
    let item = list::split(list::stream(&setting.item.tokens[1..])).pop();
    let named = item.and_then(|item| Some((item.name()?.clone(), item)));
    let (name, item) = named.ok_or_else(|| setting.malformed(&setting.item))?;
    Ok((name, Setting { key: setting.key, item }))
}

fn source_is_str(setting: &Setting) -> Result<bool> {
    let mut source: Type = setting.parse(Parse::parse)?;
    if let Type::Paren(inner) = source {
        source = *inner.elem;
    }
    match source.to_token_stream().to_string().as_str() {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => Err(setting.malformed(source)),
    }
}

fn source_lifetime(input: ParseStream) -> Result<SourceLifetime> {
    if input.peek(Lifetime) {
        return input.parse().map(SourceLifetime::Parameter);
    }
    let is_none = input.parse::<Ident>()? == "none";
    is_none.then_some(SourceLifetime::None).ok_or_else(|| input.error("expected `none`"))
}
