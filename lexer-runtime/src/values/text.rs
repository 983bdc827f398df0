//! What the conversions read.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

use crate::Invalid;

/// Text or bytes, borrowed or owned. No other type can implement it.
pub trait Text: Sealed {}

impl<T: Sealed + ?Sized> Text for T {}

pub trait Sealed {
    fn bytes(&self) -> &[u8];

    /// The bytes as a string, if they are UTF-8.
    #[inline]
    fn string(&self) -> Result<&str, Invalid> {
        core::str::from_utf8(self.bytes()).map_err(|error| {
            let start = error.valid_up_to();
            let end = error.error_len().map_or(self.bytes().len(), |len| start + len);
            Invalid::at(start..end, "invalid UTF-8")
        })
    }
}

impl Sealed for str {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn string(&self) -> Result<&str, Invalid> {
        Ok(self)
    }
}

impl Sealed for [u8] {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> Sealed for [u8; N] {
    fn bytes(&self) -> &[u8] {
        self
    }
}

/// A generic parameter gets no deref coercion, so the usual pointers are named here.
macro_rules! pointers {
    ($([$($parameters:tt)*] $pointer:ty,)*) => {$(
        impl<$($parameters)*> Sealed for $pointer {
            #[inline]
            fn bytes(&self) -> &[u8] {
                Sealed::bytes(&**self)
            }

            #[inline]
            fn string(&self) -> Result<&str, Invalid> {
                Sealed::string(&**self)
            }
        }
    )*};
}

pointers!([T: Sealed + ?Sized] &T,);
#[cfg(feature = "alloc")]
pointers!([T: Sealed + ?Sized] Box<T>, [] String, [] Vec<u8>, [] Cow<'_, str>, [] Cow<'_, [u8]>,);
