//! Joins a stream's scanner to a token type: its recognisers, and the functions that build tokens.

use core::ops::Range;

use super::{Buffer, StreamError, StreamScanner, INVALID_UTF8, TOO_LONG};
use crate::callback_free::CallbackFree;
use crate::item::Driver;
use crate::lex::recognizers;
use crate::recognize::table::Slots;
use crate::recognize::{Automaton, Found, Table};
use crate::scanner::{END, NEEDS_INPUT};
use crate::value::convert::Built;
use crate::{Lex, Span};

/// In place of an action: the current lexeme is refused.
pub(super) const INVALID_VALUE: u32 = TOO_LONG - 1;

/// The token type `T`, borrowing for `'s`.
pub(super) type Lent<'s, T> = <T as CallbackFree<'s>>::Token;
/// `str` or `[u8]`.
pub(super) type Slice<'s, T> = <Lent<'s, T> as Lex<'s>>::Source;
/// What a stream yields.
pub(super) type Item<'s, T> = Result<Lent<'s, T>, StreamError<<Lent<'s, T> as Lex<'s>>::Error>>;
/// The same with its span.
pub(super) type SpannedItem<'s, T> = (Item<'s, T>, Range<u64>);

pub(super) fn table<'s, T: Lex<'s>>() -> &'static Table<'static> {
    T::__Automaton::table()
}

/// A scanner and a buffer for the start of an input.
pub(super) fn start<'s, T: Lex<'s>>() -> (StreamScanner, Buffer) {
    let trace_slots = <T::__Automaton as Automaton>::Slots::default().slots().len();
    (StreamScanner::new(trace_slots), Buffer::new(table::<T>().classes.is_text))
}

/// Moves to the next lexeme, as [`StreamScanner::advance`] does.
#[inline(always)]
pub(super) fn advance<'s, T: CallbackFree<'s>>(
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
) -> u32 {
    match advance_quickly::<T::Token>(stream, buffer) {
        Ok(action) => action,
        Err(found) => finish::<T::Token>(stream, buffer, found),
    }
}

/// The part of [`advance`] that is enough for most tokens. [`finish`] does the rest.
#[inline(always)]
pub(super) fn advance_quickly<'s, T: Lex<'s>>(
    stream: &mut StreamScanner,
    buffer: &Buffer,
) -> Result<u32, Found> {
    stream.scanner.advance_quickly(recognizers::<T>(), buffer.source::<T::Source>().as_ref())
}

#[inline]
pub(super) fn finish<'s, T: Lex<'s>>(
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    found: Found,
) -> u32 {
    let source = buffer.source::<T::Source>();
    stream.finish(
        recognizers::<T>(),
        buffer,
        &|action, opener, find| T::__closer(action, &source[opener], find),
        found,
    )
}

/// The current lexeme of a stream.
pub(super) struct Current<'a, 's>(pub &'a mut StreamScanner, pub &'s Buffer);

impl<'s, T: Lex<'s>> Driver<'s, T> for Current<'_, 's> {
    #[inline(always)]
    fn make(&mut self, action: u32) -> Built<T, T::Error> {
        T::__make(action, Driver::<T>::text(self), || {
            let input = self.1.window(self.0.span().start).bytes;
            self.0.scanner.matched(recognizers::<T>(), input, action)
        })
    }

    #[inline(always)]
    fn change_mode(&mut self, action: u32) -> bool {
        self.0.scanner.change_mode_for(recognizers::<T>(), action)
    }

    #[inline(always)]
    fn text(&self) -> &'s T::Source {
        &self.1.source::<T::Source>()[self.0.span()]
    }

    #[inline(always)]
    fn error_span(&self) -> Span {
        let Range { start, end } = self.0.input_span();
        start.try_into().unwrap_or(usize::MAX)..end.try_into().unwrap_or(usize::MAX)
    }

    #[inline(always)]
    fn attempt(&self) -> Option<usize> {
        self.0.scanner.attempt()
    }

    fn keep_error(&mut self, _: T::Error) {}
}

/// What the current lexeme yields, or `None` if it is skipped. `action` is not [`END`] or
/// [`NEEDS_INPUT`].
#[inline(always)]
pub(super) fn item<'s, T: Lex<'s>>(
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    action: u32,
) -> Option<Result<T, StreamError<T::Error>>> {
    if action < T::__UNITS {
        return Some(Ok(T::__unit(action)));
    }
    let (offset, limit) = (stream.input_span().start, stream.limit());
    let mut current = Current(stream, buffer);
    let built = match action {
        TOO_LONG => return Some(Err(StreamError::TooLong { offset, limit })),
        INVALID_UTF8 => return Some(Err(StreamError::InvalidUtf8 { offset })),
        INVALID_VALUE => Built::INVALID,
        _ => current.build(action),
    };
    Some(current.item(built)?.map_err(StreamError::Lex))
}

/// What the end of the input yields: the `eof` token, once.
#[inline]
pub(super) fn end<'s, T: Lex<'s>, E>(stream: &mut StreamScanner) -> Option<Result<T, E>> {
    T::__eof().filter(|_| stream.scanner.end()).map(Ok)
}

/// The next item, if the buffer decides it.
#[inline(always)]
pub(super) fn next<'s, T: CallbackFree<'s>>(
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
) -> Option<Item<'s, T>> {
    loop {
        match advance::<T>(stream, buffer) {
            NEEDS_INPUT => return None,
            END => return end(stream),
            action => match item(stream, buffer, action) {
                None => {}
                item => return item,
            },
        }
    }
}
