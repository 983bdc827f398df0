//! Turns the cause in a function's `Err` into the lexer's error.
//!
//! Generated code calls `with_policy` on what became of a match. Method lookup takes the inherent
//! method if the cause is an [`Invalid`], and otherwise that of [`WithPolicy`].

use super::convert::Built;
use crate::error::Refusal;
use crate::{Invalid, Lex, Lexer, Source};

/// What happens to the `Cause` in an `Err`, in a lexer whose error type is `E`.
#[diagnostic::on_unimplemented(
    message = "the lexer's error type `{E}` cannot be made from a `{Cause}`",
    label = "this can fail with a `{Cause}`",
    note = "implement `From<{Cause}>` for `{E}`, or use a function that returns an `Option`"
)]
pub trait Policy<Cause, E> {
    /// The error.
    fn fail<T>(cause: Cause) -> Built<T, E>;
}

/// The policy of the default error type.
pub struct DropCause;

/// The policy of `#[lexer(error = …)]`.
pub struct KeepCause;

#[diagnostic::do_not_recommend]
impl<Cause, E> Policy<Cause, E> for DropCause {
    #[inline]
    fn fail<T>(_: Cause) -> Built<T, E> {
        Built::INVALID
    }
}

#[diagnostic::do_not_recommend]
impl<Cause: Into<E>, E> Policy<Cause, E> for KeepCause {
    #[inline]
    fn fail<T>(cause: Cause) -> Built<T, E> {
        Built::Error(cause.into())
    }
}

impl<T> Built<T, Invalid> {
    /// Makes the cause an error of the lexer's own, whatever the policy.
    #[inline(always)]
    pub fn with_policy<P, E>(self, _: P, argument: &(impl Argument + ?Sized)) -> Built<T, E> {
        self.or_else(|invalid| Built::Refused(argument.refuse(invalid)))
    }
}

/// The method for any other cause.
pub trait WithPolicy<T, Cause> {
    /// Leaves the cause to the policy.
    fn with_policy<P: Policy<Cause, E>, E>(self, _: P, _: &(impl Argument + ?Sized))
        -> Built<T, E>;
}

impl<T, Cause> WithPolicy<T, Cause> for Built<T, Cause> {
    #[inline(always)]
    fn with_policy<P: Policy<Cause, E>, E>(
        self,
        _: P,
        _: &(impl Argument + ?Sized),
    ) -> Built<T, E> {
        self.or_else(P::fail)
    }
}

/// What a function was given, which has the text that an [`Invalid`] is about.
pub trait Argument {
    /// The refusal, with its focus on whole symbols of that text.
    fn refuse(&self, invalid: Invalid) -> Refusal;
}

impl<S: Source + ?Sized> Argument for S {
    #[inline]
    fn refuse(&self, invalid: Invalid) -> Refusal {
        Refusal::invalid(invalid).in_field(self, 0..self.as_ref().len())
    }
}

impl<'s, T: Lex<'s>> Argument for Lexer<'s, T> {
    #[inline]
    fn refuse(&self, invalid: Invalid) -> Refusal {
        self.slice().refuse(invalid)
    }
}
