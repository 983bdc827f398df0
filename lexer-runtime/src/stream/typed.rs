//! Joins a stream's scanner to a token type: its recognisers, and the functions that build tokens.

use core::ops::Range;

use super::scanner::Failure;
use super::{Buffer, StreamError, StreamScanner, INVALID_UTF8, TOO_LONG};
use crate::callback_free::CallbackFree;
use crate::captures::Matched;
use crate::grammar::{text_for, Grammar};
use crate::item::Driver;
use crate::lex::ErrorSlot;
use crate::recognize::table::Slots;
use crate::recognize::{Found, Recognizers};
use crate::scanner::{Outcome, END, NEEDS_INPUT};
use crate::value::convert::Built;
use crate::{Lex, Span};

/// In place of an action: the current lexeme is refused.
pub(super) const INVALID_VALUE: u32 = TOO_LONG - 1;

/// The token type `T`, borrowing for `'s`.
pub(super) type Lent<'s, T> = <T as CallbackFree<'s>>::Token;
/// `str` or `[u8]`.
pub(super) type Slice<'s, T> = <Lent<'s, T> as Lex<'s>>::Source;
/// Its error type.
pub(super) type LexError<'s, T> = <Lent<'s, T> as Lex<'s>>::Error;
/// Its enum of modes.
pub(super) type Mode<T> = <Lent<'static, T> as Lex<'static>>::Mode;
/// Its enum of flags.
pub(super) type Flag<T> = <Lent<'static, T> as Lex<'static>>::Flag;
/// What a stream yields.
pub(super) type Item<'s, T> = Result<Lent<'s, T>, StreamError<LexError<'s, T>>>;
/// The same with its span.
pub(super) type SpannedItem<'s, T> = (Item<'s, T>, Range<u64>);

/// A scanner and a buffer for the start of an input.
pub(super) fn start(grammar: &impl Grammar) -> (StreamScanner, Buffer) {
    (StreamScanner::new(grammar.slots().slots().len()), Buffer::of(grammar.table()))
}

/// Moves to the next lexeme. Returns what [`StreamScanner::finish`] does.
#[inline(always)]
pub(super) fn advance<'s, T: CallbackFree<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
) -> u32 {
    match advance_quickly::<T::Token>(grammar, stream, buffer) {
        Ok(action) => action,
        Err(found) => finish::<T::Token>(grammar, stream, buffer, found),
    }
}

/// Moves to the next token if it has been found ahead and is a unit, whatever the one before.
#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn take_unit<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
) -> Option<T> {
    if grammar.features().has_previous {
        return None;
    }
    let found = stream.scanner.take_likely_unit(grammar)?;
    if T::__ErrorSlot::IS_USED {
        stream.failure = None;
    }
    Some(T::__unit(grammar, found.action))
}

/// The part of [`advance`] that is enough for most tokens. [`finish`] does the rest.
#[inline(always)]
pub(super) fn advance_quickly<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &Buffer,
) -> Result<u32, Found> {
    if T::__ErrorSlot::IS_USED {
        stream.failure = None;
    }
    // Where the type tells text from bytes, that saves a test.
    let is_typed = <T::__Grammar as Grammar>::IS_DERIVED;
    let bytes = if is_typed { buffer.source::<T::Source>().as_ref() } else { buffer.bytes() };
    stream.scanner.advance_quickly(grammar, bytes)
}

#[inline]
pub(super) fn finish<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    found: Found,
) -> u32 {
    let source = buffer.source::<T::Source>();
    let make_closer = |action, Span { start, end }, find: &mut dyn FnMut(&[&[u8]])| {
        let matched = Matched { input: buffer.window(start).bytes, start, end };
        T::__closer(
            grammar,
            action,
            text_for::<T::__Grammar, _>(source, start..end),
            matched,
            find,
        );
    };
    stream.finish(grammar, buffer, &make_closer, found)
}

/// The current lexeme of a stream.
pub(super) struct Current<'a, 's, G> {
    pub grammar: &'a G,
    pub stream: &'a mut StreamScanner,
    pub buffer: &'s Buffer,
}

impl<'s, T: Lex<'s>> Driver<'s, T> for Current<'_, 's, T::__Grammar> {
    #[inline(always)]
    fn grammar(&self) -> &T::__Grammar {
        self.grammar
    }

    #[inline(always)]
    fn make(&mut self, action: u32) -> Built<T, T::Error> {
        T::__make(self.grammar, action, Driver::<T>::text(self), || {
            let input = self.buffer.window(self.stream.span().start).bytes;
            self.stream.scanner.matched(self.grammar, input, action)
        })
    }

    #[inline(always)]
    fn conclude(&mut self, action: u32, outcome: Outcome) -> bool {
        self.stream.scanner.conclude(self.grammar, action, outcome)
    }

    #[inline(always)]
    fn text(&self) -> &'s T::Source {
        text_for::<T::__Grammar, _>(self.buffer.source(), self.stream.span())
    }

    #[inline(always)]
    fn error_span(&self) -> Span {
        self.stream.error_span()
    }

    #[inline(always)]
    fn attempt(&self) -> Option<usize> {
        self.stream.scanner.attempt()
    }

    fn keep_error(&mut self, _: T::Error) {}
}

/// What the current lexeme yields, or `None` if it is skipped. `action` is not [`END`] or
/// [`NEEDS_INPUT`].
#[inline(always)]
pub(super) fn item<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    action: u32,
) -> Option<Result<T, StreamError<T::Error>>> {
    if action < grammar.stages().units {
        return Some(Ok(T::__unit(grammar, action)));
    }
    let (offset, limit) = (stream.input_span().start, stream.limit());
    let mut current = Current { grammar, stream, buffer };
    let built = match action {
        TOO_LONG => return Some(Err(StreamError::TooLong { offset, limit })),
        INVALID_UTF8 => return Some(Err(StreamError::InvalidUtf8 { offset })),
        INVALID_VALUE => Built::INVALID,
        _ => current.build(action),
    };
    current.deliver(action, built)
}

impl<'s, G> Current<'_, 's, G> {
    /// What is yielded for the lexeme, which is of `action`, unless it is skipped.
    #[inline(always)]
    pub fn deliver<T: Lex<'s, __Grammar = G>>(
        &mut self,
        action: u32,
        built: Built<T, T::Error>,
    ) -> Option<Result<T, StreamError<T::Error>>> {
        if T::__ErrorSlot::IS_USED {
            self.stream.failure = match &built {
                Built::Token(_) | Built::Skip => None,
                Built::Refused(it) => Some(Failure::Refusal(*it, self.stream.error_span())),
                Built::Error(_) => Some(Failure::Function(action)),
            };
        }
        Some(self.item(built)?.map_err(StreamError::Lex))
    }
}

/// The error that the current token stands for. It may borrow the buffer, so it is made again.
pub(super) fn error<'s, T: Lex<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
) -> Option<T::Error> {
    match stream.failure.clone()? {
        Failure::Refusal(refusal, span) => Some(T::__error(grammar, refusal, span)),
        Failure::Function(action) => {
            match Driver::<T>::make(&mut Current { grammar, stream, buffer }, action) {
                Built::Error(error) => Some(error),
                _ => None,
            }
        }
    }
}

/// What the end of the input yields: the `eof` token, once.
#[inline]
pub(super) fn end<'s, T: Lex<'s>, E>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
) -> Option<Result<T, E>> {
    T::__eof(grammar).filter(|_| stream.scanner.end()).map(Ok)
}

/// The next item, if the buffer decides it.
#[inline(always)]
pub(super) fn next<'s, T: CallbackFree<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
) -> Option<Item<'s, T>> {
    loop {
        if let Some(item) = next_lexeme::<T>(grammar, stream, buffer)? {
            return Some(item);
        }
    }
}

/// What the next lexeme yields, if the buffer decides it. A skipped one yields nothing.
#[inline(always)]
pub(super) fn next_lexeme<'s, T: CallbackFree<'s>>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
) -> Option<Option<Item<'s, T>>> {
    match advance::<T>(grammar, stream, buffer) {
        NEEDS_INPUT => None,
        END => end(grammar, stream).map(Some),
        action => Some(item(grammar, stream, buffer, action)),
    }
}
