//! Turns what a callback or `parse` function returns into a token.
//!
//! Each conversion trait has a marker parameter that differs between its impls. So they cannot
//! overlap, and inference picks the one impl that fits the return type.

use crate::{ErrorKind, Filter, Lex, Lexer, Skip, Source};

/// What became of a match.
pub enum Built<T, E> {
    /// It is this token, or this value of a field.
    Token(T),
    /// It yields nothing.
    Skip,
    /// It is an error of the lexer's own.
    Refused(ErrorKind),
    /// It is an error of the user's.
    Error(E),
}

impl<T, E> Built<T, E> {
    pub(crate) const INVALID: Self = Self::Refused(ErrorKind::InvalidValue);

    #[inline(always)]
    fn filtered(filter: Filter<T>) -> Self {
        match filter {
            Filter::Emit(value) => Self::Token(value),
            Filter::Skip => Self::Skip,
        }
    }

    /// Whether it is no error.
    #[inline(always)]
    pub fn is_success(&self) -> bool {
        matches!(self, Self::Token(_) | Self::Skip)
    }

    /// Goes on with the value, if there is one.
    #[inline(always)]
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Built<U, E>) -> Built<U, E> {
        match self {
            Self::Token(value) => next(value),
            Self::Skip => Built::Skip,
            Self::Refused(kind) => Built::Refused(kind),
            Self::Error(error) => Built::Error(error),
        }
    }
}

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

/// What may be returned for a field of type `V`.
#[diagnostic::on_unimplemented(
    message = "a function that returns `{Self}` cannot fill a field of type `{V}`",
    label = "return `{V}`, or that in an `Option`, a `Result` or a `Filter`"
)]
pub trait IntoField<V, P, E, Marker> {
    /// The value of the field.
    fn into_field(self) -> Built<V, E>;
}

#[diagnostic::do_not_recommend]
impl<V, P, E> IntoField<V, P, E, ()> for V {
    #[inline(always)]
    fn into_field(self) -> Built<V, E> {
        Built::Token(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, P, E> IntoField<V, P, E, Option<()>> for Option<V> {
    #[inline(always)]
    fn into_field(self) -> Built<V, E> {
        self.map_or(Built::INVALID, Built::Token)
    }
}

impl<V, P: Policy<Cause, E>, E, Cause> IntoField<V, P, E, Result<(), ()>> for Result<V, Cause> {
    #[inline(always)]
    fn into_field(self) -> Built<V, E> {
        self.map_or_else(P::fail, Built::Token)
    }
}

#[diagnostic::do_not_recommend]
impl<V, P, E> IntoField<V, P, E, Filter<()>> for Filter<V> {
    #[inline(always)]
    fn into_field(self) -> Built<V, E> {
        Built::filtered(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, P, E, Cause> IntoField<V, P, E, Result<Filter<()>, ()>> for Result<Filter<V>, Cause>
where
    P: Policy<Cause, E>,
{
    #[inline(always)]
    fn into_field(self) -> Built<V, E> {
        self.map_or_else(P::fail, Built::filtered)
    }
}

/// What a unit variant's function may decide about a match.
pub trait Decision<T, Marker> {
    /// Another token, or `None` for the rule's own.
    fn decide<E>(self) -> Built<Option<T>, E>;
}

#[diagnostic::do_not_recommend]
impl<T> Decision<T, ()> for () {
    #[inline(always)]
    fn decide<E>(self) -> Built<Option<T>, E> {
        Built::Token(None)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Decision<T, bool> for bool {
    #[inline(always)]
    fn decide<E>(self) -> Built<Option<T>, E> {
        if self {
            Built::Token(None)
        } else {
            Built::INVALID
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T> Decision<T, Skip> for Skip {
    #[inline(always)]
    fn decide<E>(self) -> Built<Option<T>, E> {
        Built::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<T> Decision<T, (Skip,)> for T {
    #[inline(always)]
    fn decide<E>(self) -> Built<Option<T>, E> {
        Built::Token(Some(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, M, D: Decision<T, M>> Decision<T, Filter<M>> for Filter<D> {
    #[inline(always)]
    fn decide<E>(self) -> Built<Option<T>, E> {
        Built::filtered(self).and_then(D::decide)
    }
}

/// What may be returned for a unit variant of `T`: a [`Decision`], as if it were a field.
#[diagnostic::on_unimplemented(
    message = "the function of a unit variant or a skip rule cannot return `{Self}`",
    label = "return `()`, `bool`, `Skip` or `{T}`, also in an `Option`, a `Result` or a `Filter`"
)]
pub trait IntoUnit<T, P, E, Marker> {
    /// Another token, or `None` for the rule's own.
    fn into_unit(self) -> Built<Option<T>, E>;
}

#[diagnostic::do_not_recommend]
impl<T, P, E, M, D: Decision<T, M>> IntoUnit<T, P, E, (M,)> for D {
    #[inline(always)]
    fn into_unit(self) -> Built<Option<T>, E> {
        self.decide()
    }
}

#[diagnostic::do_not_recommend]
impl<T, P, E, M, D: Decision<T, M>> IntoUnit<T, P, E, Option<M>> for Option<D> {
    #[inline(always)]
    fn into_unit(self) -> Built<Option<T>, E> {
        self.map_or(Built::INVALID, D::decide)
    }
}

impl<T, P, E, M, D, Cause> IntoUnit<T, P, E, Result<M, ()>> for Result<D, Cause>
where
    P: Policy<Cause, E>,
    D: Decision<T, M>,
{
    #[inline(always)]
    fn into_unit(self) -> Built<Option<T>, E> {
        self.map_or_else(P::fail, D::decide)
    }
}

/// The value of a field, from what its function returned.
#[inline(always)]
pub fn field<V, P, E, M>(returned: impl IntoField<V, P, E, M>, _: P) -> Built<V, E> {
    returned.into_field()
}

/// The token of a unit variant or skip rule, from what its function returned. `own` is what the
/// rule yields by itself.
#[inline(always)]
pub fn unit<T, P, E, M>(
    returned: impl IntoUnit<T, P, E, M>,
    _: P,
    own: Built<T, E>,
) -> Built<T, E> {
    returned.into_unit().and_then(|other| other.map_or(own, Built::Token))
}

/// Calls a callback. The bound tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Calls a `parse` function. The bound tells a closure the type of its parameter.
#[inline(always)]
pub fn parse<'s, S: ?Sized, R>(slice: &'s S, function: impl FnOnce(&'s S) -> R) -> R {
    function(slice)
}

/// Calls an `until` function, and passes the pieces of its closer to `find`.
#[inline(always)]
pub fn closer<'s, S: Source + ?Sized, const N: usize>(
    opener: &'s S,
    function: impl FnOnce(&'s S) -> [&'s S; N],
    find: &mut dyn FnMut(&[&[u8]]),
) {
    find(&function(opener).map(AsRef::as_ref));
}
