//! [`Indented`] over a `Stream` or a `PushLexer`.
//!
//! A token may borrow the buffer, so it cannot be kept while others are added before it. It is made
//! once to learn its role, and again when its turn comes.

use core::ops::Range;

use super::scanner::Failure;
use super::typed::{self, Current, Item, Lent, LexError, Slice, SpannedItem};
use super::{Buffer, PushLexer, StreamError, StreamScanner, INVALID_UTF8, TOO_LONG};
use crate::callback_free::CallbackFree;
use crate::error::Refusal;
use crate::indent::{Addition, Lines, Wrapped};
use crate::item::Driver;
use crate::recognize::Recognizers;
use crate::scanner::{END, NEEDS_INPUT};
use crate::value::convert::Built;
use crate::{Indented, Layout, LayoutRole, Lex, Position};

/// What [`Indented`] needs of a driver.
pub(super) trait Streamed<T: for<'s> CallbackFree<'s>> {
    fn parts(&mut self) -> (&T::__Grammar, &mut StreamScanner, &Buffer);

    /// Tries to get more input, and tells whether to lex again.
    fn refill<E>(&mut self) -> Result<bool, StreamError<E>>;

    /// Whether the input has ended for a failure, so that no `eof` token follows.
    fn has_failed(&self) -> bool;
}

/// The current lexeme, as far as is needed to make its item.
#[derive(Clone)]
pub enum Held {
    /// It has this action, or this other outcome.
    Action(u32),
    Refused(Refusal),
}

/// Moves to the next lexeme that is not dropped, with `lines` brought up to it.
fn advance<T, E>(
    driver: &mut impl Streamed<T>,
    lines: &mut Lines,
) -> Result<Option<Held>, StreamError<E>>
where
    T: for<'s> CallbackFree<'s, Token: Layout>,
{
    loop {
        let (grammar, stream, buffer) = driver.parts();
        let action = typed::advance::<T>(grammar, stream, buffer);
        if action == END {
            lines.finish();
            return Ok(Some(Held::Action(END)));
        }
        let found =
            (action != NEEDS_INPUT).then(|| role::<Lent<T>>(grammar, stream, buffer, action));
        let (text, base, span) = (buffer.bytes(), stream.locate(0), stream.span());
        let kept =
            found.flatten().filter(|(role, _)| lines.accept(*role, text, base, span.clone()));
        // The buffer may lose this text before the line's first code comes.
        lines.measure(text, base, span.end);
        if kept.is_some() || action == NEEDS_INPUT && !driver.refill()? {
            return Ok(kept.map(|(_, held)| held));
        }
    }
}

/// Builds the current lexeme for its role and its change of mode. It is `None` if it is skipped.
fn role<'s, T: Lex<'s> + Layout>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    action: u32,
) -> Option<(LayoutRole, Held)> {
    let mut current = Current { grammar, stream, buffer };
    let held = match action {
        TOO_LONG | INVALID_UTF8 => return Some((LayoutRole::Code, Held::Action(action))),
        _ if action < grammar.stages().units => {
            return Some((T::__unit(grammar, action).role(), Held::Action(action)));
        }
        _ => match Driver::<T>::build(&mut current, action) {
            Built::Token(token) => return Some((token.role(), Held::Action(action))),
            Built::Skip => return None,
            Built::Refused(refusal) => Held::Refused(refusal),
            Built::Error(_) => Held::Action(action),
        },
    };
    let unmatched = T::__unmatched(grammar, Driver::<T>::text(&current));
    Some((unmatched.map_or(LayoutRole::Code, |token| token.role()), held))
}

fn next<'a, T>(
    driver: &'a mut impl Streamed<T>,
    held: &mut Option<Held>,
    lines: &mut Lines,
) -> Option<SpannedItem<'a, T>>
where
    T: for<'s> CallbackFree<'s, Token: Layout>,
{
    let lexeme = match held.take().map_or_else(|| advance(driver, lines), |it| Ok(Some(it))) {
        Ok(lexeme) => lexeme?,
        Err(error) => return Some((Err(error), driver.parts().1.input_span())),
    };
    let has_failed = driver.has_failed();
    let (grammar, stream, buffer) = driver.parts();
    let span = stream.input_span();
    stream.failure = None;
    if let Some(addition) = lines.take_addition() {
        *held = Some(lexeme);
        return Some((added(grammar, stream, buffer, addition), span.start..span.start));
    }
    let mut current = Current { grammar, stream, buffer };
    let (action, built) = match lexeme {
        Held::Action(END) if has_failed => return None,
        Held::Action(END) => return Some((typed::end(grammar, stream)?, span)),
        Held::Action(action)
            if (grammar.stages().units..grammar.stages().all).contains(&action) =>
        {
            match Driver::<Lent<T>>::make(&mut current, action) {
                // The function has changed its answer.
                Built::Skip => (action, Built::INVALID),
                built => (action, built),
            }
        }
        Held::Action(action) => return Some((typed::item(grammar, stream, buffer, action)?, span)),
        Held::Refused(refusal) => (END, Built::Refused(refusal)),
    };
    Some((current.deliver(action, built)?, span))
}

fn added<'s, T: Lex<'s> + Layout>(
    grammar: &T::__Grammar,
    stream: &mut StreamScanner,
    buffer: &'s Buffer,
    addition: Addition,
) -> Result<T, StreamError<T::Error>> {
    addition.token().or_else(|kind| {
        let (refusal, start) = (Refusal::new(kind, None), stream.error_span().start);
        let token = T::__unmatched(grammar, &buffer.source::<T::Source>()[0..0]);
        stream.failure = token.is_some().then_some(Failure::Refusal(refusal, start..start));
        token.ok_or_else(|| StreamError::Lex(T::__error(grammar, refusal, start..start)))
    })
}

macro_rules! over {
    ($driver:ty $(, $reader:ident: $bound:path)?) => {
        impl<'s, T $(, $reader)?> Wrapped<'s, T> for $driver
        where
            T: Lex<'s> + for<'a> CallbackFree<'a>,
        {
            type Held = Held;

            fn __offset(&self) -> u64 {
                self.span().end
            }
        }

        impl<'s, T $(, $reader: $bound)?> Indented<'s, T, $driver>
        where
            T: Lex<'s> + for<'a> CallbackFree<'a, Token: Layout>,
        {
            /// The next token, which may borrow from the driver. `None` means what the driver's does.
            /// A `parse` function is run twice for each token.
            #[allow(clippy::should_implement_trait, reason = "an iterator cannot lend its items")]
            pub fn next(&mut self) -> Option<Item<'_, T>> {
                self.next_spanned().map(|(item, _)| item)
            }

            /// The next token and its span.
            pub fn next_spanned(&mut self) -> Option<SpannedItem<'_, T>> {
                next(&mut self.lexer, &mut self.layer.held, &mut self.layer.lines)
            }

            /// Where the current token is in the input.
            pub fn span(&self) -> Range<u64> {
                let span = self.lexer.span();
                span.start..if self.layer.held.is_some() { span.start } else { span.end }
            }

            /// The text of the current token.
            pub fn slice(&self) -> &Slice<'_, T> {
                let slice = self.lexer.slice();
                if self.layer.held.is_some() { &slice[0..0] } else { slice }
            }

            /// The line and column at which the current token starts.
            pub fn position(&mut self) -> Position {
                self.lexer.position()
            }

            /// The error that the current token stands for, if it is the `unmatched` variant.
            pub fn error<'a>(&'a mut self) -> Option<&'a LexError<'a, T>>
            where
                LexError<'a, T>: Send + Sync + 'static,
            {
                self.lexer.error()
            }
        }
    };
}

over!(PushLexer<T>);
#[cfg(feature = "std")]
over!(super::Stream<T, R>, R: std::io::Read);

impl<'s, T: Lex<'s> + for<'a> CallbackFree<'a>> Indented<'s, T, PushLexer<T>> {
    /// [`PushLexer::feed`].
    #[track_caller]
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        self.lexer.feed(bytes);
    }

    /// [`PushLexer::finish`].
    pub fn finish(&mut self) {
        self.lexer.finish();
    }

    /// [`PushLexer::is_done`], once the last dedent has been taken too.
    pub fn is_done(&self) -> bool {
        self.lexer.is_done() && self.layer.held.is_none()
    }
}
