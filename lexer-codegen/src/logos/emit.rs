//! Prints the impl of `Logos`, beside the same automaton that a native lexer has.

use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};
use syn::spanned::Spanned;
use syn::Type;

use super::generics::{alias_source, Header};
use super::leads::lead_bytes;
use super::version::Version;
use super::Definition;
use crate::compile::Compiled;
use crate::emit::{automaton, choose};
use crate::grammar::{Builder, Grammar};
use crate::plan::{Action, Plan, Stage};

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
        None => quote!(::core::unreachable!()),
    };

    let (extras, error) = (or_unit(&grammar.extras), or_unit(&grammar.error));
    let own_items = items_of_version(definition);
    let source = if grammar.bytes { quote!([__rt::u8]) } else { quote!(__rt::str) };
    let items = quote! {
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
    quote! {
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

fn or_unit(ty: &Option<Type>) -> TokenStream {
    ty.as_ref().map_or(quote!(()), ToTokens::to_token_stream)
}

/// The items of the trait that differ between the versions.
fn items_of_version(definition: &Definition) -> TokenStream {
    let error = or_unit(&definition.grammar.error);
    match (definition.version, &definition.error_variant) {
        (Version::V0_12, Some(name)) => quote!(const ERROR: Self = Self::#name;),
        (Version::V0_12, None) => quote!(
            const ERROR: Self = ::core::unreachable!();
        ),
        (Version::V0_15, _) => {
            quote!(type Error = #error; const __DEBUGS_AS_MAP: __rt::bool = true;)
        }
        (Version::V0_13 | Version::V0_16, _) => quote!(type Error = #error;),
    }
}

/// What `next_token` needs for the spans of errors in logos 0.16.
fn leads(compiled: &Compiled) -> TokenStream {
    let leads = lead_bytes(&compiled.automata.alphabet).into_iter().map(Literal::u64_unsuffixed);
    quote!(&[#(#leads),*])
}

/// What it needs for them in earlier versions. The block hides the lexer's own automaton.
fn error_len(grammar: &Grammar, compiled: &Compiled) -> TokenStream {
    let automaton = automaton(grammar, Some(&Plan::new(grammar, compiled)));
    quote!({ #automaton __rt::match_len::<__Automaton> })
}

fn lex_body(definition: &Definition, plan: &Plan, spans: &TokenStream) -> TokenStream {
    let grammar = &definition.grammar;
    let (units, others) = plan.actions.list.split_at(plan.actions.first_of(Stage::Value));
    let names = units.iter().filter_map(|action| Some(&grammar.syntax(action.variant?).name));
    let unit = choose(&Vec::from_iter(names.map(|name| quote!(Self::#name)).enumerate()));
    let verdicts = others.iter().map(|it| verdict(definition, it));
    let verdict = choose(&Vec::from_iter((units.len()..).zip(verdicts)));
    let error = match &definition.error_callback {
        Some(function) => {
            let returned = call(function);
            quote_spanned!(blame(function)=> ::core::convert::Into::into(#returned))
        }
        None => quote!(::core::default::Default::default()),
    };
    // With logos, a variant whose rules all skip or never win is not dead code.
    let mut is_unmade = vec![false; grammar.variants.len()];
    grammar.rules.iter().filter_map(|rule| rule.variant).for_each(|id| is_unmade[id.0] = true);
    plan.actions.list.iter().filter_map(|it| it.variant).for_each(|id| is_unmade[id.0] = false);
    let unmade = grammar.variant_syntax.iter().zip(is_unmade);
    let unmade = unmade.filter_map(|(variant, is_unmade)| is_unmade.then_some(&variant.name));
    quote! {
        #(let _ = Self::#unmade;)*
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
            return quote!(__rt::Verdict::Skip);
        };
        let slice = quote_spanned!(blame(name)=> __lexer.slice());
        return quote!(__rt::Verdict::Emit(Self::#name(#slice)));
    };
    let function = grammar.origins.function(*function);
    let (span, returned) = (blame(function), call(function));
    let Some(variant) = variant else {
        return quote_spanned!(span=> __rt::Skipped::verdict(#returned));
    };
    let name = &variant.name;
    let make =
        if variant.fields.is_empty() { quote!(|()| Self::#name) } else { quote!(Self::#name) };
    let (version, error) = (definition.version.marker(), or_unit(&grammar.error));
    quote_spanned!(span=> __rt::Returned::<__rt::#version, _, Self, #error>::verdict(#returned, #make))
}

/// Calls a callback. A function is called directly, so that it may take `&Lexer` too.
fn call(function: &TokenStream) -> TokenStream {
    let span = blame(function);
    if is_closure(function.clone()) {
        quote_spanned!(span=> __rt::call_back(__lexer, #function))
    } else {
        quote_spanned!(span=> (#function)(__lexer))
    }
}

fn is_closure(function: TokenStream) -> bool {
    match function.into_iter().next() {
        Some(TokenTree::Punct(mark)) => mark.as_char() == '|',
        Some(TokenTree::Ident(word)) => word == "move",
        Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::Bracket => {
            is_closure(group.stream())
        }
        _ => false,
    }
}

/// A span that puts type errors at `culprit`, but is still the macro's for names and lints.
fn blame(culprit: &impl ToTokens) -> Span {
    Span::call_site().located_at(culprit.span())
}
