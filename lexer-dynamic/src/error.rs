//! What a run-time grammar reports about bad input.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use lexer_core::__private::{ErrorSlot, Refusal};
use lexer_core::{ErrorKind, Span};

use crate::tables::Tables;

/// A piece of the source that did not become a token.
///
/// It is a `lexer_core::Error` whose texts come from the grammar, and so are not `'static`. It
/// converts to one. `Display`, `Debug`, `Eq` and `Hash` go by the kind
/// and the span alone.
#[derive(Clone)]
pub struct Error {
    plain: lexer_core::Error,
    /// The attempted token if the kind is `Unmatched`, and otherwise the message.
    note: Note,
}

/// Only ever passed by value. A call that took its address would put every item in memory, tokens
/// too, which costs a third of a lexer's speed.
#[derive(Clone)]
struct Note(Option<Arc<str>>);

impl Note {
    #[cold]
    fn of(tables: &Tables, kind: ErrorKind, number: Option<usize>) -> Self {
        let notes = if kind == ErrorKind::Unmatched {
            &tables.shared.names
        } else {
            &tables.shared.messages
        };
        Self(number.map(|number| notes[number].clone()))
    }
}

impl Drop for Note {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Arc<str>) {}
        if let Some(text) = self.0.take() {
            release(text);
        }
    }
}

impl Error {
    #[inline(always)]
    pub(crate) fn new(tables: &Tables, refusal: Refusal, span: Span) -> Self {
        let note = Note::of(tables, refusal.kind(), refusal.number());
        Self { plain: Refusal::new(refusal.kind(), None).at(span), note }
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.plain.kind()
    }

    /// Where it went wrong.
    #[inline]
    pub fn span(&self) -> Span {
        self.plain.span()
    }

    /// The message of the `reject` rule that matched.
    pub fn message(&self) -> Option<&str> {
        self.note.0.as_deref().filter(|_| self.kind() != ErrorKind::Unmatched)
    }

    /// The part of the span to underline. With no values to read, that is all of it.
    pub fn focus(&self) -> Span {
        self.plain.focus()
    }

    /// For [`Unmatched`](ErrorKind::Unmatched), the name of the token that read furthest, so that a
    /// message can say "unclosed string".
    pub fn attempted(&self) -> Option<&str> {
        self.note.0.as_deref().filter(|_| self.kind() == ErrorKind::Unmatched)
    }
}

impl From<lexer_core::Error> for Error {
    fn from(plain: lexer_core::Error) -> Self {
        Self { note: Note(plain.message().or(plain.attempted()).map(Into::into)), plain }
    }
}

/// It keeps the kind and the span.
impl From<Error> for lexer_core::Error {
    fn from(error: Error) -> Self {
        error.plain
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.plain == other.plain
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.plain.hash(hasher);
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.plain, f)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.plain, f)
    }
}

impl std::error::Error for Error {}

/// Tells the optimiser that a path is seldom taken.
#[cold]
#[inline]
fn rarely() {}

/// The error that a driver's current token stands for, if that is the `unmatched` one.
#[derive(Clone, Default)]
pub struct LastError(Option<Error>);

impl ErrorSlot<Error> for LastError {
    const IS_USED: bool = true;

    /// It is cleared for each token, and mostly is clear already.
    #[inline(always)]
    fn set(&mut self, error: Option<Error>) {
        if self.0.is_some() || error.is_some() {
            rarely();
            self.0 = error;
        }
    }

    fn get(&self) -> Option<&Error> {
        self.0.as_ref()
    }
}
