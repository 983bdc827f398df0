//! Tells which of the enum's parameters have to do with the source.

use super::setting::Setting;
use super::Reader;
use crate::errors::Result;
use crate::grammar::{Builder, Role, VariantId};
use crate::syntax::types::{is_named, last_name};
use crate::syntax::{Lifetime, Parameter, ParameterName, Span};

/// Standard traits, none of which gives a way to parse a type parameter.
const NOT_FOR_PARSING: &str = "AsRef Borrow Clone Copy Debug Default Deref Display Eq From Hash \
                               Into Ord PartialEq PartialOrd Send Sized Sync ToString";

impl Reader<'_> {
    /// Reads `lifetime = 'a` or `lifetime = none`.
    pub(super) fn source_lifetime(&self, setting: &Setting) -> Result<Option<Lifetime>> {
        match setting.lifetime()? {
            Some(chosen) if !self.grammar.generics.lifetimes().contains(&&chosen) => Err(setting
                .error(format!(
                    "the enum has no lifetime `{chosen}`\n\
                 Name one of its parameters, or write `lifetime = none`."
                ))),
            chosen => Ok(chosen),
        }
    }

    /// Marks the lifetime parameters as the derive's own code, at the same places. Otherwise the
    /// lint `single_use_lifetimes` blames the enum for an impl that uses one only once.
    pub(super) fn hide_lifetimes_from_lints(&mut self) {
        for parameter in &mut self.grammar.generics.parameters {
            if let ParameterName::Lifetime(Lifetime { name }) = &mut parameter.name {
                name.set_span(Span::call_site().located_at(name.span()));
            }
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
        for parameter in grammar.generics.parameters.iter().filter(|it| !self.may_be_parsed(it)) {
            let ParameterName::Type(name) = &parameter.name else { continue };
            let takes_slice = |id: VariantId| {
                let mut fields = grammar.syntax(id).fields.iter();
                fields.any(|it| it.parse.is_none() && is_named(&it.value_type(), name))
            };
            if (0..grammar.variants.len()).map(VariantId).any(|id| takes_slice(id) && is_filled(id))
            {
                found.push(name.clone());
            }
        }
        self.grammar.slice_parameters = found;
    }

    /// Whether a bound on the parameter is `FromStr`, or could imply it.
    fn may_be_parsed(&self, parameter: &Parameter) -> bool {
        let is_unknown = |name: String| NOT_FOR_PARSING.split(' ').all(|known| name != known);
        let bounds = self.grammar.generics.bounds_on(parameter);
        bounds.into_iter().any(|bound| last_name(bound).is_some_and(is_unknown))
    }
}
