//! Holds the part of a stream that is still needed, and checks that text is UTF-8.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use core::str;

use crate::engine::Window;
use crate::{Position, Source, Span};

/// For an invalid sequence of each length, a character of that length that is not part of a word.
/// With it in the sequence's place the buffer stays a string, and offsets stay right.
const STAND_INS: [&str; 4] = ["", "\u{1A}", "\u{80}", "\u{FFFD}"];

/// The recent bytes of an input. Offsets of type `usize` count from the first of them.
#[derive(Clone, Debug)]
pub struct Buffer {
    is_text: bool,
    /// The content, if it is text.
    text: String,
    /// The content if it is not text, or else the start of a character that is still incomplete.
    raw: Vec<u8>,
    /// How many bytes have been dropped.
    base: u64,
    /// The offsets in the input of the stand-ins.
    flaws: Vec<u64>,
    is_finished: bool,
    /// The offset up to which lines have been counted, and its position.
    counted: (usize, Position),
}

impl Buffer {
    /// An empty buffer, for UTF-8 or for any bytes.
    #[inline]
    pub fn new(is_text: bool) -> Self {
        Self {
            is_text,
            text: String::new(),
            raw: Vec::new(),
            base: 0,
            flaws: Vec::new(),
            is_finished: false,
            counted: (0, Position::START),
        }
    }

    /// The content. Text ends on a character boundary.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        if self.is_text {
            self.text.as_bytes()
        } else {
            &self.raw
        }
    }

    /// The content, as the kind of source that the buffer was made for.
    #[inline(always)]
    pub(super) fn source<S: Source + ?Sized>(&self) -> &S {
        S::either(&self.text, &self.raw)
    }

    /// Where a span of the buffer is in the input.
    #[inline(always)]
    pub fn locate(&self, span: Span) -> Range<u64> {
        self.base + span.start as u64..self.base + span.end as u64
    }

    /// How many bytes have been appended.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn received(&self) -> u64 {
        self.base + (self.text.len() + self.raw.len()) as u64
    }

    /// The position of `offset`, which is not before any that was asked for earlier.
    #[inline]
    pub fn position(&mut self, offset: usize) -> Position {
        let (from, position) = self.counted;
        let passed = &self.bytes()[from..offset];
        let position = if self.is_text {
            position.after::<str>(passed)
        } else {
            position.after::<[u8]>(passed)
        };
        self.counted = (offset, position);
        position
    }

    /// Ends the input.
    #[inline]
    pub fn finish(&mut self) {
        if self.is_text && !self.raw.is_empty() {
            self.append_flaw(self.raw.len());
            self.raw.clear();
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
    pub(super) fn window(&self, start: usize) -> Window<'_> {
        let start = self.base + start as u64;
        match self.flaws.get(self.flaws.partition_point(|&flaw| flaw < start)) {
            Some(flaw) => Window::whole(&self.bytes()[..(flaw - self.base) as usize]),
            None => Window { bytes: self.bytes(), is_last: self.is_finished },
        }
    }

    #[inline]
    pub(super) fn append(&mut self, mut bytes: &[u8]) {
        if !self.is_text {
            return self.raw.extend_from_slice(bytes);
        }
        while let (Some((&next, rest)), false) = (bytes.split_first(), self.raw.is_empty()) {
            let mut started = core::mem::take(&mut self.raw);
            started.push(next);
            self.append_text(&started);
            bytes = rest;
        }
        self.append_text(bytes);
    }

    #[inline]
    fn append_text(&mut self, mut bytes: &[u8]) {
        // Setting a cut character aside first saves checking a long piece twice.
        let last_start = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0);
        let (whole, last) = bytes.split_at(bytes.len() - last_start.map_or(0, |back| back + 1));
        if let Ok(text) = str::from_utf8(whole) {
            self.text.push_str(text);
            bytes = last;
        }
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            self.text.push_str(chunk.valid());
            match str::from_utf8(chunk.invalid()).map_err(|error| error.error_len()) {
                Ok(_) => {}
                Err(None) if chunks.peek().is_none() => self.raw.extend(chunk.invalid()),
                Err(_) => self.append_flaw(chunk.invalid().len()),
            }
        }
    }

    #[inline]
    fn append_flaw(&mut self, len: usize) {
        self.flaws.push(self.base + self.text.len() as u64);
        self.text.push_str(STAND_INS[len]);
    }

    /// Drops the first `len` bytes, which end on a boundary between symbols.
    #[inline]
    pub(super) fn drop_front(&mut self, len: usize) {
        if self.counted.0 < len {
            self.position(len);
        }
        self.counted.0 -= len;
        self.base += len as u64;
        self.flaws.drain(..self.flaws.partition_point(|&flaw| flaw < self.base));
        if self.is_text {
            self.text.drain(..len);
        } else {
            self.raw.drain(..len);
        }
    }
}
