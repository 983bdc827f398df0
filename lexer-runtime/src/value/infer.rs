//! Settles a return type that a closure leaves open, as in `|text| text.into()` or `|_| Err(e)`.
//!
//! Several return types are allowed, so the conversion traits cannot tell inference which is meant.
//! Generated code first passes the result through the methods below. Method lookup takes an
//! inherent method if the types can be made to fit, which settles them. Otherwise it takes the
//! method of [`Settled`], and the types stay as they are.

use core::marker::PhantomData;

use crate::Filter;

/// What a function returned for a field of type `V`, which is `()` for a unit variant.
pub struct Returned<V, R>(R, PhantomData<V>);

impl<V, R> Returned<V, R> {
    /// Wraps a function's result.
    #[inline(always)]
    pub fn new(returned: R) -> Self {
        Self(returned, PhantomData)
    }
}

impl<V> Returned<V, V> {
    /// Takes the result to be the value itself.
    #[inline(always)]
    pub fn prefer_plain(self) -> Self {
        self
    }
}

macro_rules! prefer_wrapped {
    ($(<$($parameter:ident),*> $wrapped:ty;)*) => {$(
        impl<$($parameter),*> Returned<V, $wrapped> {
            /// The result, taken to wrap the value.
            #[inline(always)]
            pub fn prefer_wrapped(self) -> $wrapped {
                self.0
            }
        }
    )*};
}

prefer_wrapped! {
    <V> Option<V>;
    <V, Cause> Result<V, Cause>;
    <V> Filter<V>;
}

/// The methods for a result whose type is known to be another.
pub trait Settled<R>: Sized {
    /// Changes nothing.
    #[inline(always)]
    fn prefer_plain(self) -> Self {
        self
    }

    /// The result.
    fn prefer_wrapped(self) -> R;
}

impl<V, R> Settled<R> for Returned<V, R> {
    #[inline(always)]
    fn prefer_wrapped(self) -> R {
        self.0
    }
}
