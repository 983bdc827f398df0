//! Joins a cursor to a token type: its tuned machine, and the functions that build its tokens.

use core::ops::Range;

use super::cursor::Quick;
use super::{Buffer, Cursor, StreamError, STARVED, TOO_LONG};
use crate::callback_free::CallbackFree;
use crate::engine::{Automaton, Found, Slots, Table, END, UNMATCHED, UNTERMINATED};
use crate::lex::ErrorSlot;
use crate::value::convert::Built;
use crate::{Error, ErrorKind, Lex};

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

/// A cursor and a buffer for the start of an input.
pub(super) fn start<'s, T: Lex<'s>>() -> (Cursor, Buffer) {
    let trail_slots = <T::__Automaton as Automaton>::Slots::default().slots().len();
    (Cursor::new(trail_slots), Buffer::new(table::<T>().classes.is_text))
}

/// Moves to the next lexeme, and returns what [`Cursor::advance`] does.
#[inline(always)]
pub(super) fn advance<'s, T: CallbackFree<'s>>(cursor: &mut Cursor, buffer: &'s Buffer) -> u32 {
    match advance_quickly::<T::Token>(cursor, buffer) {
        Quick::Unit(action) | Quick::Other(action) => action,
        Quick::Open(found) => settle::<T::Token>(cursor, buffer, found),
    }
}

/// The part of [`advance`] that is enough for most tokens. [`settle`] does the rest.
#[inline(always)]
pub(super) fn advance_quickly<'s, T: Lex<'s>>(cursor: &mut Cursor, buffer: &Buffer) -> Quick {
    cursor.try_quickly::<T::__Automaton>(buffer.source::<T::Source>().as_ref())
}

#[inline(never)]
pub(super) fn settle<'s, T: Lex<'s>>(cursor: &mut Cursor, buffer: &'s Buffer, found: Found) -> u32 {
    if cursor.try_closing::<T::__Automaton>(buffer.source::<T::Source>().as_ref(), found) {
        return found.action;
    }
    cursor.salvage(table::<T>(), buffer, found);
    cursor.advance(table::<T>(), buffer, &|action, opener, find| {
        T::__closer(action, &buffer.source::<T::Source>()[opener], find);
    })
}

/// Changes the mode as `action` asks. Returns false, with no change, if the stack is full.
#[inline(always)]
pub(super) fn change_mode<'s, T: Lex<'s>>(cursor: &mut Cursor, action: u32) -> bool {
    !T::__Automaton::HAS_MODES
        || action < T::__Automaton::STEADY
        || cursor.change_mode(table::<T>(), action)
}

/// What the current lexeme yields, or `None` if it is skipped. `action` is not [`END`] or
/// [`STARVED`].
#[inline(always)]
pub(super) fn build<'s, T: Lex<'s>>(
    cursor: &mut Cursor,
    buffer: &'s Buffer,
    action: u32,
) -> Option<Result<T, StreamError<T::Error>>> {
    if action < T::__Automaton::UNITS {
        return Some(Ok(T::__unit(action)));
    }
    let offset = cursor.input_span().start;
    let built = match action {
        _ if action < T::__Automaton::ACTIONS => {
            T::__make(action, &buffer.source::<T::Source>()[cursor.span()])
        }
        UNMATCHED => Built::Refused(ErrorKind::Unmatched),
        UNTERMINATED => Built::Refused(ErrorKind::Unterminated),
        INVALID_VALUE => Built::INVALID,
        TOO_LONG => return Some(Err(StreamError::TooLong { offset, limit: cursor.limit() })),
        _ => return Some(Err(StreamError::InvalidUtf8 { offset })),
    };
    if built.is_success() && !change_mode::<T>(cursor, action) {
        return Some(refuse(cursor, buffer, ErrorKind::TooDeep));
    }
    match built {
        Built::Token(token) => Some(Ok(token)),
        Built::Skip => None,
        Built::Refused(kind) => Some(refuse(cursor, buffer, kind)),
        Built::Error(error) => Some(fail(cursor, buffer, error)),
    }
}

/// What an error of the lexer's own is yielded as.
#[inline(always)]
fn refuse<'s, T: Lex<'s>>(
    cursor: &Cursor,
    buffer: &'s Buffer,
    kind: ErrorKind,
) -> Result<T, StreamError<T::Error>> {
    let Range { start, end } = cursor.input_span();
    let [start, end] = [start, end].map(|offset| offset.try_into().unwrap_or(usize::MAX));
    fail(cursor, buffer, Error::new(kind, start..end).into())
}

#[inline(always)]
fn fail<'s, T: Lex<'s>>(
    cursor: &Cursor,
    buffer: &'s Buffer,
    error: T::Error,
) -> Result<T, StreamError<T::Error>> {
    let token = T::__ErrorSlot::IS_USED
        .then(|| T::__unmatched(&buffer.source::<T::Source>()[cursor.span()]));
    token.flatten().ok_or(StreamError::Lex(error))
}

/// What the end of the input yields: the `eof` token, once.
#[inline]
pub(super) fn end<'s, T: Lex<'s>, E>(cursor: &mut Cursor) -> Option<Result<T, E>> {
    T::__eof().filter(|_| cursor.close()).map(Ok)
}

/// The next item, if the buffer decides it.
#[inline(always)]
pub(super) fn next<'s, T: CallbackFree<'s>>(
    cursor: &mut Cursor,
    buffer: &'s Buffer,
) -> Option<Item<'s, T>> {
    loop {
        match advance::<T>(cursor, buffer) {
            STARVED => return None,
            END => return end(cursor),
            action => match build(cursor, buffer, action) {
                None => {}
                item => return item,
            },
        }
    }
}
