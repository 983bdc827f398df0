//! Reads `#[logos(…)]` on the enum.

use std::num::NonZeroUsize;

use super::rule::{self, Draft};
use super::{check, items, set_once, setting};
use crate::errors::{Errors, Result};
use crate::grammar::{Grammar, Origins, RuleKind, SpannedLiteral, Subpattern};
use crate::parse::keys::{key, Key};
use crate::parse::list::{self, Item, Value};
use crate::parse::setting::Setting;
use crate::syntax::literal;
use crate::syntax::{spelling, stream, types, Attribute, Ident, Lifetime, TokenStream};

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
    pub types: Vec<(Ident, TokenStream)>,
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
        for attribute in attributes.iter().filter(|attribute| attribute.name == "logos") {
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
            "extras" => set_once(&mut grammar.extras, setting.ty()?, setting)?,
            "error" => set_once(&mut grammar.error, self.error(setting)?, setting)?,
            "crate" => grammar.runtime = setting.module()?,
            "utf8" => self.utf8 = Some(setting.parse(literal::boolean)?),
            "source" => self.utf8 = Some(source_is_str(setting)?),
            "lifetime" => {
                let chosen =
                    setting.lifetime()?.map_or(SourceLifetime::None, SourceLifetime::Parameter);
                set_once(&mut self.lifetime, chosen, setting)?;
            }
            "type" => {
                let (name, definition) = definition(setting)?;
                self.types.push((name, definition.ty()?));
            }
            "state_limit" => grammar.state_limit = Some(setting.integer::<NonZeroUsize>()?.get()),
            // `export_dir` asks for a drawing, which is the `lexer` command's job.
            _ => drop(setting.parse(literal::text)?),
        }
        Ok(())
    }

    fn subpattern(&mut self, setting: &Setting, origins: &mut Origins) -> Result<()> {
        let (name, definition) = definition(setting)?;
        if self.subpatterns.iter().any(|earlier| spelling(&name) == earlier.name) {
            let message = format!("the subpattern `{name}` is defined twice\nRename one of them.");
            return Err(setting.error(message));
        }
        let pattern = origins.add_literal(definition.literal()?);
        self.subpatterns.push(Subpattern { name: name.to_string(), pattern });
        Ok(())
    }

    /// Reads `error = Type`, `error(Type)` or `error(Type, callback)`.
    fn error(&mut self, setting: &Setting) -> Result<TokenStream> {
        if !matches!(setting.item.value(), Value::Nested(_)) {
            return setting.ty();
        }
        let items = setting.list()?;
        self.error_callback = match &items[1..] {
            [] => None,
            [callback] => Some(rule::callback(callback)?),
            [_, extra, ..] => return Err(setting.malformed(extra)),
        };
        let ty = &items[0].tokens;
        types::is_type(ty).then(|| stream(ty)).ok_or_else(|| setting.malformed(ty))
    }
}

/// Reads `skip "…"` or `skip("…", options)`.
fn skip(setting: &Setting, origins: &mut Origins) -> Result<Draft> {
    let rest = &setting.item.tokens[1..];
    let items = match SpannedLiteral::read(rest) {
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
    let item = list::split(stream(&setting.item.tokens[1..])).pop();
    let named = item.and_then(|item| Some((item.name()?.clone(), item)));
    let (name, item) = named.ok_or_else(|| setting.malformed(&setting.item))?;
    Ok((name, Setting { key: setting.key, item }))
}

fn source_is_str(setting: &Setting) -> Result<bool> {
    setting.parse(|source| match &*stream(&types::bare(source)).to_string() {
        "str" => Some(true),
        "[u8]" => Some(false),
        _ => None,
    })
}
