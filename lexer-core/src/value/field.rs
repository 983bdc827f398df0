//! Fills a field that has no function.
//!
//! Generated code calls `(&&&Field::<V>::NEW).fill(slice, policy)`. Method lookup strips one `&`
//! at a time, so it takes the first of the three traits below that `V` qualifies for.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::str::FromStr;

use super::convert::{Built, Policy};
use crate::Source;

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

/// A field such as a `String`, for which the user's error type needs no conversion.
pub trait FillInfallibly<V: FromStr> {
    /// The parsed slice.
    #[inline]
    fn fill<S: Source + ?Sized, P, E>(&self, slice: &S, _: P) -> Built<V, E> {
        slice.as_text().and_then(|text| text.parse().ok()).map_or(Built::INVALID, Built::Token)
    }
}

impl<V: FromStr<Err = Infallible>> FillInfallibly<V> for &Field<V> {}

/// Any other field.
pub trait FillByParsing<V> {
    /// The parsed slice.
    #[inline]
    fn fill<S: Source + ?Sized, P, E>(&self, slice: &S, _: P) -> Built<V, E>
    where
        V: FromStr,
        P: Policy<V::Err, E>,
    {
        let Some(text) = slice.as_text() else { return Built::INVALID };
        text.parse().map_or_else(P::fail, Built::Token)
    }
}

impl<V> FillByParsing<V> for Field<V> {}
