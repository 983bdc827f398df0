//! Reads the tokens back.

use core::fmt;
use core::iter::FusedIterator;

use super::block::{Block, Home, Kind};
use super::ErrorOf;
use crate::engine::Automaton;
use crate::{Error, Lex, Span};

/// An iterator over tokens and their spans, from [`Tokens::iter`](super::Tokens::iter).
pub struct TokensIter<'a, T: for<'s> Lex<'s>> {
    block: &'a Block<T, ErrorOf<T>>,
    later: &'a [Block<T, ErrorOf<T>>],
    /// The index of the next of the block's entries, values and errors.
    entry: usize,
    value: usize,
    error: usize,
    /// How many items the later blocks have.
    later_len: usize,
}

impl<'a, T: for<'s> Lex<'s>> TokensIter<'a, T> {
    /// At the start of `blocks`, which have `len` items.
    #[inline]
    pub(super) fn new(blocks: &'a [Block<T, ErrorOf<T>>], len: usize) -> Self {
        let (block, later) = (&blocks[0], &blocks[1..]);
        Self { block, later, entry: 0, value: 0, error: 0, later_len: len - block.entries.len() }
    }

    fn left_in_block(&self) -> usize {
        self.block.entries.len() - self.entry
    }

    /// Passes over the rest of the block, and into the next if there is one.
    #[inline]
    fn next_block(&mut self) -> Option<()> {
        self.entry = self.block.entries.len();
        (!self.later.is_empty()).then(|| *self = Self::new(self.later, self.later_len))
    }

    fn is_unit(kind: Kind) -> bool {
        u32::from(kind.0) < <T as Lex<'static>>::__Automaton::UNITS
    }
}

impl<T: for<'s> Lex<'s> + Clone> Iterator for TokensIter<'_, T>
where
    ErrorOf<T>: Clone,
{
    type Item = (Result<T, ErrorOf<T>>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.entry >= self.block.entries.len() {
            self.next_block()?;
        }
        let (kind, span) = self.block.lexeme(self.entry);
        self.entry += 1;
        if Self::is_unit(kind) {
            return Some((Ok(T::__unit(kind.0.into())), span));
        }
        let item = match kind.home() {
            Home::Values => {
                self.value += 1;
                Ok(self.block.values[self.value - 1].clone())
            }
            Home::Errors => {
                self.error += 1;
                Err(self.block.errors[self.error - 1].clone())
            }
            Home::Refusal(kind) => Err(Error::new(kind, span.clone()).into()),
        };
        Some((item, span))
    }

    fn nth(&mut self, mut count: usize) -> Option<Self::Item> {
        while count >= self.left_in_block() {
            count -= self.left_in_block();
            self.next_block()?;
        }
        let passed = self.block.entries[self.entry..][..count].iter();
        for entry in passed.filter(|entry| !Self::is_unit(entry.kind)) {
            match entry.kind.home() {
                Home::Values => self.value += 1,
                Home::Errors => self.error += 1,
                Home::Refusal(_) => {}
            }
        }
        self.entry += count;
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.left_in_block() + self.later_len;
        (len, Some(len))
    }
}

impl<T: for<'s> Lex<'s>> ExactSizeIterator for TokensIter<'_, T> where Self: Iterator {}

impl<T: for<'s> Lex<'s>> FusedIterator for TokensIter<'_, T> where Self: Iterator {}

impl<T: for<'s> Lex<'s>> Clone for TokensIter<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: for<'s> Lex<'s>> fmt::Debug for TokensIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let len = self.left_in_block() + self.later_len;
        f.debug_struct("TokensIter").field("len", &len).finish_non_exhaustive()
    }
}
