//! How a match becomes a token.

pub(crate) mod convert;
pub(crate) mod field;

/// Returned by a unit variant's callback or `parse` function: the match yields no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback or `parse` function that decides whether there is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// The match yields a token with this value.
    Emit(T),
    /// The match yields no token.
    Skip,
}
