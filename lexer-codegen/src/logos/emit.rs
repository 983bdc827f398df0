//! Prints the impl of `Logos`, beside the same automaton that a native lexer has.

use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};
use syn::spanned::Spanned;
use syn::Type;

use super::generics::{alias_source, Header};
use super::leads::lead_bytes;
use super::Definition;
use crate::compile::Compiled;
use crate::emit::{automaton, choose};
use crate::grammar::{Builder, Grammar};
use crate::plan::{Action, Plan, Stage};

/// All the code of a lexer. Without automata it is a stub, which has the same types.
pub(super) fn logos_impl(definition: &Definition, compiled: Option<&Compiled>) -> TokenStream {
    let Definition { grammar, header, .. } = definition;
    let Header { source: lifetime, parameters, token, bounds } = header;
    let runtime = &grammar.runtime;
    let plan = compiled.map(|compiled| Plan::new(grammar, compiled));
    let automaton = automaton(grammar, plan.as_ref());
    let trails = plan.as_ref().map_or(0, |plan| plan.trace_slots);
    let body = match compiled.zip(plan.as_ref()) {
        Some((compiled, plan)) => lex_body(definition, compiled, plan),
        None => quote!(::core::unreachable!()),
    };

    let or_unit = |ty: &Option<Type>| ty.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let (extras, error) = (or_unit(&grammar.extras), or_unit(&grammar.error));
    let source = if grammar.bytes { quote!([__rt::u8]) } else { quote!(__rt::str) };
    let items = quote! {
        type Extras = #extras;
        type Source = #source;
        type Error = #error;
        const __TRAILS: __rt::usize = #trails;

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

fn lex_body(definition: &Definition, compiled: &Compiled, plan: &Plan) -> TokenStream {
    let grammar = &definition.grammar;
    let (units, others) = plan.actions.list.split_at(plan.actions.first_of(Stage::Value));
    let names = units.iter().filter_map(|action| Some(&grammar.syntax(action.variant?).name));
    let unit = choose(&Vec::from_iter(names.map(|name| quote!(Self::#name)).enumerate()));
    let verdicts = others.iter().map(|it| verdict(grammar, it));
    let verdict = choose(&Vec::from_iter((units.len()..).zip(verdicts)));
    let error = match &definition.error_callback {
        Some(function) => {
            let returned = call(function);
            quote_spanned!(blame(function)=> ::core::convert::Into::into(#returned))
        }
        None => quote!(::core::default::Default::default()),
    };
    let leads = lead_bytes(&compiled.automata.alphabet).into_iter().map(Literal::u64_unsuffixed);
    // With logos, a variant that is only ever skipped is not dead code.
    let skipped = grammar.rules.iter().filter(|rule| rule.skip).filter_map(|rule| rule.variant);
    let skipped = skipped.map(|variant| &grammar.syntax(variant).name);
    quote! {
        #(let _ = Self::#skipped;)*
        __rt::next_token::<__Automaton, Self>(
            __lexer,
            &[#(#leads),*],
            |__action| #unit,
            |__action, __lexer| #verdict,
            |__lexer| #error,
        )
    }
}

/// An expression for what becomes of a match that is no plain unit variant.
fn verdict(grammar: &Grammar, action: &Action) -> TokenStream {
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
    let make = if variant.field.is_some() { quote!(Self::#name) } else { quote!(|()| Self::#name) };
    quote_spanned!(span=> __rt::Returned::<_, Self>::verdict(#returned, #make))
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
