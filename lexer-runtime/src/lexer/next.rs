//! Takes the iterator to its next item.

use core::iter::FusedIterator;

use super::Lexer;
use crate::captures::Matched;
use crate::grammar::{text_for, Grammar};
use crate::item::Driver;
use crate::lex::ErrorSlot;
use crate::recognize::{Found, Recognizers, Stages, Window};
use crate::scanner::{Input, Outcome, END};
use crate::simd::USES_VECTORS;
use crate::value::convert::Built;
use crate::{ErrorKind, Lex, Span};

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // Inlined, the common tokens cost no call, which is worth a fifth of the time on source code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if T::__ErrorSlot::IS_USED {
            self.error.set(None);
        }
        if !USES_VECTORS {
            return self.next_of_any_kind(None);
        }
        // Code that consults tables would take registers from the caller's loop if it were inlined.
        let is_large =
            !<T::__Grammar as Grammar>::IS_DERIVED || self.grammar.features().has_previous;
        let (item, span) = loop {
            let Stages { units, same_mode, .. } = self.grammar.stages();
            // With its action known, the caller's `match` on the token is decided here too.
            if let Some(action) = self.scanner.take_common_value(&self.grammar) {
                let built = self.build(action);
                match self.item(built) {
                    Some(item) => return Some(item),
                    None => continue,
                }
            }
            break match self.scanner.take_likely_unit(&self.grammar) {
                Some(Found { start, action, end }) if action < units => {
                    (Some(Ok(T::__unit(&self.grammar, action))), start..end)
                }
                // A choice often makes a skip, as of a line end in Go.
                Some(Found { action, .. })
                    if action < same_mode && T::__always_skips(&self.grammar, action) =>
                {
                    continue
                }
                Some(found) => (self.next_out_of_line(Some(found.action)), self.span()),
                None if is_large => (self.next_anew(), self.span()),
                None => (self.next_of_any_kind(None), self.span()),
            };
        };
        self.scanner.restate(span);
        item
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// What `next` returns, whether or not it is a unit. It starts with any lexeme that has been `taken`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_of_any_kind(&mut self, mut taken: Option<u32>) -> Option<Result<T, T::Error>> {
        loop {
            let action = match taken.take() {
                Some(action) => action,
                None => self.advance(),
            };
            if action < self.grammar.stages().units {
                return Some(Ok(T::__unit(&self.grammar, action)));
            }
            if action == END {
                return self.last_item();
            }
            let built = self.build(action);
            if let Some(item) = self.item(built) {
                return Some(item);
            }
        }
    }

    /// A call of its own saves the caller's loop from keeping track of which case it is.
    #[inline(never)]
    fn next_anew(&mut self) -> Option<Result<T, T::Error>> {
        self.next_out_of_line(None)
    }

    #[inline(never)]
    fn next_out_of_line(&mut self, taken: Option<u32>) -> Option<Result<T, T::Error>> {
        self.next_of_any_kind(taken)
    }

    /// What the end of the source yields: the `eof` token, once.
    #[inline(always)]
    fn last_item(&mut self) -> Option<Result<T, T::Error>> {
        T::__eof(&self.grammar).filter(|_| self.scanner.end()).map(Ok)
    }

    /// Moves to the next lexeme, and returns its action or another outcome.
    #[inline(always)]
    pub(crate) fn advance(&mut self) -> u32 {
        let (grammar, source) = (&self.grammar, self.source);
        self.scanner.advance(grammar, source.as_ref(), |scanner, found| {
            scanner.finish_whole(grammar, source.as_ref(), &Whole::<T>(grammar, source), found)
        })
    }
}

/// A source that is all at hand.
struct Whole<'g, 's, T: Lex<'s>>(&'g T::__Grammar, &'s T::Source);

impl<'s, T: Lex<'s>> Input for Whole<'_, 's, T> {
    fn window(&self, _: usize) -> Window<'_> {
        Window::whole(self.1.as_ref())
    }

    fn closer(&self, action: u32, opener: Span, find: &mut dyn FnMut(&[&[u8]])) {
        let matched = Matched { input: self.1.as_ref(), start: opener.start, end: opener.end };
        T::__closer(self.0, action, text_for::<T::__Grammar, _>(self.1, opener), matched, find);
    }
}

impl<'s, T: Lex<'s>> Driver<'s, T> for Lexer<'s, T> {
    #[inline(always)]
    fn grammar(&self) -> &T::__Grammar {
        &self.grammar
    }

    #[inline(always)]
    fn make(&mut self, action: u32) -> Built<T, T::Error> {
        let may_overflow = self.grammar.has_modes();
        if may_overflow {
            self.has_overflowed = false;
        }
        let built = T::__build(action, self);
        if may_overflow && self.has_overflowed {
            return Built::refused(ErrorKind::TooDeep);
        }
        built
    }

    #[inline(always)]
    fn conclude(&mut self, action: u32, outcome: Outcome) -> bool {
        self.scanner.conclude(&self.grammar, action, outcome)
    }

    #[inline(always)]
    fn text(&self) -> &'s T::Source {
        text_for::<T::__Grammar, _>(self.source, self.span())
    }

    #[inline(always)]
    fn error_span(&self) -> Span {
        self.span()
    }

    #[inline(always)]
    fn attempt(&self) -> Option<usize> {
        self.scanner.attempt()
    }

    #[inline(always)]
    fn keep_error(&mut self, error: T::Error) {
        self.error.set(Some(error));
    }
}
