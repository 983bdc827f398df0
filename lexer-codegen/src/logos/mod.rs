//! The front end for `#[derive(Logos)]`.
//!
//! It reads logos's attributes into the same [`Grammar`] as the native front end does, with
//! logos's default priorities filled in, so every later stage is shared.

mod closure;
mod emit;
mod error_spans;
mod generics;
mod hir;
pub mod leads;
mod lifetimes;
mod options;
mod pattern;
mod priority;
mod regex;
mod rule;
#[cfg(all(test, feature = "inspect"))]
mod tests;
mod version;

use self::generics::Header;
use self::options::Options;
use self::rule::Draft;
use self::version::Version;
use crate::compile::compile;
use crate::errors::{Error, Errors, Result};
use crate::grammar::{Dialect, FieldSyntax, Grammar, Recover, RuleKind, VariantId, VariantSyntax};
use crate::parse::keys::Key;
use crate::parse::list::{self, Item};
use crate::parse::setting::Setting;
use crate::parse::suggest;
use crate::syntax::{spelling, stream, tokens, trees, word, Attribute, Input, Variant};
use crate::syntax::{Delimiter, Group, Ident, TokenStream, TokenTree};
use crate::with_input;

/// What `#[derive(Logos)]` expands to by the rules of logos 0.16.
pub fn derive(input: TokenStream) -> TokenStream {
    with_input(input, &|input| expand(input, Version::V0_16))
}

/// Hands the enum to a macro of its runtime crate, which knows the version and calls
/// [`derive_of_version`].
pub fn derive_of_runtime(input: TokenStream) -> TokenStream {
    with_input(input.clone(), &|item| {
        let mut grammar = blank_grammar(item);
        // The second expansion reports the mistakes.
        Options::read(&item.attributes, &mut grammar, &mut Errors::default());
        let runtime = grammar.runtime;
        tokens!(#runtime::__private::expand_logos! { #input })
    })
}

/// What `#[derive(Logos)]` expands to, given a version such as `V0_13` and then the enum.
pub fn derive_of_version(input: TokenStream) -> TokenStream {
    let tokens = trees(input);
    match Version::named(&word(&tokens, 0)) {
        Some(version) => with_input(stream(&tokens[1..]), &|input| expand(input, version)),
        None => Error::spanning(&tokens, "unknown version").to_compile_error(),
    }
}

/// The impl, or the errors and a stub of it.
fn expand(input: &Input, version: Version) -> TokenStream {
    let mut errors = Errors::default();
    let definition = Definition::read_version(input, version, &mut errors);
    let compiled = compile(&definition.grammar, &mut errors).filter(|_| errors.is_empty());
    let error_spans = definition.error_spans.as_ref().filter(|_| errors.is_empty());
    let error_spans = error_spans.and_then(|it| Some((it, compile(it, &mut errors)?)));
    let compiled = compiled.filter(|_| errors.is_empty());
    let mut code = errors.to_compile_errors();
    code.extend(emit::logos_impl(&definition, compiled.as_ref(), error_spans));
    code
}

/// Reads the grammar that a logos 0.16 enum declares, or as much of it as is free of mistakes.
///
/// Its patterns stand alone: subpatterns are expanded, and flags are spelled out.
#[cfg(feature = "inspect")]
pub fn grammar(input: &syn::DeriveInput, errors: &mut Errors) -> Grammar {
    Definition::read(input, errors).grammar
}

/// All that a logos enum declares.
struct Definition {
    version: Version,
    grammar: Grammar,
    header: Header,
    /// Makes the error where no rule matches, or a callback refuses a match without a reason.
    error_callback: Option<TokenStream>,
    /// In logos 0.12, the variant that stands for every error.
    error_variant: Option<Ident>,
    /// Before logos 0.16, the grammar that gives the length of an error.
    error_spans: Option<Grammar>,
}

impl Definition {
    #[cfg(feature = "inspect")]
    fn read(input: &syn::DeriveInput, errors: &mut Errors) -> Self {
        Self::read_version(&crate::input_of(input), Version::V0_16, errors)
    }

    fn read_version(input: &Input, version: Version, errors: &mut Errors) -> Self {
        let mut grammar = blank_grammar(input);
        let mut options = Options::read(&input.attributes, &mut grammar, errors);
        let mut drafts = std::mem::take(&mut options.skips);
        match &input.variants {
            Some(variants) => drafts.extend(read_variants(variants, &mut grammar, errors)),
            _ => errors.report(&input.name, "`Logos` can only be derived for an enum"),
        }
        if version < Version::V0_15 {
            // logos 0.13 reads `source = …`, and then lets the patterns decide.
            options.utf8 = None;
        }
        let patterns = pattern::add_rules(&mut grammar, drafts, &options, version, errors);
        let error_spans =
            (version < Version::V0_16).then(|| error_spans::grammar(input, &grammar, &patterns));
        let error_variant = match &input.variants {
            Some(variants) if version == Version::V0_12 => {
                check(error_variant(&input.name, variants), errors)
            }
            _ => None,
        };

        let header = Header::new(input, &options, errors);
        let mut lifetimes = input.generics.lifetimes().into_iter();
        grammar.source_lifetime = lifetimes.find(|&it| *it == header.source).cloned();
        let error_callback = options.error_callback;
        Self { version, grammar, header, error_callback, error_variant, error_spans }
    }
}

fn blank_grammar(input: &Input) -> Grammar {
    let mut grammar = Grammar { runtime: tokens!(::logos), ..Grammar::blank(input) };
    (grammar.dialect, grammar.recover) = (Dialect::Logos, Recover::Prefix);
    grammar
}

/// The one variant that is marked `#[error]`.
fn error_variant(name: &Ident, variants: &[Variant]) -> Result<Ident> {
    // `#[error("…")]` belongs to another derive, but logos counts it too.
    let is_marked = |it: &&Variant| it.attributes.iter().any(|it| it.name == "error");
    let (culprit, message) = match variants.iter().filter(is_marked).collect::<Vec<_>>()[..] {
        [only] if only.fields.is_empty() => return Ok(only.name.clone()),
        [only] => (&only.name, "the `#[error]` variant cannot have a field"),
        [_, second, ..] => (&second.name, "only one variant can be marked `#[error]`"),
        [] => (name, "logos 0.12 needs a variant for errors\nAdd one: `#[error] Error`."),
    };
    Err(Error::new(culprit.span(), message))
}

/// Adds the variants to the grammar, and returns the rules that stand on them.
fn read_variants(variants: &[Variant], grammar: &mut Grammar, errors: &mut Errors) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for (index, variant) in variants.iter().enumerate() {
        let earlier = drafts.len();
        for attribute in &variant.attributes {
            let kind = match &*attribute.name {
                "token" => RuleKind::Token,
                "regex" => RuleKind::Regex,
                _ => continue,
            };
            let (variant, origins) = (Some(VariantId(index)), &mut grammar.origins);
            let read = |items: Vec<Item>| match items[..] {
                [] => Err(no_arguments(attribute)),
                _ => Draft::read(kind, variant, &items, origins),
            };
            drafts.extend(check(items(attribute).and_then(read), errors));
        }
        let fits =
            |it: &Group| it.delimiter() == Delimiter::Parenthesis && variant.fields.len() == 1;
        if let Some(brackets) =
            variant.brackets.as_ref().filter(|it| !fits(it) && drafts.len() > earlier)
        {
            let message = "a variant with a pattern has no field, or one in parentheses\n\
                           Put the fields in a struct, and make it in a callback.";
            errors.report_at(brackets.span(), message);
        }
        let field = variant.fields.first().map(FieldSyntax::new);
        grammar.add_variant(VariantSyntax {
            name: variant.name.clone(),
            fields: Vec::from_iter(field),
        });
    }
    drafts
}

/// The items of `#[name(…)]`. A macro may leave the list empty.
fn items(attribute: &Attribute) -> Result<Vec<Item>> {
    attribute.arguments().map(|it| list::split(it.stream())).ok_or_else(|| no_arguments(attribute))
}

fn no_arguments(attribute: &Attribute) -> Error {
    Error::spanning(&attribute.tokens, "expected arguments in parentheses")
}

/// The item as one of these options.
fn setting(item: &Item, keys: &'static [Key]) -> Result<Setting> {
    let Some(name) = item.name() else {
        let message = format!("expected an option, such as `{}`", keys[0].example);
        return Err(Error::spanning(item, message));
    };
    let key = keys.iter().find(|key| spelling(name) == key.name).ok_or_else(|| {
        let names: Vec<_> = keys.iter().map(|key| key.name).collect();
        let advice = suggest::did_you_mean(&name.to_string(), &names).unwrap_or_default();
        Error::new(name.span(), format!("unknown option `{name}`\n{advice}"))
    })?;
    let mut item = item.clone();
    // logos takes any kind of brackets, as in `ignore[case]`.
    if let [_, TokenTree::Group(group)] = &mut item.tokens[..] {
        if matches!(group.delimiter(), Delimiter::Brace | Delimiter::Bracket) {
            let span = group.span();
            *group = Group::new(Delimiter::Parenthesis, group.stream());
            group.set_span(span);
        }
    }
    Ok(Setting { key, item })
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
