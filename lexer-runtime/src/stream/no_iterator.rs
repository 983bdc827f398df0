//! Tells the author of `for token in stream` what to write instead.
//!
//! The compiler words its complaint about a missing `Iterator` itself. These impls never apply, but
//! they make it complain of their bound, whose wording is ours.

use crate::CallbackFree;

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "a `Stream` or a `PushLexer` is not an iterator",
    label = "its tokens may borrow its buffer, which an iterator's items cannot",
    note = "write `while let Some(token) = stream.next() {{ … }}`"
)]
pub trait IsIterable {}

#[cfg(feature = "std")]
#[doc(hidden)]
impl<T: for<'s> CallbackFree<'s> + IsIterable, R> Iterator for super::Stream<T, R> {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        None
    }
}

#[doc(hidden)]
impl<T: for<'s> CallbackFree<'s> + IsIterable> Iterator for super::PushLexer<T> {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        None
    }
}
