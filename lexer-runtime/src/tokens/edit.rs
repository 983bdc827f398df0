//! Lexes again what an edit can have changed.

use core::ops::Range;

use super::block::{renumber, Block, Kind};
use super::builder::Builder;
use super::Tokens;
use crate::callback_free::CallbackFree;
use crate::source::Sealed;
use crate::{Error, Lex, Source, Span};

/// Which tokens an [edit](Tokens::edit) replaced, by their indices. Both ranges have one start.
///
/// The tokens before are as they were. Those after are too, but for a shift of their spans.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Changed {
    /// The tokens that are gone, as numbered before the edit.
    pub old: Range<usize>,
    /// The tokens in their place, as numbered after it.
    pub new: Range<usize>,
}

impl<T, S, X, E> Tokens<T>
where
    T: for<'s> Lex<'s, Source = S, Extras = X, Error = E> + Clone + 'static,
    S: Source + ?Sized,
    X: Default,
    E: From<Error>,
{
    /// Brings the tokens up to date after the bytes `replaced` of the source gave way to
    /// `inserted_len` others. `new_source` is the whole source after that.
    ///
    /// It lexes from shortly before the first token that looked into the edit, until it is back in
    /// step with the old tokens and their modes. The grammar must have no callbacks.
    ///
    /// # Panics
    ///
    /// If the arguments do not fit the old source's length, or the edit splits a character. The
    /// tokens are then unchanged.
    #[track_caller]
    pub fn edit(&mut self, replaced: Span, inserted_len: usize, new_source: &S) -> Changed
    where
        T: for<'s> CallbackFree<'s>,
    {
        let edit = Edit::new(replaced, inserted_len, self.source_len, new_source);
        let Some(first) = self.blocks.iter().position(|block| block.reaches(edit.start)) else {
            // The last block reaches everything, so a panic in `refill` has left none.
            self.fill(new_source);
            return Changed { old: 0..0, new: 0..self.len() };
        };
        let mut builder = Builder::<T>::new(&self.grammar, new_source, self.block_len);
        builder.resume(&self.blocks[first].start);
        // A block looks at the symbol before it, which therefore must not be part of the edit.
        let in_step = self.blocks[first..].iter().position(|Block { start, .. }| {
            start.offset() > edit.old_end && builder.arrives(edit.shift(start.offset()), start)
        });
        if in_step.is_none() {
            builder.catch_up(usize::MAX);
        }
        let stale = first..in_step.map_or(self.blocks.len(), |passed| first + passed);

        let before = self.blocks[first].first_index;
        let changed = edit.compare(before, &self.blocks[stale.clone()], &builder.blocks);
        for block in &mut self.blocks[stale.end..] {
            block.start.move_to(edit.shift(block.start.offset()));
        }
        self.blocks.splice(stale, builder.blocks);
        renumber(&mut self.blocks[first..], before);
        self.source_len = new_source.as_ref().len();
        changed
    }
}

/// `start..old_end` of the old source has become `start..new_end` of the new.
struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Edit {
    #[track_caller]
    fn new<S: Source + ?Sized>(replaced: Span, len: usize, old_len: usize, source: &S) -> Self {
        let (Span { start, end: old_end }, new_len) = (replaced, source.as_ref().len());
        assert!(
            start <= old_end && old_end <= old_len,
            "cannot replace {start}..{old_end} in a source of {old_len} bytes"
        );
        assert!(
            (old_len - (old_end - start)).checked_add(len) == Some(new_len),
            "putting {len} bytes in place of {start}..{old_end} cannot turn a source of {old_len} \
             bytes into one of {new_len}"
        );
        let new_end = start + len;
        assert!(
            Sealed::is_boundary(source, start) && Sealed::is_boundary(source, new_end),
            "the inserted bytes {start}..{new_end} split a character"
        );
        Self { start, old_end, new_end }
    }

    /// Where an offset after the edit has moved to.
    #[inline]
    fn shift(&self, offset: usize) -> usize {
        offset - self.old_end + self.new_end
    }

    /// Narrows the replacement of the blocks `old` by `new` down to the tokens that differ.
    fn compare<T, E>(&self, before: usize, old: &[Block<T, E>], new: &[Block<T, E>]) -> Changed {
        let (old_len, new_len) = (count(old), count(new));
        let same_before = (lexemes(old).zip(lexemes(new)))
            .take_while(|(old, new)| old == new && old.1.end <= self.start)
            .count();
        let same_after = (lexemes(old).rev().zip(lexemes(new).rev()))
            .take(old_len.min(new_len) - same_before)
            .take_while(|((kind, Span { start, end }), new)| {
                *start >= self.old_end && (*kind, self.shift(*start)..self.shift(*end)) == *new
            })
            .count();
        let range = |len: usize| before + same_before..before + len - same_after;
        Changed { old: range(old_len), new: range(new_len) }
    }
}

fn count<T, E>(blocks: &[Block<T, E>]) -> usize {
    blocks.iter().map(|block| block.entries.len()).sum()
}

fn lexemes<T, E>(blocks: &[Block<T, E>]) -> impl DoubleEndedIterator<Item = (Kind, Span)> + '_ {
    blocks.iter().flat_map(|block| (0..block.entries.len()).map(|index| block.lexeme(index)))
}
