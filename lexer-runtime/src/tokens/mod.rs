//! Lexes a whole input into arrays, and keeps them up to date.
//!
//! The tokens are kept in [`Block`]s of a few kilobytes of source. Each records the state in which
//! it was begun and how far its lexing looked. So a block that was lexed on a guess, by another
//! thread or before an edit, is right as soon as the true lexer arrives in the same state.
//!
//! Functions here are generic or `#[inline]`, so that only programs that use them compile them.

mod block;
mod builder;
mod collect;
mod edit;
mod iter;
#[cfg(feature = "__editor")]
mod lexemes;
#[cfg(feature = "rayon")]
mod parallel;

use alloc::vec::Vec;
use core::fmt;

use self::block::Block;
pub use self::block::MAX_ACTIONS;
use self::collect::Collect;
pub use self::edit::Changed;
pub use self::iter::TokensIter;
#[cfg(feature = "__editor")]
pub use self::lexemes::{Label, Lexemes};
use crate::grammar::Grammar;
use crate::lex::TokenType;
use crate::scanner::Origin;
use crate::{Error, Span, Start};

/// About how many bytes of source a block covers, unless its tokens are sparse. An edit lexes at
/// least one block again.
const BLOCK_LEN: usize = 4096;

/// The tokens of a whole input, in compact arrays. They borrow the source only if the enum does.
///
/// They are exactly the iterator's. A token takes six bytes, and its value if it has a field.
///
/// ```
/// use lexer_core::{Lexer, Tokens};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Int(u64),
///     #[token("+")]
///     Plus,
/// }
///
/// let mut tokens = Tokens::<Token>::new("1 + 2");
/// assert_eq!(tokens.len(), 3);
///
/// let changed = tokens.edit(5..5, 1, "1 + 23");
/// assert_eq!(changed.new, 2..3);
/// assert_eq!(tokens.iter().nth(2), Some((Ok(Token::Int(23)), 4..6)));
/// ```
pub struct Tokens<T: TokenType> {
    grammar: T::__Grammar,
    origin: Origin,
    /// Only the last has seen the end of the input.
    blocks: Vec<Block<T, ErrorOf<T>>>,
    source_len: usize,
    block_len: usize,
}

type ErrorOf<T> = <T as TokenType>::__Error<'static>;

impl<T: TokenType> Tokens<T> {
    /// Lexes all of `source`.
    pub fn new<'s>(source: &'s (impl AsRef<T::Input> + ?Sized)) -> Self
    where
        T: Collect<'s, ErrorOf<T>>,
    {
        Self::__with_block_len(source.as_ref(), BLOCK_LEN)
    }

    /// Lexes all of `source`, in the mode and with the flags of `start`. [`edit`](Self::edit) and
    /// [`refill`](Self::refill) begin there too.
    pub fn starting<'s>(source: &'s (impl AsRef<T::Input> + ?Sized), start: Start<T>) -> Self
    where
        T: Collect<'s, ErrorOf<T>>,
    {
        Self::__with_grammar(Grammar::DERIVED, source.as_ref(), start)
    }

    /// [`Tokens::new`] with smaller blocks, so that tests meet their edges.
    #[doc(hidden)]
    pub fn __with_block_len<'s>(source: &'s T::Input, block_len: usize) -> Self
    where
        T: Collect<'s, ErrorOf<T>>,
    {
        let mut tokens = Self { block_len, ..Self::unfilled(Grammar::DERIVED) };
        tokens.fill(source);
        tokens
    }

    #[doc(hidden)]
    pub fn __with_grammar<'s>(grammar: T::__Grammar, source: &'s T::Input, start: Start<T>) -> Self
    where
        T: Collect<'s, ErrorOf<T>>,
    {
        let mut tokens = Self { origin: start.origin, ..Self::unfilled(grammar) };
        tokens.fill(source);
        tokens
    }

    fn unfilled(grammar: T::__Grammar) -> Self {
        Self {
            grammar,
            origin: Origin::MAIN,
            blocks: Vec::new(),
            source_len: 0,
            block_len: BLOCK_LEN,
        }
    }

    /// Replaces the tokens by those of `source`, and uses their memory again. If a function of the
    /// grammar panics, no tokens are left.
    pub fn refill<'s>(&mut self, source: &'s (impl AsRef<T::Input> + ?Sized))
    where
        T: Collect<'s, ErrorOf<T>>,
    {
        self.fill(source.as_ref());
    }

    fn fill<'s>(&mut self, source: &'s T::Input)
    where
        T: Collect<'s, ErrorOf<T>>,
    {
        let mut blocks = core::mem::take(&mut self.blocks);
        self.source_len = 0;
        T::__collect(&self.grammar, self.origin, source, self.block_len, &mut blocks);
        self.set_blocks(blocks, source.as_ref());
    }

    fn set_blocks(&mut self, mut blocks: Vec<Block<T, ErrorOf<T>>>, source: &[u8]) {
        block::renumber(&mut blocks, 0);
        (self.blocks, self.source_len) = (blocks, source.len());
    }

    /// How many tokens and errors there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.blocks.last().map_or(0, Block::end_index)
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The items of [`Lexer::spanned`](crate::Lexer::spanned). `nth` and `skip` take logarithmic time.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, T> {
        TokensIter::new(&self.grammar, &self.blocks, 0)
    }

    /// The item of [`iter`](Self::iter) that has this index.
    pub fn get(&self, index: usize) -> Option<(Result<T, ErrorOf<T>>, Span)>
    where
        T: Clone,
        ErrorOf<T>: Clone + From<Error>,
    {
        TokensIter::new(&self.grammar, &self.blocks, index).next()
    }

    /// The index of the item that covers the byte at `offset`. It is `None` in skipped text, and past
    /// the end.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let after = self.blocks.partition_point(|block| block.start.offset() <= offset);
        self.blocks[..after].last()?.index_at(offset)
    }
}

impl<'a, T: TokenType> IntoIterator for &'a Tokens<T>
where
    TokensIter<'a, T>: Iterator,
{
    type Item = <TokensIter<'a, T> as Iterator>::Item;
    type IntoIter = TokensIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: TokenType + Clone> Clone for Tokens<T>
where
    ErrorOf<T>: Clone,
{
    fn clone(&self) -> Self {
        Self { grammar: self.grammar.clone(), blocks: self.blocks.clone(), ..*self }
    }
}

impl<T: TokenType + Clone + fmt::Debug> fmt::Debug for Tokens<T>
where
    ErrorOf<T>: Clone + fmt::Debug + From<Error>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
