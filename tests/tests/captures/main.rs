//! Named groups: how they are found, and how they fill fields.

mod methods;
mod random;
