//! What a cursor reports about a token that its parser did not want.

use alloc::vec::Vec;
use core::fmt;

use crate::{Error, Span};

/// A token that a parser did not expect, or a lexing error `E` in its place.
///
/// It is displayed as ``expected `)` or identifier, found `;` at bytes 4..5``, or as the lexing
/// error. The alternate form, `{:#}`, leaves out the bytes of the former.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected<E = Error> {
    pub(super) span: Span,
    pub(super) expected: Vec<&'static str>,
    pub(super) found: &'static str,
    pub(super) cause: Option<E>,
}

impl<E> Unexpected<E> {
    /// Where the token is. At the end of the input it is `len..len`.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The names of what would have been accepted, each once, in the order they were tried.
    pub fn expected(&self) -> &[&'static str] {
        &self.expected
    }

    /// The token's [name](crate::Named), or else `end of input` or `invalid input`.
    pub fn found(&self) -> &'static str {
        self.found
    }

    /// The lexing error, if the text did not become a token or became the `unmatched` one.
    pub fn lexing_error(&self) -> Option<&E> {
        self.cause.as_ref()
    }
}

impl<E: fmt::Display> fmt::Display for Unexpected<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(cause) = &self.cause {
            return cause.fmt(f);
        }
        match &self.expected[..] {
            [] => f.write_str("unexpected")?,
            [only] => write!(f, "expected {only}, found")?,
            [others @ .., last] => write!(f, "expected {} or {last}, found", others.join(", "))?,
        }
        write!(f, " {}", self.found)?;
        if !f.alternate() {
            write!(f, " at bytes {}..{}", self.span.start, self.span.end)?;
        }
        Ok(())
    }
}

impl<E: core::error::Error> core::error::Error for Unexpected<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.cause.as_ref()?.source()
    }
}
