//! Reads `until` or `until_template`, `nested` and `unterminated`.

use lexer_plan::declare;
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::{Error, Ident, Result};

use super::keys::Place;
use super::list::Item;
use super::setting::Setting;
use super::{suggest, Reader};
use crate::grammar::{Closer, Literal, Nesting, Rule, RuleKind, SpannedLiteral, Until, VariantId};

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
        let template = find("until_template");
        let Some(until) = find("until").or(template) else {
            // Comparing spellings is slow, so a sound rule must not get that far.
            if nested.or(unterminated).is_some() && !items.iter().any(is_misspelt_until) {
                nested.into_iter().chain(unterminated).for_each(|it| self.report(needs_until(it)));
            }
            return None;
        };
        if let Some(followed_by) = find("followed_by") {
            self.report(followed_by.error(declare::CONTEXT_WITH_UNTIL));
        }
        if let Some(template) = template.filter(|_| until.key.name == "until") {
            self.report(template.error(declare::TWO_CLOSERS));
        }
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
        Some(Until { closer: closer?, nesting: nesting?, unterminated })
    }

    fn closer(&mut self, until: &Setting) -> Result<Closer> {
        if until.key.name == "until_template" {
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
        let name = setting.parse(Ident::parse)?;
        let variants = &self.grammar.variant_syntax;
        let message = match variants.iter().position(|variant| variant.name.unraw() == name.unraw())
        {
            Some(index) if variants[index].fields.is_empty() => return Ok(VariantId(index)),
            Some(_) => format!(
                "`unterminated` needs a unit variant, but `{name}` has a field\n\
                 Name a variant without one. `lexer.slice()` gives the token's text."
            ),
            None => {
                let known: Vec<_> = variants.iter().map(|it| it.name.to_string()).collect();
                let advice = match suggest::closest(&name.to_string(), &known) {
                    Some(closest) => format!("Did you mean `{closest}`?"),
                    None => "Add it as a unit variant. It needs no rule of its own.".to_owned(),
                };
                format!("`{}` has no variant `{name}`\n{advice}", self.grammar.name)
            }
        };
        Err(Error::new(name.span(), message))
    }
}

fn is_misspelt_until(item: &Item) -> bool {
    let key = item.name().and_then(|name| Place::Rule.closest_key(&name.to_string()));
    key.is_some_and(|key| key.name.starts_with("until"))
}

fn needs_until(setting: &Setting) -> Error {
    setting.error(declare::needs_until(setting.key.name))
}
