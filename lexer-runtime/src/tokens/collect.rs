//! Lets [`Tokens`](super::Tokens), whose type does not name the source's lifetime, lex a source.

use alloc::vec::Vec;
use core::mem::take;

use super::block::Block;
use super::builder::Builder;
#[cfg(feature = "rayon")]
use super::parallel::{self, Layout};
use crate::lex::TokenType;
use crate::scanner::Origin;
use crate::{Lex, Source};

/// A token type that [`Tokens`](super::Tokens) can lex from a source that lives for `'s`, with errors
/// of the type `E`. Every lexer whose extras have a default is one.
///
/// A bound on `Lex<'s>` itself would make the compiler take `'s` for `'static`, which is the lifetime
/// for which `Tokens` asks the type of its errors.
#[diagnostic::on_unimplemented(
    message = "`Tokens` cannot lex `{Self}`",
    note = "it needs an enum that derives `Lexer`, and whose `extras` implement `Default`"
)]
pub trait Collect<'s, E>: TokenType {
    /// `str` or `[u8]`.
    type Input: Source + ?Sized;

    /// Replaces `blocks` by those of `source`, in the memory that they have.
    fn __collect(
        grammar: &Self::__Grammar,
        origin: Origin,
        source: &'s Self::Input,
        block_len: usize,
        blocks: &mut Vec<Block<Self, E>>,
    );

    /// The blocks of `source`, lexed on several threads.
    #[cfg(feature = "rayon")]
    fn __collect_in_parallel(
        grammar: &Self::__Grammar,
        origin: Origin,
        source: &'s Self::Input,
        layout: Layout,
    ) -> Vec<Block<Self, E>>
    where
        Self: Send,
        Self::Input: Sync,
        E: Send;
}

impl<'s, T: Lex<'s, Extras: Default>> Collect<'s, T::Error> for T {
    type Input = T::Source;

    fn __collect(
        grammar: &Self::__Grammar,
        origin: Origin,
        source: &'s T::Source,
        block_len: usize,
        blocks: &mut Vec<Block<T, T::Error>>,
    ) {
        let mut builder = Builder::<T>::new(grammar, source, block_len).starting(origin);
        if !blocks.is_empty() {
            builder.blocks.reserve(blocks.len());
            blocks.reverse();
            builder.spare = Some(take(blocks));
        }
        builder.catch_up(usize::MAX);
        *blocks = builder.blocks;
    }

    #[cfg(feature = "rayon")]
    fn __collect_in_parallel(
        grammar: &Self::__Grammar,
        origin: Origin,
        source: &'s T::Source,
        layout: Layout,
    ) -> Vec<Block<T, T::Error>>
    where
        T: Send,
        T::Source: Sync,
        T::Error: Send,
    {
        parallel::collect(grammar, origin, source, layout)
    }
}
