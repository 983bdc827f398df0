//! The mode and the flags in which lexing begins.

use core::fmt;
use core::marker::PhantomData;

use crate::lex::ModeIndex;
use crate::scanner::Origin;
use crate::Lex;

/// The mode and the flags in which to begin, for the `starting` function of any driver.
///
/// ```
/// use lexer_core::{Lexer, Start};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(flags(Edition2018))]
/// enum Token {
///     #[token("async", when = Edition2018)]
///     Async,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// assert_eq!(Token::lexer("async").next(), Some(Ok(Token::Name)));
/// let start = Start::<Token>::new().flag(TokenFlag::Edition2018);
/// assert_eq!(Lexer::starting("async", start).next(), Some(Ok(Token::Async)));
/// ```
pub struct Start<T> {
    pub(crate) origin: Origin,
    token: PhantomData<fn() -> T>,
}

impl<T> Start<T> {
    /// The mode `Main`, with every flag off.
    pub const fn new() -> Self {
        Self { origin: Origin::MAIN, token: PhantomData }
    }

    /// The same for another token type with the same modes and flags.
    #[doc(hidden)]
    pub fn __cast<U>(self) -> Start<U> {
        Start { origin: self.origin, token: PhantomData }
    }

    #[doc(hidden)]
    pub fn __origin(self) -> Origin {
        self.origin
    }
}

impl<'s, T: Lex<'s>> Start<T> {
    /// Begins in `mode`, with nothing pushed.
    #[must_use]
    pub fn mode(mut self, mode: T::Mode) -> Self {
        self.origin.mode = mode.into_index();
        self
    }

    /// Turns `flag` on.
    #[must_use]
    pub fn flag(mut self, flag: T::Flag) -> Self {
        self.origin.flags |= 1 << flag.into_index();
        self
    }
}

impl<T> Default for Start<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Start<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Start<T> {}

impl<T> PartialEq for Start<T> {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin
    }
}

impl<T> Eq for Start<T> {}

impl<'s, T: Lex<'s>> fmt::Debug for Start<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut start = f.debug_tuple("Start");
        start.field(&T::Mode::from_index(self.origin.mode));
        for flag in (0..u32::BITS as u8).filter(|flag| self.origin.flags >> flag & 1 != 0) {
            start.field(&T::Flag::from_index(flag));
        }
        start.finish()
    }
}
