//! Prints the functions of `Lex` that make a token from an action.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned, ToTokens};

use super::lex_impl::Types;
use crate::grammar::{Builder, Closer, Field, Grammar, Role, VariantSyntax};
use crate::plan::{Action, Actions, Stage};

/// A choice among up to this many values is copied to each call of `next`, which saves a call.
const FEW_ARMS: usize = 16;

/// `TokenType::__unit`, and the functions of `Lex`. Without actions they are stubs.
pub(super) fn functions(
    grammar: &Grammar,
    actions: Option<&Actions>,
    types: &Types,
) -> (TokenStream, TokenStream) {
    let Types { lifetime, source, error, .. } = types;
    let (mut units, mut pure, mut calls, mut closers) = (vec![], vec![], vec![], vec![]);
    for (number, action) in actions.iter().flat_map(|actions| actions.list.iter().enumerate()) {
        let rule = action.functions_of.map(|rule| &grammar.rules[rule]);
        let variant = action.variant.map(|variant| grammar.syntax(variant));
        match (action.stage, variant, rule.map_or(&Builder::Default, |rule| &rule.builder)) {
            (Stage::Unit, Some(variant), _) => units.push((number, construct(variant, quote!()))),
            (_, _, builder @ Builder::Callback(_)) => {
                calls.push((number, build(grammar, variant, builder, types)))
            }
            (_, _, builder) => pure.push((number, build(grammar, variant, builder, types))),
        }
        closers.extend(closer(grammar, action).map(|closer| (number, closer)));
    }

    let uses_slice = pure
        .iter()
        .any(|&(number, _)| actions.is_some_and(|all| needs_slice(grammar, &all.list[number])));
    let slice = if uses_slice { quote!(__lexer.slice()) } else { quote!(__lexer.source()) };
    if !pure.is_empty() {
        calls.push((0, quote!(Self::__make(__action, #slice))));
    }
    let inline =
        if pure.len() + calls.len() <= FEW_ARMS { quote!(inline(always)) } else { quote!(inline) };
    let [units, pure, calls] = [units, pure, calls].map(|arms| choose(&arms));
    let closers = (!closers.is_empty()).then(|| {
        let closers = choose(&closers);
        quote! {
            fn __closer(
                __action: __rt::u32,
                __slice: &#lifetime #source,
                __find: &mut dyn ::core::ops::FnMut(&[&[__rt::u8]]),
            ) {
                #closers
            }
        }
    });
    let always_skips = always_skips(grammar, actions);
    let roles = actions.map(|_| roles(grammar, types));
    let mentions = actions.map(|_| mention_skipped_variants(grammar));
    let runtime = &grammar.runtime;
    let unit = quote! {
        #[inline]
        fn __unit(__action: __rt::u32) -> Self {
            #mentions
            #units
        }
    };
    let others = quote! {
        #[#inline]
        fn __make(__action: __rt::u32, __slice: &#lifetime #source) -> __rt::Built<Self, #error> {
            #pure
        }
        #[#inline]
        fn __build(
            __action: __rt::u32,
            __lexer: &mut #runtime::Lexer<#lifetime, Self>,
        ) -> __rt::Built<Self, #error> {
            #calls
        }
        #always_skips
        #closers
        #roles
    };
    (unit, others)
}

/// Statements that keep the compiler from warning that a skipped variant is never constructed.
fn mention_skipped_variants(grammar: &Grammar) -> TokenStream {
    let skipped = grammar.rules.iter().filter(|rule| rule.skip).filter_map(|rule| rule.variant);
    let mention = |variant: &VariantSyntax| {
        let field = variant.field.iter().map(|field| &field.ty);
        let token = construct(variant, quote!(__value));
        quote!(let _ = |#(__value: #field)*| #token;)
    };
    skipped.map(|id| mention(grammar.syntax(id))).collect()
}

fn needs_slice(grammar: &Grammar, action: &Action) -> bool {
    action.functions_of.is_some()
        || action.variant.is_some_and(|id| grammar.syntax(id).field.is_some())
}

fn always_skips(grammar: &Grammar, actions: Option<&Actions>) -> TokenStream {
    let skips = |action: &Action| {
        let builder = action.functions_of.map(|rule| &grammar.rules[rule].builder);
        action.variant.is_none() && matches!(builder, None | Some(Builder::Default))
    };
    let numbers = (actions.iter().flat_map(|actions| actions.list.iter().enumerate()))
        .filter(|(_, action)| skips(action))
        .map(|(number, _)| Literal::usize_unsuffixed(number));
    quote! {
        #[inline]
        fn __always_skips(__action: __rt::u32) -> __rt::bool {
            #(__action == #numbers ||)* false
        }
    }
}

/// A `match` on the action. The last arm takes all others, so that no panic is compiled in.
pub(crate) fn choose(arms: &[(usize, TokenStream)]) -> TokenStream {
    let Some(((_, last), others)) = arms.split_last() else {
        return quote!(::core::unreachable!());
    };
    let numbers = others.iter().map(|(number, _)| Literal::usize_unsuffixed(*number));
    let values = others.iter().map(|(_, value)| value);
    quote!(match __action { #(#numbers => #values,)* _ => #last })
}

/// An expression for the variant, with `value` in its field if it has one.
fn construct(variant: &VariantSyntax, value: TokenStream) -> TokenStream {
    let name = &variant.name;
    match &variant.field {
        None => quote!(Self::#name {}),
        Some(Field { name: Some(field), .. }) => quote!(Self::#name { #field: #value }),
        Some(Field { name: None, .. }) => quote!(Self::#name(#value)),
    }
}

/// An expression for what becomes of a match. With no variant, the match is skipped.
fn build(
    grammar: &Grammar,
    variant: Option<&VariantSyntax>,
    builder: &Builder,
    types: &Types,
) -> TokenStream {
    let Types { error, policy, .. } = types;
    let returned = match builder {
        Builder::Default => None,
        Builder::Parse(function) => Some((function, "parse", "__slice")),
        Builder::Callback(function) => Some((function, "call", "__lexer")),
    };
    let returned = returned.map(|(function, caller, argument)| {
        let function = grammar.origins.function(*function);
        let (first, last) = blame(function);
        let (caller, argument) = (Ident::new(caller, first), Ident::new(argument, first));
        let field = variant.and_then(|variant| variant.field.as_ref());
        let value = field.map_or_else(|| quote!(()), |field| field.ty.to_token_stream());
        let call = quote_spanned! {first=>
            __rt::Returned::<#value, _>::new(__rt::#caller(#argument, #function))
        };
        (first, quote_spanned!(last=> #call.prefer_plain().prefer_wrapped()))
    });

    let Some((variant, Field { ty, .. })) = variant.and_then(|it| Some((it, it.field.as_ref()?)))
    else {
        let own = variant.map(|variant| construct(variant, quote!()));
        let own =
            own.map_or_else(|| quote!(__rt::Built::Skip), |own| quote!(__rt::Built::Token(#own)));
        return match returned {
            Some((span, returned)) => {
                quote_spanned!(span=> __rt::unit::<Self, _, #error, _>(#returned, __rt::#policy, #own))
            }
            None => own,
        };
    };
    let value = match returned {
        Some((span, returned)) => {
            quote_spanned!(span=> __rt::field::<#ty, _, #error, _>(#returned, __rt::#policy))
        }
        None => {
            let span = blame(ty).0;
            let policy = Ident::new(&policy.to_string(), span);
            quote_spanned!(span=> (&&&__rt::Field::<#ty>::NEW).fill(__slice, __rt::#policy))
        }
    };
    let token = construct(variant, quote!(__value));
    quote!(#value.and_then(|__value| __rt::Built::Token(#token)))
}

fn closer(grammar: &Grammar, action: &Action) -> Option<TokenStream> {
    let until = grammar.rules[action.functions_of?].until.as_ref()?;
    let Closer::Function(function) = until.closer else { return None };
    let function = grammar.origins.function(function);
    let arguments = quote!(__slice, #function, __find);
    Some(quote_spanned!(blame(function).0=> __rt::closer(#arguments)))
}

/// The functions for the `unmatched` and `eof` variants, if there are any.
fn roles(grammar: &Grammar, Types { lifetime, source, .. }: &Types) -> TokenStream {
    let token = |role| {
        let variant = grammar.syntax(grammar.variant_id_with(role)?);
        let span = variant.field.as_ref().map_or_else(Span::call_site, |field| blame(&field.ty).0);
        Some(construct(variant, quote_spanned!(span=> __rt::unmatched_text(__slice))))
    };
    let (unmatched, eof) = (token(Role::Unmatched).into_iter(), token(Role::Eof).into_iter());
    quote! {
        #(#[inline] fn __unmatched(__slice: &#lifetime #source) -> ::core::option::Option<Self> {
            ::core::option::Option::Some(#unmatched)
        })*
        #(#[inline] fn __eof() -> ::core::option::Option<Self> {
            ::core::option::Option::Some(#eof)
        })*
    }
}

/// Spans that put type errors at the first and last token of `culprit`, but are still the macro's
/// for names and lints. An expression that starts with one and ends with the other covers it all.
fn blame(culprit: &impl ToTokens) -> (Span, Span) {
    let tokens = culprit.to_token_stream().into_iter();
    let mut spans = tokens.map(|token| Span::call_site().located_at(token.span()));
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}
