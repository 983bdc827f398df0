//! Reads the tokens back.

use core::fmt;
use core::iter::{FusedIterator, Zip};
use core::mem::take;
use core::slice::Iter;

use super::block::{Block, Failure, Home, Kind, ShortSpan};
use super::ErrorOf;
use crate::error::Refusal;
use crate::lex::TokenType;
use crate::recognize::Recognizers;
use crate::{Error, Span};

/// An iterator over tokens and their spans, from [`Tokens::iter`](super::Tokens::iter).
pub struct TokensIter<'a, T: TokenType> {
    grammar: &'a T::__Grammar,
    /// The current block, and those after it.
    blocks: &'a [Block<T, ErrorOf<T>>],
    /// Its entries that are left, but for the last, and what their offsets count from. They are at hand
    /// so that most items need nothing else.
    entries: Zip<Iter<'a, Kind>, Iter<'a, ShortSpan>>,
    base: usize,
    /// Whether its last entry is left.
    has_last: bool,
    /// The index of the next of its values and errors.
    value: usize,
    error: usize,
}

impl<'a, T: TokenType> TokensIter<'a, T> {
    /// At the item of `blocks` that has this index, or at their end.
    #[inline]
    pub(super) fn new(
        grammar: &'a T::__Grammar,
        blocks: &'a [Block<T, ErrorOf<T>>],
        index: usize,
    ) -> Self {
        let blocks =
            &blocks[blocks.partition_point(|it| it.first_index <= index).saturating_sub(1)..];
        let Some(block) = blocks.first() else { return Self::at(grammar, blocks, 0) };
        let entry = (index - block.first_index).min(block.kinds.len());
        let (value, error) = (block.values_before(entry), block.errors_before(entry));
        Self { value, error, ..Self::at(grammar, blocks, entry) }
    }

    /// At this entry of the first of `blocks`, if none before has a value or an error.
    #[inline(always)]
    fn at(grammar: &'a T::__Grammar, blocks: &'a [Block<T, ErrorOf<T>>], entry: usize) -> Self {
        let (kinds, spans, base) = blocks.first().map_or((&[][..], &[][..], 0), |it| {
            (&it.kinds[entry..], &it.spans[entry..], it.start.offset())
        });
        let entries = kinds[..kinds.len().saturating_sub(1)].iter().zip(spans);
        Self { grammar, blocks, entries, base, has_last: !kinds.is_empty(), value: 0, error: 0 }
    }

    /// Moves past the next lexeme.
    #[inline(always)]
    fn next_lexeme(&mut self) -> Option<(Kind, Span)> {
        loop {
            if let Some((&kind, span)) = self.entries.next() {
                return Some((kind, span.after(self.base)));
            }
            let (block, later) = self.blocks.split_first()?;
            if take(&mut self.has_last) {
                return Some(block.lexeme(block.kinds.len() - 1));
            }
            *self = Self::at(self.grammar, later, 0);
        }
    }

    /// The index of the next item.
    fn index(&self) -> usize {
        let left = self.entries.len() + usize::from(self.has_last);
        self.blocks.first().map_or(0, |block| block.end_index() - left)
    }

    fn remaining(&self) -> usize {
        self.blocks.last().map_or(0, Block::end_index) - self.index()
    }
}

impl<T: TokenType + Clone> Iterator for TokensIter<'_, T>
where
    ErrorOf<T>: Clone + From<Error>,
{
    type Item = (Result<T, ErrorOf<T>>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (kind, span) = self.next_lexeme()?;
        if u32::from(kind.0) < self.grammar.stages().units {
            return Some((Ok(T::__unit(self.grammar, kind.0.into())), span));
        }
        let block = &self.blocks[0];
        let item = match kind.home() {
            Home::Values => {
                self.value += 1;
                Ok(block.values[self.value - 1].clone())
            }
            Home::Errors => {
                self.error += 1;
                Err(match &block.errors[self.error - 1] {
                    Failure::Refusal(refusal) => T::__error(self.grammar, *refusal, span.clone()),
                    Failure::User(error) => error.clone(),
                })
            }
            Home::Refusal(kind) => {
                Err(T::__error(self.grammar, Refusal::new(kind, None), span.clone()))
            }
        };
        Some((item, span))
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        *self = Self::new(self.grammar, self.blocks, self.index().saturating_add(count));
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining(), Some(self.remaining()))
    }
}

impl<T: TokenType> ExactSizeIterator for TokensIter<'_, T> where Self: Iterator {}

impl<T: TokenType> FusedIterator for TokensIter<'_, T> where Self: Iterator {}

impl<T: TokenType> Clone for TokensIter<'_, T> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<T: TokenType> fmt::Debug for TokensIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIter").field("len", &self.remaining()).finish_non_exhaustive()
    }
}
