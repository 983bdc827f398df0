//! One lexer, connected to each of the common parser libraries.
//!
//! The language is nested lists, such as `[1, [two, 3], []]`. Each `parse` function gives a
//! [`Value`], or the span of the first thing that is wrong.

#![allow(missing_docs, reason = "a variant's pattern says what it is")]

pub mod with_ariadne;
pub mod with_chumsky;
pub mod with_cursor;
pub mod with_lalrpop;
pub mod with_lasso;
pub mod with_nom;
pub mod with_rowan;
pub mod with_winnow;

use lexer_core::{values, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"\s+", reject("0[0-9]+", "a number cannot start with 0"))]
pub enum Token<'s> {
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[regex("[0-9][0-9_]*", parse = values::integer)]
    Number(u32),
    #[regex(r"\p{Alphabetic}+")]
    Name(&'s str),
}

/// What a source means.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'s> {
    Number(u32),
    Name(&'s str),
    List(Vec<Value<'s>>),
}

impl<'s> Token<'s> {
    /// The value of a number or a name.
    pub fn atom(&self) -> Option<Value<'s>> {
        match *self {
            Self::Number(number) => Some(Value::Number(number)),
            Self::Name(name) => Some(Value::Name(name)),
            Self::Open | Self::Close | Self::Comma => None,
        }
    }
}
