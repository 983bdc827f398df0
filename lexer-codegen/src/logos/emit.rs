//! Prints the impl of `Logos`, beside the same automaton that a native lexer has.

use super::generics::{alias_source, Header};
use super::leads::lead_bytes;
use super::version::Version;
use super::Definition;
use crate::compile::Compiled;
use crate::emit::{automaton, blame, choose};
use crate::grammar::{Builder, Grammar};
use crate::plan::{Action, Plan, Stage};
use crate::syntax::{parse, spelling, tokens, tokens_at};
use crate::syntax::{Delimiter, TokenStream, TokenTree};

/// All the code of a lexer. Without automata it is a stub, which has the same types.
///
/// `error_spans` is the second grammar that the versions before 0.16 have.
pub(super) fn logos_impl(
    definition: &Definition,
    compiled: Option<&Compiled>,
    error_spans: Option<(&Grammar, Compiled)>,
) -> TokenStream {
    let Definition { grammar, header, .. } = definition;
    let Header { source: lifetime, parameters, token, bounds } = header;
    let runtime = &grammar.runtime;
    let plan = compiled.map(|compiled| Plan::new(grammar, compiled));
    let automaton = automaton(grammar, plan.as_ref());
    let traces = plan.as_ref().map_or(0, |plan| plan.trace_slots);
    let body = match compiled.zip(plan.as_ref()) {
        Some((compiled, plan)) => {
            let spans = match error_spans {
                Some((grammar, compiled)) => error_len(grammar, &compiled),
                None => leads(compiled),
            };
            lex_body(definition, plan, &spans)
        }
        None => tokens!(::core::unreachable!()),
    };

    let (extras, error) = (or_unit(&grammar.extras), or_unit(&grammar.error));
    let own_items = items_of_version(definition);
    let source = if grammar.bytes { tokens!([__rt::u8]) } else { tokens!(__rt::str) };
    let items = tokens! {
        type Extras = #extras;
        type Source = #source;
        #own_items
        const __TRACES: __rt::usize = #traces;

        #[inline]
        fn lex(
            __lexer: &mut #runtime::Lexer<#lifetime, Self>,
        ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
            #body
        }
    };
    let items = alias_source(items, lifetime, &grammar.generics);
    tokens! {
        const _: () = {
            use #runtime::__private as __rt;
            #automaton
            #[automatically_derived]
            impl<#parameters> #runtime::Logos<#lifetime> for #token where #bounds {
                #items
            }
        };
    }
}

fn or_unit(ty: &Option<TokenStream>) -> TokenStream {
    ty.clone().unwrap_or_else(|| tokens!(()))
}

/// The items of the trait that differ between the versions.
fn items_of_version(definition: &Definition) -> TokenStream {
    let error = or_unit(&definition.grammar.error);
    match (definition.version, &definition.error_variant) {
        (Version::V0_12, Some(name)) => tokens!(const ERROR: Self = Self::#name;),
        (Version::V0_12, None) => tokens!(
            const ERROR: Self = ::core::unreachable!();
        ),
        (Version::V0_15, _) => {
            tokens!(type Error = #error; const __DEBUGS_AS_MAP: __rt::bool = true;)
        }
        (Version::V0_13 | Version::V0_16, _) => tokens!(type Error = #error;),
    }
}

/// What `next_token` needs for the spans of errors in logos 0.16.
fn leads(compiled: &Compiled) -> TokenStream {
    parse(&format!("&{:?}", lead_bytes(&compiled.automata.alphabet)))
}

/// What it needs for them in earlier versions. The block hides the lexer's own automaton.
fn error_len(grammar: &Grammar, compiled: &Compiled) -> TokenStream {
    let automaton = automaton(grammar, Some(&Plan::new(grammar, compiled)));
    tokens!({ #automaton __rt::match_len::<__Automaton> })
}

fn lex_body(definition: &Definition, plan: &Plan, spans: &TokenStream) -> TokenStream {
    let grammar = &definition.grammar;
    let (units, others) = plan.actions.list.split_at(plan.actions.first_of(Stage::Value));
    let names = units.iter().filter_map(|action| Some(&grammar.syntax(action.variant?).name));
    let unit = choose(&Vec::from_iter(names.map(|name| tokens!(Self::#name)).enumerate()));
    let verdicts = others.iter().map(|it| verdict(definition, it));
    let verdict = choose(&Vec::from_iter((units.len()..).zip(verdicts)));
    let error = match &definition.error_callback {
        Some(function) => {
            let returned = call(function);
            tokens_at!(blame(function).0=> ::core::convert::Into::into(#returned))
        }
        None => tokens!(::core::default::Default::default()),
    };
    // With logos, a variant whose rules all skip or never win is not dead code.
    let mut is_unmade = vec![false; grammar.variants.len()];
    grammar.rules.iter().filter_map(|rule| rule.variant).for_each(|id| is_unmade[id.0] = true);
    plan.actions.list.iter().filter_map(|it| it.variant).for_each(|id| is_unmade[id.0] = false);
    let unmade = grammar.variant_syntax.iter().zip(is_unmade);
    let unmade = unmade.filter_map(|(variant, is_unmade)| is_unmade.then_some(&variant.name));
    let mentions = Vec::from_iter(unmade.map(|name| tokens!(let _ = Self::#name;)));
    tokens! {
        #mentions
        __rt::next_token::<__Automaton, Self>(
            __lexer,
            #spans,
            |__action| #unit,
            |__action, __lexer| #verdict,
            |__lexer| #error,
        )
    }
}

/// An expression for what becomes of a match that is no plain unit variant.
fn verdict(definition: &Definition, action: &Action) -> TokenStream {
    let grammar = &definition.grammar;
    let variant = action.variant.map(|variant| grammar.syntax(variant));
    let Some(Builder::Callback(function)) =
        action.functions_of.map(|rule| &grammar.rules[rule].builder)
    else {
        let Some(name) = variant.map(|variant| &variant.name) else {
            return tokens!(__rt::Verdict::Skip);
        };
        let slice = tokens_at!(blame(name).0=> __lexer.slice());
        return tokens!(__rt::Verdict::Emit(Self::#name(#slice)));
    };
    let function = grammar.origins.function(*function);
    let (span, returned) = (blame(function).0, call(function));
    let Some(variant) = variant else {
        return tokens_at!(span=> __rt::Skipped::verdict(#returned));
    };
    let name = &variant.name;
    let make =
        if variant.fields.is_empty() { tokens!(|()| Self::#name) } else { tokens!(Self::#name) };
    let (version, error) = (definition.version.marker(), or_unit(&grammar.error));
    tokens_at!(span=> __rt::Returned::<__rt::#version, _, Self, #error>::verdict(#returned, #make))
}

/// Calls a callback. A function is called directly, so that it may take `&Lexer` too.
fn call(function: &TokenStream) -> TokenStream {
    let span = blame(function).0;
    if is_closure(function.clone()) {
        tokens_at!(span=> __rt::call_back(__lexer, #function))
    } else {
        tokens_at!(span=> (#function)(__lexer))
    }
}

fn is_closure(function: TokenStream) -> bool {
    match function.into_iter().next() {
        Some(TokenTree::Punct(mark)) => mark.as_char() == '|',
        Some(TokenTree::Ident(word)) => spelling(&word) == "move",
        Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::Bracket => {
            is_closure(group.stream())
        }
        _ => false,
    }
}
