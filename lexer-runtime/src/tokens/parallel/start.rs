//! Chooses where a guess begins. Any choice is correct, and a good one is not lexed again.
//!
//! A guess that begins inside a comment falls into step after it. One that begins inside a string
//! takes each closing quote for an opening one, and may never do so.

use lexer_format::UNMATCHED;

use crate::scanner::{Origin, SavedState};
use crate::simd::Block;
use crate::{Lex, Lexer, Source, Span};

/// So many tokens in a row with no error are a sign that a lexer is in step.
const CLEAN_TOKENS: usize = 32;
/// The lowest first byte of a line that is not indented, and of any line.
const FLUSH: u8 = b' ' + 1;
const ANY: u8 = 1;

/// A state in `range` that the lexer probably passes through, in the first mode with nothing pushed.
pub(super) fn likely_start<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    origin: Origin,
    source: &'s T::Source,
    range: Span,
) -> SavedState
where
    T::Extras: Default,
{
    let source = &source[0..boundary(source, range.end)];
    let text = source.as_ref();
    // The lines of long strings are mostly indented.
    let line = next_line(text, range.start, FLUSH).or_else(|| next_line(text, range.start, ANY));
    let from = boundary(source, line.unwrap_or(range.start));
    let mut lexer = Lexer::<T>::__with_grammar(grammar.clone(), source, Default::default());
    lexer.scanner.begin(origin);
    after_clean_run(lexer, from)
}

/// The first boundary between symbols from `offset` on.
pub(super) fn boundary<S: Source + ?Sized>(source: &S, mut offset: usize) -> usize {
    while !source.is_boundary(offset) {
        offset += 1;
    }
    offset
}

/// The start of the first line after `at` whose first byte is `lowest` or more. It may miss one in
/// the last 16 bytes.
#[inline]
fn next_line(text: &[u8], mut at: usize, lowest: u8) -> Option<usize> {
    loop {
        let (before, first) = (Block::at(text, at)?, Block::at(text, at + 1)?);
        match before.is(b'\n').and(first.between(lowest, u8::MAX)).leading_clear() {
            Block::LEN => at += Block::LEN,
            passed => return Some(at + passed + 1),
        }
    }
}

/// Lexes from `from`, and returns the state after the longest run of tokens with no error among them.
/// It stops at a run of [`CLEAN_TOKENS`].
///
/// An error suggests that the lexer is inside a string, and so that the next token may begin with
/// the closing quote. Passing over only the first symbol of that token then puts it in step.
fn after_clean_run<'s, T: Lex<'s>>(mut lexer: Lexer<'s, T>, from: usize) -> SavedState {
    let (source, len) = (lexer.source(), lexer.source().as_ref().len());
    lexer.scanner.set_span(from..from);
    let (mut clean, mut is_after_error) = (0, false);
    let (mut longest, mut best) = (0, lexer.scanner.save());
    // What is passed over in part is read again, so this is counted to keep the time linear.
    let mut read = 0;
    while longest < CLEAN_TOKENS && read <= 2 * (len - from) {
        let (action, span) = (lexer.advance(), lexer.span());
        let Lexer { grammar, scanner, .. } = &mut lexer;
        read += span.len();
        // The end of the source may have cut this lexeme short.
        if span.end == len {
            break;
        } else if action == UNMATCHED {
            (clean, is_after_error) = (0, true);
        } else if is_after_error && !T::__always_skips(grammar, action) {
            scanner.set_span(span.start..boundary(source, span.start + 1));
            is_after_error = false;
        } else if scanner.change_mode_for(grammar, action) && !T::__always_skips(grammar, action) {
            clean += 1;
            let is_at_top = scanner.mode() == best.mode() && scanner.mode_depth() == 0;
            if clean > longest && is_at_top && scanner.pending_bodies() == 0 {
                (longest, best) = (clean, scanner.save());
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn the_next_line_is_the_one_that_a_plain_search_finds() {
        let mut random = Random(9);
        for _ in 0..2000 {
            let mut text = random.bytes(b"\n            !\xC3", 0..100);
            text.extend([b' '; Block::LEN]);
            let from = random.below(text.len());
            for lowest in [ANY, FLUSH] {
                let is_start = |&at: &usize| text[at - 1] == b'\n' && text[at] >= lowest;
                let expected = (from + 1..text.len()).find(is_start);
                assert_eq!(next_line(&text, from, lowest), expected);
            }
        }
    }
}
