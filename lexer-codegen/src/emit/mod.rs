//! Prints a [`Plan`] as Rust code.
//!
//! The code lives in an unnamed constant, where `__rt` is the runtime's hidden module. Its own
//! names start with `__`, so that no constant or unit struct of the user's can capture them.

mod automaton;
mod callback_free;
mod captures;
mod direct;
mod kinds;
mod lex_impl;
mod modes;
mod routines;
mod text;
mod tokens;
mod value;

pub(crate) use self::automaton::automaton;
#[cfg(feature = "logos")]
pub(crate) use self::tokens::choose;
#[cfg(feature = "logos")]
pub(crate) use self::value::blame;
use crate::grammar::Grammar;
use crate::plan::Plan;
use crate::syntax::{tokens, TokenStream};

/// All the code of a lexer. Without a plan it is a stub, which has the same types and functions.
pub(crate) fn lexer(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let runtime = &grammar.runtime;
    let enums = [modes::Enum::of_modes(grammar), modes::Enum::of_flags(grammar)];
    let (mut declarations, mut index_impls) = (Vec::new(), Vec::new());
    for declared in enums.iter().flatten() {
        declarations.push(declared.declaration());
        index_impls.push(declared.index_impl());
    }
    let automaton = automaton(grammar, plan);
    let lex_impl = lex_impl::lex_impl(grammar, plan);
    let marker_impl = callback_free::marker_impl(grammar);
    let kinds = kinds::impls(grammar, plan);
    tokens! {
        #declarations
        const _: () = {
            use #runtime::__private as __rt;
            #automaton
            #index_impls
            #lex_impl
            #kinds
            #marker_impl
        };
    }
}
