//! The benchmark's grammars, compiled by other generators, with their timed loops.
//!
//! They have a crate of their own so that a change to our engine does not rebuild them.

use lexer_bench_grammars::{Checksum, Lexeme};
use ra_ap_rustc_lexer::{tokenize, FrontmatterAllowed};

/// The lexers of logos.
pub mod logos {
    include!(concat!(env!("OUT_DIR"), "/logos.rs"));
}

/// The lexers of herring.
pub mod herring {
    include!(concat!(env!("OUT_DIR"), "/herring.rs"));
}

/// Lexes Rust with the compiler's hand-written lexer, whose tokens differ from the grammar's.
#[inline(never)]
pub fn rustc_lexer(input: &str) -> Checksum {
    let mut checksum = Checksum::default();
    let mut start = 0;
    for token in tokenize(input, FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        let mut kind = Variant(0);
        std::hash::Hash::hash(&std::mem::discriminant(&token.kind), &mut kind);
        checksum.add(Lexeme { kind: kind.0, span: start..end });
        start = end;
    }
    checksum
}

/// Takes the number out of a `Discriminant`, which shows it only to a `Hasher`.
struct Variant(u64);

impl std::hash::Hasher for Variant {
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(0, |sum, &byte| sum | u64::from(byte));
    }

    #[inline(always)]
    fn write_isize(&mut self, number: isize) {
        self.0 = number as u64;
    }
}
