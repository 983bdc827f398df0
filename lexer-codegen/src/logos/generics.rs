//! Works out the first line of the impl: `impl<parameters> Logos<'source> for Token<arguments>`.

use super::lifetimes;
use super::options::{Options, SourceLifetime};
use crate::errors::Errors;
use crate::syntax::{flatten, punct, spelling, tokens, with_commas};
use crate::syntax::{Generics, Ident, Input, Lifetime, ParameterName, TokenStream};

/// The pieces of the impl's first line.
pub(super) struct Header {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// What stands between the brackets of `impl<…>`.
    pub parameters: TokenStream,
    /// The enum with its arguments.
    pub token: TokenStream,
    /// What follows `where`.
    pub bounds: TokenStream,
}

impl Header {
    pub fn new(input: &Input, options: &Options, errors: &mut Errors) -> Self {
        let generics = &input.generics;
        let source = source_lifetime(generics, options, errors);
        let mut parameters = Vec::new();
        if !declares(generics, &source) {
            parameters.push(tokens!(#source));
        }
        let (mut arguments, mut type_names) = (Vec::new(), Vec::new());
        for parameter in &generics.parameters {
            arguments.push(match &parameter.name {
                ParameterName::Type(name) => {
                    type_names.push(spelling(name));
                    borrow_from(&source, concrete_type(name, options, errors), generics, options)
                }
                name => {
                    parameters.push(tokens!(#parameter));
                    tokens!(#name)
                }
            });
        }
        for (name, _) in options.types.iter().filter(|it| !type_names.contains(&spelling(&it.0))) {
            errors.report(name, format!("the enum has no type parameter `{name}`"));
        }
        let mut bounds = generics.predicates.clone();
        bounds.retain(|predicate| punct(&flatten(predicate), 0) == Some('\''));
        let (name, arguments) = (&input.name, with_commas(&arguments));
        Self {
            source,
            parameters: with_commas(&parameters),
            token: tokens!(#name<#arguments>),
            bounds: with_commas(&bounds),
        }
    }
}

fn declares(generics: &Generics, lifetime: &Lifetime) -> bool {
    generics.lifetimes().contains(&lifetime)
}

fn source_lifetime(generics: &Generics, options: &Options, errors: &mut Errors) -> Lifetime {
    let declared = generics.lifetimes();
    match (&options.lifetime, &declared[..]) {
        (Some(SourceLifetime::Parameter(chosen)), _) => {
            if !declares(generics, chosen) {
                errors.report(chosen, format!("the enum has no lifetime `{chosen}`"));
            }
            chosen.clone()
        }
        (None, [first, others @ ..]) => {
            if !others.is_empty() {
                let fix = format!("Choose one with `#[logos(lifetime = {first})]`, or `none`.");
                errors
                    .report(&generics.brackets, format!("which lifetime is the source's?\n{fix}"));
            }
            (*first).clone()
        }
        (None | Some(SourceLifetime::None), _) => {
            let mut name = String::from("s");
            while declares(generics, &Lifetime::new(&name)) {
                name.push('_');
            }
            Lifetime::new(&name)
        }
    }
}

fn concrete_type(name: &Ident, options: &Options, errors: &mut Errors) -> TokenStream {
    let Some((_, concrete)) =
        options.types.iter().find(|(defined, _)| spelling(defined) == spelling(name))
    else {
        let fix = format!("Put `#[logos(type {name} = …)]` on the enum.");
        errors.report(name, format!("the lexer needs a concrete type for `{name}`\n{fix}"));
        return tokens!(());
    };
    concrete.clone()
}

/// The type with the source's lifetime wherever it has none of the enum's own.
///
/// logos does that even to `'static`, but only if the enum has no `lifetime = …`.
fn borrow_from(
    source: &Lifetime,
    concrete: TokenStream,
    generics: &Generics,
    options: &Options,
) -> TokenStream {
    let text = concrete.to_string();
    let has_word = |words: &[&str]| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| words.contains(&word))
    };
    // The references in a function's signature have lifetimes of their own.
    if options.lifetime.is_some() && has_word(&["fn", "Fn", "FnMut", "FnOnce"]) {
        return concrete;
    }
    let keeps_static = options.lifetime.is_some();
    let is_kept =
        |it: &Lifetime| declares(generics, it) || keeps_static && spelling(&it.name) == "static";
    lifetimes::replace(concrete, source, &|name| !name.is_some_and(is_kept))
}

/// Makes `'s` in the code mean the source, which it does in logos whatever the enum calls it.
pub(super) fn alias_source(
    code: TokenStream,
    source: &Lifetime,
    generics: &Generics,
) -> TokenStream {
    let alias = Lifetime::new("s");
    if *source == alias || declares(generics, &alias) {
        return code;
    }
    lifetimes::rename(code, &alias, source)
}
