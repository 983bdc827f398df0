//! What a callback may return, and what the lexer makes of it.

use core::convert::identity;

use crate::{Lexer, Logos};

/// Returned by a callback to drop the match and go on to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and drops others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields the token with this value, which is `()` for a unit variant.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields the token with this value, which is `()` for a unit variant.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Yields this error, converted to the lexer's error type.
    Error(E),
}

/// A callback that drops every match: `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Calls a closure, whose parameter then needs no type.
#[inline(always)]
pub fn call_back<'source, Token: Logos<'source>, R>(
    lexer: &mut Lexer<'source, Token>,
    closure: impl FnOnce(&mut Lexer<'source, Token>) -> R,
) -> R {
    closure(lexer)
}

/// What became of a match. An error of `None` is the lexer's default one.
pub type Verdict<Token, Error> = FilterResult<Token, Option<Error>>;

/// A type that a callback on a variant with a field of type `Field` may return.
///
/// A unit variant's `Field` is `()`. Inference depends on this exact set of impls: it is what gives
/// `|lexer| lexer.slice().parse().ok()` its type.
#[diagnostic::on_unimplemented(
    message = "the callback of a variant that holds `{Field}` cannot return `{Self}`",
    note = "return the value itself, or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "a unit variant's callback may also return `bool`, `Skip` or a whole token"
)]
pub trait Returned<'source, Field, Token: Logos<'source>> {
    /// Judges the match. `variant` makes the token from its field.
    fn verdict(self, variant: impl FnOnce(Field) -> Token) -> Verdict<Token, Token::Error>;
}

/// Implements [`Returned`] for a type, by what its values say about the match.
macro_rules! returned {
    ($(<$($parameter:ident $(: $bound:path)?),*> $returned:ty => $field:ty,
        |$value:pat_param, $variant:pat_param| $verdict:expr;)*) => {$(
        impl<'source, Token: Logos<'source>, $($parameter $(: $bound)?),*>
            Returned<'source, $field, Token> for $returned
        {
            #[inline]
            fn verdict(self, $variant: impl FnOnce($field) -> Token) -> Verdict<Token, Token::Error> {
                let $value = self;
                $verdict
            }
        }
    )*};
}

returned! {
    <T> T => T, |value, variant| Verdict::Emit(variant(value));
    <T> Option<T> => T, |value, variant| value.map(variant).map_or(Verdict::Error(None), Verdict::Emit);
    <T, E: Into<Token::Error>> Result<T, E> => T, |value, variant| judge(value.map(Filter::Emit), variant);
    <T> Filter<T> => T, |value, variant| judge(Ok::<_, Token::Error>(value), variant);
    <T, E: Into<Token::Error>> FilterResult<T, E> => T, |value, variant| judge(split(value), variant);

    <> bool => (), |value, variant| value.then_some(()).verdict(variant);
    <> Skip => (), |_, _| Verdict::Skip;
    <E: Into<Token::Error>> Result<Skip, E> => (), |value, variant| judge(value.map(|_| Filter::Skip), variant);

    <> Token => (), |token, _| Verdict::Emit(token);
    <E: Into<Token::Error>> Result<Token, E> => (), |token, _| judge(token.map(Filter::Emit), identity);
    <> Filter<Token> => (), |token, _| judge(Ok::<_, Token::Error>(token), identity);
    <E: Into<Token::Error>> FilterResult<Token, E> => (), |token, _| judge(split(token), identity);
}

/// A type that the callback of `#[logos(skip(…))]` may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip rule cannot return `{Self}`",
    note = "return `()` or `Skip`, or one of them in a `Result`"
)]
pub trait Skipped<Error>: Sized {
    /// The error that the match is, if it is not to be skipped.
    fn error(self) -> Option<Error>;

    /// Judges the match.
    #[inline]
    fn verdict<Token>(self) -> Verdict<Token, Error> {
        self.error().map_or(Verdict::Skip, |error| Verdict::Error(Some(error)))
    }
}

impl<Error> Skipped<Error> for () {
    #[inline]
    fn error(self) -> Option<Error> {
        None
    }
}

impl<Error> Skipped<Error> for Skip {
    #[inline]
    fn error(self) -> Option<Error> {
        None
    }
}

impl<Error, T: Skipped<Error>, E: Into<Error>> Skipped<Error> for Result<T, E> {
    #[inline]
    fn error(self) -> Option<Error> {
        self.map_or_else(|error| Some(error.into()), T::error)
    }
}

#[inline]
fn judge<T, Token, Error>(
    value: Result<Filter<T>, impl Into<Error>>,
    variant: impl FnOnce(T) -> Token,
) -> Verdict<Token, Error> {
    match value {
        Ok(Filter::Emit(value)) => Verdict::Emit(variant(value)),
        Ok(Filter::Skip) => Verdict::Skip,
        Err(error) => Verdict::Error(Some(error.into())),
    }
}

#[inline]
fn split<T, E>(value: FilterResult<T, E>) -> Result<Filter<T>, E> {
    match value {
        FilterResult::Emit(value) => Ok(Filter::Emit(value)),
        FilterResult::Skip => Ok(Filter::Skip),
        FilterResult::Error(error) => Err(error),
    }
}
