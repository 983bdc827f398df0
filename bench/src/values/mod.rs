//! The cost of making values: captures, and the unescaping of strings.

mod ambiguous;
mod captures;
mod strings;

use lexer_bench_grammars::{Checksum, Lexeme};
use lexer_bench_harness::Result;

use crate::options::Options;

pub fn run(options: &Options) -> Result {
    captures::run(options)?;
    println!();
    ambiguous::run(options)?;
    println!();
    strings::run(options)
}

/// Does the work of making each value, and no more.
fn consume<T>(values: impl Iterator<Item = T>) -> Checksum {
    let mut checksum = Checksum::default();
    let count = values.map(|value| drop(std::hint::black_box(value))).count();
    checksum.add(Lexeme { kind: 0, span: 0..count });
    checksum
}
