//! Lets a cursor name tokens whose names only their grammar knows.

use core::fmt::Display;

use crate::lex::TokenType;
use crate::Named;

/// What a cursor remembers of a token that it has tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    /// Its name.
    Name(&'static str),
    /// The index of its kind, in a grammar that was built at run time.
    Kind(u16),
}

/// A token type that a cursor can name: any that is [`Named`], and that of `lexer-dynamic`.
pub trait Expectable: TokenType {
    /// The text of a name.
    type Name: Clone + Display;

    /// What to remember of this token.
    fn __expected(&self) -> Expected;

    /// The text of what was remembered.
    fn __spell(grammar: &Self::__Grammar, expected: Expected) -> Self::Name;
}

impl<T: TokenType + Named> Expectable for T {
    type Name = &'static str;

    #[inline]
    fn __expected(&self) -> Expected {
        Expected::Name(self.name())
    }

    fn __spell(_: &T::__Grammar, expected: Expected) -> &'static str {
        match expected {
            Expected::Name(name) => name,
            Expected::Kind(_) => unreachable!("a derive's tokens have names"),
        }
    }
}
