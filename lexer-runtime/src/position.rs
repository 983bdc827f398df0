//! Lines and columns, counted as a lexer moves.

use core::fmt;

use crate::simd::count;
use crate::source::Sealed;

/// A line and a column, both from 1. It is displayed as `line:column`.
///
/// `\n` and `\r\n` each end a line, and a lone `\r` does not. Columns count characters, or bytes
/// in a `bytes` lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position after `text`, which starts here. The text of a source `S` may be passed in
    /// pieces that are cut anywhere.
    #[inline]
    pub(crate) fn after<S: Sealed + ?Sized>(self, text: &[u8]) -> Self {
        self.after_lines::<S>(text, count::line_ends(text))
    }

    /// The same, where the number of its `line_ends` is known.
    #[inline]
    pub(crate) fn after_lines<S: Sealed + ?Sized>(self, text: &[u8], line_ends: usize) -> Self {
        // A stream can be longer than `usize::MAX`.
        match line_ends {
            0 => Self { column: self.column.saturating_add(S::symbols_in(text)), ..self },
            lines => Self {
                line: self.line.saturating_add(lines),
                column: 1 + S::symbols_in(last_line(text)),
            },
        }
    }
}

/// What follows the last line end of `text`, or all of it.
#[inline]
fn last_line(text: &[u8]) -> &[u8] {
    // Counting is far quicker than searching in vain.
    const PART_LEN: usize = 1024;
    let mut end = text.len();
    while end > PART_LEN && count::line_ends(&text[end - PART_LEN..end]) == 0 {
        end -= PART_LEN;
    }
    &text[text[..end].iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)..]
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The position of the offset that was last asked for, from which the next is counted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineCounter {
    offset: usize,
    position: Position,
}

impl LineCounter {
    pub const START: Self = Self { offset: 0, position: Position::START };

    /// The position of `offset`. It reads the text in between, and going back over a line end it
    /// also reads the line that it lands in.
    #[inline]
    pub fn seek<S: Sealed + ?Sized>(&mut self, input: &[u8], offset: usize) -> Position {
        self.position = match input.get(self.offset..offset) {
            Some(passed) => self.position.after::<S>(passed),
            None => self.back_to::<S>(input, offset),
        };
        self.offset = offset;
        self.position
    }

    #[cold]
    fn back_to<S: Sealed + ?Sized>(&self, input: &[u8], offset: usize) -> Position {
        let (before, passed) = input[..self.offset].split_at(offset);
        let lines = count::line_ends(passed);
        let column = if lines == 0 {
            self.position.column - S::symbols_in(passed)
        } else {
            1 + S::symbols_in(last_line(before))
        };
        Position { line: self.position.line - lines, column }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_line_may_be_of_any_length() {
        for len in [0, 1, 1023, 1024, 1025, 2047, 2048, 2049, 5000] {
            let line = "x".repeat(len);
            for before in ["", "\n", "a\nb\n", &std::format!("{line}\n")] {
                assert_eq!(last_line(std::format!("{before}{line}").as_bytes()), line.as_bytes());
            }
        }
    }

    #[test]
    fn any_move_agrees_with_counting_from_the_start() {
        let text = std::format!("a\r\n\né€\r{}\n😀b", "x".repeat(230));
        let offsets = || (0..=text.len()).filter(|&offset| text.is_char_boundary(offset));
        for to in offsets() {
            let line = text[..to].split('\n').count();
            let column = text[..to].rsplit('\n').next().unwrap().chars().count() + 1;
            for from in offsets() {
                let mut counter = LineCounter::START;
                counter.seek::<str>(text.as_bytes(), from);
                assert_eq!(counter.seek::<str>(text.as_bytes(), to), Position { line, column });
            }
        }
    }
}
