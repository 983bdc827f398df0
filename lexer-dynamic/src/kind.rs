//! The types of the tokens, modes and flags of every grammar that is built at run time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use lexer_core::__private::{Built, Matched, ModeIndex, Recognizers, Refusal, TokenType};
use lexer_core::__private::{Expectable, Expected};
use lexer_core::{CallbackFree, ErrorKind, Lex, Lexer, Source, Span};

use crate::error::{Error, LastError};
use crate::tables::{Outcome, Tables};

/// A token of a [`Grammar`](crate::Grammar), which knows its [name](crate::Grammar::name).
///
/// Kinds are compared, ordered and hashed by their [`index`](Self::index). `S` is the source: `str`,
/// or `[u8]` after [`Grammar::for_bytes`](crate::Grammar::for_bytes).
// In this order, and with zero for "none", a plain kind is made by widening its index.
#[repr(C)]
pub struct Kind<S: ?Sized = str> {
    index: u16,
    /// One more than the action that made it, if that may have groups.
    action: u16,
    /// One more than the length that the pattern has matched, or 0 for all of the token.
    match_len: u32,
    source: PhantomData<fn(&S)>,
}

impl<S: ?Sized> Kind<S> {
    #[inline(always)]
    pub(crate) fn new(index: u16) -> Self {
        Self { index, action: 0, match_len: 0, source: PhantomData }
    }

    /// The number of its name. Names are numbered from 0, in the order of their first mention.
    #[inline(always)]
    pub fn index(self) -> u16 {
        self.index
    }

    /// The action that made it, or one that does not exist if it is a plain kind.
    #[inline]
    pub(crate) fn action(self) -> usize {
        usize::from(self.action).wrapping_sub(1)
    }

    /// The action that made it, and what its pattern matched, if the token is at `span` in `input`.
    pub(crate) fn origin(self, input: &[u8], span: Span) -> (usize, Matched<'_>) {
        let end = match self.match_len {
            0 => span.end,
            len => span.end.min(span.start + len as usize - 1),
        };
        (self.action(), Matched { input, start: span.start, end })
    }
}

/// A mode of a [`Grammar`](crate::Grammar), which knows its [name](crate::Grammar::mode_name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mode(pub(crate) u8);

impl Mode {
    /// The mode that every lexer starts in.
    pub const MAIN: Self = Self(0);
}

impl ModeIndex for Mode {
    #[inline]
    fn into_index(self) -> u8 {
        self.0
    }

    #[inline]
    fn from_index(index: u8) -> Self {
        Self(index)
    }
}

/// A flag of a [`Grammar`](crate::Grammar), from [`Grammar::flag`](crate::Grammar::flag).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flag(pub(crate) u8);

impl ModeIndex for Flag {
    #[inline]
    fn into_index(self) -> u8 {
        self.0
    }

    #[inline]
    fn from_index(index: u8) -> Self {
        Self(index)
    }
}

impl<S: ?Sized> TokenType for Kind<S> {
    type __Error<'s> = Error;
    type __Grammar = Tables;

    #[inline(always)]
    fn __unit(_: &Tables, action: u32) -> Self {
        Self::new(action as u16)
    }

    fn __attempted(variant: usize) -> Refusal {
        Refusal::numbered(ErrorKind::Unmatched, variant as u16)
    }

    #[inline(always)]
    fn __error<'s>(tables: &Tables, refusal: Refusal, span: Span) -> Self::__Error<'s>
    where
        Self::__Error<'s>: From<lexer_core::Error>,
    {
        Error::new(tables, refusal, span)
    }
}

impl<'s, S: Source + ?Sized> Lex<'s> for Kind<S> {
    type Source = S;
    type Extras = ();
    type Error = Error;
    type Mode = Mode;
    type Flag = Flag;
    type __Automaton = ();
    type __ErrorSlot = LastError;

    #[inline(always)]
    fn __make(
        tables: &Tables,
        action: u32,
        _: &'s S,
        matched: impl FnOnce() -> Matched<'s>,
    ) -> Built<Self, Error> {
        match tables.outcome(action) {
            Outcome::Kind(index) => {
                let mut kind = Self { action: action as u16 + 1, ..Self::new(index) };
                if action >= tables.stages().same_end {
                    let Matched { start, end, .. } = matched();
                    kind.match_len = (end - start + 1).try_into().unwrap_or(0);
                }
                Built::Token(kind)
            }
            Outcome::Skip => Built::Skip,
            Outcome::Reject(message) => {
                Built::Refused(Refusal::numbered(ErrorKind::Rejected, message))
            }
        }
    }

    #[inline(always)]
    fn __build(action: u32, lexer: &mut Lexer<'s, Self>) -> Built<Self, Error> {
        Self::__make(lexer.__grammar(), action, lexer.source(), || lexer.__matched(action))
    }

    #[inline]
    fn __always_skips(tables: &Tables, action: u32) -> bool {
        matches!(tables.shared.outcomes.get(action as usize), Some(Outcome::Skip))
    }

    fn __closer(
        tables: &Tables,
        action: u32,
        _: &'s S,
        matched: Matched<'s>,
        find: &mut dyn FnMut(&[&[u8]]),
    ) {
        tables.make_closer(action, matched, find);
    }

    #[inline]
    fn __unmatched(tables: &Tables, _: &'s S) -> Option<Self> {
        tables.shared.unmatched.map(Self::new)
    }

    #[inline]
    fn __eof(tables: &Tables) -> Option<Self> {
        tables.shared.eof.map(Self::new)
    }
}

impl<S: Source + ?Sized> CallbackFree<'_> for Kind<S> {
    type Token = Self;
    const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: () = ();
}

impl<S: ?Sized> Expectable for Kind<S> {
    type Name = String;

    #[inline]
    fn __expected(&self) -> Expected {
        Expected::Kind(self.index)
    }

    fn __spell(tables: &Tables, expected: Expected) -> String {
        match expected {
            Expected::Name(name) => name.to_owned(),
            Expected::Kind(index) => tables.shared.names[usize::from(index)].to_string(),
        }
    }
}

impl<S: ?Sized> Clone for Kind<S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Kind<S> {}

impl<S: ?Sized> PartialEq for Kind<S> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<S: ?Sized> Eq for Kind<S> {}

impl<S: ?Sized> PartialOrd for Kind<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S: ?Sized> Ord for Kind<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.index.cmp(&other.index)
    }
}

impl<S: ?Sized> Hash for Kind<S> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.index.hash(hasher);
    }
}

impl<S: ?Sized> fmt::Debug for Kind<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Kind").field(&self.index).finish()
    }
}
