//! The widths of the open blocks, and how a line's indentation compares with them.

use core::cmp::Ordering;

use crate::ErrorKind;

/// The most blocks that may be open at once. CPython stops at 100.
const MAX_DEPTH: usize = 128;
const TAB_STOP: usize = 8;

/// An indentation, measured twice. If the two measures order some lines differently, the meaning of
/// the text depends on how wide a tab is shown.
#[derive(Clone, Copy, Default)]
pub(super) struct Width {
    /// With a tab reaching to the next tab stop.
    columns: usize,
    /// With a tab as wide as a space.
    characters: usize,
}

impl Width {
    /// Adds the blanks that `text` starts with, and tells whether it has nothing else.
    pub(super) fn extend(&mut self, text: &[u8]) -> bool {
        for byte in text {
            let step = match byte {
                b' ' => 1,
                b'\t' => TAB_STOP - self.columns % TAB_STOP,
                b'\x0C' => {
                    *self = Self::default();
                    continue;
                }
                // A line that is joined to the next at width zero has the width of that one.
                b'\\' | b'\r' | b'\n' if self.columns == 0 => continue,
                _ => return false,
            };
            self.columns = self.columns.saturating_add(step);
            self.characters = self.characters.saturating_add(1);
        }
        true
    }
}

/// A stack of widths that grow strictly, above the top level's width of zero.
#[derive(Clone)]
pub(super) struct Levels {
    widths: [Width; MAX_DEPTH + 1],
    depth: usize,
}

impl Levels {
    pub(super) fn new() -> Self {
        Self { widths: [Width::default(); MAX_DEPTH + 1], depth: 0 }
    }

    /// How many blocks are open.
    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn close_all(&mut self) {
        self.depth = 0;
    }

    /// Opens or closes blocks for a line of this width. It does so even after an error.
    pub(super) fn move_to(&mut self, width: Width) -> Result<(), ErrorKind> {
        if width.columns > self.widths[self.depth].columns {
            return self.open(width);
        }
        while self.depth > 0 && width.columns <= self.widths[self.depth - 1].columns {
            self.depth -= 1;
        }
        let block = &mut self.widths[self.depth];
        if width.columns != block.columns {
            // The block takes the new width, so that one slip is one error and not one a line.
            *block = width;
            return Err(ErrorKind::InconsistentDedent);
        }
        expect_characters(width, Ordering::Equal, *block)
    }

    fn open(&mut self, width: Width) -> Result<(), ErrorKind> {
        let outer = self.widths[self.depth];
        *self.widths.get_mut(self.depth + 1).ok_or(ErrorKind::TooDeep)? = width;
        self.depth += 1;
        expect_characters(width, Ordering::Greater, outer)
    }
}

fn expect_characters(line: Width, order: Ordering, block: Width) -> Result<(), ErrorKind> {
    let agrees = line.characters.cmp(&block.characters) == order;
    agrees.then_some(()).ok_or(ErrorKind::InconsistentTabs)
}
