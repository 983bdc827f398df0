//! Lexers derived from random grammars, compared with the reference lexer.
//!
//! `build.rs` picks the grammars. `LEXER_SEEDS=1000..2000 cargo test -p lexer-random` tries others.

#![cfg(test)]

#[macro_use]
mod drivers;
#[macro_use]
mod sample;

mod agreement;
mod builder;
mod context;
mod coverage;
mod linear_time;
mod steering;
mod streams;
mod whole_inputs;

// A variant that is only ever skipped is never constructed.
#[allow(dead_code)]
mod generated {
    use crate::sample::Sample;

    include!(concat!(env!("OUT_DIR"), "/samples.rs"));
}
