//! Declares modes, looks them up, and checks that each has rules.

use lexer_format::MAX_MODES;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Ident, Result, Token};

use super::list::Item;
use super::setting::Setting;
use super::{suggest, Reader};
use crate::grammar::{Mode, ModeId};

impl Reader<'_> {
    /// Reads every `modes(…)`. A parent may be declared after its child.
    pub(super) fn declare_modes(&mut self, settings: &[Setting]) {
        let mut children = Vec::new();
        for setting in settings {
            let items = self.check(setting.list());
            self.lost_modes |= items.is_none();
            for item in items.unwrap_or_default() {
                let declared = self.check(declaration(&item).map_err(|_| setting.malformed(&item)));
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
            drop(declaration(&item).and_then(|(name, _)| self.add_mode(name)));
        }
    }

    fn add_mode(&mut self, name: Ident) -> Result<ModeId> {
        let message = match self.find_mode(&name) {
            Some(ModeId::MAIN) => {
                "every lexer has the mode `Main`\nRemove it from the list.".into()
            }
            Some(_) => format!("the mode `{name}` is declared twice\nRemove one of them."),
            None => {
                self.grammar.modes.push(Mode { name: name.to_string(), parent: None });
                self.grammar.mode_idents.push(name);
                return Ok(ModeId(self.grammar.modes.len() - 1));
            }
        };
        Err(Error::new(name.span(), message))
    }

    fn inherit(&mut self, child: ModeId, parent_name: &Ident) -> Result<()> {
        let Some(parent) = self.mode(parent_name) else {
            self.lost_rules = true;
            return Ok(());
        };
        if self.grammar.ancestry(parent).any(|ancestor| ancestor == child) {
            let name = |mode: ModeId| self.grammar.modes[mode.0].name.to_string();
            let cycle: Vec<_> = self.grammar.ancestry(parent).map(name).collect();
            let message = format!(
                "the mode `{child}` inherits from itself: {child}: {}\nRemove one of these parents.",
                cycle.join(": "),
                child = name(child),
            );
            return Err(Error::new(parent_name.span(), message));
        }
        self.grammar.modes[child.0].parent = Some(parent);
        Ok(())
    }

    fn find_mode(&self, name: &Ident) -> Option<ModeId> {
        self.grammar.mode_idents.iter().position(|mode| mode.unraw() == name.unraw()).map(ModeId)
    }

    /// The mode of this name. An unknown one is a mistake.
    fn mode(&mut self, name: &Ident) -> Option<ModeId> {
        let mode = self.find_mode(name);
        if mode.is_none() && self.lost_modes {
            self.mistakes += 1;
        } else if mode.is_none() {
            let known: Vec<_> = self.grammar.modes.iter().map(|it| it.name.clone()).collect();
            let advice = match suggest::closest(&name.to_string(), &known) {
                Some(closest) => format!("Did you mean `{closest}`?"),
                None => format!("Declare it on the enum: `#[lexer(modes({name}))]`."),
            };
            self.report(Error::new(name.span(), format!("unknown mode `{name}`\n{advice}")));
        }
        mode
    }

    /// Reads `push = Text` or `switch = Text`.
    pub(super) fn target_mode(&mut self, setting: &Setting) -> Result<Option<ModeId>> {
        Ok(self.mode(&setting.parse(Ident::parse)?))
    }

    /// Reads `mode = Main | Text`.
    pub(super) fn rule_modes(&mut self, setting: &Setting) -> Result<Vec<ModeId>> {
        let mut modes = Vec::new();
        for name in setting.parse(Punctuated::<Ident, Token![|]>::parse_separated_nonempty)? {
            match self.mode(&name) {
                Some(mode) if modes.contains(&mode) => {
                    let message = format!("the mode `{name}` is listed twice\nRemove one of them.");
                    self.report(Error::new(name.span(), message));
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
        let is_listed = |mode| grammar.rules.iter().any(|rule| rule.modes.contains(&mode));
        for (index, name) in grammar.mode_idents.iter().enumerate() {
            if grammar.ancestry(ModeId(index)).any(is_listed) {
                continue;
            }
            if ModeId(index) == ModeId::MAIN {
                let message = "the mode `Main`, in which every lexer starts, has no rules\n\
                               Add `Main` to a rule's `mode`, or write a rule without `mode`.";
                self.errors.report(&grammar.ident, message);
            } else {
                let message = format!(
                    "the mode `{name}` has no rules\n\
                     Give a rule `mode = {name}`, or inherit some with `{name}: Main`."
                );
                self.errors.report(name, message);
            }
        }
    }

    /// Refuses more modes than the runtime can tell apart, and drops what refers to the excess.
    pub(super) fn limit_modes(&mut self) {
        let Some(excess) = self.grammar.mode_idents.get(MAX_MODES) else { return };
        let message = format!(
            "a lexer can have at most {MAX_MODES} modes, `Main` included\n\
             Move some to a second enum, and change to it with `Lexer::morph`."
        );
        self.report(Error::new(excess.span(), message));
        self.grammar.modes.truncate(MAX_MODES);
        self.grammar.mode_idents.truncate(MAX_MODES);
        self.grammar.modes.iter_mut().for_each(|mode| mode.parent = None);
        self.grammar.rules.clear();
    }
}

/// Reads `Name` or `Name: Parent`.
fn declaration(item: &Item) -> Result<(Ident, Option<Ident>)> {
    let parser = |input: ParseStream| {
        let name = input.parse()?;
        let colon = input.parse::<Option<Token![:]>>()?;
        Ok((name, colon.map(|_| input.parse()).transpose()?))
    };
    parser.parse2(item.to_token_stream())
}
