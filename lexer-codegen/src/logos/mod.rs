//! The front end for `#[derive(Logos)]`.
//!
//! It reads logos's attributes into the same [`Grammar`] as the native front end does, with
//! logos's default priorities filled in, so every later stage is shared.

mod emit;
mod generics;
mod hir;
pub mod leads;
mod options;
mod pattern;
mod rule;
#[cfg(test)]
mod tests;

use proc_macro2::TokenStream;
use syn::{Attribute, Data, DataEnum, DeriveInput, Error, Fields, Result};

use self::generics::Header;
use self::options::Options;
use self::rule::Draft;
use crate::compile::compile;
use crate::errors::Errors;
use crate::grammar::{Dialect, Field, Grammar, Recover, RuleKind, VariantId, VariantSyntax};
use crate::parse::keys::Key;
use crate::parse::list::{self, Item};
use crate::parse::setting::Setting;
use crate::parse::suggest;

/// What `#[derive(Logos)]` expands to: the impl, or the errors and a stub of it.
pub fn derive(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let definition = Definition::read(&input, &mut errors);
    let compiled = compile(&definition.grammar, &mut errors).filter(|_| errors.is_empty());
    let mut code = errors.to_compile_errors();
    code.extend(emit::logos_impl(&definition, compiled.as_ref()));
    code
}

/// Reads the grammar that a logos enum declares, or as much of it as is free of mistakes.
///
/// Its patterns stand alone: subpatterns are expanded, and flags are spelled out.
pub fn grammar(input: &DeriveInput, errors: &mut Errors) -> Grammar {
    Definition::read(input, errors).grammar
}

/// All that a logos enum declares.
struct Definition {
    grammar: Grammar,
    header: Header,
    /// Makes the error where no rule matches, or a callback refuses a match without a reason.
    error_callback: Option<TokenStream>,
}

impl Definition {
    fn read(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut grammar = Grammar { runtime: syn::parse_quote!(::logos), ..Grammar::blank(input) };
        (grammar.dialect, grammar.recover) = (Dialect::Logos, Recover::Prefix);
        let mut options = Options::read(&input.attrs, &mut grammar, errors);
        let mut drafts = std::mem::take(&mut options.skips);
        match &input.data {
            Data::Enum(data) => drafts.extend(read_variants(data, &mut grammar, errors)),
            _ => errors.report(&input.ident, "`Logos` can only be derived for an enum"),
        }
        pattern::add_rules(&mut grammar, drafts, &options, errors);

        let header = Header::new(input, &options, errors);
        let mut lifetimes = input.generics.lifetimes().map(|parameter| &parameter.lifetime);
        grammar.source_lifetime = lifetimes.find(|&it| *it == header.source).cloned();
        Self { grammar, header, error_callback: options.error_callback }
    }
}

/// Adds the variants to the grammar, and returns the rules that stand on them.
fn read_variants(data: &DataEnum, grammar: &mut Grammar, errors: &mut Errors) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for (index, variant) in data.variants.iter().enumerate() {
        let earlier = drafts.len();
        for attribute in &variant.attrs {
            let kind = match attribute.path() {
                path if path.is_ident("token") => RuleKind::Token,
                path if path.is_ident("regex") => RuleKind::Regex,
                _ => continue,
            };
            let (variant, origins) = (Some(VariantId(index)), &mut grammar.origins);
            let read = |items: Vec<Item>| Draft::read(kind, variant, &items, origins);
            drafts.extend(check(items(attribute).and_then(read), errors));
        }
        let fits = match &variant.fields {
            Fields::Unit => true,
            Fields::Unnamed(fields) => fields.unnamed.len() == 1,
            Fields::Named(_) => false,
        };
        if !fits && drafts.len() > earlier {
            let message = "a variant with a pattern has no field, or one in parentheses\n\
                           Put the fields in a struct, and make it in a callback.";
            errors.report(&variant.fields, message);
        }
        let field = variant.fields.iter().next();
        grammar.add_variant(VariantSyntax {
            name: variant.ident.clone(),
            field: field.map(|field| Field { name: field.ident.clone(), ty: field.ty.clone() }),
        });
    }
    drafts
}

/// The items of `#[name(…)]`, which has at least one.
fn items(attribute: &Attribute) -> Result<Vec<Item>> {
    let items = list::items_of(attribute).filter(|items| !items.is_empty());
    items.ok_or_else(|| Error::new_spanned(&attribute.meta, "expected arguments in parentheses"))
}

/// The item as one of these options.
fn setting(item: &Item, keys: &'static [Key]) -> Result<Setting> {
    let Some(name) = item.name() else {
        let message = format!("expected an option, such as `{}`", keys[0].example);
        return Err(Error::new_spanned(item, message));
    };
    let key = keys.iter().find(|key| name == key.name).ok_or_else(|| {
        let names: Vec<_> = keys.iter().map(|key| key.name).collect();
        let advice = suggest::did_you_mean(&name.to_string(), &names).unwrap_or_default();
        Error::new(name.span(), format!("unknown option `{name}`\n{advice}"))
    })?;
    Ok(Setting { key, item: item.clone() })
}

/// Fills the slot of an option that may be given once.
fn set_once<T>(slot: &mut Option<T>, value: T, setting: &Setting) -> Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => {
            let name = setting.key.name;
            Err(setting.error(format!("`{name}` is given twice\nRemove one of them.")))
        }
    }
}

/// Reports the error, if there is one.
fn check<T>(result: Result<T>, errors: &mut Errors) -> Option<T> {
    result.map_err(|error| errors.push(error)).ok()
}
