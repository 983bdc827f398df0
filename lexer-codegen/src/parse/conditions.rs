//! Reads the flags and the sets of variants, and the conditions of rules that name them.

use lexer_automata::CollectVec;
use lexer_format::MAX_FLAGS;

use super::list::{Item, Value};
use super::setting::Setting;
use super::{suggest, Reader};
use crate::errors::{Error, Result};
use crate::grammar::{FlagId, VariantId};
use crate::syntax::{identifier, identifiers, unraw, Ident};

impl Reader<'_> {
    /// Reads `flags(A, B)`.
    pub(super) fn declare_flags(&mut self, setting: &Setting) -> Result<()> {
        for item in setting.list()? {
            let name = identifier(&item.tokens).ok_or_else(|| setting.malformed(&item));
            let Some(name) = self.check(name) else { continue };
            let added = self.grammar.add_flag(&name.to_string());
            self.check(added.map_err(|message| Error::new(name.span(), message)));
            // A flag past the limit is still there for the code that names it.
            let idents = &mut self.grammar.flag_idents;
            if idents.iter().all(|known| unraw(known) != unraw(&name)) {
                idents.push(name);
            }
        }
        Ok(())
    }

    /// Reads `when = A | B` or `unless = A | B`.
    pub(super) fn flags(&mut self, setting: &Setting) -> Result<Vec<FlagId>> {
        let mut flags = Vec::new();
        for name in setting.names()? {
            match self.grammar.flag_named(&name.to_string()) {
                Ok(flag) => flags.push(flag),
                Err(_) if self.grammar.flag_idents.len() > MAX_FLAGS => self.mistakes += 1,
                Err(message) => self.report(Error::new(name.span(), message)),
            }
        }
        Ok(flags)
    }

    /// Reads `set(Name = A | B, …)`. Each may use earlier ones.
    pub(super) fn declare_sets(&mut self, setting: &Setting) {
        for item in self.check(setting.list()).unwrap_or_default() {
            let definition = definition(&item).ok_or_else(|| setting.malformed(&item));
            let Some((name, members)) = self.check(definition) else { continue };
            if self.find_variants(&name).is_some() {
                let message =
                    format!("`{name}` already names a variant or a set\nRename this set.");
                self.report(Error::new(name.span(), message));
            }
            let members = self.variants_of(members);
            self.sets.push((name, members));
        }
    }

    /// Reads `after = A | B` or `not_after = A | B`.
    pub(super) fn previous_tokens(&mut self, setting: &Setting) -> Result<Vec<VariantId>> {
        Ok(self.variants_of(setting.names()?))
    }

    fn variants_of(&mut self, names: Vec<Ident>) -> Vec<VariantId> {
        let mut variants = Vec::new();
        for name in names {
            match self.find_variants(&name) {
                // The mistake in that set has been reported.
                Some(found) if found.is_empty() => self.mistakes += 1,
                Some(found) => variants.extend(found),
                None => self.report(self.unknown_variants(&name)),
            }
        }
        variants
    }

    fn find_variants(&self, name: &Ident) -> Option<Vec<VariantId>> {
        let set = || self.sets.iter().find(|set| unraw(&set.0) == unraw(name));
        self.find_variant(name).map(|id| vec![id]).or_else(|| Some(set()?.1.clone()))
    }

    pub(super) fn find_variant(&self, name: &Ident) -> Option<VariantId> {
        let name = unraw(name);
        let mut variants = self.grammar.variants.iter();
        variants.position(|it| it.name.trim_start_matches("r#") == name).map(VariantId)
    }

    fn unknown_variants(&self, name: &Ident) -> Error {
        let mut known = self.grammar.variants.iter().map(|it| it.name.clone()).collect_vec();
        known.extend(self.sets.iter().map(|set| set.0.to_string()));
        let advice = match suggest::closest(&name.to_string(), &known) {
            Some(closest) => format!("Did you mean `{closest}`?"),
            None => format!("To name several, put `#[lexer(set({name} = A | B))]` on the enum."),
        };
        let message = format!("`{}` has no variant or set `{name}`\n{advice}", self.grammar.name);
        Error::new(name.span(), message)
    }
}

/// Reads `Name = A | B`.
fn definition(item: &Item) -> Option<(Ident, Vec<Ident>)> {
    let Value::Assigned(value) = item.value() else { return None };
    Some((item.name()?.clone(), identifiers(&value, '|')?))
}
