//! Prints the grammars for the peers.

use lexer_bench_grammars::{write_modules, Generator};

fn main() -> std::io::Result<()> {
    write_modules(Generator::Logos)?;
    write_modules(Generator::Herring)
}
