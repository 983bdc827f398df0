//! Declares modes, looks them up, and checks that each has rules.

use lexer_format::MAX_MODES;
use lexer_plan::declare;

use super::list::Item;
use super::setting::Setting;
use super::Reader;
use crate::errors::{Error, Result};
use crate::grammar::ModeId;
use crate::syntax::{identifiers, Ident};

impl Reader<'_> {
    /// Reads every `modes(…)`. A parent may be declared after its child.
    pub(super) fn declare_modes(&mut self, settings: &[Setting]) {
        let mut children = Vec::new();
        for setting in settings {
            let items = self.check(setting.list());
            self.lost_modes |= items.is_none();
            for item in items.unwrap_or_default() {
                let declared =
                    self.check(declaration(&item).ok_or_else(|| setting.malformed(&item)));
                self.lost_modes |= declared.is_none();
                if let Some((name, parent)) = declared {
                    let added = self.add_mode(name);
                    children.extend(self.check(added).zip(parent));
                }
            }
        }
        for (child, parent) in children {
            let inherited = self.inherit(child, &parent);
            self.lost_rules |= self.check(inherited).is_none();
        }
    }

    /// Declares the modes of a misspelt `modes(…)`, for the code that names them.
    pub(super) fn assume_modes(&mut self, setting: &Setting) {
        (self.lost_modes, self.lost_rules) = (true, true);
        for item in setting.list().unwrap_or_default() {
            drop(declaration(&item).map(|(name, _)| self.add_mode(name)));
        }
    }

    fn add_mode(&mut self, name: Ident) -> Result<ModeId> {
        let added = self.grammar.add_mode(&name.to_string());
        let mode = added.map_err(|message| Error::new(name.span(), message))?;
        self.grammar.mode_idents.push(name);
        Ok(mode)
    }

    fn inherit(&mut self, child: ModeId, parent_name: &Ident) -> Result<()> {
        let Some(parent) = self.mode(parent_name) else {
            self.lost_rules = true;
            return Ok(());
        };
        self.grammar.inherit(child, parent).map_err(|it| Error::new(parent_name.span(), it))
    }

    /// The mode of this name. An unknown one is a mistake.
    fn mode(&mut self, name: &Ident) -> Option<ModeId> {
        let mode = self.grammar.mode_named(&name.to_string());
        if mode.is_none() && self.lost_modes {
            self.mistakes += 1;
        } else if mode.is_none() {
            self.report(Error::new(name.span(), self.grammar.unknown_mode(&name.to_string())));
        }
        mode
    }

    /// Reads `push = Text` or `switch = Text`.
    pub(super) fn target_mode(&mut self, setting: &Setting) -> Result<Option<ModeId>> {
        Ok(self.mode(&setting.name()?))
    }

    /// Reads `mode = Main | Text`.
    pub(super) fn rule_modes(&mut self, setting: &Setting) -> Result<Vec<ModeId>> {
        let mut modes = Vec::new();
        for name in setting.names()? {
            match self.mode(&name) {
                Some(mode) if modes.contains(&mode) => {
                    self.report(Error::new(name.span(), declare::listed_twice(&name.to_string())));
                }
                mode => modes.extend(mode),
            }
        }
        Ok(modes)
    }

    /// Reports the modes in which nothing could ever match.
    pub(super) fn check_modes(&mut self) {
        if self.lost_rules {
            return;
        }
        let grammar = &self.grammar;
        if grammar.rules.is_empty() {
            let message = format!(
                "`{}` has no rules\nPut `#[token(\"…\")]` or `#[regex(\"…\")]` on a variant.",
                grammar.name
            );
            return self.errors.report(&grammar.ident, message);
        }
        for (mode, message) in grammar.modes_without_rules() {
            let is_main = mode == ModeId::MAIN;
            let culprit = if is_main { &grammar.ident } else { &grammar.mode_idents[mode.0] };
            self.errors.report(culprit, message);
        }
    }

    /// Refuses more modes than the runtime can tell apart, and drops what refers to the excess.
    pub(super) fn limit_modes(&mut self) {
        let Some(excess) = self.grammar.mode_idents.get(MAX_MODES) else { return };
        self.report(Error::new(excess.span(), self.grammar.too_many_modes()));
        self.grammar.modes.truncate(MAX_MODES);
        self.grammar.mode_idents.truncate(MAX_MODES);
        self.grammar.modes.iter_mut().for_each(|mode| mode.parent = None);
        self.grammar.rules.clear();
    }
}

/// Reads `Name` or `Name: Parent`.
fn declaration(item: &Item) -> Option<(Ident, Option<Ident>)> {
    let names = identifiers(&item.tokens, ':').filter(|names| names.len() <= 2)?;
    Some((names[0].clone(), names.get(1).cloned()))
}
