//! The names and numbers of an enum's variants.
//!
//! Code for each variant would slow down every build of a large enum. So the derive emits strings,
//! and lists only the variants that the lexer's own list of plain units lacks.

use core::hash::{Hash, Hasher};
use core::mem::discriminant;

use lexer_format::Numbers;

use crate::error::Refusal;
use crate::ErrorKind;

/// Names tokens in messages. `#[derive(Lexer)]` implements it, and nothing else may.
///
/// | variant | name |
/// |---|---|
/// | with `#[lexer(name = "…")]` | that |
/// | whose one rule is a `#[token]` without `until` or a callback | the literal, in backticks |
/// | `#[lexer(eof)]`, `#[lexer(unmatched)]` | `end of input`, `invalid input` |
/// | any other | its identifier as words in lower case |
///
/// ```
/// use lexer_core::{Lexer, Named};
///
/// #[derive(Lexer)]
/// enum Token<'s> {
///     #[token(")")]
///     Close,
///     #[regex("[a-z]+")]
///     #[lexer(name = "identifier")]
///     Name(&'s str),
///     #[regex("[0-9]+")]
///     WholeNumber(u64),
/// }
///
/// assert_eq!(Token::Name("x").name(), "identifier");
/// assert!(Token::names().eq(["`)`", "identifier", "whole number"]));
/// ```
pub trait Named: Sized {
    /// The name of this token's variant.
    fn name(&self) -> &'static str {
        Self::__KINDS.name(index_of(self))
    }

    /// The name of every variant, in the order of the enum.
    fn names() -> impl ExactSizeIterator<Item = &'static str> + DoubleEndedIterator + Clone {
        (0..Self::__KINDS.count).map(|index| Self::__KINDS.name(index))
    }

    #[doc(hidden)]
    const __KINDS: Kinds;

    /// The scope of errors, of each variant and of some actions, if `lexer-editor` is in the build.
    #[doc(hidden)]
    const __SCOPES: &'static [&'static str] = &[];

    /// The index of this token's variant, if that has a field.
    #[doc(hidden)]
    fn __index_with_field(&self) -> Option<usize>;

    /// The variant at `index`, if it has no field.
    #[doc(hidden)]
    fn __unit_at(index: usize) -> Option<Self>;
}

/// Numbers the variants of an enum without fields. `#[derive(Lexer)]` implements it for those,
/// and nothing else may.
///
/// A variant's index is its place in the enum, from 0. Explicit discriminants have no effect on it.
///
/// ```
/// use lexer_core::{Lexer, Numbered};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Kind {
///     #[regex("[a-z]+")]
///     Word,
///     Sentence,
/// }
///
/// assert_eq!(Kind::Sentence.index(), 1);
/// assert_eq!(Kind::from_index(1), Some(Kind::Sentence));
/// assert_eq!(Kind::from_index(2), None);
/// assert!(Kind::all().eq([Kind::Word, Kind::Sentence]));
/// ```
#[diagnostic::on_unimplemented(
    note = "`#[derive(Lexer)]` numbers an enum only if none of its variants has a field"
)]
pub trait Numbered: Named {
    /// The place of this variant in the enum.
    #[inline]
    fn index(&self) -> u16 {
        index_of(self) as u16
    }

    /// The variant at this place, if there is one.
    #[inline]
    fn from_index(index: u16) -> Option<Self> {
        Self::__unit_at(usize::from(index))
    }

    /// Every variant, in the order of the enum.
    fn all() -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        (0..Self::__KINDS.count).map(|index| Self::__unit_at(index).expect("it has no field"))
    }
}

/// What the derive knows about each variant.
pub struct Kinds {
    /// The number of variants.
    pub count: usize,
    /// All their names in a row.
    pub names: &'static str,
    /// Where each name starts, and where the last ends.
    pub name_bounds: Numbers<&'static [u8]>,
    /// One more than the action that only yields the variant, or 0 if there is none.
    pub unit_actions: Numbers<&'static [u8]>,
}

impl Kinds {
    /// The action that only yields the variant at `index`, if there are both.
    #[inline]
    pub fn unit_action(&self, index: usize) -> Option<u32> {
        let stored = if index < self.count { self.unit_actions.get(index) } else { 0 };
        (stored as u32).checked_sub(1)
    }

    /// What unmatched text is, if the variant at `index` read furthest in it.
    #[inline]
    pub fn attempted(&self, index: usize) -> Refusal {
        Refusal::new(ErrorKind::Unmatched, Some(self.name(index)))
    }

    #[inline]
    fn name(&self, index: usize) -> &'static str {
        &self.names[self.name_bounds.get(index)..self.name_bounds.get(index + 1)]
    }
}

/// The place of a token's variant in its enum.
///
/// A unit is found by comparing it with each. The search starts at what its discriminant hashes
/// as, which in practice is the answer unless discriminants are explicit.
#[inline]
pub fn index_of<T: Named>(token: &T) -> usize {
    token.__index_with_field().unwrap_or_else(|| {
        let wanted = discriminant(token);
        let mut guess = LowBits(0);
        wanted.hash(&mut guess);
        core::iter::once(usize::from(guess.0))
            .chain(0..T::__KINDS.count)
            .find(|&index| T::__unit_at(index).is_some_and(|unit| discriminant(&unit) == wanted))
            .expect("a variant has a field or is a unit")
    })
}

/// Keeps the low bits of the integer that it is given.
struct LowBits(u16);

impl Hasher for LowBits {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let append = |number: u16, &byte: &u8| number << 8 | u16::from(byte);
        self.0 = if cfg!(target_endian = "big") {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        };
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.into()
    }
}
