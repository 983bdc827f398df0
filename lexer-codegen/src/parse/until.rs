//! Reads `until`, `until_line` and their templates, and the options that go with them.

use lexer_automata::CollectVec;
use lexer_plan::declare;

use super::keys::Place;
use super::list::Item;
use super::setting::Setting;
use super::{suggest, Reader};
use crate::errors::{Error, Result};
use crate::grammar::{
    Closer, Literal, MarkerLine, Nesting, Rule, RuleKind, SpannedLiteral, Until, VariantId,
};

impl Reader<'_> {
    /// Reads these options from a rule's `settings`, which are the known ones of its `items`.
    pub(super) fn until(
        &mut self,
        rule: &Rule,
        settings: &[Setting],
        items: &[Item],
    ) -> Option<Until> {
        let find = |name| settings.iter().find(|setting| setting.key.name == name);
        let (nested, unterminated) = (find("nested"), find("unterminated"));
        let (then, indented, body) = (find("then"), find("indented"), find("body"));
        let mut closers = settings.iter().filter(|setting| setting.key.name.starts_with("until"));
        let until = closers.next();
        let is_line = until.is_some_and(|until| until.key.name.starts_with("until_line"));
        let mut strays = Vec::new();
        for setting in [nested, unterminated, then].into_iter().flatten() {
            strays.extend(until.is_none().then(|| needs_until(setting)));
        }
        for setting in [indented, body].into_iter().flatten().filter(|_| !is_line) {
            strays.push(setting.error(declare::needs_until_line(setting.key.name)));
        }
        // Comparing spellings is slow, so a sound rule must not get that far.
        if !strays.is_empty() && (until.is_some() || !items.iter().any(is_misspelt_until)) {
            strays.into_iter().for_each(|error| self.report(error));
        }
        let until = until?;
        if let Some(followed_by) = find("followed_by") {
            self.report(followed_by.error(declare::CONTEXT_WITH_UNTIL));
        }
        closers.for_each(|further| self.report(further.error(declare::TWO_CLOSERS)));
        let closer = self.closer(until);
        let closer = self.check(closer);
        let nesting = match nested {
            Some(nested) => {
                let nesting = self.nesting(nested, rule, closer.as_ref());
                self.check(nesting)
            }
            None => Some(Nesting::Flat),
        };
        let unterminated = unterminated.and_then(|it| self.check(self.unit_variant(it)));
        let then = then.map(|it| it.literal().and_then(|pattern| self.fit_source(pattern)));
        let then = then.and_then(|pattern| self.check(pattern));
        let line = is_line.then(|| MarkerLine {
            indented: indented.and_then(|it| self.check(it.flag())).is_some(),
            body: body.and_then(|it| self.check(self.variant(it, "Add it"))),
        });
        Some(Until { closer: closer?, nesting: nesting?, unterminated, then, line })
    }

    fn closer(&mut self, until: &Setting) -> Result<Closer> {
        if until.key.name.ends_with("template") {
            return self.delimiter(until.literal()?, "closer").map(Closer::Template);
        }
        match until.literal() {
            Ok(text) => self.delimiter(text, "closer").map(Closer::Text),
            Err(_) => self.function(until).map(Closer::Function),
        }
    }

    fn nesting(
        &mut self,
        nested: &Setting,
        rule: &Rule,
        closer: Option<&Closer>,
    ) -> Result<Nesting> {
        let text = match nested.flag() {
            Ok(_) => None,
            Err(_) => Some(self.delimiter(nested.literal()?, "opener")?),
        };
        let opener = text.as_ref().or((rule.kind == RuleKind::Token).then_some(&rule.pattern));
        if let Some((opener, closer)) = opener.zip(closer) {
            declare::check_nesting(opener.as_bytes(), closer).map_err(|it| nested.error(it))?;
        }
        let by_rule = Nesting::ByRule(self.grammar.origins.add_site(nested.span()));
        Ok(text.map_or(by_rule, Nesting::ByText))
    }

    fn delimiter(&mut self, text: SpannedLiteral, noun: &str) -> Result<Literal> {
        let checked = declare::check_delimiter(noun, text.value.as_bytes());
        checked.map_err(|message| Error::new(text.span, message))?;
        self.fit_source(text)
    }

    fn unit_variant(&self, setting: &Setting) -> Result<VariantId> {
        let id = self.variant(setting, "Add it as a unit variant")?;
        if self.grammar.variant(id).fields.is_empty() {
            return Ok(id);
        }
        let name = setting.name()?;
        let message = format!(
            "`unterminated` needs a unit variant, but `{name}` has a field\n\
             Name a variant without one. `lexer.slice()` gives the token's text."
        );
        Err(Error::new(name.span(), message))
    }

    /// The variant that the setting names. `fix` says what to do if there is none like it.
    fn variant(&self, setting: &Setting, fix: &str) -> Result<VariantId> {
        let name = setting.name()?;
        self.find_variant(&name).ok_or_else(|| {
            let known = self.grammar.variants.iter().map(|it| it.name.clone()).collect_vec();
            let advice = match suggest::closest(&name.to_string(), &known) {
                Some(closest) => format!("Did you mean `{closest}`?"),
                None => format!("{fix}. It needs no rule of its own."),
            };
            let message = format!("`{}` has no variant `{name}`\n{advice}", self.grammar.name);
            Error::new(name.span(), message)
        })
    }
}

fn is_misspelt_until(item: &Item) -> bool {
    let key = item.name().and_then(|name| Place::Rule.closest_key(&name.to_string()));
    key.is_some_and(|key| key.name.starts_with("until"))
}

fn needs_until(setting: &Setting) -> Error {
    setting.error(declare::needs_until(setting.key.name))
}
