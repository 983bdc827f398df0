//! Taking a token only if it is the wanted one, and remembering what was wanted.

use alloc::vec::Vec;

use super::{Cursor, Expectable, Expected, Rewindable, Unexpected};
use crate::{Lex, Span};

const END: Expected = Expected::Name("end of input");

impl<'s, T: Lex<'s> + Expectable, L: Rewindable<'s, T>> Cursor<'s, T, L>
where
    T::Extras: Clone,
{
    /// Takes the next token if it equals `token`. If not, the next error lists its name.
    #[inline]
    pub fn eat(&mut self, token: T) -> bool
    where
        T: PartialEq,
    {
        self.eat_as(token.__expected(), |next| (*next == token).then_some(())).is_some()
    }

    /// Takes the next token if `pick` makes a value of it. If not, the next error lists `name`.
    #[inline]
    pub fn eat_with<V>(
        &mut self,
        name: &'static str,
        pick: impl FnOnce(&T) -> Option<V>,
    ) -> Option<V> {
        self.eat_as(Expected::Name(name), pick)
    }

    #[inline]
    fn eat_as<V>(&mut self, name: Expected, pick: impl FnOnce(&T) -> Option<V>) -> Option<V> {
        let value = self.peek().and_then(|item| pick(item.as_ref().ok()?));
        match value {
            Some(_) => drop(self.next()),
            None => self.expected_here().push(name),
        }
        value
    }

    #[inline]
    fn expected_here(&mut self) -> &mut Vec<Expected> {
        let here = self.span().end;
        if core::mem::replace(&mut self.expected_at, here) != here {
            self.expected.clear();
        }
        &mut self.expected
    }
}

impl<'s, T: Lex<'s> + Expectable, L: Rewindable<'s, T>> Cursor<'s, T, L>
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
    pub fn expect(&mut self, token: T) -> Result<Span, Unexpected<T::Error, T::Name>>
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
    ) -> Result<V, Unexpected<T::Error, T::Name>> {
        self.eat_with(name, pick).ok_or_else(|| self.unexpected())
    }

    /// Takes the end of the input, and the `#[lexer(eof)]` token if there is one.
    ///
    /// # Errors
    ///
    /// [`unexpected`](Self::unexpected), if anything else is left. Nothing is taken then.
    pub fn expect_end(&mut self) -> Result<(), Unexpected<T::Error, T::Name>> {
        let eof = T::__eof(&self.lexer().grammar);
        // Variants can share a name, and the kinds of a run-time grammar share a discriminant.
        let identity = |token: &T| (core::mem::discriminant(token), token.__expected());
        let is_eof = |token: &T| eof.as_ref().map(identity) == Some(identity(token));
        if self.peek().map_or(true, |item| item.as_ref().is_ok_and(is_eof)) {
            self.next();
            return Ok(());
        }
        self.expected_here().push(eof.as_ref().map_or(END, T::__expected));
        Err(self.unexpected())
    }

    /// The error for the next token. It lists all that was tried since the last one was taken.
    #[cold]
    pub fn unexpected(&mut self) -> Unexpected<T::Error, T::Name> {
        let (found, cause) = match self.peek() {
            None => (END, None),
            Some(Err(error)) => (Expected::Name("invalid input"), Some(error.clone())),
            Some(Ok(token)) => (token.__expected(), self.error_after(1).cloned()),
        };
        let mut expected = Vec::new();
        for name in self.expected_here() {
            if !expected.contains(name) {
                expected.push(*name);
            }
        }
        let span = self.peek_span();
        let spell = |name| T::__spell(&self.lexer().grammar, name);
        let expected = expected.into_iter().map(spell).collect();
        Unexpected { span, expected, found: spell(found), cause }
    }
}
