//! Fills a field that has no function.
//!
//! Generated code calls `(&&&Field::<V>::NEW).fill(slice, policy)`. Method lookup strips one `&`
//! at a time, so it takes the first of the three traits below that `V` qualifies for.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::str::FromStr;

use super::convert::Built;
use super::policy::Policy;
use crate::{Invalid, Source};

/// Stands for a field of type `V`.
pub struct Field<V>(PhantomData<V>);

impl<V> Field<V> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);
}

/// A field of the slice's own type.
pub trait FillWithSlice<'s, S: ?Sized> {
    /// The slice.
    #[inline(always)]
    fn fill<P, E>(&self, slice: &'s S, _: P) -> Built<&'s S, E> {
        Built::Token(slice)
    }
}

impl<'s, S: Source + ?Sized> FillWithSlice<'s, S> for &&Field<&'s S> {}

/// A cause for which the user's error type needs no conversion.
pub trait OwnCause {
    /// What it says.
    fn into_invalid(self) -> Invalid;
}

impl OwnCause for Infallible {
    #[inline]
    fn into_invalid(self) -> Invalid {
        match self {}
    }
}

impl OwnCause for Invalid {
    #[inline]
    fn into_invalid(self) -> Invalid {
        self
    }
}

/// A field such as a `String`, whose `FromStr` has such a cause.
pub trait FillWithOwnCause<V: FromStr<Err: OwnCause>> {
    /// The parsed slice.
    #[inline]
    fn fill<S: Source + ?Sized, P, E>(&self, slice: &S, _: P) -> Built<V, E> {
        let Some(text) = slice.as_text() else { return Built::INVALID };
        let parsed = text.parse().map_err(OwnCause::into_invalid);
        parsed.map_or_else(Built::Error, Built::Token).with_policy((), slice)
    }
}

impl<V: FromStr<Err: OwnCause>> FillWithOwnCause<V> for &Field<V> {}

/// Any other field.
pub trait FillByParsing<V> {
    /// The parsed slice.
    #[inline]
    fn fill<S: Source + ?Sized, P, E>(&self, slice: &S, _: P) -> Built<V, E>
    where
        V: Parsed,
        P: Policy<V::Cause, E>,
    {
        let Some(text) = slice.as_text() else { return Built::INVALID };
        V::parse(text).map_or_else(P::fail, Built::Token)
    }
}

impl<V> FillByParsing<V> for Field<V> {}

/// `FromStr`, with advice for a field that lacks it.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the match without a function",
    label = "this is not the source's slice type, and does not implement `FromStr`",
    note = "give the rule a function that makes the value: `parse = |slice| …`"
)]
pub trait Parsed: Sized {
    /// Why parsing fails.
    type Cause;
    /// The value that `text` stands for.
    fn parse(text: &str) -> Result<Self, Self::Cause>;
}

#[diagnostic::do_not_recommend]
impl<V: FromStr> Parsed for V {
    type Cause = V::Err;

    #[inline(always)]
    fn parse(text: &str) -> Result<Self, V::Err> {
        text.parse()
    }
}

/// The slice's own type, with advice for an `unmatched` variant whose field has another.
#[diagnostic::on_unimplemented(
    message = "the field of the `unmatched` variant takes the slice, so it cannot be a `{Self}`",
    label = "make this a `&{S}`, or remove the field"
)]
pub trait Slice<'s, S: ?Sized> {
    /// The slice.
    fn of(slice: &'s S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> Slice<'s, S> for &'s S {
    #[inline(always)]
    fn of(slice: &'s S) -> Self {
        slice
    }
}

/// The field of the `unmatched` variant.
#[inline(always)]
pub fn unmatched_text<'s, S: ?Sized, V: Slice<'s, S>>(slice: &'s S) -> V {
    V::of(slice)
}
