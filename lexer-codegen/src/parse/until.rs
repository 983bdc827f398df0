//! Reads `until`, `nested` and `unterminated`.

use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::{Error, Ident, Result};

use super::keys::Place;
use super::list::Item;
use super::setting::Setting;
use super::{suggest, Reader};
use crate::grammar::{Closer, Literal, Nesting, Rule, RuleKind, SpannedLiteral, Until, VariantId};

impl Reader<'_> {
    /// Reads the three options from a rule's `settings`, which are the known ones of its `items`.
    pub(super) fn until(
        &mut self,
        rule: &Rule,
        settings: &[Setting],
        items: &[Item],
    ) -> Option<Until> {
        let find = |name| settings.iter().find(|setting| setting.key.name == name);
        let (nested, unterminated) = (find("nested"), find("unterminated"));
        let Some(until) = find("until") else {
            // Comparing spellings is slow, so a sound rule must not get that far.
            if nested.or(unterminated).is_some() && !items.iter().any(is_misspelt_until) {
                nested.into_iter().chain(unterminated).for_each(|it| self.report(needs_until(it)));
            }
            return None;
        };
        if let Some(followed_by) = find("followed_by") {
            self.report(followed_by.error(
                "`followed_by` cannot be combined with `until`\n\
                 The token runs on over what follows, so put that text in the pattern itself.",
            ));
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
        match (opener, closer) {
            (Some(opener), Some(Closer::Text(closer)))
                if opener.as_bytes() == closer.as_bytes() =>
            {
                Err(nested.error(
                    "the opener and the closer are the same text, so they cannot nest\n\
                     Remove `nested`.",
                ))
            }
            _ => Ok(text.map_or(
                Nesting::ByRule(self.grammar.origins.add_site(nested.span())),
                Nesting::ByText,
            )),
        }
    }

    fn delimiter(&mut self, text: SpannedLiteral, noun: &str) -> Result<Literal> {
        if text.value.as_bytes().is_empty() {
            let message = format!("the {noun} is empty\nGive its text, which is not a pattern.");
            return Err(Error::new(text.span, message));
        }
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
    key.is_some_and(|key| key.name == "until")
}

fn needs_until(setting: &Setting) -> Error {
    let name = setting.key.name;
    setting.error(format!("`{name}` needs `until`\nAdd the closer, such as `until = \"*/\"`."))
}
