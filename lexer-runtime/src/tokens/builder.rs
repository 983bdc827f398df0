//! Lexes a source block by block.

use alloc::vec::Vec;
use core::mem::take;

use lexer_format::UNMATCHED;

use super::block::{Block, Failure, Kind, ShortSpan, MAX_ACTIONS};
use crate::grammar::Grammar;
use crate::item::Driver;
use crate::lex::ErrorSlot;
use crate::recognize::{Recognizers, LOOKAHEAD, SHORT_REWIND};
use crate::scanner::{Origin, SavedState, END};
use crate::value::convert::Built;
use crate::{Lex, Lexer, Span};

/// Text is sparse if it has more bytes than this for each token.
const SPARSE: usize = 10;

pub(super) struct Builder<'s, T: Lex<'s>> {
    pub blocks: Vec<Block<T, T::Error>>,
    /// Blocks whose memory is to be used again, the next last. With `None`, blocks keep no spare room.
    pub spare: Option<Vec<Block<T, T::Error>>>,
    /// Whether the last block has seen the end of the input.
    pub is_done: bool,
    /// For each action, whether the text that it skips is recorded.
    pub kept_skips: Vec<bool>,
    /// Empty arrays in which the entries of a block are gathered, if it is to keep no spare room.
    room: (Vec<Kind>, Vec<ShortSpan>),
    lexer: Lexer<'s, T>,
    block_len: usize,
    /// How far past a token's end the recognisers that report no reach of their own can look.
    margin: usize,
}

impl<'s, T: Lex<'s>> Builder<'s, T> {
    pub fn new(grammar: &T::__Grammar, source: &'s T::Source, block_len: usize) -> Self
    where
        T::Extras: Default,
    {
        const {
            assert!(
                <T::__Grammar as Grammar>::MOST_ACTIONS < MAX_ACTIONS,
                "too many rules for `Tokens`"
            )
        };
        assert!((1..=usize::from(u16::MAX) / 2).contains(&block_len));
        let lexer = Lexer::__with_grammar(grammar.clone(), source, Default::default());
        let openers = grammar.table().actions.iter().filter_map(|it| it.until?.opener);
        let margin = SHORT_REWIND + LOOKAHEAD + openers.map(|it| it.len).max().unwrap_or(0);
        Self {
            blocks: Vec::new(),
            spare: None,
            is_done: false,
            kept_skips: Vec::new(),
            room: Default::default(),
            lexer,
            block_len,
            margin,
        }
    }

    /// Sets the mode and the flags at the start of the source.
    pub fn starting(mut self, origin: Origin) -> Self {
        self.lexer.scanner.begin(origin);
        self
    }

    /// Where the next block starts.
    pub fn offset(&self) -> usize {
        self.lexer.span().end
    }

    /// The state in which the next block starts.
    pub fn state(&self) -> SavedState {
        self.lexer.scanner.save()
    }

    /// Goes on from `state`, which is not before [`Builder::offset`].
    pub fn resume(&mut self, state: &SavedState) {
        self.lexer.scanner.restore(state);
    }

    /// Adds blocks until a token ends at `offset` or later, or the input ends.
    pub fn catch_up(&mut self, offset: usize) {
        while !self.is_done && self.offset() < offset {
            let left = offset - self.offset();
            self.add_block(if left <= 2 * self.block_len { left } else { self.next_block_len() });
        }
    }

    /// A block has a cost of its own, which few tokens do not repay. So one after sparse text is longer.
    fn next_block_len(&self) -> usize {
        let is_sparse = |block: &Block<T, T::Error>| block.last.end / SPARSE > block.kinds.len();
        self.block_len * if self.blocks.last().is_some_and(is_sparse) { 2 } else { 1 }
    }

    /// Catches up with a block that starts at `offset` and otherwise in the state `start`, and tells
    /// whether lexing does pass through that state.
    pub fn arrives(&mut self, offset: usize, start: &SavedState) -> bool {
        self.catch_up(offset);
        !self.is_done && self.offset() == offset && self.lexer.scanner.has_context_of(start)
    }

    /// Lexes up to the first token that ends `len` bytes on or later.
    #[inline(never)]
    fn add_block(&mut self, len: usize) {
        let (base, spare) = (self.offset(), self.spare.as_mut().and_then(Vec::pop));
        let mut block = Block::empty(self.state(), spare);
        if self.spare.is_none() {
            (block.kinds, block.spans) = take(&mut self.room);
        }
        // Few texts have a token in every other byte.
        let most = len.min(self.lexer.remainder().as_ref().len()) / 2 + 1;
        block.kinds.reserve(most);
        block.spans.reserve(most);
        let units = self.lexer.grammar.stages().units;
        let last = loop {
            if let Some(run) = self.lexer.scanner.take_units(&self.lexer.grammar, base + len) {
                block.kinds.extend(run.actions.iter().map(|&action| Kind(action)));
                let (spans, base) = (run.starts.iter().zip(run.ends), base as u32);
                block
                    .spans
                    .extend(spans.map(move |(&start, &end)| ShortSpan::new(start, end, base)));
            }
            let action = self.lexer.advance();
            self.is_done = action == END;
            let kind = match action {
                END => T::__eof(&self.lexer.grammar)
                    .map(|token| block.add_value(token, Kind::EOF_TOKEN)),
                _ if action < units => Some(Kind(action as u16)),
                _ => self.build(&mut block, action),
            };
            let Some(kind) = kind else {
                // A callback can go back by replacing the lexer.
                if self.is_done || self.offset() < base {
                    break block.spans.last().map_or(0..0, |span| span.after(0));
                }
                continue;
            };
            let span = self.lexer.span();
            block.kinds.push(kind);
            block.spans.push(ShortSpan::new(span.start as u32, span.end as u32, base as u32));
            let (start, end) = (span.start.wrapping_sub(base), span.end.wrapping_sub(base));
            // Tokens can be empty, and callbacks can go back.
            if self.is_done || end >= len || start >= len || block.kinds.len() > 2 * self.block_len
            {
                break start..end;
            }
        };
        let reach = self.lexer.scanner.take_reach().max(self.offset() + self.margin);
        block.reach = if self.is_done { usize::MAX } else { reach.wrapping_sub(base) };
        block.last = last;
        if self.spare.is_none() {
            self.room = block.shrink_to_fit();
        }
        self.blocks.push(block);
    }

    /// Makes the item of the current lexeme as the iterator does, and keeps it unless its kind gives
    /// it. Returns `None` if it is skipped.
    #[inline]
    fn build(&mut self, block: &mut Block<T, T::Error>, action: u32) -> Option<Kind> {
        let built = self.lexer.build(action);
        if T::__ErrorSlot::IS_USED && !built.is_success() {
            if let Some(token) = T::__unmatched(&self.lexer.grammar, self.lexer.text()) {
                return Some(block.add_value(token, Kind::UNMATCHED_TOKEN));
            }
        }
        match built {
            Built::Token(token) => Some(block.add_value(token, Kind(action as u16))),
            Built::Skip => {
                if self.kept_skips.get(action as usize) == Some(&true) {
                    let (Span { start, end }, base) = (self.lexer.span(), block.start.offset());
                    block.skipped.push((Kind(action as u16), start - base..end - base));
                }
                None
            }
            Built::Refused(refusal) if refusal.is_plain() => Some(Kind::refusal(refusal.kind())),
            Built::Refused(refusal) => {
                block.errors.push(Failure::Refusal(refusal));
                Some(if action == UNMATCHED { Kind::ATTEMPT } else { Kind::error(action) })
            }
            Built::Error(error) => {
                block.errors.push(Failure::User(error));
                Some(Kind::error(action))
            }
        }
    }
}
