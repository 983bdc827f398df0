//! The benchmark's grammars, each written once and printed for every generator.
//!
//! A build script calls [`write_modules`], so each lexer and its timed loop are compiled together,
//! in the same way for all generators.

mod consumer;
mod contestant;
mod generator;
mod grammar;
mod json_parser;
pub mod languages;
mod modules;
mod rules;

pub use consumer::Consumer;
pub use contestant::{Checksum, Contestant, Lexeme, Payload};
pub use generator::Generator;
pub use grammar::Grammar;
pub use modules::write_modules;
pub use rules::{listed_rules, ListedRule};
