//! What is to be done with a match.
//!
//! Recognisers name what they found by an *action*: a number that the planner gives to all the
//! rules that do the same thing. The highest numbers are reserved for the other outcomes.

/// In place of an action: a recogniser leaves this lexeme to the table DFA.
pub const UNDECIDED: u32 = u32::MAX;
/// In place of an action: no rule matches.
pub const UNMATCHED: u32 = u32::MAX - 1;
/// In place of an action: the input has ended.
pub const END: u32 = u32::MAX - 2;

/// What the scanner does after a match.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// Where the token ends in the match.
    pub split: Split,
    /// Whether its groups depend on the symbol after the match, or on the two after it for `\r`.
    pub groups_look_ahead: bool,
    /// What it then runs on through.
    pub until: Option<Until>,
    /// What happens to the mode once the token is built.
    pub change: ModeChange,
}

/// How to tell a token from its trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// There is no context.
    Whole,
    /// The context has this many symbols.
    ContextLength(usize),
    /// The token has this many symbols.
    TokenLength(usize),
    /// Both vary. The token ends at the last place where the two halves meet.
    Search {
        /// The entry that reports every end of the token alone.
        token: usize,
        /// The entry that reports every end of the context alone.
        context: usize,
    },
}

/// The `until` option and those that go with it.
#[derive(Clone, Copy, Debug)]
pub struct Until {
    /// The closer, unless a function makes it.
    pub closer: Option<Text>,
    /// What opens an inner level, if the token nests.
    pub opener: Option<Text>,
    /// The action for a missing closer, if that is not an error.
    pub unterminated: Option<u32>,
    /// The entry for what the token takes after its closer.
    pub then: Option<usize>,
    /// How the closer must stand, if it is the marker of a here-document.
    pub line: Option<MarkerLine>,
}

/// The options of `until_line`.
#[derive(Clone, Copy, Debug)]
pub struct MarkerLine {
    /// Whether blanks may stand before the marker.
    pub indented: bool,
    /// The action of the body, if the opener is a token of its own.
    pub body: Option<u32>,
}

/// A range of [`Table::texts`](crate::Table::texts).
#[derive(Clone, Copy, Debug)]
pub struct Text {
    /// Where it starts.
    pub start: usize,
    /// How many bytes it has.
    pub len: usize,
}

/// What an action does to the mode, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeChange {
    /// Returns to the mode that was pushed last, so many times.
    pub pop: u16,
    /// Replaces the current mode.
    pub switch: Option<u8>,
    /// Remembers the current mode and enters this one.
    pub push: Option<u8>,
}

impl ModeChange {
    /// The change that does nothing.
    pub const NONE: Self = Self { pop: 0, switch: None, push: None };
}
