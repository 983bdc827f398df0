//! Taking a token only if it is the wanted one, and remembering what was wanted.

use alloc::vec::Vec;

use super::{Cursor, Rewindable, Unexpected};
use crate::{Lex, Named, Span};

const END: &str = "end of input";

impl<'s, T: Lex<'s> + Named, L: Rewindable<'s, T>> Cursor<'s, T, L>
where
    T::Extras: Clone,
{
    /// Takes the next token if it equals `token`. If not, the next error lists its name.
    #[inline]
    pub fn eat(&mut self, token: T) -> bool
    where
        T: PartialEq,
    {
        self.eat_with(token.name(), |next| (*next == token).then_some(())).is_some()
    }

    /// Takes the next token if `pick` makes a value of it. If not, the next error lists `name`.
    #[inline]
    pub fn eat_with<V>(
        &mut self,
        name: &'static str,
        pick: impl FnOnce(&T) -> Option<V>,
    ) -> Option<V> {
        let value = self.peek().and_then(|item| pick(item.as_ref().ok()?));
        match value {
            Some(_) => drop(self.next()),
            None => self.expected_here().push(name),
        }
        value
    }

    #[inline]
    fn expected_here(&mut self) -> &mut Vec<&'static str> {
        let here = self.span().end;
        if core::mem::replace(&mut self.expected_at, here) != here {
            self.expected.clear();
        }
        &mut self.expected
    }
}

impl<'s, T: Lex<'s> + Named, L: Rewindable<'s, T>> Cursor<'s, T, L>
where
    T::Extras: Clone,
    T::Error: Clone,
{
    /// Takes the next token, which must equal `token`, and returns its span.
    ///
    /// # Errors
    ///
    /// [`unexpected`](Self::unexpected), if it is anything else. Nothing is taken then.
    #[inline]
    pub fn expect(&mut self, token: T) -> Result<Span, Unexpected<T::Error>>
    where
        T: PartialEq,
    {
        if self.eat(token) {
            Ok(self.span())
        } else {
            Err(self.unexpected())
        }
    }

    /// Takes the next token, and returns the value that `pick` must make of it.
    ///
    /// # Errors
    ///
    /// [`unexpected`](Self::unexpected), if it makes none. Nothing is taken then.
    #[inline]
    pub fn expect_with<V>(
        &mut self,
        name: &'static str,
        pick: impl FnOnce(&T) -> Option<V>,
    ) -> Result<V, Unexpected<T::Error>> {
        self.eat_with(name, pick).ok_or_else(|| self.unexpected())
    }

    /// Takes the end of the input, and the `#[lexer(eof)]` token if there is one.
    ///
    /// # Errors
    ///
    /// [`unexpected`](Self::unexpected), if anything else is left. Nothing is taken then.
    pub fn expect_end(&mut self) -> Result<(), Unexpected<T::Error>> {
        let eof = T::__eof(&self.lexer().grammar);
        let is_eof = |token: &T| {
            eof.as_ref().map(core::mem::discriminant) == Some(core::mem::discriminant(token))
        };
        if self.peek().map_or(true, |item| item.as_ref().is_ok_and(is_eof)) {
            self.next();
            return Ok(());
        }
        self.expected_here().push(eof.as_ref().map_or(END, T::name));
        Err(self.unexpected())
    }

    /// The error for the next token. It lists all that was tried since the last one was taken.
    #[cold]
    pub fn unexpected(&mut self) -> Unexpected<T::Error> {
        let (found, cause) = match self.peek() {
            None => (END, None),
            Some(Err(error)) => ("invalid input", Some(error.clone())),
            Some(Ok(token)) => (token.name(), self.error_after(1).cloned()),
        };
        let mut expected = Vec::new();
        for name in self.expected_here() {
            if !expected.contains(name) {
                expected.push(*name);
            }
        }
        Unexpected { span: self.peek_span(), expected, found, cause }
    }
}
