//! Arrays of numbers in byte strings, which compile far faster than array expressions.

/// Little-endian numbers of one width.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<B> {
    /// The bytes of each: 1, 2 or 4.
    pub width: usize,
    /// All of them in a row.
    pub bytes: B,
}

impl<B> Numbers<B> {
    /// The same numbers in another kind of byte string.
    pub fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> Numbers<C> {
        Numbers { width: self.width, bytes: convert(&self.bytes) }
    }
}

impl Numbers<&[u8]> {
    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        let bytes = self.bytes;
        match self.width {
            1 => bytes[index] as usize,
            2 => (bytes[2 * index + 1] as usize) << 8 | bytes[2 * index] as usize,
            _ => self.get_wide(index),
        }
    }

    /// [`Numbers::get`] as a call, which takes less code.
    #[inline(never)]
    pub(crate) fn get_cold(&self, index: usize) -> usize {
        self.get(index)
    }

    fn get_wide(&self, index: usize) -> usize {
        let bytes = &self.bytes[4 * index..4 * index + 4];
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as usize
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The index of the last number that is at most `value`. They ascend, and the first is.
    pub(crate) fn floor(&self, value: usize) -> usize {
        let (mut low, mut high) = (0, self.bytes.len() / self.width);
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.get(middle) <= value {
                low = middle;
            } else {
                high = middle;
            }
        }
        low
    }
}
