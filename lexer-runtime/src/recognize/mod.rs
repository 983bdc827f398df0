//! Finds lexemes in bytes. Nothing here knows the token type, or remembers a place in the input.
//!
//! There are three recognisers, and each is exact where it answers:
//!
//! - The [vector pass](vector) finds a batch of ordinary tokens with few branches.
//! - The direct-coded DFA, [`Automaton::scan`], is generated code. It declines long errors, long
//!   rewinds and rare states.
//! - The [table DFA](table) always answers, and is the plain twin of the other two.
//!
//! They name what they found by an *action*: a number for what is to be done with the match.

mod automaton;
pub(crate) mod direct;
pub(crate) mod keywords;
pub(crate) mod runs;
pub(crate) mod table;
pub(crate) mod until;
pub(crate) mod vector;

pub use self::automaton::{edge, Automaton, Derived, Found, Recognizers, Stages, EDGE, LOOKAHEAD};

/// A grammar's minimal DFA.
pub type Table<'a> = lexer_format::TableRef<'a>;
/// The conditions of its rules.
pub type Context<'a> = lexer_format::Context<&'a [u8]>;
/// The tables of the vector pass for one mode.
pub type VectorTables<'a> = lexer_format::VectorTables<&'a [u8]>;
/// The perfect hash of one mode.
pub type Keywords<'a> = lexer_format::Keywords<&'a [u8]>;

/// The most bytes that may be read again after a token with no record kept of it.
pub(crate) const SHORT_REWIND: usize = 32;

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
