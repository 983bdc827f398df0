//! Prints the grammars for our generator.

use lexer_bench_grammars::{write_modules, Generator};

fn main() -> std::io::Result<()> {
    write_modules(Generator::Ours)
}
