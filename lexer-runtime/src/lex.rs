//! The trait that the derive implements.

use core::fmt::Debug;
use core::hash::Hash;

use crate::captures::Matched;
use crate::error::Refusal;
use crate::grammar::Grammar;
use crate::value::convert::Built;
use crate::{Error, Lexer, Source, Span};

/// A token type, lexed from a source that lives for `'s`.
///
/// Use it as a bound in code that serves any lexer. Only `#[derive(Lexer)]` and `lexer-dynamic` may
/// implement it.
pub trait Lex<'s>: TokenType<__Error<'s> = <Self as Lex<'s>>::Error> {
    /// `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Source: Source + ?Sized;
    /// The type of [`Lexer::extras`]: `()`, or what `#[lexer(extras = …)]` names.
    type Extras;
    /// [`Error`], or what `#[lexer(error = …)]` names.
    type Error: From<Error>;
    /// The enum of modes. Without `#[lexer(modes(…))]` it has only `Main`.
    type Mode: Copy + Eq + Hash + Debug + ModeIndex + 'static;
    /// The enum of flags. Without `#[lexer(flags(…))]` it has no variants.
    type Flag: Copy + Eq + Hash + Debug + ModeIndex + 'static;

    #[doc(hidden)]
    type __Automaton;
    #[doc(hidden)]
    type __ErrorSlot: ErrorSlot<Self::Error>;

    /// Builds the token of an action that is no plain unit and has no callback.
    ///
    /// Only an action with groups asks what its pattern has `matched`.
    #[doc(hidden)]
    fn __make(
        grammar: &Self::__Grammar,
        action: u32,
        slice: &'s Self::Source,
        matched: impl FnOnce() -> Matched<'s>,
    ) -> Built<Self, Self::Error>;

    /// Builds the token of any action that is no plain unit.
    #[doc(hidden)]
    fn __build(action: u32, lexer: &mut Lexer<'s, Self>) -> Built<Self, Self::Error>;

    /// Whether an action skips its match without running a function.
    #[doc(hidden)]
    fn __always_skips(grammar: &Self::__Grammar, action: u32) -> bool;

    /// Passes the closer that an action's `until` function or template makes to `find`.
    #[doc(hidden)]
    fn __closer(
        _grammar: &Self::__Grammar,
        _action: u32,
        _opener: &'s Self::Source,
        _matched: Matched<'s>,
        _find: &mut dyn FnMut(&[&[u8]]),
    ) {
    }

    /// The `unmatched` token for this text, if there is such a variant.
    #[doc(hidden)]
    #[inline(always)]
    fn __unmatched(_grammar: &Self::__Grammar, _slice: &'s Self::Source) -> Option<Self> {
        None
    }

    /// The `eof` token, if there is such a variant.
    #[doc(hidden)]
    #[inline(always)]
    fn __eof(_grammar: &Self::__Grammar) -> Option<Self> {
        None
    }
}

/// The part of [`Lex`] that does not need the source's lifetime, which `Tokens` cannot name.
pub trait TokenType: Sized {
    /// [`Lex::Error`] for a source that lives for `'s`, or for as long as the enum borrows.
    #[doc(hidden)]
    type __Error<'s>;

    /// What a driver carries to lex such tokens.
    #[doc(hidden)]
    type __Grammar: Grammar;

    /// The token of an action that only yields a unit variant.
    #[doc(hidden)]
    fn __unit(grammar: &Self::__Grammar, action: u32) -> Self;

    /// Its class as a previous token, if that may differ from the one that its action has.
    #[doc(hidden)]
    #[inline(always)]
    fn __class(&self) -> Option<u8> {
        None
    }

    /// What unmatched text is, if the variant of this index read furthest in it.
    #[doc(hidden)]
    fn __attempted(variant: usize) -> Refusal;

    /// The error of a lexeme at `span`.
    #[doc(hidden)]
    #[inline(always)]
    fn __error<'s>(_grammar: &Self::__Grammar, refusal: Refusal, span: Span) -> Self::__Error<'s>
    where
        Self::__Error<'s>: From<Error>,
    {
        refusal.at(span).into()
    }
}

/// Numbers the variants of an enum of modes, with `Main` as 0, or of an enum of flags.
pub trait ModeIndex {
    /// The mode's number.
    fn into_index(self) -> u8;
    /// The mode of this number.
    fn from_index(index: u8) -> Self;
}

/// The modes of a grammar that declares none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OnlyMain {
    /// The only mode.
    Main,
}

impl ModeIndex for OnlyMain {
    fn into_index(self) -> u8 {
        0
    }

    fn from_index(_: u8) -> Self {
        Self::Main
    }
}

/// The flags of a grammar that declares none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NoFlag {}

impl ModeIndex for NoFlag {
    fn into_index(self) -> u8 {
        match self {}
    }

    fn from_index(_: u8) -> Self {
        unreachable!("no flag can be on")
    }
}

/// Holds the error behind an `unmatched` token. A grammar without one has `()` here, so that its
/// lexer is `Clone` whatever the error type.
pub trait ErrorSlot<E>: Default {
    /// Whether there is an `unmatched` variant.
    const IS_USED: bool;
    /// Replaces the error.
    fn set(&mut self, error: Option<E>);
    /// The error.
    fn get(&self) -> Option<&E>;
}

impl<E> ErrorSlot<E> for () {
    const IS_USED: bool = false;

    fn set(&mut self, _: Option<E>) {}

    fn get(&self) -> Option<&E> {
        None
    }
}

impl<E> ErrorSlot<E> for Option<E> {
    const IS_USED: bool = true;

    #[inline]
    fn set(&mut self, error: Option<E>) {
        *self = error;
    }

    fn get(&self) -> Option<&E> {
        self.as_ref()
    }
}
