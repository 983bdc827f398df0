//! How a match becomes a token.

// `do_not_recommend` keeps hidden impls out of users' errors, where the compiler knows it.
#![allow(unknown_or_malformed_diagnostic_attributes)]

pub(crate) mod convert;
pub(crate) mod field;
pub(crate) mod groups;
pub(crate) mod infer;
pub(crate) mod lend;
pub(crate) mod misplaced;
pub(crate) mod policy;

/// Returned by a unit variant's callback or `parse` function: the match yields no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback or `parse` function that decides whether there is a token.
///
/// One that can also fail returns it in a `Result`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// The match yields a token with this value.
    Emit(T),
    /// The match yields no token.
    Skip,
}
