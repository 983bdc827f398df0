//! Lexes a source block by block.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::block::{Block, Checkpoint, Entry, Kind};
#[cfg(feature = "std")]
use super::lanes::Lanes;
use crate::engine::{Automaton, END, LOOKAHEAD, SHORT_REWIND, UNMATCHED};
use crate::lex::ErrorSlot;
use crate::value::convert::Built;
use crate::{ErrorKind, Lex, Lexer, Span, QUICK_COPY};

/// The entries that may be written past a block's last.
pub(super) const SPARE_ENTRIES: usize = 64;

pub(super) struct Builder<'s, T: Lex<'s>> {
    pub blocks: Vec<Block<T, T::Error>>,
    /// Whether the last block has seen the end of the input.
    pub is_done: bool,
    lexer: Lexer<'s, T>,
    block_len: usize,
    /// How far past a token's end the paths that report no reach of their own can look.
    margin: usize,
    #[cfg(feature = "std")]
    lanes: Lanes<'s>,
    /// The parts of the block in progress.
    entries: Vec<Entry>,
    values: Vec<T>,
    errors: Vec<T::Error>,
}

impl<'s, T: Lex<'s>> Builder<'s, T> {
    pub fn new(lexer: Lexer<'s, T>, block_len: usize) -> Self {
        const { assert!(T::__Automaton::ACTIONS < Kind::ACTIONS, "too many rules for `Tokens`") };
        assert!((1..=usize::from(u16::MAX) / 2).contains(&block_len));
        let openers = T::__Automaton::table().actions.iter().filter_map(|it| it.until?.opener);
        let room = (2 * block_len).min(lexer.source().as_ref().len()) + 1;
        Self {
            blocks: Vec::new(),
            is_done: false,
            lexer,
            block_len,
            margin: SHORT_REWIND + LOOKAHEAD + openers.map(|it| it.len).max().unwrap_or(0),
            #[cfg(feature = "std")]
            lanes: Lanes::new(),
            entries: vec![Entry::default(); room + SPARE_ENTRIES],
            values: Vec::new(),
            errors: Vec::new(),
        }
    }

    /// Where the next block starts.
    pub fn offset(&self) -> usize {
        self.lexer.scanner.end
    }

    /// The state in which the next block starts.
    pub fn checkpoint(&mut self) -> Checkpoint {
        let (offset, modes) = (self.offset(), &mut self.lexer.scanner.modes);
        Checkpoint { offset, mode: modes.current, pushed: modes.pushed().into() }
    }

    /// Goes on from `checkpoint`, which is not before [`Builder::offset`].
    pub fn resume(&mut self, checkpoint: &Checkpoint) {
        let scanner = &mut self.lexer.scanner;
        scanner.end = checkpoint.offset;
        scanner.modes.restore(&checkpoint.pushed, checkpoint.mode);
    }

    /// Prepares for a job that will probably end before `offset`.
    pub fn expect_little_before(&mut self, _offset: usize) {
        #[cfg(feature = "std")]
        {
            self.lanes.wake = _offset;
        }
    }

    /// Adds blocks until a token ends at `offset` or later, or the input ends.
    pub fn catch_up(&mut self, offset: usize) {
        while !self.is_done && self.offset() < offset {
            let left = offset - self.offset();
            self.add_block(if left <= 2 * self.block_len { left } else { self.block_len });
        }
    }

    /// Catches up with a block that starts at `offset` in the modes of `start`, and tells whether
    /// lexing does pass through that state.
    pub fn arrives(&mut self, offset: usize, start: &Checkpoint) -> bool {
        self.catch_up(offset);
        let modes = &mut self.lexer.scanner.modes;
        let has_modes = modes.current == start.mode && *modes.pushed() == *start.pushed;
        !self.is_done && self.offset() == offset && has_modes
    }

    /// Lexes up to the first token that ends `len` bytes on or later.
    #[inline(never)]
    fn add_block(&mut self, len: usize) {
        let start = self.checkpoint();
        let base = start.offset;
        let mut entries = take(&mut self.entries);
        let capacity = entries.len() - SPARE_ENTRIES;
        let mut count = 0;
        let last = loop {
            // Unit tokens are never empty, so those that end before this have room.
            let limit = (base + len).min(self.offset() + (capacity - count));
            #[cfg(feature = "std")]
            let limit = self.use_lanes(base..limit, &mut entries, &mut count);
            let (room, mut written) = (&mut entries[..], count);
            let action = self.lexer.scanner.scan_past_units(limit, |found| {
                let (start, end) = ((found.start - base) as u16, (found.end - base) as u16);
                room[written] = Entry { kind: Kind(found.action as u16), start, end };
                written += 1;
            });
            count = written;
            let kind = match self.lexer.settle(action) {
                END => {
                    self.is_done = true;
                    break self.end(base, &mut entries, &mut count);
                }
                action => self.build(action),
            };
            let Some(kind) = kind else {
                // A callback can go back by replacing the lexer.
                if self.offset() < base {
                    break last_span(&entries[..count]);
                }
                continue;
            };
            let span = self.lexer.span();
            let (start, end) = (span.start.wrapping_sub(base), span.end.wrapping_sub(base));
            entries[count] = Entry { kind, start: start as u16, end: end as u16 };
            count += 1;
            // Only callbacks can make empty tokens, or go back.
            if end >= len || start >= len || count >= capacity {
                break start..end;
            }
        };
        let reach = self.lexer.scanner.take_reach().max(self.offset() + self.margin);
        self.blocks.push(Block {
            start,
            reach: if self.is_done { usize::MAX } else { reach.wrapping_sub(base) },
            last,
            entries: copy(&entries[..count]),
            values: take(&mut self.values).into(),
            errors: take(&mut self.errors).into(),
        });
        self.entries = entries;
    }

    /// Adds the `eof` token if there is one, and returns the span of the last entry.
    fn end(&mut self, base: usize, entries: &mut [Entry], count: &mut usize) -> Span {
        let Some(token) = T::__eof() else {
            return last_span(&entries[..*count]);
        };
        self.values.push(token);
        entries[*count].kind = Kind::EOF_TOKEN;
        *count += 1;
        let end = self.offset().wrapping_sub(base);
        end..end
    }

    /// Adds the tokens that the lanes have before the end of `block`. Returns how far the tuned
    /// machine should then go before they are asked again.
    #[cfg(feature = "std")]
    #[inline(always)]
    fn use_lanes(&mut self, block: Span, entries: &mut [Entry], count: &mut usize) -> usize {
        let (input, scanner) = (self.lexer.source().as_ref(), &mut self.lexer.scanner);
        if !Lanes::suit::<T::__Automaton>()
            || scanner.modes.current != 0
            || !block.contains(&scanner.end)
        {
            return block.end;
        }
        if scanner.end >= self.lanes.wake {
            *count += self.lanes.take::<T>(
                input,
                &mut scanner.end,
                block.clone(),
                &mut entries[*count..],
            );
        }
        block.end.min(self.lanes.wake)
    }

    /// Makes the item of the current lexeme as the iterator does, and keeps it unless its kind gives
    /// it. Returns `None` if it is skipped.
    #[inline]
    fn build(&mut self, action: u32) -> Option<Kind> {
        let built = match action {
            _ if action < T::__Automaton::UNITS => return Some(Kind(action as u16)),
            _ if action < T::__Automaton::ACTIONS => self.lexer.build(action),
            UNMATCHED => Built::Refused(ErrorKind::Unmatched),
            _ => Built::Refused(ErrorKind::Unterminated),
        };
        if T::__ErrorSlot::IS_USED && !built.is_success() {
            self.values.extend(T::__unmatched(self.lexer.slice()));
            return Some(Kind::UNMATCHED_TOKEN);
        }
        match built {
            Built::Token(token) => {
                self.values.push(token);
                Some(Kind(action as u16))
            }
            Built::Skip => None,
            Built::Refused(kind) => Some(Kind::refusal(kind)),
            Built::Error(error) => {
                self.errors.push(error);
                Some(Kind::error(action))
            }
        }
    }
}

#[inline]
fn last_span(entries: &[Entry]) -> Span {
    entries.last().map_or(0..0, |last| last.start.into()..last.end.into())
}

#[inline]
fn copy(entries: &[Entry]) -> Box<[Entry]> {
    let mut copy = Vec::with_capacity(entries.len());
    entries.chunks(QUICK_COPY / size_of::<Entry>()).for_each(|part| copy.extend_from_slice(part));
    copy.into()
}
