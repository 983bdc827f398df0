//! Named groups: how they are found, how they fill fields, and the errors that explain themselves.

// Many fields are read only through `Debug`.
#![allow(dead_code)]

#[macro_use]
mod drivers;

mod errors;
mod fields;
mod methods;
mod random;
mod templates;
