//! Prints the impl of `Lex`, and the enum's own functions.

use super::modes;
use super::tokens::functions;
use crate::grammar::{Grammar, Role};
use crate::plan::Plan;
use crate::syntax::{tokens, trees, Lifetime, TokenStream};

/// The types that a lexer's functions mention.
pub(super) struct Types {
    /// The lifetime of the source.
    pub lifetime: Lifetime,
    pub source: TokenStream,
    pub error: TokenStream,
    /// The name of the runtime's type for what happens to the cause of a failed `parse`.
    pub policy: &'static str,
}

impl Types {
    fn new(grammar: &Grammar) -> Self {
        let runtime = &grammar.runtime;
        let (error, policy) = match &grammar.error {
            Some(error) => (error.clone(), "KeepCause"),
            None => (tokens!(#runtime::Error), "DropCause"),
        };
        Self {
            lifetime: grammar.source_lifetime.clone().unwrap_or_else(|| fresh_lifetime(grammar)),
            source: if grammar.bytes { tokens!([__rt::u8]) } else { tokens!(__rt::str) },
            error,
            policy,
        }
    }
}

/// `'s`, unless the enum uses that name for something else.
fn fresh_lifetime(grammar: &Grammar) -> Lifetime {
    let usual = Lifetime::new("s");
    match grammar.generics.lifetimes().contains(&&usual) {
        true => Lifetime::new("__source"),
        false => usual,
    }
}

pub(super) fn lex_impl(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let Grammar { ident: name, runtime, visibility, .. } = grammar;
    let types = Types::new(grammar);
    let Types { lifetime, source, error, .. } = &types;
    let extras = grammar.extras.clone().unwrap_or_else(|| tokens!(()));
    let name_of = |modes::Enum { name, .. }| tokens!(#name);
    let mode = modes::Enum::of_modes(grammar).map_or_else(|| tokens!(__rt::OnlyMain), name_of);
    let flag = modes::Enum::of_flags(grammar).map_or_else(|| tokens!(__rt::NoFlag), name_of);
    let error_slot = match grammar.variant_with(Role::Unmatched) {
        Some(_) => tokens!(::core::option::Option<#error>),
        None => tokens!(()),
    };
    let (unit, functions) = functions(grammar, plan, &types);

    // An enum without the source's lifetime can be lexed from a source of any.
    let fresh = grammar.source_lifetime.is_none().then_some(lifetime);
    let mut with_source = grammar.generics.clone();
    if let Some(fresh) = fresh {
        with_source.add_lifetime(fresh.clone());
    }
    let mut slice_bounds = Vec::new();
    for parameter in &grammar.slice_parameters {
        let bound = tokens!(#parameter: ::core::convert::From<&#lifetime #source>);
        slice_bounds.push(tokens!(#bound,));
        with_source.predicates.push(trees(bound));
    }
    let [parameters_with_source, _, bounds_with_source] = with_source.for_impl();
    let [parameters, arguments, bounds] = grammar.generics.for_impl();
    let any = fresh.map_or_else(|| tokens!('__any), |fresh| tokens!(#fresh));
    tokens! {
        use __rt::{FillByParsing as _, FillWithOwnCause as _, FillWithSlice as _, Settled as _};
        use __rt::{OnLexer as _, WithPolicy as _};

        #[automatically_derived]
        impl #parameters __rt::TokenType for #name #arguments #bounds {
            type __Error<#any> = #error;
            type __Grammar = __rt::Derived<__Automaton>;
            #[inline]
            fn __attempted(__variant: __rt::usize) -> __rt::Refusal {
                <Self as #runtime::Named>::__KINDS.attempted(__variant)
            }
            #unit
        }

        #[automatically_derived]
        impl #parameters_with_source #runtime::Lex<#lifetime> for #name #arguments #bounds_with_source {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;
            type Mode = #mode;
            type Flag = #flag;
            type __Automaton = __Automaton;
            type __ErrorSlot = #error_slot;
            #functions
        }

        const _: () = {
            // These hide any constant of the user's that would capture the parameters below, whose
            // names show in the documentation.
            fn source() {}
            fn extras() {}

            impl #parameters #name #arguments #bounds {
                /// An iterator over the tokens of `source`.
                #[inline]
                #[must_use]
                #visibility fn lexer<#fresh>(
                    source: &#lifetime #source,
                ) -> #runtime::Lexer<#lifetime, Self>
                where
                    // With the `for`, a bound that fails is an error only where it is needed.
                    for<'__any> #extras: ::core::default::Default,
                    #slice_bounds
                {
                    #runtime::Lexer::with_extras(source, ::core::default::Default::default())
                }

                /// An iterator over the tokens of `source`, with `extras` as its state.
                #[inline]
                #[must_use]
                #visibility fn lexer_with_extras<#fresh>(
                    source: &#lifetime #source,
                    extras: #extras,
                ) -> #runtime::Lexer<#lifetime, Self>
                where
                    #slice_bounds
                {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        };
    }
}
