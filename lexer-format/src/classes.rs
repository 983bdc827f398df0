//! Reads the input as symbols, and gives each its class.

use crate::Numbers;

/// The class of every symbol. A symbol is a character in text, and otherwise a byte.
#[derive(Clone, Copy, Debug)]
pub struct Classes<B> {
    /// Whether the input is UTF-8.
    pub is_text: bool,
    /// The class of each symbol that is one byte.
    pub narrow: Numbers<B>,
    /// For each 64 characters below U+10000, which 8 `branches` are theirs. It is empty where
    /// there are so few ranges that a search is as quick.
    pub blocks: Numbers<B>,
    /// For each 8 characters of a block, which 8 `leaves` are theirs.
    pub branches: Numbers<B>,
    /// Classes of characters.
    pub leaves: Numbers<B>,
    /// The remaining characters as ranges, each given by its first.
    pub range_starts: Numbers<B>,
    /// The class of each range.
    pub range_classes: Numbers<B>,
}

impl<B> Classes<B> {
    pub(crate) fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> Classes<C> {
        Classes {
            is_text: self.is_text,
            narrow: self.narrow.map(convert),
            blocks: self.blocks.map(convert),
            branches: self.branches.map(convert),
            leaves: self.leaves.map(convert),
            range_starts: self.range_starts.map(convert),
            range_classes: self.range_classes.map(convert),
        }
    }
}

impl Classes<&[u8]> {
    /// The class of the symbol at `at`, and the offset after it.
    #[inline(always)]
    pub fn read(&self, input: &[u8], at: usize) -> (usize, usize) {
        let byte = input[at];
        if byte < 0x80 || !self.is_text {
            (self.narrow.get(byte as usize), at + 1)
        } else {
            self.read_wide_out_of_line(input, at)
        }
    }

    fn read_wide_out_of_line(&self, input: &[u8], at: usize) -> (usize, usize) {
        self.read_wide(input, at)
    }

    /// [`Classes::read`] for a character that is not ASCII.
    #[inline(always)]
    pub fn read_wide(&self, input: &[u8], at: usize) -> (usize, usize) {
        let (first, second) = (input[at] as usize, input[at + 1] as usize & 0x3F);
        // The last byte of a character is its place in a block, and those before are the block.
        let (block, leaf, next) = if first < 0xE0 {
            (first & 0x1F, second, at + 2)
        } else if first < 0xF0 {
            ((first & 0x0F) << 6 | second, input[at + 2] as usize & 0x3F, at + 3)
        } else {
            let block = (first & 0x07) << 12 | second << 6 | input[at + 2] as usize & 0x3F;
            return (self.search(block << 6 | input[at + 3] as usize & 0x3F), at + 4);
        };
        if self.blocks.is_empty() {
            (self.search(block << 6 | leaf), next)
        } else {
            let branch = self.branches.get(self.blocks.get(block) << 3 | leaf >> 3);
            (self.leaves.get(branch << 3 | leaf & 7), next)
        }
    }

    fn search(&self, character: usize) -> usize {
        self.range_classes.get(self.range_starts.floor(character))
    }

    /// The offset `count` symbols before `at`.
    #[inline]
    pub fn back(&self, input: &[u8], mut at: usize, mut count: usize) -> usize {
        while count > 0 {
            at -= 1;
            if !self.is_text || input[at] & 0xC0 != 0x80 {
                count -= 1;
            }
        }
        at
    }

    /// The offset `count` symbols after `at`.
    pub fn forward(&self, input: &[u8], at: usize, count: usize) -> usize {
        (0..count).fold(at, |at, _| self.read(input, at).1)
    }
}
