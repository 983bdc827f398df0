//! Finds the next lexeme. Nothing here knows the token type.
//!
//! A grammar comes in two forms. The [`Table`] is its exact minimal DFA. The tuned machine,
//! [`Automaton::scan`], is generated code that gives the same answer for ordinary tokens and
//! declines the rest: long errors, long rewinds and rare states. A [`Recognizer`] then runs the table,
//! with a [`Memo`] that keeps the total time linear.
//!
//! Both name what they found by an *action*: a number for what is to be done with the match.

mod automaton;
mod memo;
mod modes;
mod recognizer;
mod scanner;
mod search;
mod split;
mod two_way;
mod until;

pub use automaton::{Automaton, Found, EDGE, END, LOOKAHEAD, UNTERMINATED};
pub use lexer_format::{names, TableRef as Table, MAX_MODE_DEPTH, UNDECIDED, UNMATCHED};
pub(crate) use lexer_format::{ModeChange, Recover, Split, DEAD};
pub use memo::{Memo, Slots, Trail};
pub use modes::Modes;
pub use recognizer::{Lexeme, Recognizer};
pub use scanner::{MakeCloser, Scanner};
pub(crate) use split::near_token_end;
pub use until::Body;

/// The most bytes that may be read again after a token with no record kept of it.
pub const SHORT_REWIND: usize = 32;

/// The part of an input that is at hand.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    /// The bytes. Text ends on a character boundary, and offset 0 is the start of the input.
    pub bytes: &'a [u8],
    /// Whether the input ends with them.
    pub is_last: bool,
}

impl<'a> Window<'a> {
    /// A whole input.
    #[inline]
    pub fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, is_last: true }
    }
}
