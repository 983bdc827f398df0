//! Names a generic enum with another lifetime for its source, as a stream's tokens need.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, vec::Vec};

use crate::Lex;

/// `for<'s> fn(&'s ()) -> Token<'s>`, which stands for an enum at every lifetime of the source.
/// `G` is its grammar.
pub trait Family<'s, G> {
    /// The enum at this one.
    type Member: Lex<'s, __Grammar = G>;
}

impl<'s, F: FnOnce(&'s ()) -> T, T: Lex<'s>> Family<'s, T::__Grammar> for F {
    type Member = T;
}

/// A type that an enum's parameter for its slices can be in a stream.
#[diagnostic::on_unimplemented(
    message = "a stream cannot tell whether a `{Self}` borrows the source",
    note = "give the enum's parameter the bound `FromStr`, or use a string type of the standard library"
)]
pub trait SliceHolder {
    /// The same type, for a source that lives for `'s`.
    type Lent<'s>;
}

macro_rules! slice_holders {
    ($($holder:ty => $lent:ty,)*) => {$(
        impl SliceHolder for $holder {
            type Lent<'s> = $lent;
        }
    )*};
}

slice_holders! {
    &str => &'s str,
    &[u8] => &'s [u8],
}

#[cfg(feature = "alloc")]
slice_holders! {
    Cow<'_, str> => Cow<'s, str>,
    Cow<'_, [u8]> => Cow<'s, [u8]>,
    String => Self,
    Vec<u8> => Self,
    Box<str> => Self,
    Box<[u8]> => Self,
    Rc<str> => Self,
    Rc<[u8]> => Self,
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
slice_holders! {
    alloc::sync::Arc<str> => Self,
    alloc::sync::Arc<[u8]> => Self,
}
