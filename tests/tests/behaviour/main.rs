//! What lexers do, tested as their users would write them. Each module is one topic.

#![allow(dead_code, unused_macros)]

#[macro_use]
mod support;

mod enum_shapes;
mod hygiene;
mod lints;
mod values;
