//! Reads an enum's attributes into a [`Grammar`].
//!
//! Every mistake that shows without compiling a pattern is found here. A mistake is recorded and
//! reading goes on. A rule that has one is left out, so later stages can check the others.

mod conditions;
mod generics;
pub(crate) mod keys;
pub(crate) mod list;
mod modes;
mod options;
mod rule;
pub(crate) mod setting;
#[cfg(all(test, feature = "inspect"))]
mod tests;
mod until;
mod variants;

pub(crate) use lexer_plan::suggest;

use self::keys::Place;
use self::list::Item;
use self::setting::Setting;
use crate::errors::{Error, Errors, Result};
use crate::grammar::{Grammar, Literal, LiteralValue, SpannedLiteral, VariantId};
use crate::syntax::{Attribute, Ident, Input, Span};

/// Reads the grammar that `input` declares, or as much of it as is free of mistakes.
#[cfg(feature = "inspect")]
pub fn grammar(input: &syn::DeriveInput, errors: &mut Errors) -> Grammar {
    read(&crate::input_of(input), errors)
}

pub(crate) fn read(input: &Input, errors: &mut Errors) -> Grammar {
    let mut reader = Reader::new(input, errors);
    let later = reader.enum_options(&input.attributes);
    match &input.variants {
        Some(variants) => {
            reader.declare_variants(variants);
            let is_set = |setting: &&Setting| setting.key.name == "set";
            later.iter().filter(is_set).for_each(|set| reader.declare_sets(set));
            later.iter().filter(|it| !is_set(it)).for_each(|rule| reader.enum_rule(rule));
            reader.variant_rules(variants);
            reader.check_modes();
            reader.find_slice_parameters();
            reader.hide_lifetimes_from_lints();
        }
        None => reader.refuse_item(input.keyword),
    }
    reader.limit_modes();
    reader.grammar
}

/// A grammar in the making.
struct Reader<'a> {
    grammar: Grammar,
    errors: &'a mut Errors,
    /// How many mistakes have been found.
    mistakes: usize,
    /// Whether a rule was left out. A mode that seems to have no rules may then have had that one.
    lost_rules: bool,
    /// Whether a declaration of modes was unreadable. An unknown mode may then have been in it.
    lost_modes: bool,
    /// The subpatterns that were left out. What uses them is left out too, without a second error.
    lost_subpatterns: Vec<String>,
    /// The names for several variants.
    sets: Vec<(Ident, Vec<VariantId>)>,
}

impl<'a> Reader<'a> {
    fn new(input: &Input, errors: &'a mut Errors) -> Self {
        Self {
            grammar: Grammar::blank(input),
            errors,
            mistakes: 0,
            lost_rules: false,
            lost_modes: false,
            lost_subpatterns: Vec::new(),
            sets: Vec::new(),
        }
    }

    fn report(&mut self, error: Error) {
        self.mistakes += 1;
        self.errors.push(error);
    }

    /// Reports the error, if there is one.
    fn check<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    fn refuse_item(&mut self, keyword: Span) {
        let message = "`Lexer` can only be derived for an enum\n\
                       Declare an enum with one variant for each kind of token.";
        self.report(Error::new(keyword, message));
    }

    /// The items of all the `#[lexer(…)]` among these attributes.
    fn lexer_items(&mut self, attributes: &[Attribute]) -> Vec<Item> {
        let mut items = Vec::new();
        for attribute in attributes.iter().filter(|attribute| attribute.name == "lexer") {
            let message = "expected options in parentheses: `#[lexer(…)]`";
            let found = list::items_of(attribute);
            let found = found.ok_or_else(|| Error::spanning(&attribute.tokens, message));
            items.extend(self.check(found).unwrap_or_default());
        }
        items
    }

    /// The items that are options of this place, without unlawful repeats.
    fn settings(&mut self, place: Place, items: &[Item]) -> Vec<Setting> {
        let mut settings: Vec<Setting> = Vec::new();
        for item in items {
            let Some(key) = item.name().and_then(|name| place.key(&name.to_string())) else {
                self.report(place.refuse(item));
                continue;
            };
            let setting = Setting { key, item: item.clone() };
            let adds = place == Place::Enum
                && matches!(key.name, "skip" | "reject" | "subpattern" | "modes" | "flags" | "set");
            if !adds && settings.iter().any(|earlier| earlier.key.name == key.name) {
                let fix = match key.name {
                    "mode" => "Join the modes with `|`: `mode = Main | Text`.",
                    "not_mode" | "after" | "not_after" | "unless" => "Join the names with `|`.",
                    _ => "Remove one of them.",
                };
                self.report(setting.error(format!("`{}` is given twice\n{fix}", key.name)));
            } else {
                settings.push(setting);
            }
        }
        settings
    }

    /// Takes a literal into the grammar. It refuses a byte string unless the source is bytes.
    fn fit_source(&mut self, literal: SpannedLiteral) -> Result<Literal> {
        if self.grammar.bytes || matches!(literal.value, LiteralValue::Text(_)) {
            return Ok(self.grammar.origins.add_literal(literal));
        }
        let message = "a byte string cannot be matched in a `str`\n\
                       Remove the `b`, or put `#[lexer(bytes)]` on the enum to lex a `[u8]`.";
        Err(Error::new(literal.span, message))
    }

    fn uses_lost_subpattern(&self, pattern: &Literal) -> bool {
        let text = || String::from_utf8_lossy(pattern.as_bytes());
        self.lost_subpatterns.iter().any(|name| text().contains(&format!("(?&{name})")))
    }
}
