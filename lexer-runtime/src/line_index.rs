//! The line and column of any offset, and the reverse.
//!
//! Every function is `#[inline]`, so that only programs that use it compile it.

use alloc::vec::Vec;

use crate::{Position, Span};

/// Converts between byte offsets and positions, in any order and in logarithmic time.
///
/// It does not borrow the source. Lines and columns are those of [`Position`], from 1.
///
/// A language server is better served by `Document` of the crate `lexer-editor`. That follows edits,
/// and the protocol's rules: a lone `\r` ends a line, and a place past a line's end is clamped.
///
/// ```
/// use lexer_core::{LineIndex, Position};
///
/// let index = LineIndex::new("a\n😀b");
/// assert_eq!(index.position(6), Some(Position { line: 2, column: 2 }));
/// assert_eq!(index.utf16_position(6), Some(Position { line: 2, column: 3 }));
/// assert_eq!(index.offset(Position { line: 2, column: 2 }), Some(6));
/// assert_eq!(index.position(3), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    len: usize,
    line_starts: Vec<usize>,
    /// The bytes that start no character.
    not_characters: Marks,
    /// The bytes that start no UTF-16 unit. Each half of a surrogate pair starts at some byte.
    not_utf16: Marks,
}

impl LineIndex {
    /// The index of a text.
    #[inline]
    pub fn new(source: &str) -> Self {
        let bytes = source.as_bytes();
        let mut index = Self::from_bytes(bytes);
        if !source.is_ascii() {
            let is_inner = |at: usize| !source.is_char_boundary(at);
            index.not_characters = Marks::new(bytes.len(), is_inner);
            index.not_utf16 = Marks::new(bytes.len(), |at| is_inner(at) && bytes[at - 1] < 0xF0);
        }
        index
    }

    /// The index of a `bytes` lexer's source, in which every byte is a column.
    #[inline]
    pub fn from_bytes(source: &[u8]) -> Self {
        let after_line_ends = source.iter().zip(1..).filter(|it| *it.0 == b'\n').map(|it| it.1);
        Self {
            len: source.len(),
            line_starts: [0].into_iter().chain(after_line_ends).collect(),
            not_characters: Marks::default(),
            not_utf16: Marks::default(),
        }
    }

    /// The position of `offset`, or `None` if that is past the end or inside a character.
    #[inline]
    pub fn position(&self, offset: usize) -> Option<Position> {
        self.position_in(&self.not_characters, offset)
    }

    /// Like [`position`](Self::position), with the column in UTF-16 units.
    ///
    /// The Language Server Protocol counts from 0, so subtract 1 from both fields.
    #[inline]
    pub fn utf16_position(&self, offset: usize) -> Option<Position> {
        self.position_in(&self.not_utf16, offset)
    }

    /// The offset that has this [`position`](Self::position), if any has.
    #[inline]
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.offset_in(&self.not_characters, position)
    }

    /// The offset that has this [`utf16_position`](Self::utf16_position), if any has.
    #[inline]
    pub fn utf16_offset(&self, position: Position) -> Option<usize> {
        self.offset_in(&self.not_utf16, position)
    }

    /// Where a line is, with its line end. The text after the last `\n` is a line even if empty.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(start..self.line_starts.get(line).copied().unwrap_or(self.len))
    }

    #[inline]
    fn position_in(&self, uncounted: &Marks, offset: usize) -> Option<Position> {
        if offset > self.len || self.not_characters.has(offset) {
            return None;
        }
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before_line = uncounted.unmarked_before(self.line_starts[line - 1]);
        Some(Position { line, column: 1 + uncounted.unmarked_before(offset) - before_line })
    }

    #[inline]
    fn offset_in(&self, uncounted: &Marks, position: Position) -> Option<usize> {
        let line = self.line_span(position.line)?;
        let units = position.column.checked_sub(1)?;
        let wanted = uncounted.unmarked_before(line.start).checked_add(units)?;
        // Finds the last offset with no more than the wanted units before it.
        let (mut low, mut high) = (line.start, line.end + 1);
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if uncounted.unmarked_before(middle) <= wanted {
                low = middle;
            } else {
                high = middle;
            }
        }
        (self.position_in(uncounted, low)? == position).then_some(low)
    }
}

/// A set of offsets that counts in constant time, so that a long line costs no more than a short one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Marks {
    /// For each 64 offsets, a bit for each and the number of earlier marks. Empty for no marks.
    blocks: Vec<(u64, usize)>,
}

impl Marks {
    #[inline]
    fn new(len: usize, is_marked: impl Fn(usize) -> bool) -> Self {
        let mut total = 0;
        let block = |start: usize| {
            let offsets = start..len.min(start + 64);
            let bits = offsets.rfold(0, |bits: u64, at| bits << 1 | u64::from(is_marked(at)));
            let earlier = total;
            total += bits.count_ones() as usize;
            (bits, earlier)
        };
        Self { blocks: (0..=len).step_by(64).map(block).collect() }
    }

    #[inline]
    fn has(&self, offset: usize) -> bool {
        self.blocks.get(offset / 64).is_some_and(|(bits, _)| bits >> (offset % 64) & 1 == 1)
    }

    #[inline]
    fn unmarked_before(&self, offset: usize) -> usize {
        let (bits, earlier) = self.blocks.get(offset / 64).copied().unwrap_or_default();
        offset - earlier - (bits & ((1 << (offset % 64)) - 1)).count_ones() as usize
    }
}
