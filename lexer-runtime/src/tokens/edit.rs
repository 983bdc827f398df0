//! Lexes again what an edit can have changed.

use alloc::vec::Vec;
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
/// The [attempt](Error::attempted) of an error is not compared.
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
        if self.blocks.is_empty() {
            // A panic in `refill` has left none.
            self.fill(new_source);
            return Changed { old: 0..0, new: 0..self.len() };
        }
        let mut builder = Builder::<T>::new(&self.grammar, new_source, self.block_len);
        let stale = edit.lex_again(&self.blocks, &mut builder);
        self.source_len = new_source.as_ref().len();
        edit.replace(&mut self.blocks, stale, builder.blocks)
    }
}

/// `start..old_end` of the old source has become `start..new_end` of the new.
pub(super) struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Edit {
    #[track_caller]
    pub fn new<S: Source + ?Sized>(replaced: Span, len: usize, old_len: usize, source: &S) -> Self {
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

    /// Makes `builder` lex what the edit can have changed. Returns which `blocks` are stale.
    pub fn lex_again<'s, T: Lex<'s>, V, E>(
        &self,
        blocks: &[Block<V, E>],
        builder: &mut Builder<'s, T>,
    ) -> Range<usize> {
        let first = blocks.iter().position(|block| block.reaches(self.start));
        let first = first.expect("the last block reaches everything");
        builder.resume(&blocks[first].start);
        // A block looks at the symbol before it, which therefore must not be part of the edit.
        let in_step = blocks[first..].iter().position(|Block { start, .. }| {
            start.offset() > self.old_end && builder.arrives(self.shift(start.offset()), start)
        });
        if in_step.is_none() {
            builder.catch_up(usize::MAX);
        }
        first..in_step.map_or(blocks.len(), |passed| first + passed)
    }

    /// Puts `new` in place of the `stale` blocks, and tells which tokens differ.
    pub fn replace<T, E>(
        &self,
        blocks: &mut Vec<Block<T, E>>,
        stale: Range<usize>,
        mut new: Vec<Block<T, E>>,
    ) -> Changed {
        let old = &blocks[stale.clone()];
        let (lens, before) = ([count(old), count(&new)], old[0].first_index);
        let [old_items, new_items] = self.differing(lens, || [lexemes(old), lexemes(&new)]);
        for block in &mut blocks[stale.end..] {
            block.start.move_to(self.shift(block.start.offset()));
            block.first_index = block.first_index - lens[0] + lens[1];
        }
        renumber(&mut new, before);
        blocks.splice(stale, new);
        let numbered = |items: Range<usize>| before + items.start..before + items.end;
        Changed { old: numbered(old_items), new: numbered(new_items) }
    }

    /// Narrows an old and a new list of lexemes, of these lengths, down to those that differ.
    pub fn differing<I: DoubleEndedIterator<Item = (Kind, Span)>>(
        &self,
        lens: [usize; 2],
        lists: impl Fn() -> [I; 2],
    ) -> [Range<usize>; 2] {
        let lists = || lists().map(|list| list.map(|(kind, span)| (kind.without_attempt(), span)));
        let [old, new] = lists();
        let same_before =
            old.zip(new).take_while(|(old, new)| old == new && old.1.end <= self.start).count();
        let [old, new] = lists();
        let same_after = (old.rev().zip(new.rev()))
            .take(lens[0].min(lens[1]) - same_before)
            .take_while(|((kind, Span { start, end }), new)| {
                *start >= self.old_end && (*kind, self.shift(*start)..self.shift(*end)) == *new
            })
            .count();
        lens.map(|len| same_before..len - same_after)
    }
}

fn count<T, E>(blocks: &[Block<T, E>]) -> usize {
    blocks.iter().map(|block| block.kinds.len()).sum()
}

fn lexemes<T, E>(blocks: &[Block<T, E>]) -> impl DoubleEndedIterator<Item = (Kind, Span)> + '_ {
    blocks.iter().flat_map(|block| (0..block.kinds.len()).map(|index| block.lexeme(index)))
}
