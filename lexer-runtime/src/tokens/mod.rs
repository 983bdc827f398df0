//! Lexes a whole input into arrays, and keeps them up to date.
//!
//! The tokens are kept in [`Block`]s of a few kilobytes of source. Each records the state in which
//! it was begun and how far its lexing looked. So a block that was lexed on a guess, by another
//! thread or before an edit, is right as soon as the true lexer arrives in the same state.
//!
//! Functions here are generic or `#[inline]`, so that only programs that use them compile them.

mod block;
mod builder;
mod edit;
mod iter;
#[cfg(feature = "std")]
mod lanes;
#[cfg(feature = "rayon")]
mod parallel;

use alloc::vec::Vec;
use core::fmt;

use self::block::Block;
use self::builder::Builder;
pub use self::edit::Changed;
pub use self::iter::TokensIter;
use crate::{Lex, Lexer};

/// About how many bytes of source a block covers. An edit lexes at least one block again.
const BLOCK_LEN: usize = 4096;

/// The tokens of a whole input, in compact arrays that do not borrow the source.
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
pub struct Tokens<T: for<'s> Lex<'s>> {
    /// There is at least one, and only the last has seen the end of the input.
    blocks: Vec<Block<T, ErrorOf<T>>>,
    len: usize,
    source_len: usize,
    block_len: usize,
}

type ErrorOf<T> = <T as Lex<'static>>::Error;

impl<T, S, X, E> Tokens<T>
where
    T: for<'s> Lex<'s, Source = S, Extras = X, Error = E> + Clone + 'static,
    S: crate::Source + ?Sized,
    X: Default,
    E: From<crate::Error>,
{
    /// Lexes all of `source`. On long source code this is usually faster than the iterator.
    pub fn new(source: &(impl AsRef<S> + ?Sized)) -> Self {
        Self::__with_block_len(source.as_ref(), BLOCK_LEN)
    }

    /// [`Tokens::new`] with smaller blocks, so that tests meet their edges.
    #[doc(hidden)]
    pub fn __with_block_len(source: &S, block_len: usize) -> Self {
        let mut builder = Builder::<T>::new(Lexer::new(source), block_len);
        builder.catch_up(usize::MAX);
        Self::from_blocks(builder.blocks, source, block_len)
    }

    fn from_blocks(blocks: Vec<Block<T, E>>, source: &S, block_len: usize) -> Self {
        Self { len: block::count(&blocks), blocks, source_len: source.as_ref().len(), block_len }
    }
}

impl<T: for<'s> Lex<'s>> Tokens<T> {
    /// How many tokens and errors there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The items of [`Lexer::spanned`]. `nth` and `skip` pass over whole blocks at once.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, T> {
        TokensIter::new(&self.blocks, self.len)
    }
}

impl<'a, T: for<'s> Lex<'s>> IntoIterator for &'a Tokens<T>
where
    TokensIter<'a, T>: Iterator,
{
    type Item = <TokensIter<'a, T> as Iterator>::Item;
    type IntoIter = TokensIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: for<'s> Lex<'s> + Clone> Clone for Tokens<T>
where
    ErrorOf<T>: Clone,
{
    fn clone(&self) -> Self {
        Self { blocks: self.blocks.clone(), ..*self }
    }
}

impl<T: for<'s> Lex<'s> + Clone + fmt::Debug> fmt::Debug for Tokens<T>
where
    ErrorOf<T>: Clone + fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
