//! What a cursor reports about a token that its parser did not want.

use alloc::vec::Vec;
use core::fmt;

use crate::{Error, Span};

/// A token that a parser did not expect, or a lexing error `E` in its place.
///
/// It is displayed as ``expected `)` or identifier, found `;` at bytes 4..5``, or as the lexing
/// error. The alternate form, `{:#}`, leaves out the bytes of the former.
///
/// `N` is a name, which for a grammar that is built at run time is a `String`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected<E = Error, N = &'static str> {
    pub(super) span: Span,
    pub(super) expected: Vec<N>,
    pub(super) found: N,
    pub(super) cause: Option<E>,
}

impl<E, N: Clone> Unexpected<E, N> {
    /// Where the token is. At the end of the input it is `len..len`.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The names of what would have been accepted, each once, in the order they were tried.
    pub fn expected(&self) -> &[N] {
        &self.expected
    }

    /// The token's [name](crate::Named), or else `end of input` or `invalid input`.
    pub fn found(&self) -> N {
        self.found.clone()
    }

    /// The lexing error, if the text did not become a token or became the `unmatched` one.
    pub fn lexing_error(&self) -> Option<&E> {
        self.cause.as_ref()
    }
}

impl<E: fmt::Display, N: fmt::Display> fmt::Display for Unexpected<E, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(cause) = &self.cause {
            return cause.fmt(f);
        }
        match &self.expected[..] {
            [] => f.write_str("unexpected")?,
            [only] => write!(f, "expected {only}, found")?,
            [first, others @ .., last] => {
                write!(f, "expected {first}")?;
                others.iter().try_for_each(|name| write!(f, ", {name}"))?;
                write!(f, " or {last}, found")?;
            }
        }
        write!(f, " {}", self.found)?;
        if !f.alternate() {
            write!(f, " at bytes {}..{}", self.span.start, self.span.end)?;
        }
        Ok(())
    }
}

impl<E: core::error::Error, N: fmt::Debug + fmt::Display> core::error::Error for Unexpected<E, N> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.cause.as_ref()?.source()
    }
}
