//! What published callbacks use of logos's hidden module `internal`, as it was before 0.16.

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// Reads and takes the bytes that follow the current token.
pub trait LexerInternal<'source> {
    /// The chunk that is `offset` bytes after the current token.
    fn read_at<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// The chunk right after the current token.
    #[inline]
    fn read<C: Chunk<'source>>(&self) -> Option<C> {
        self.read_at(0)
    }

    /// Whether a chunk follows the current token, and passes `test`.
    #[inline]
    fn test<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, test: F) -> bool {
        self.read().is_some_and(test)
    }

    /// Adds the next `len` bytes to the current token. It may stop inside a character, as a
    /// callback that goes byte by byte does, but the token must not end there.
    ///
    /// # Panics
    ///
    /// If the token would end past the source.
    fn bump_unchecked(&mut self, len: usize);
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    #[inline]
    fn read_at<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source().read(self.span().end.checked_add(offset)?)
    }

    #[inline]
    #[track_caller]
    fn bump_unchecked(&mut self, len: usize) {
        let end = self.span().end;
        assert!(
            len <= self.source().len() - end,
            "cannot bump by {len} bytes: that is past the end"
        );
        self.set_end(end + len);
    }
}
