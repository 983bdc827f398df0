//! The versions of logos, as types that choose among the impls of `Returned`.
//!
//! Each version is a crate, and not a feature of this one. Cargo would turn a feature on for every
//! user in the build, so one library on 0.13 would change the tokens of another on 0.16.

/// logos 0.12.
pub enum V0_12 {}
/// logos 0.13.
pub enum V0_13 {}
/// logos 0.14 and 0.15.
pub enum V0_15 {}
/// logos 0.16.
pub enum V0_16 {}

/// The versions in which errors are values.
pub trait Since0_13 {}
impl Since0_13 for V0_13 {}
impl Since0_13 for V0_15 {}
impl Since0_13 for V0_16 {}

/// The versions in which a callback may return a whole token.
pub trait Since0_14 {}
impl Since0_14 for V0_15 {}
impl Since0_14 for V0_16 {}

/// Expands an enum by this crate's version. `lexer-logos-derive` calls it, and so need not know
/// which version it stands beside. The crate of each other version has the same macro.
#[doc(hidden)]
#[macro_export]
macro_rules! __expand_logos_0_16 {
    ($($item:tt)*) => { $crate::__private::logos_of_version! { V0_16 $($item)* } };
}
