//! Prints the impls of `Named` and `Numbered`, with no code for a variant that is a plain unit.

use lexer_automata::CollectVec;

use super::text::numbers;
use crate::grammar::{Builder, Grammar, Role, Rule, RuleKind, Variant};
use crate::plan::{Plan, Stage};
use crate::syntax::{parse, tokens, TokenStream};

pub(super) fn impls(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let Grammar { ident: name, runtime, variant_syntax: variants, .. } = grammar;
    let mut unit_actions = vec![0; variants.len()];
    for (number, action) in plan.iter().flat_map(|plan| plan.actions.list.iter().enumerate()) {
        if let (Stage::Unit, Some(variant)) = (action.stage, action.variant) {
            unit_actions[variant.0] = number + 1;
        }
    }

    let (mut with_field, mut other_units) = (vec![], vec![]);
    for (index, variant) in variants.iter().enumerate().filter(|it| unit_actions[it.0] == 0) {
        let name = &variant.name;
        match variant.fields[..] {
            [_, ..] => with_field
                .push(tokens!(Self::#name { .. } => ::core::option::Option::Some(#index),)),
            [] => {
                other_units.push(tokens!(#index => ::core::option::Option::Some(Self::#name {}),))
            }
        }
    }
    // The stub of a struct has no variants, and its `match` still needs an arm.
    let unit = with_field.len() < variants.len() || variants.is_empty();
    let unit = unit.then(|| tokens!(_ => ::core::option::Option::None));

    let kinds = kinds(grammar, &unit_actions);
    #[cfg(feature = "scopes")]
    let scopes = plan.map(|Plan { scopes, .. }| {
        let scopes = crate::syntax::with_commas(scopes);
        tokens!(const __SCOPES: &'static [&'static __rt::str] = &[#scopes];)
    });
    #[cfg(not(feature = "scopes"))]
    let scopes = TokenStream::new();
    let [parameters, arguments, bounds] = grammar.generics.for_impl();
    let is_numbered = with_field.is_empty() && variants.len() <= 1 << 16;
    let numbered = is_numbered.then(|| {
        tokens! {
            #[automatically_derived]
            impl #parameters #runtime::Numbered for #name #arguments #bounds {}
        }
    });
    tokens! {
        #[automatically_derived]
        impl #parameters #runtime::Named for #name #arguments #bounds {
            const __KINDS: __rt::Kinds = #kinds;
            #scopes
            #[inline]
            fn __index_with_field(&self) -> ::core::option::Option<__rt::usize> {
                match *self { #with_field #unit }
            }
            #[inline]
            fn __unit_at(__index: __rt::usize) -> ::core::option::Option<Self> {
                match __index {
                    #other_units
                    _ => (<Self as #runtime::Named>::__KINDS.unit_action(__index))
                        .map(|__it| <Self as __rt::TokenType>::__unit(&__rt::Derived::NEW, __it)),
                }
            }
        }
        #numbered
    }
}

/// An expression of the type `Kinds`.
fn kinds(grammar: &Grammar, unit_actions: &[usize]) -> TokenStream {
    let mut rules: Vec<Vec<&Rule>> = vec![Vec::new(); grammar.variants.len()];
    for rule in &grammar.rules {
        if let Some(variant) = rule.variant {
            rules[variant.0].push(rule);
        }
    }
    let (mut names, mut bounds) = (String::new(), vec![0]);
    for (variant, rules) in grammar.variants.iter().zip(&rules) {
        names.push_str(&name(variant, rules));
        bounds.push(names.len());
    }
    let code = format!(
        "__rt::Kinds {{ count: {}, names: {names:?}, name_bounds: {}, unit_actions: {} }}",
        grammar.variants.len(),
        numbers(&bounds),
        numbers(unit_actions),
    );
    parse(&code)
}

/// What messages call a variant that has these rules.
fn name(variant: &Variant, rules: &[&Rule]) -> String {
    match (&variant.display_name, variant.role, rules) {
        (Some(name), ..) => name.clone(),
        (_, Some(Role::Eof), _) => "end of input".to_owned(),
        (_, Some(Role::Unmatched), _) => "invalid input".to_owned(),
        (_, _, [rule]) if is_whole_literal(rule) => in_backticks(rule.pattern.as_bytes()),
        _ => as_words(variant.name.trim_start_matches("r#")),
    }
}

/// Whether the rule is a literal that nothing can lengthen.
fn is_whole_literal(rule: &Rule) -> bool {
    rule.kind == RuleKind::Token
        && rule.until.is_none()
        && !matches!(rule.builder, Builder::Callback(_))
}

/// A literal, with escapes for what cannot be seen.
fn in_backticks(literal: &[u8]) -> String {
    let mut text = String::from("`");
    for chunk in literal.utf8_chunks() {
        for symbol in chunk.valid().chars() {
            match symbol {
                ' '..='~' => text.push(symbol),
                _ => text.extend(symbol.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text + "`"
}

/// `OpenComment` and `OPEN_COMMENT` as `open comment`.
fn as_words(identifier: &str) -> String {
    let symbols = identifier.chars().collect_vec();
    let mut text = String::new();
    for (at, &symbol) in symbols.iter().enumerate() {
        let follows_word = at > 0 && !symbols[at - 1].is_uppercase();
        let leads_word = symbols.get(at + 1).is_some_and(|next| next.is_lowercase());
        if symbol == '_' || symbol.is_uppercase() && (follows_word || leads_word) {
            text.push(' ');
        }
        text.extend(symbol.to_lowercase().filter(|&symbol| symbol != '_'));
    }
    text.split_whitespace().collect_vec().join(" ")
}
