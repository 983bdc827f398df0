//! Reads the variants: their fields, their `#[lexer(…)]` and the rules that stand on them.

use super::keys::Place;
use super::setting::Setting;
use super::{list, Reader};
use crate::errors::{Error, Result};
use crate::grammar::{FieldSyntax, Role, RuleKind, VariantId, VariantSyntax};
use crate::syntax::{literal, Attribute, Variant};

impl Reader<'_> {
    /// Reads all but the rules, since a rule may name a later variant.
    pub(super) fn declare_variants(&mut self, variants: &[Variant]) {
        for syntax in variants {
            let fields = self.fields(syntax);
            let id = self.grammar.add_variant(VariantSyntax { name: syntax.name.clone(), fields });
            let items = self.lexer_items(&syntax.attributes);
            for setting in self.settings(Place::Variant, &items) {
                let applied = self.variant_option(id, &setting);
                self.check(applied);
            }
        }
    }

    fn fields(&mut self, variant: &Variant) -> Vec<FieldSyntax> {
        let mut fields = Vec::new();
        for field in &variant.fields {
            self.refuse_rules_on(&field.attributes, "a field");
            let items = self.lexer_items(&field.attributes);
            let parse = self.settings(Place::Field, &items).pop().map(|it| self.function(&it));
            let parse = parse.and_then(|parse| self.check(parse));
            fields.push(FieldSyntax { parse, ..FieldSyntax::new(field) });
        }
        fields
    }

    fn variant_option(&mut self, id: VariantId, setting: &Setting) -> Result<()> {
        let role = match setting.key.name {
            "unmatched" => Role::Unmatched,
            "eof" => Role::Eof,
            "trivia" => {
                self.grammar.variants[id.0].is_trivia = setting.flag()?;
                return Ok(());
            }
            "scope" => {
                self.grammar.variants[id.0].scope = Some(setting.scope()?);
                return Ok(());
            }
            _ => {
                let name = setting.parse(literal::text)?;
                self.grammar.variants[id.0].display_name = Some(name);
                return Ok(());
            }
        };
        setting.flag()?;
        self.grammar.check_role(id, role).map_err(|message| setting.error(message))?;
        self.grammar.variants[id.0].role = Some(role);
        Ok(())
    }

    /// Reads every `#[token]` and `#[regex]`.
    pub(super) fn variant_rules(&mut self, variants: &[Variant]) {
        for (index, variant) in variants.iter().enumerate() {
            for attribute in &variant.attributes {
                let Some((kind, name)) = rule_kind(attribute) else { continue };
                let items = list::items_of(attribute).unwrap_or_default();
                if let Some((pattern, options)) = items.split_first() {
                    self.rule(kind, Some(VariantId(index)), pattern, options);
                } else {
                    let message = format!("expected a pattern in parentheses: `#[{name}(\"…\")]`");
                    self.report(Error::spanning(&attribute.tokens, message));
                    self.lost_rules = true;
                }
            }
        }
    }

    /// Reports the rules among the attributes of something that is not a variant.
    pub(super) fn refuse_rules_on(&mut self, attributes: &[Attribute], owner: &str) {
        for attribute in attributes {
            let Some((_, name)) = rule_kind(attribute) else { continue };
            let message = format!(
                "`#[{name}]` cannot stand on {owner}\nMove it to the variant that it should yield."
            );
            self.report(Error::spanning(&attribute.tokens, message));
            self.lost_rules = true;
        }
    }
}

/// The kind of rule that an attribute declares, and its name.
fn rule_kind(attribute: &Attribute) -> Option<(RuleKind, &'static str)> {
    let kinds = [(RuleKind::Token, "token"), (RuleKind::Regex, "regex")];
    kinds.into_iter().find(|(_, name)| attribute.name == *name)
}
