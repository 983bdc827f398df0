//! Prints the functions of `Lex` that make a token from an action.

use lexer_automata::CollectVec;

use super::captures;
use super::lex_impl::Types;
use super::value::{blame, construct, Values};
use crate::grammar::{Builder, Closer, FieldSyntax, Grammar, Role, Rule, VariantSyntax};
use crate::plan::{Action, Actions, Plan, Stage, Template};
use crate::syntax::{tokens, tokens_at, with_commas, TokenStream};

/// A choice among up to this many values is copied to each call of `next`, which saves a call.
const FEW_ARMS: usize = 16;

/// `TokenType::__unit`, and the functions of `Lex`. Without a plan they are stubs.
pub(super) fn functions(
    grammar: &Grammar,
    plan: Option<&Plan>,
    types: &Types,
) -> (TokenStream, TokenStream) {
    let (actions, values) = (plan.map(|plan| &plan.actions), Values { grammar, types });
    let Types { lifetime, source, error, .. } = types;
    let (mut units, mut pure, mut calls, mut closers) = (vec![], vec![], vec![], vec![]);
    for (number, action) in actions.iter().flat_map(|actions| actions.list.iter().enumerate()) {
        if action.is_choice() {
            continue;
        }
        let rule = action.functions_of.map(|rule| &grammar.rules[rule]);
        let variant = action.variant.map(|variant| grammar.syntax(variant));
        let captures = plan.and_then(|plan| plan.captures[number].as_ref());
        match (action.stage, variant, rule.map(|rule| rule.builder)) {
            (Stage::Unit, Some(variant), _) => units.push((number, construct(variant, &[]))),
            (.., Some(Builder::Callback(_))) => calls.push((number, values.built(action, None))),
            _ => pure.push((number, values.built(action, captures))),
        }
        let template = plan.and_then(|plan| plan.templates[number].as_ref());
        closers.extend(closer(grammar, action, template).map(|closer| (number, closer)));
    }

    let uses_slice = pure
        .iter()
        .any(|&(number, _)| actions.is_some_and(|all| needs_slice(grammar, &all.list[number])));
    let slice = if uses_slice { tokens!(__lexer.slice()) } else { tokens!(__lexer.source()) };
    if !pure.is_empty() {
        let matched = tokens!(|| __lexer.__matched(__action));
        calls.push((0, tokens!(Self::__make(&__rt::Derived::NEW, __action, #slice, #matched))));
    }
    let inline = if pure.len() + calls.len() <= FEW_ARMS {
        tokens!(inline(always))
    } else {
        tokens!(inline)
    };
    let [units, pure, calls] = [units, pure, calls].map(|arms| choose(&arms));
    let closers = (!closers.is_empty()).then(|| {
        let closers = choose(&closers);
        tokens! {
            fn __closer(
                _: &__rt::Derived<__Automaton>,
                __action: __rt::u32,
                __slice: &#lifetime #source,
                __matched: __rt::Matched<#lifetime>,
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
    let class = plan.and_then(|plan| class(grammar, plan));
    let unit = tokens! {
        #class
        #[inline]
        fn __unit(_: &__rt::Derived<__Automaton>, __action: __rt::u32) -> Self {
            #mentions
            #units
        }
    };
    let others = tokens! {
        #[#inline]
        fn __make(
            _: &__rt::Derived<__Automaton>,
            __action: __rt::u32,
            __slice: &#lifetime #source,
            __matched: impl ::core::ops::FnOnce() -> __rt::Matched<#lifetime>,
        ) -> __rt::Built<Self, #error> {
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

/// `TokenType::__class`, if the previous token matters and a function may yield any variant.
fn class(grammar: &Grammar, plan: &Plan) -> Option<TokenStream> {
    plan.table.context.as_ref().filter(|context| context.features.has_previous)?;
    let is_free = |rule: &Rule| {
        !matches!(rule.builder, Builder::Default)
            && (rule.skip || rule.variant.is_some_and(|id| grammar.syntax(id).fields.is_empty()))
    };
    grammar.rules.iter().any(is_free).then(|| {
        let mut arms = Vec::new();
        for (VariantSyntax { name, .. }, &class) in grammar.variant_syntax.iter().zip(&plan.classes)
        {
            let class = usize::from(class);
            arms.push(tokens!(Self::#name { .. } => #class,));
        }
        tokens! {
            #[inline]
            fn __class(&self) -> ::core::option::Option<__rt::u8> {
                ::core::option::Option::Some(match *self { #arms })
            }
        }
    })
}

/// Statements that keep the compiler from warning that a skipped variant is never constructed.
fn mention_skipped_variants(grammar: &Grammar) -> TokenStream {
    let skipped = grammar.rules.iter().filter(|rule| rule.skip).filter_map(|rule| rule.variant);
    let mention = |variant: &VariantSyntax| {
        let (values, mut parameters) = (Values::names(variant), Vec::new());
        for (value, FieldSyntax { ty, .. }) in values.iter().zip(&variant.fields) {
            parameters.push(tokens!(#value: #ty));
        }
        let (parameters, token) = (with_commas(&parameters), construct(variant, &values));
        tokens!(let _ = |#parameters| #token;)
    };
    skipped.map(|id| mention(grammar.syntax(id))).collect()
}

fn needs_slice(grammar: &Grammar, action: &Action) -> bool {
    action.functions_of.is_some()
        || action.variant.is_some_and(|id| !grammar.syntax(id).fields.is_empty())
}

fn always_skips(grammar: &Grammar, actions: Option<&Actions>) -> TokenStream {
    let skips = |action: &Action| {
        let builder = action.functions_of.map(|rule| &grammar.rules[rule].builder);
        action.variant.is_none()
            && action.rejection.is_none()
            && !action.is_choice()
            && matches!(builder, None | Some(Builder::Default))
    };
    let mut tests = Vec::new();
    for (number, action) in actions.map_or(&[][..], |actions| &actions.list).iter().enumerate() {
        if skips(action) {
            tests.push(tokens!(__action == #number ||));
        }
    }
    tokens! {
        #[inline]
        fn __always_skips(_: &__rt::Derived<__Automaton>, __action: __rt::u32) -> __rt::bool {
            #tests false
        }
    }
}

/// A `match` on the action. The last arm takes all others, so that no panic is compiled in.
pub(crate) fn choose(arms: &[(usize, TokenStream)]) -> TokenStream {
    let Some(((_, last), others)) = arms.split_last() else {
        return tokens!(::core::unreachable!());
    };
    let others = others.iter().map(|(number, value)| tokens!(#number => #value,)).collect_vec();
    tokens!(match __action { #others _ => #last })
}

fn closer(grammar: &Grammar, action: &Action, template: Option<&Template>) -> Option<TokenStream> {
    if let Some(template) = template {
        return Some(captures::closer(template));
    }
    let until = grammar.rules[action.functions_of?].until.as_ref()?;
    let Closer::Function(function) = until.closer else { return None };
    let function = grammar.origins.function(function);
    let arguments = tokens!(__slice, #function, __find);
    Some(tokens_at!(blame(function).0=> __rt::closer(#arguments)))
}

/// The functions for the `unmatched` and `eof` variants, if there are any.
fn roles(grammar: &Grammar, Types { lifetime, source, .. }: &Types) -> TokenStream {
    let token = |role| {
        let variant = grammar.syntax(grammar.variant_id_with(role)?);
        let text = |field: &FieldSyntax| match grammar.is_slice_parameter(&field.ty) {
            true => tokens!(::core::convert::From::from(__slice)),
            false => tokens_at!(blame(&field.ty).0=> __rt::unmatched_text(__slice)),
        };
        Some(construct(variant, &variant.fields.iter().map(text).collect_vec()))
    };
    let unmatched = token(Role::Unmatched).map(|token| {
        tokens! {
            #[inline]
            fn __unmatched(
                _: &__rt::Derived<__Automaton>,
                __slice: &#lifetime #source,
            ) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(#token)
            }
        }
    });
    let eof = token(Role::Eof).map(|token| {
        tokens! {
            #[inline]
            fn __eof(_: &__rt::Derived<__Automaton>) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(#token)
            }
        }
    });
    tokens!(#unmatched #eof)
}
