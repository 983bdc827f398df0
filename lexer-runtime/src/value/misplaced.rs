//! Explains `|text| text.len()` where `parse =` was forgotten.
//!
//! The closure gets the lexer, and the compiler would ask for an `ExactSizeIterator`. The derive
//! cannot just refuse it, since a trait of the user's may give the lexer such a method. So generated
//! code asks method lookup, which prefers the user's `&self` to the `&mut self` of [`SliceMethods`].

use core::marker::PhantomData;

use crate::{Lex, Lexer};

/// What a method returns that only the slice has.
pub struct OnlyOnSlice;

macro_rules! slice_methods {
    ($($name:ident)*) => {
        /// Methods of a slice that only read it, and that a lexer lacks.
        #[allow(missing_docs, clippy::wrong_self_convention)]
        pub trait SliceMethods {
            $(fn $name(&mut self) -> OnlyOnSlice { OnlyOnSlice })*
        }
    };
}

slice_methods!(len is_empty as_bytes to_string to_lowercase to_uppercase);

impl<'s, T: Lex<'s>> SliceMethods for Lexer<'s, T> {}

/// Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "a closure that stands alone gets the lexer, and not the matched text",
    label = "this uses the lexer as if it were the text",
    note = "write `parse = |text| …` to get the text, or call `slice()` on the lexer"
)]
pub trait IsText {}

/// Holds the type that the closure's first method returns.
pub struct Lookup<R>(PhantomData<R>);

impl<R> Lookup<R> {
    /// Takes the type from a function that is never called.
    #[inline(always)]
    pub fn of(_: impl FnOnce() -> R) -> Self {
        Self(PhantomData)
    }
}

impl Lookup<OnlyOnSlice> {
    /// Does not compile. The closure is checked as a `parse` function, so no other error follows.
    pub fn call<'s, T: Lex<'s>, R>(
        self,
        lexer: &mut Lexer<'s, T>,
        function: impl FnOnce(&'s T::Source) -> R + IsText,
    ) -> R {
        function(lexer.slice())
    }
}

/// The method for a closure that is a callback after all.
pub trait OnLexer: Sized {
    /// Calls it.
    #[inline(always)]
    fn call<'s, T: Lex<'s>, R>(
        self,
        lexer: &mut Lexer<'s, T>,
        callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
    ) -> R {
        callback(lexer)
    }
}

impl<R> OnLexer for Lookup<R> {}
