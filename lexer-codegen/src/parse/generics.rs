//! Tells which of the enum's parameters have to do with the source.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{
    Ident, Lifetime, LifetimeParam, Result, Type, TypeParam, TypeParamBound, WherePredicate,
};

use super::setting::Setting;
use super::Reader;
use crate::grammar::{is_named, Builder, Role, VariantId};

/// Standard traits, none of which gives a way to parse a type parameter.
const NOT_FOR_PARSING: &str = "AsRef Borrow Clone Copy Debug Default Deref Display Eq From Hash \
                               Into Ord PartialEq PartialOrd Send Sized Sync ToString";

impl Reader<'_> {
    /// Reads `lifetime = 'a` or `lifetime = none`.
    pub(super) fn source_lifetime(&self, setting: &Setting) -> Result<Option<Lifetime>> {
        let chosen =
            setting.parse(|input: ParseStream| match input.parse::<Option<Lifetime>>()? {
                None if input.parse::<Ident>()? != "none" => Err(input.error("expected `none`")),
                chosen => Ok(chosen),
            })?;
        let mut declared = self.grammar.generics.lifetimes();
        match chosen {
            Some(chosen) if declared.all(|it| it.lifetime != chosen) => {
                Err(setting.error(format!(
                    "the enum has no lifetime `{chosen}`\n\
                 Name one of its parameters, or write `lifetime = none`."
                )))
            }
            chosen => Ok(chosen),
        }
    }

    /// Marks the lifetime parameters as the derive's own code, at the same places. Otherwise the
    /// lint `single_use_lifetimes` blames the enum for an impl that uses one only once.
    pub(super) fn hide_lifetimes_from_lints(&mut self) {
        for LifetimeParam { lifetime, .. } in self.grammar.generics.lifetimes_mut() {
            lifetime.set_span(Span::call_site().located_at(lifetime.span()));
        }
    }

    /// Finds the type parameters whose fields can only be filled by converting the slice.
    pub(super) fn find_slice_parameters(&mut self) {
        let grammar = &self.grammar;
        let is_filled = |id: VariantId| {
            grammar.variant(id).role == Some(Role::Unmatched)
                || grammar.rules.iter().any(|rule| {
                    rule.variant == Some(id)
                        && !rule.skip
                        && matches!(rule.builder, Builder::Default)
                })
        };
        let mut found = Vec::new();
        for parameter in grammar.generics.type_params().filter(|it| !self.may_be_parsed(it)) {
            let takes_slice = |id: VariantId| {
                let mut fields = grammar.syntax(id).fields.iter();
                fields.any(|it| it.parse.is_none() && is_named(it.value_type(), &parameter.ident))
            };
            if (0..grammar.variants.len()).map(VariantId).any(|id| takes_slice(id) && is_filled(id))
            {
                found.push(parameter.ident.clone());
            }
        }
        self.grammar.slice_parameters = found;
    }

    /// Whether a bound on the parameter is `FromStr`, or could imply it.
    fn may_be_parsed(&self, parameter: &TypeParam) -> bool {
        let is_subject = |ty: &Type| is_named(ty, &parameter.ident);
        let mut bounds = Vec::from_iter(&parameter.bounds);
        for predicate in self.grammar.generics.where_clause.iter().flat_map(|it| &it.predicates) {
            match predicate {
                WherePredicate::Type(it) if is_subject(&it.bounded_ty) => bounds.extend(&it.bounds),
                _ => {}
            }
        }
        bounds.into_iter().any(|bound| {
            let TypeParamBound::Trait(bound) = bound else { return false };
            let name = &bound.path.segments[bound.path.segments.len() - 1].ident;
            NOT_FOR_PARSING.split(' ').all(|known| name != known)
        })
    }
}
