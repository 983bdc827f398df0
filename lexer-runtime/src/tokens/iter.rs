//! Reads the tokens back.

use core::fmt;
use core::iter::FusedIterator;

use super::block::{Block, Failure, Home};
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
    /// The index of the next of the block's entries, values and errors.
    entry: usize,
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
        let Some(block) = blocks.first() else {
            return Self { grammar, blocks, entry: 0, value: 0, error: 0 };
        };
        let entry = (index - block.first_index).min(block.entries.len());
        Self {
            grammar,
            blocks,
            entry,
            value: block.values_before(entry),
            error: block.errors_before(entry),
        }
    }

    /// The index of the next item.
    fn index(&self) -> usize {
        self.blocks.first().map_or(0, |block| block.first_index + self.entry)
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut block = self.blocks.first()?;
        while self.entry >= block.entries.len() {
            *self = Self { blocks: &self.blocks[1..], entry: 0, value: 0, error: 0, ..*self };
            block = self.blocks.first()?;
        }
        let (kind, span) = block.lexeme(self.entry);
        self.entry += 1;
        if u32::from(kind.0) < self.grammar.stages().units {
            return Some((Ok(T::__unit(self.grammar, kind.0.into())), span));
        }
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
        Self { ..*self }
    }
}

impl<T: TokenType> fmt::Debug for TokensIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIter").field("len", &self.remaining()).finish_non_exhaustive()
    }
}
