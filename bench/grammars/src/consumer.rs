//! Work that a parser does with tokens, which is the same for every generator.

use crate::{Checksum, Lexeme};

/// Takes tokens by kind. Its functions are real calls, as those of a parser are.
#[derive(Default)]
pub struct Consumer {
    checksum: Checksum,
    depth: u64,
}

impl Consumer {
    /// Takes an identifier.
    #[inline(never)]
    pub fn name(&mut self, text: &str) {
        self.add(text.bytes().next().map_or(0, u64::from), text.len());
    }

    /// Takes a number, a string or any other token with text.
    #[inline(never)]
    pub fn literal(&mut self, text: &str) {
        self.add(text.bytes().next_back().map_or(0, u64::from), text.len());
    }

    /// Takes an opening bracket.
    #[inline(never)]
    pub fn open(&mut self) {
        self.depth = self.depth.wrapping_add(1);
    }

    /// Takes a closing bracket.
    #[inline(never)]
    pub fn close(&mut self) {
        self.depth = self.depth.wrapping_sub(1);
    }

    /// Takes a comma or a semicolon.
    #[inline(never)]
    pub fn separator(&mut self) {
        self.add(self.depth, 0);
    }

    /// Takes any other token, or an error.
    #[inline(always)]
    pub fn other(&mut self, kind: u64) {
        self.add(kind, 0);
    }

    /// Depends on all that was taken.
    pub fn checksum(&self) -> Checksum {
        self.checksum
    }

    #[inline(always)]
    fn add(&mut self, kind: u64, len: usize) {
        self.checksum.add(Lexeme { kind, span: 0..len });
    }
}
