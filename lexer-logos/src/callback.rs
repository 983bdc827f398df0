//! What a callback may return, and what the lexer makes of it.

use core::convert::identity;

use crate::version::{Since0_13, Since0_14, V0_12, V0_15, V0_16};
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

/// Calls a closure, whose parameter then needs no type. Its result may borrow the lexer.
#[inline(always)]
pub fn call_back<'a, L, R>(lexer: &'a mut L, closure: impl FnOnce(&'a mut L) -> R) -> R {
    closure(lexer)
}

/// What became of a match. An error of `None` is the lexer's default one.
pub type Verdict<Token, Error> = FilterResult<Token, Option<Error>>;

/// A type that a callback on a variant with a field of type `Field` may return.
///
/// A unit variant's `Field` is `()`. Inference depends on the exact set of impls, so each version
/// of logos has its own. For example, `|_| Err(error)` on a unit variant compiles with 0.13, and is
/// ambiguous once the `Ok` could also be a whole token.
#[diagnostic::on_unimplemented(
    message = "the callback of a variant that holds `{Field}` cannot return `{Self}`",
    note = "return the value itself, or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "a unit variant's callback may also return `bool`, `Skip` or, since logos 0.14, a whole token"
)]
pub trait Returned<'source, Version, Field, Token, Error> {
    /// Judges the match. `variant` makes the token from its field.
    fn verdict(self, variant: impl FnOnce(Field) -> Token) -> Verdict<Token, Error>;
}

/// Implements [`Returned`] for a type, by what its values say about the match.
macro_rules! returned {
    ($([$($parameters:tt)*] $version:ty: $returned:ty => $field:ty,
        |$value:pat_param, $variant:pat_param| $verdict:expr;)*) => {$(
        impl<'source, Error, $($parameters)*> Returned<'source, $version, $field, Token, Error>
            for $returned
        {
            #[inline]
            fn verdict(self, $variant: impl FnOnce($field) -> Token) -> Verdict<Token, Error> {
                let $value = self;
                $verdict
            }
        }
    )*};
}

returned! {
    [V, Token, T] V: T => T, |value, variant| Verdict::Emit(variant(value));
    [V, Token, T] V: Option<T> => T, |value, variant| emit_or_fail(value.map(variant));
    [V, Token, T] V: Filter<T> => T, |value, variant| judge(Ok::<_, Error>(value), variant);
    [V, Token] V: bool => (), |value, variant| emit_or_fail(value.then_some(()).map(variant));
    [V, Token] V: Skip => (), |_, _| Verdict::Skip;

    [Token, T, E] V0_12: Result<T, E> => T, |value, variant| emit_or_fail(value.ok().map(variant));
    [V: Since0_13, Token, T, E: Into<Error>] V: Result<T, E> => T,
        |value, variant| judge(value.map(Filter::Emit), variant);
    [V: Since0_13, Token, T, E: Into<Error>] V: FilterResult<T, E> => T,
        |value, variant| judge(split(value), variant);

    [V: Since0_14, Token, E: Into<Error>] V: Result<Skip, E> => (),
        |value, variant| judge(value.map(|_| Filter::Skip), variant);
    [V: Since0_14, Token: Logos<'source>] V: Token => (), |token, _| Verdict::Emit(token);
    [V: Since0_14, Token: Logos<'source>] V: Filter<Token> => (),
        |token, _| judge(Ok::<_, Error>(token), identity);

    [Token: Logos<'source>] V0_15: Result<Token, Error> => (),
        |token, _| judge(token.map(Filter::Emit), identity);
    [Token: Logos<'source>] V0_15: FilterResult<Token, Error> => (),
        |token, _| judge(split(token), identity);
    [Token: Logos<'source>, E: Into<Error>] V0_16: Result<Token, E> => (),
        |token, _| judge(token.map(Filter::Emit), identity);
    [Token: Logos<'source>, E: Into<Error>] V0_16: FilterResult<Token, E> => (),
        |token, _| judge(split(token), identity);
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
fn emit_or_fail<Token, Error>(token: Option<Token>) -> Verdict<Token, Error> {
    token.map_or(Verdict::Error(None), Verdict::Emit)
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
