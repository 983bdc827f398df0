//! The routines that a direct-coded DFA is made of.

use lexer_format::{END, UNDECIDED, UNMATCHED};

use super::{Found, SHORT_REWIND};

/// The byte at `at`, or 256 past the end of the input.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> usize {
    if at < input.len() {
        input[at] as usize
    } else {
        256
    }
}

/// The length of the character that starts with `byte`, which is not ASCII.
#[inline(always)]
pub fn wide_len(byte: usize) -> usize {
    2 + (byte >= 0xE0) as usize + (byte >= 0xF0) as usize
}

/// Whether a DFA that is stuck at `at` may return to the accept at `end` by itself. It may not
/// from the end of the input, so that a stream can trust every rewind.
#[inline(always)]
pub fn may_rewind(input: &[u8], at: usize, end: usize) -> bool {
    at - end <= SHORT_REWIND && at < input.len()
}

/// The error at `start`, which is one symbol or reaches `prefix_end`, whichever is longer.
#[inline(always)]
pub fn unmatched(input: &[u8], is_text: bool, start: usize, prefix_end: usize) -> Found {
    let byte = byte_at(input, start);
    let next = start + if is_text && byte >= 0x80 { wide_len(byte) } else { 1 };
    Found { action: UNMATCHED, start, end: if next < prefix_end { prefix_end } else { next } }
}

/// The answer that leaves the lexeme at `start` to the table, after reading up to `at`.
#[inline(always)]
pub fn undecided(start: usize, at: usize) -> Found {
    Found { action: UNDECIDED, start, end: at }
}

/// The answer where skipped text reaches the input's `end`. One of its last lexemes begins at `start`.
/// If more input follows, lexing goes on from there, and need not read the rest of that text again.
#[inline(always)]
pub fn skipped_to_end(start: usize, end: usize) -> Found {
    Found { action: END, start, end }
}
