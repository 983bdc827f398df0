//! Tests of the automata, through the crate's public API. Each module is one topic.

mod agreement;
mod alphabet;
mod limits;
mod minimal;
mod patterns;
mod queries;
mod subpatterns;
mod support;
mod syntax;
