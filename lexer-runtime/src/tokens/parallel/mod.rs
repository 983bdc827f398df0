//! Lexes on several threads.
//!
//! The calling thread takes chunks from the front and lexes them for certain. Helpers take chunks
//! from the back and guess that each starts between tokens, in the first mode. When they meet,
//! the calling thread goes on through each guessed chunk until it arrives at the start of one of
//! its blocks, and takes the rest as it is. If it never does, it has lost no time.

mod start;

use alloc::vec;
use alloc::vec::Vec;
use core::iter::{from_fn, once};
use core::ops::Range;
use core::panic::AssertUnwindSafe;
use std::panic::catch_unwind;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use self::start::{boundary, likely_start};
use super::block::Block;
use super::builder::Builder;
use super::{Collect, ErrorOf, Tokens, BLOCK_LEN};
use crate::callback_free::CallbackFree;
use crate::grammar::Grammar;
use crate::lex::TokenType;
use crate::scanner::{Origin, SavedState};
use crate::{Lex, Start};

/// Long enough to make the joints cheap, and short enough for the threads to finish together.
const CHUNK_LEN: usize = 256 << 10;

/// The blocks of a chunk, if it starts as was guessed.
struct Guess<T, E> {
    blocks: Vec<Block<T, E>>,
    /// The state after them, or `None` at the end of the input.
    end: Option<SavedState>,
}

/// How to cut up a source.
pub struct Layout {
    block_len: usize,
    chunk_len: usize,
    /// With this, the calling thread takes just so many chunks, and guesses those that no helper does.
    certain: Option<usize>,
}

impl<T: TokenType + Send> Tokens<T>
where
    ErrorOf<T>: Send,
{
    /// [`Tokens::new`] on the threads of the current `rayon` pool, with the same result.
    ///
    /// The grammar must have no callbacks. A `parse` or `until` function may also be run on
    /// text that turns out to lie inside a string or a comment.
    pub fn parallel<'a>(source: &'a (impl AsRef<T::Input> + ?Sized)) -> Self
    where
        T: Collect<'a, ErrorOf<T>, Input: Sync> + for<'s> CallbackFree<'s>,
    {
        Self::parallel_starting(source, Start::new())
    }

    /// [`Tokens::starting`], on threads as [`Tokens::parallel`] is.
    pub fn parallel_starting<'a>(
        source: &'a (impl AsRef<T::Input> + ?Sized),
        start: Start<T>,
    ) -> Self
    where
        T: Collect<'a, ErrorOf<T>, Input: Sync> + for<'s> CallbackFree<'s>,
    {
        Self::__parallel_with_grammar(Grammar::DERIVED, source.as_ref(), start)
    }

    #[doc(hidden)]
    pub fn __parallel_with_grammar<'a>(
        grammar: T::__Grammar,
        source: &'a T::Input,
        start: Start<T>,
    ) -> Self
    where
        T: Collect<'a, ErrorOf<T>, Input: Sync> + for<'s> CallbackFree<'s>,
    {
        let layout = Layout { block_len: BLOCK_LEN, chunk_len: CHUNK_LEN, certain: None };
        Self::laid_out(grammar, start.origin, source, layout)
    }

    /// [`Tokens::parallel`] with smaller parts, so that tests meet their edges.
    #[doc(hidden)]
    pub fn __parallel_with_lens<'a>(
        source: &'a T::Input,
        block_len: usize,
        chunk_len: usize,
        certain: Option<usize>,
    ) -> Self
    where
        T: Collect<'a, ErrorOf<T>, Input: Sync> + for<'s> CallbackFree<'s>,
    {
        Self::laid_out(
            Grammar::DERIVED,
            Origin::MAIN,
            source,
            Layout { block_len, chunk_len, certain },
        )
    }

    fn laid_out<'a>(
        grammar: T::__Grammar,
        origin: Origin,
        source: &'a T::Input,
        layout: Layout,
    ) -> Self
    where
        T: Collect<'a, ErrorOf<T>, Input: Sync>,
    {
        let mut tokens = Self { origin, block_len: layout.block_len, ..Self::unfilled(grammar) };
        let blocks = T::__collect_in_parallel(&tokens.grammar, origin, source, layout);
        tokens.set_blocks(blocks, source.as_ref());
        tokens
    }
}

pub(super) fn collect<'s, T, E: Send>(
    grammar: &T::__Grammar,
    origin: Origin,
    source: &'s T::Source,
    layout: Layout,
) -> Vec<Block<T, E>>
where
    T: Lex<'s, Source: Sync, Extras: Default, Error = E> + Send,
{
    let Layout { block_len, chunk_len, certain } = layout;
    let chunk_count = source.as_ref().len() / chunk_len;
    let chunks: Mutex<Range<usize>> = Mutex::new(1..chunk_count);
    let guesses = Mutex::new(Vec::new());
    // A guess ends where the next starts, so that a right one joins it with no gap.
    let starts = vec![OnceLock::new(); chunk_count];
    let start_of = |chunk: usize| {
        let range = chunk * chunk_len..chunk * chunk_len + chunk_len / 8;
        let find = || likely_start::<T>(grammar, origin, source, range);
        starts.get(chunk).map(|start| start.get_or_init(find))
    };
    let help = || loop {
        let Some(chunk) = lock(&chunks).next_back() else { return };
        // A panic on a wrong guess means nothing, and one on a right guess will happen again.
        let guess = || {
            let end = start_of(chunk + 1).map_or(usize::MAX, SavedState::offset);
            Some(Guess::<T, E>::new(grammar, source, start_of(chunk)?, end, block_len))
        };
        if let Ok(Some(guess)) = catch_unwind(AssertUnwindSafe(guess)) {
            lock(&guesses).push((chunk, guess));
        }
    };

    let mut builder = Builder::<T>::new(grammar, source, block_len).starting(origin);
    let helpers = rayon_core::current_num_threads().min(chunk_count).saturating_sub(1);
    if helpers > 0 || certain.is_some() {
        rayon_core::in_place_scope(|scope| {
            (0..helpers).for_each(|_| scope.spawn(|_| help()));
            let front = once(0).chain(from_fn(|| lock(&chunks).next()));
            for chunk in front.take(certain.unwrap_or(usize::MAX)) {
                builder.catch_up((chunk + 1) * chunk_len);
            }
            help();
        });
    }
    let mut guesses = core::mem::take(&mut *lock(&guesses));
    guesses.sort_unstable_by_key(|&(chunk, _)| chunk);
    guesses.into_iter().for_each(|(_, guess)| guess.join(&mut builder));
    builder.catch_up(usize::MAX);
    builder.blocks
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'s, T: Lex<'s, Error = E>, E> Guess<T, E> {
    /// Lexes from `start` to about `end`.
    fn new(
        grammar: &T::__Grammar,
        source: &'s T::Source,
        start: &SavedState,
        end: usize,
        block_len: usize,
    ) -> Self
    where
        T::Extras: Default,
    {
        // A false opener could send each guess to the end of the input, so it is not shown that far.
        let len = source.as_ref().len();
        let shown = boundary(source, end.saturating_add(block_len + 256).min(len));
        let mut builder = Builder::<T>::new(grammar, &source[0..shown], block_len);
        builder.resume(start);
        builder.catch_up(end);

        let mut end = (!builder.is_done).then(|| builder.state());
        let mut blocks = builder.blocks;
        if let Some(unsure) = blocks.iter().position(|block| shown < len && block.reaches(shown)) {
            end = blocks.drain(unsure..).next().map(|block| block.start);
        }
        Self { blocks, end }
    }

    /// Takes the true lexer through the chunk.
    fn join(self, builder: &mut Builder<'s, T>) {
        let arrives = |block: &Block<T, E>| builder.arrives(block.start.offset(), &block.start);
        let Some(first) = self.blocks.iter().position(arrives) else { return };
        builder.blocks.extend(self.blocks.into_iter().skip(first));
        match &self.end {
            Some(end) => builder.resume(end),
            None => builder.is_done = true,
        }
    }
}
