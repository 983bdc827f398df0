//! Bytes that are checked for UTF-8 where they lie, so that a stream need not copy them to a string.

use alloc::vec::Vec;
use core::str;

use super::count::line_ends_and_bits;
use super::USES_VECTORS;
use crate::Span;

/// Bytes that start with *text*, which is UTF-8. Only the *tail* after it can be written.
#[derive(Debug, Default)]
pub(crate) struct TextAndTail {
    bytes: Vec<u8>,
    /// So many of the bytes exist and are UTF-8.
    text_len: usize,
}

impl TextAndTail {
    #[inline(always)]
    pub fn text(&self) -> &str {
        // SAFETY: that is the invariant of `text_len`, and no method lends those bytes mutably.
        unsafe { str::from_utf8_unchecked(self.bytes.get_unchecked(..self.text_len)) }
    }

    /// The text and the tail.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The `len` bytes of the tail that start at `at`. Any that did not exist are zeros.
    #[inline]
    pub fn room(&mut self, at: usize, len: usize) -> &mut [u8] {
        assert!(at >= self.text_len, "text cannot be written");
        if self.bytes.len() < at + len {
            // Doubling would waste most of the room, which seldom needs more than a token's length.
            if self.bytes.capacity() < at + len {
                self.bytes.reserve_exact(at + len + (at + len) / 8 - self.bytes.len());
            }
            self.bytes.resize(at + len, 0);
        }
        &mut self.bytes[at..at + len]
    }

    /// Counts the line ends of the tail in `span`. If that is ASCII and next to the text, it joins the text.
    #[inline]
    pub fn count_lines(&mut self, span: Span, is_text: bool) -> usize {
        let (line_ends, bits) = line_ends_and_bits(&self.bytes[span.clone()]);
        if is_text && bits.is_ascii() && span.start == self.text_len {
            self.text_len = span.end;
        }
        line_ends
    }

    /// Extends the text toward `end`. If an invalid sequence stops it, and not just a character
    /// that `end` cuts, returns that sequence's length.
    #[inline]
    pub fn extend_text(&mut self, end: usize) -> Option<usize> {
        let tail = &self.bytes[self.text_len..end];
        // The standard library is optimised in every build.
        let fault = if USES_VECTORS { first_fault(tail) } else { first_fault_plainly(tail) };
        self.text_len += fault.map_or(tail.len(), |(valid_len, _)| valid_len);
        fault?.1
    }

    /// Moves the bytes `start..end` to the front. They must include the end of any text, and not
    /// start inside one of its characters.
    #[inline]
    pub fn keep(&mut self, start: usize, end: usize) {
        let text_len = self.text()[start.min(self.text_len)..].len();
        assert!(end >= self.text_len, "text cannot be cut short");
        self.bytes.copy_within(start..end, 0);
        self.text_len = text_len;
    }

    /// Starts with the first `len` bytes of `other`, which must include its text.
    #[inline]
    pub fn copy_from(&mut self, other: &Self, len: usize) {
        assert!(len >= other.text_len, "text cannot be cut short");
        self.text_len = 0;
        self.room(0, len).copy_from_slice(&other.bytes[..len]);
        self.text_len = other.text_len;
    }
}

/// Where UTF-8 ends in some bytes, and how long the sequence there is if it is invalid.
type Fault = (usize, Option<usize>);

#[inline]
fn first_fault(bytes: &[u8]) -> Option<Fault> {
    simdutf8::compat::from_utf8(bytes).err().map(|error| (error.valid_up_to(), error.error_len()))
}

#[inline]
fn first_fault_plainly(bytes: &[u8]) -> Option<Fault> {
    str::from_utf8(bytes).err().map(|error| (error.valid_up_to(), error.error_len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    fn holding(bytes: &[u8]) -> TextAndTail {
        let mut store = TextAndTail::default();
        store.room(0, bytes.len()).copy_from_slice(bytes);
        store.extend_text(bytes.len());
        store
    }

    #[test]
    fn the_text_ends_where_the_standard_library_says() {
        let mut random = Random(7);
        for _ in 0..3000 {
            let unit = ["a", "é", "€", "😀"][random.below(4)];
            let mut bytes = "x".repeat(random.below(4)) + &unit.repeat(random.below(140));
            bytes.push_str(&"y".repeat(random.below(2) * random.below(70)));
            let mut bytes = bytes.into_bytes();
            bytes.extend(random.bytes(b"a\x80\x90\x9F\xA0\xBF\xC1\xC3\xE0\xED\xF0\xF4\xF5", 0..5));
            bytes.extend(b"z".repeat(random.below(2) * random.below(140)));
            assert_eq!(first_fault(&bytes), first_fault_plainly(&bytes));
            let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            assert_eq!(holding(&bytes).text(), valid);
        }
    }

    #[test]
    fn what_is_kept_is_text_only_if_it_was() {
        let mut store = holding(b"a\xC3\xA9\xFFb");
        store.keep(1, 5);
        assert_eq!((store.text(), &store.bytes()[..4]), ("é", &b"\xC3\xA9\xFFb"[..]));
        store.keep(3, 4);
        assert_eq!((store.text(), store.bytes()[0]), ("", b'b'));
    }

    #[test]
    fn nothing_can_spoil_the_text() {
        let misuses: [fn(&mut TextAndTail); 4] = [
            |store| store.room(2, 1).fill(0),
            |store| store.keep(2, 3),
            |store| store.keep(1, 2),
            |store| store.copy_from(&holding("€".as_bytes()), 2),
        ];
        for misuse in misuses {
            let mut store = holding("aé".as_bytes());
            let attempt = core::panic::AssertUnwindSafe(|| misuse(&mut store));
            assert!(std::panic::catch_unwind(attempt).is_err());
            assert_eq!(store.text(), "aé");
        }
    }
}
