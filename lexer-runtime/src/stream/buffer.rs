//! Holds the part of a stream that is still needed, and checks that text is UTF-8.

use alloc::vec::Vec;

use lexer_format::BOM;

use crate::recognize::{Table, Window};
use crate::simd::{count, TextAndTail};
use crate::{Position, Source};

/// For an invalid sequence of each length, a character of that length that is not part of a word.
/// With it in the sequence's place the buffer stays a string, and offsets stay right.
const STAND_INS: [&str; 4] = ["", "\u{1A}", "\u{80}", "\u{FFFD}"];

/// Input is taken in by parts of this many bytes. One that is ASCII needs no other check.
const PART_LEN: usize = 8 << 10;

/// The recent bytes of an input. Offsets count from the first of them.
#[derive(Debug)]
pub struct Buffer {
    is_text: bool,
    /// The content, then any character that is still incomplete, then room.
    store: TextAndTail,
    /// Where the room starts.
    filled: usize,
    /// Where the stand-ins are.
    flaws: Vec<usize>,
    is_finished: bool,
    /// The offset up to which lines have been counted, and its position.
    counted: (usize, Position),
    /// How many line ends there are from that offset on.
    lines_ahead: usize,
    /// Whether a byte-order mark at the start takes no column, and counting has not passed the start.
    skips_bom: bool,
}

impl Buffer {
    /// An empty buffer, for UTF-8 or for any bytes.
    #[inline]
    pub fn new(is_text: bool) -> Self {
        Self {
            is_text,
            store: TextAndTail::default(),
            filled: 0,
            flaws: Vec::new(),
            is_finished: false,
            counted: (0, Position::START),
            lines_ahead: 0,
            skips_bom: false,
        }
    }

    /// An empty buffer for the input of a grammar.
    #[inline]
    pub fn of(table: &Table) -> Self {
        let skips_bom = table.context.as_ref().is_some_and(|context| context.bom.is_some());
        Self { skips_bom, ..Self::new(table.classes.is_text) }
    }

    /// The content. Text ends on a character boundary.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        if self.is_text {
            self.store.text().as_bytes()
        } else {
            &self.store.bytes()[..self.filled]
        }
    }

    /// The content, as the kind of source that the buffer was made for.
    #[inline(always)]
    pub(super) fn source<S: Source + ?Sized>(&self) -> &S {
        // Indexing would leave its check on the hot path of text, which does not use the bytes.
        S::either(self.store.text(), self.store.bytes().get(..self.filled).unwrap_or_default())
    }

    /// How many bytes it holds, with those of a character that is still incomplete.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn filled(&self) -> usize {
        self.filled
    }

    /// The position of `offset`, which is not before any that was asked for earlier.
    #[inline]
    pub fn position(&mut self, offset: usize) -> Position {
        if self.skips_bom && offset > 0 {
            self.skips_bom = false;
            self.counted.0 = if self.bytes().starts_with(BOM) { BOM.len() } else { 0 };
        }
        let (from, position) = self.counted;
        let offset = offset.max(from);
        let (passed, rest) = self.bytes()[from..].split_at(offset - from);
        let lines = match passed.len() <= rest.len() {
            true => count::line_ends(passed),
            false => self.lines_ahead - count::line_ends(rest),
        };
        let position = match self.is_text {
            true => position.after_lines::<str>(passed, lines),
            false => position.after_lines::<[u8]>(passed, lines),
        };
        (self.counted, self.lines_ahead) = ((offset, position), self.lines_ahead - lines);
        position
    }

    /// Ends the input.
    #[inline]
    pub fn finish(&mut self) {
        let incomplete = self.filled - self.bytes().len();
        if incomplete > 0 {
            self.replace_flaw(incomplete);
            self.check_text();
        }
        self.is_finished = true;
    }

    #[inline]
    pub(super) fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// What the lexeme at `start` can see. An invalid sequence ends that as the end of the input
    /// would.
    #[inline]
    pub fn window(&self, start: usize) -> Window<'_> {
        match self.flaws.get(self.flaws.partition_point(|&flaw| flaw < start)) {
            Some(&flaw) => Window::whole(&self.bytes()[..flaw]),
            None => Window { bytes: self.bytes(), is_last: self.is_finished },
        }
    }

    /// Room for the next `len` bytes of the input.
    #[inline]
    pub(super) fn room(&mut self, len: usize) -> &mut [u8] {
        self.store.room(self.filled, len)
    }

    /// Takes in the first `len` bytes of the [room](Self::room).
    #[inline]
    pub(super) fn append(&mut self, len: usize) {
        let end = self.filled + len;
        while self.filled < end {
            let part = self.filled..end.min(self.filled + PART_LEN);
            self.filled = part.end;
            self.lines_ahead += self.store.count_lines(part, self.is_text);
            self.check_text();
        }
    }

    /// Extends the text over all whole characters and invalid sequences.
    #[inline]
    fn check_text(&mut self) {
        while self.is_text && self.store.text().len() < self.filled {
            let Some(flaw_len) = self.store.extend_text(self.filled) else { break };
            self.replace_flaw(flaw_len);
        }
    }

    /// Puts a stand-in in place of the `len` bytes after the text.
    #[inline]
    fn replace_flaw(&mut self, len: usize) {
        let at = self.store.text().len();
        self.flaws.push(at);
        self.store.room(at, len).copy_from_slice(STAND_INS[len].as_bytes());
    }

    /// Drops the first `len` bytes, which end on a boundary between symbols.
    #[inline]
    pub(super) fn drop_front(&mut self, len: usize) {
        if self.counted.0 < len {
            self.position(len);
        }
        self.counted.0 -= len;
        self.flaws.drain(..self.flaws.partition_point(|&flaw| flaw < len));
        self.flaws.iter_mut().for_each(|flaw| *flaw -= len);
        self.store.keep(len, self.filled);
        self.filled -= len;
    }
}

/// The room is not copied, and `clone_from` keeps the room that it has.
impl Clone for Buffer {
    #[inline]
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.is_text);
        copy.clone_from(self);
        copy
    }

    #[inline]
    fn clone_from(&mut self, other: &Self) {
        let mut store = core::mem::take(&mut self.store);
        store.copy_from(&other.store, other.filled);
        *self = Self { store, flaws: other.flaws.clone(), ..*other };
    }
}
