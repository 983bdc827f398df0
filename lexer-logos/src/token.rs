//! The trait that the derive implements.

use core::fmt::Debug;

use crate::{Lexer, Source};

/// A type of token. `#[derive(Logos)]` implements it for an enum.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share: `#[logos(extras = Type)]`, or `()`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What a failed token is: `#[logos(error = Type)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// How many traces keep the lexer's time linear. It has a default so that the trait can be
    /// implemented by hand, as in logos.
    #[doc(hidden)]
    const __TRACES: usize = 0;

    /// Whether the lexer's `Debug` prints a map, as it does before logos 0.16.
    #[doc(hidden)]
    const __DEBUGS_AS_MAP: bool = false;

    /// Reads the token that follows the lexer's current one. Call [`Lexer::next`] instead.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer_with_extras(source, Self::Extras::default())
    }

    /// A lexer at the start of `source`, with this state for its callbacks.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
