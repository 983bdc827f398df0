//! Reads the variants: their fields, their `#[lexer(…)]` and the rules that stand on them.

use syn::parse::Parse;
use syn::{Attribute, DataEnum, Error, Fields, LitStr, Result};

use super::keys::Place;
use super::setting::Setting;
use super::{list, Reader};
use crate::grammar::{Field, Role, RuleKind, Variant, VariantId, VariantSyntax};

impl Reader<'_> {
    /// Reads all but the rules, since a rule may name a later variant.
    pub(super) fn declare_variants(&mut self, data: &DataEnum) {
        for syntax in &data.variants {
            let field = self.field(syntax);
            let id = self.grammar.add_variant(VariantSyntax { name: syntax.ident.clone(), field });
            let items = self.lexer_items(&syntax.attrs);
            for setting in self.settings(Place::Variant, &items) {
                let applied = self.variant_option(id, &setting);
                self.check(applied);
            }
        }
    }

    fn field(&mut self, variant: &syn::Variant) -> Option<Field> {
        for field in &variant.fields {
            self.refuse_rules_on(&field.attrs, "a field");
            for attribute in field.attrs.iter().filter(|it| it.path().is_ident("lexer")) {
                let message = "`#[lexer]` cannot stand on a field\nMove it to the variant.";
                self.report(Error::new_spanned(&attribute.meta, message));
            }
        }
        if variant.fields.len() > 1 {
            self.report(too_many_fields(variant));
        }
        let field = variant.fields.iter().next()?;
        Some(Field { name: field.ident.clone(), ty: field.ty.clone() })
    }

    fn variant_option(&mut self, id: VariantId, setting: &Setting) -> Result<()> {
        let mut variant = self.grammar.variant(id).clone();
        match setting.key.name {
            "unmatched" => variant.role = Some(self.role(Role::Unmatched, &variant, setting)?),
            "eof" => variant.role = Some(self.role(Role::Eof, &variant, setting)?),
            _ => variant.display_name = Some(setting.parse(<LitStr as Parse>::parse)?.value()),
        }
        self.grammar.variants[id.0] = variant;
        Ok(())
    }

    /// The role, if this variant may take it.
    fn role(&self, role: Role, variant: &Variant, setting: &Setting) -> Result<Role> {
        setting.flag()?;
        let (option, name) = (setting.key.name, &variant.name);
        let message = if let Some(Variant { name: first, .. }) = self.grammar.variant_with(role) {
            format!("`{first}` is already the `{option}` variant\nOnly one variant can be that.")
        } else if variant.role.is_some() {
            format!("`{name}` cannot be both `unmatched` and `eof`\nUse one variant for each.")
        } else if role == Role::Eof && variant.has_fields {
            format!("the `eof` variant has no text to fill a field\nRemove the field of `{name}`.")
        } else {
            return Ok(role);
        };
        Err(setting.error(message))
    }

    /// Reads every `#[token]` and `#[regex]`.
    pub(super) fn variant_rules(&mut self, data: &DataEnum) {
        for (index, variant) in data.variants.iter().enumerate() {
            for attribute in &variant.attrs {
                let Some((kind, name)) = rule_kind(attribute) else { continue };
                let items = list::items_of(attribute).unwrap_or_default();
                if let Some((pattern, options)) = items.split_first() {
                    self.rule(kind, Some(VariantId(index)), pattern, options);
                } else {
                    let message = format!("expected a pattern in parentheses: `#[{name}(\"…\")]`");
                    self.report(Error::new_spanned(&attribute.meta, message));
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
            self.report(Error::new_spanned(&attribute.meta, message));
            self.lost_rules = true;
        }
    }
}

/// The kind of rule that an attribute declares, and its name.
fn rule_kind(attribute: &Attribute) -> Option<(RuleKind, &'static str)> {
    let kinds = [(RuleKind::Token, "token"), (RuleKind::Regex, "regex")];
    kinds.into_iter().find(|(_, name)| attribute.path().is_ident(name))
}

fn too_many_fields(variant: &syn::Variant) -> Error {
    let group = if matches!(variant.fields, Fields::Named(_)) { "a struct" } else { "a tuple" };
    let message = format!(
        "`{}` has {} fields, but a token can have only one\n\
         Put them in {group}, and make it with `parse = …`.",
        variant.ident,
        variant.fields.len(),
    );
    Error::new_spanned(&variant.fields, message)
}
