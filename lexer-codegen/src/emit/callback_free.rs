//! Prints the impl that admits a grammar to streams, parallel lexing and edits.

use crate::grammar::{Builder, FunctionId, Grammar};
use crate::syntax::{self, tokens, tokens_at, trees, with_commas};
use crate::syntax::{Lifetime, Parameter, ParameterName, TokenStream};

/// The impl of `CallbackFree`. If the grammar has a callback, it never applies.
pub(super) fn marker_impl(grammar: &Grammar) -> TokenStream {
    for rule in &grammar.rules {
        if let Builder::Callback(callback) = rule.builder {
            return barred_impl(grammar, callback);
        }
    }
    let name = &grammar.ident;
    let mut generics = grammar.generics.clone();
    let is_bare = |parameter: &Parameter| {
        matches!(parameter.name, ParameterName::Lifetime(_))
            && parameter.bounds.is_empty()
            && generics.predicates.is_empty()
    };
    let token = if grammar.source_lifetime.is_none() && grammar.slice_parameters.is_empty() {
        tokens!(Self)
    } else if generics.parameters.len() == 1 && is_bare(&generics.parameters[0]) {
        tokens!(#name<'__lent>)
    } else {
        // The enum may be ill-formed for `'__lent`, by bounds that its fields only imply. The
        // compiler does not ask that of a type under a `for`, so the impl names it only there.
        let arguments = grammar.generics.parameters.iter().map(|it| lent_argument(grammar, it));
        let arguments = with_commas(&Vec::from_iter(arguments));
        let family = tokens!((for<'__any> fn(&'__any ()) -> #name<#arguments>));
        for parameter in &grammar.slice_parameters {
            generics.predicates.push(trees(tokens!(#parameter: __rt::SliceHolder)));
        }
        let bound = tokens!(__rt::Family<'__lent, __rt::Derived<__Automaton>>);
        generics.predicates.push(trees(tokens!(#family: #bound)));
        tokens!(<#family as #bound>::Member)
    };
    generics.add_lifetime(Lifetime::new("__lent"));
    let [parameters, _, bounds] = generics.for_impl();
    let [_, arguments, _] = grammar.generics.for_impl();
    tokens! {
        #[automatically_derived]
        impl #parameters __rt::CallbackFree<'__lent> for #name #arguments #bounds {
            type Token = #token;
            const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: () = ();
        }
    }
}

/// An impl with a bound that nothing meets. The bound has the span of `callback`, so the compiler's
/// error points there.
fn barred_impl(grammar: &Grammar, callback: FunctionId) -> TokenStream {
    let span = syntax::joined(syntax::ends(grammar.origins.function(callback)));
    let (name, mut generics) = (&grammar.ident, grammar.generics.clone());
    generics.add_lifetime(Lifetime::new("__lent"));
    generics.predicates.push(trees(tokens_at!(span=> Self: __rt::HasNoCallback<'__lent>)));
    let [parameters, _, bounds] = generics.for_impl();
    let [_, arguments, _] = grammar.generics.for_impl();
    // With the derive's span on the trait, the error would advise an impl by hand.
    let marker = tokens_at!(span=> __CallbackFree<'__lent>);
    tokens! {
        use __rt::CallbackFree as __CallbackFree;

        #[doc(hidden)]
        #[automatically_derived]
        impl #parameters #marker for #name #arguments #bounds {
            type Token = <Self as __rt::HasNoCallback<'__lent>>::Token;
            const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: () = ();
        }
    }
}

/// What a parameter of the enum becomes when the source lives for `'__any`.
fn lent_argument(grammar: &Grammar, parameter: &Parameter) -> TokenStream {
    match &parameter.name {
        ParameterName::Lifetime(it) if grammar.source_lifetime.as_ref() == Some(it) => {
            tokens!('__any)
        }
        ParameterName::Type(name) if grammar.is_slice_parameter(&tokens!(#name)) => {
            tokens!(<#name as __rt::SliceHolder>::Lent<'__any>)
        }
        name => tokens!(#name),
    }
}
