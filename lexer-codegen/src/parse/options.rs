//! Reads `#[lexer(…)]` on the enum.

use std::num::NonZeroUsize;

use lexer_automata::CollectVec;
use lexer_plan::declare;

use super::keys::Place;
use super::list::{Item, Value};
use super::setting::Setting;
use super::Reader;
use crate::errors::{Error, Result};
use crate::grammar::{Recover, SpannedLiteral, Subpattern};
use crate::syntax::{unraw, Attribute};

impl Reader<'_> {
    /// Applies the enum's options. Returns its sets and rules, which must wait for the variants.
    pub(super) fn enum_options(&mut self, attributes: &[Attribute]) -> Vec<Setting> {
        self.refuse_rules_on(attributes, "the enum");
        let items = self.lexer_items(attributes);
        let settings = self.settings(Place::Enum, &items);
        let misspelt = items.iter().filter_map(as_intended).collect_vec();
        // Every pattern depends on this one, wherever it stands.
        self.grammar.bytes = settings.iter().chain(&misspelt).any(|it| it.key.name == "bytes");

        misspelt.iter().for_each(|setting| self.assume(setting));
        for setting in &settings {
            let applied = self.enum_option(setting);
            self.check(applied);
        }
        self.declare_modes(&named(&["modes"], settings.clone()));
        named(&["set", "skip", "reject"], settings)
    }

    fn enum_option(&mut self, setting: &Setting) -> Result<()> {
        let grammar = &mut self.grammar;
        match setting.key.name {
            "bytes" => grammar.bytes = setting.flag()?,
            "bom" => grammar.bom = setting.flag()?,
            "flags" => self.declare_flags(setting)?,
            "extras" => grammar.extras = Some(setting.ty()?),
            "error" => grammar.error = Some(setting.ty()?),
            "crate" => grammar.runtime = setting.module()?,
            "lifetime" => self.grammar.source_lifetime = self.source_lifetime(setting)?,
            "recover" => grammar.recover = recover(setting)?,
            "state_limit" => grammar.state_limit = Some(setting.integer::<NonZeroUsize>()?.get()),
            "subpattern" => {
                let items = setting.list().inspect_err(|_| self.lose_subpatterns(setting))?;
                items.iter().for_each(|item| self.subpattern(setting, item));
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes a misspelt option as it was meant, so that what relies on it causes no more errors.
    fn assume(&mut self, setting: &Setting) {
        match setting.key.name {
            "skip" | "reject" => self.lost_rules = true,
            "subpattern" => self.lose_subpatterns(setting),
            "modes" => self.assume_modes(setting),
            // The misspelling has been reported, and a bad value may only mean a bad guess.
            _ => drop(self.enum_option(setting)),
        }
    }

    fn subpattern(&mut self, setting: &Setting, item: &Item) {
        let Some((name, span)) = item.name().map(|name| (unraw(name), name.span())) else {
            return self.report(setting.malformed(item));
        };
        if let Err(message) = self.grammar.check_subpattern_name(&name) {
            return self.report(Error::new(span, message));
        }
        let pattern = definition(item).ok_or_else(|| setting.malformed(item));
        let pattern = pattern.and_then(|pattern| self.fit_source(pattern));
        match self.check(pattern) {
            Some(pattern) if !self.uses_lost_subpattern(&pattern) => {
                self.grammar.subpatterns.push(Subpattern { name, pattern });
            }
            _ => self.lost_subpatterns.push(name),
        }
    }

    /// Notes the names in a faulty `subpattern(a = …, b = …)` or `subpattern a = …`.
    fn lose_subpatterns(&mut self, setting: &Setting) {
        let names = match setting.list() {
            Ok(items) => items.iter().map(|item| item.tokens[0].to_string()).collect_vec(),
            Err(_) => Vec::from_iter(setting.item.tokens.get(1).map(ToString::to_string)),
        };
        self.lost_subpatterns.extend(names);
    }
}

fn named(names: &[&str], mut settings: Vec<Setting>) -> Vec<Setting> {
    settings.retain(|setting| names.contains(&setting.key.name));
    settings
}

/// The option that a misspelt item was probably meant to be.
fn as_intended(item: &Item) -> Option<Setting> {
    let name = item.name()?.to_string();
    let key = Place::Enum.closest_key(&name).filter(|key| key.name != name)?;
    Some(Setting { key, item: item.clone() })
}

/// The pattern in `name = "…"`.
fn definition(item: &Item) -> Option<SpannedLiteral> {
    match item.value() {
        Value::Assigned(value) => SpannedLiteral::read(&value),
        _ => None,
    }
}

fn recover(setting: &Setting) -> Result<Recover> {
    let policy = setting.name()?;
    declare::recover(&policy.to_string()).map_err(|message| Error::new(policy.span(), message))
}
