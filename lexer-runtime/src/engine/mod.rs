//! Finds the next lexeme. Nothing here knows the token type.
//!
//! A grammar comes in two forms. The [`Table`] is its exact minimal DFA. The tuned machine,
//! [`Automaton::scan`], is generated code that gives the same answer for ordinary tokens and
//! declines the rest: long errors, long rewinds and rare states. A [`Recognizer`] then runs the table,
//! with a [`Memo`] that keeps the total time linear.
//!
//! Both name what they found by an *action*: a number for what is to be done with the match.

mod automaton;
mod classes;
mod memo;
mod modes;
mod numbers;
mod recognizer;
mod scanner;
mod search;
mod split;
mod table;
mod two_way;
mod until;

pub use automaton::{Automaton, Found, EDGE, END, LOOKAHEAD, UNDECIDED, UNMATCHED, UNTERMINATED};
pub use classes::Classes;
pub use memo::{Memo, Slots, Trail};
pub use modes::{ModeChange, Modes, MAX_MODE_DEPTH};
pub use numbers::Numbers;
pub use recognizer::{Lexeme, Recognizer};
pub use scanner::{MakeCloser, Scanner};
pub use split::Split;
#[cfg(feature = "std")]
pub(crate) use table::DEAD;
pub use table::{Action, Recover, Table, Until};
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
