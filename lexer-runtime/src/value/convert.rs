//! Turns what a callback or `parse` function returns into a token.
//!
//! Each conversion trait has a marker parameter that differs between its impls. So they cannot
//! overlap, and inference picks the one impl that fits the return type. A type that has no `Err`
//! gives `Invalid` as its `Cause`, because every error type can take that.

use crate::error::Refusal;
use crate::{ErrorKind, Filter, Invalid, Lex, Lexer, Skip, Source};

/// What became of a match.
pub enum Built<T, E> {
    /// It is this token, or this value of a field.
    Token(T),
    /// It yields nothing.
    Skip,
    /// It is an error of the lexer's own.
    Refused(Refusal),
    /// It is an error of the user's.
    Error(E),
}

impl<T, E> Built<T, E> {
    pub(crate) const INVALID: Self = Self::refused(ErrorKind::InvalidValue);

    /// An error of the lexer's own that has no more to say.
    #[inline(always)]
    pub const fn refused(kind: ErrorKind) -> Self {
        Self::Refused(Refusal::new(kind, None))
    }

    /// What the match of a `reject` rule is.
    #[inline(always)]
    pub const fn rejected(message: &'static str) -> Self {
        Self::Refused(Refusal::new(ErrorKind::Rejected, Some(message)))
    }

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

    /// Goes on with the user's error, if there is one.
    #[inline(always)]
    pub(super) fn or_else<F>(self, next: impl FnOnce(E) -> Built<T, F>) -> Built<T, F> {
        match self {
            Self::Token(value) => Built::Token(value),
            Self::Skip => Built::Skip,
            Self::Refused(refusal) => Built::Refused(refusal),
            Self::Error(error) => next(error),
        }
    }

    /// Goes on with the value, if there is one.
    #[inline(always)]
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Built<U, E>) -> Built<U, E> {
        match self {
            Self::Token(value) => next(value),
            Self::Skip => Built::Skip,
            Self::Refused(refusal) => Built::Refused(refusal),
            Self::Error(error) => Built::Error(error),
        }
    }
}

/// What may be returned for a field of type `V`.
#[diagnostic::on_unimplemented(
    message = "a function that returns `{Self}` cannot fill a field of type `{V}`",
    label = "return `{V}`, or that in an `Option`, a `Result` or a `Filter`"
)]
pub trait IntoField<V, Cause, Marker> {
    /// The value of the field.
    fn into_field(self) -> Built<V, Cause>;
}

#[diagnostic::do_not_recommend]
impl<V> IntoField<V, Invalid, ()> for V {
    #[inline(always)]
    fn into_field(self) -> Built<V, Invalid> {
        Built::Token(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V> IntoField<V, Invalid, Option<()>> for Option<V> {
    #[inline(always)]
    fn into_field(self) -> Built<V, Invalid> {
        self.map_or(Built::INVALID, Built::Token)
    }
}

impl<V, Cause> IntoField<V, Cause, Result<(), ()>> for Result<V, Cause> {
    #[inline(always)]
    fn into_field(self) -> Built<V, Cause> {
        self.map_or_else(Built::Error, Built::Token)
    }
}

#[diagnostic::do_not_recommend]
impl<V> IntoField<V, Invalid, Filter<()>> for Filter<V> {
    #[inline(always)]
    fn into_field(self) -> Built<V, Invalid> {
        Built::filtered(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, Cause> IntoField<V, Cause, Result<Filter<()>, ()>> for Result<Filter<V>, Cause> {
    #[inline(always)]
    fn into_field(self) -> Built<V, Cause> {
        self.map_or_else(Built::Error, Built::filtered)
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
pub trait IntoUnit<T, Cause, Marker> {
    /// Another token, or `None` for the rule's own.
    fn into_unit(self) -> Built<Option<T>, Cause>;
}

#[diagnostic::do_not_recommend]
impl<T, M, D: Decision<T, M>> IntoUnit<T, Invalid, (M,)> for D {
    #[inline(always)]
    fn into_unit(self) -> Built<Option<T>, Invalid> {
        self.decide()
    }
}

#[diagnostic::do_not_recommend]
impl<T, M, D: Decision<T, M>> IntoUnit<T, Invalid, Option<M>> for Option<D> {
    #[inline(always)]
    fn into_unit(self) -> Built<Option<T>, Invalid> {
        self.map_or(Built::INVALID, D::decide)
    }
}

impl<T, M, D: Decision<T, M>, Cause> IntoUnit<T, Cause, Result<M, ()>> for Result<D, Cause> {
    #[inline(always)]
    fn into_unit(self) -> Built<Option<T>, Cause> {
        self.map_or_else(Built::Error, D::decide)
    }
}

/// The value of a field, from what its function returned.
#[inline(always)]
pub fn field<V, Cause, M>(returned: impl IntoField<V, Cause, M>) -> Built<V, Cause> {
    returned.into_field()
}

/// The token of a unit variant or skip rule, from what its function returned. `own` is what the
/// rule yields by itself.
#[inline(always)]
pub fn unit<T, Cause, M>(
    returned: impl IntoUnit<T, Cause, M>,
    own: Built<T, Cause>,
) -> Built<T, Cause> {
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
