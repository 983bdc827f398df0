//! How a proof fails.

use std::fmt;

/// A part of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The lookup from a symbol to its class.
    Classes,
    /// The minimal DFA, as it is packed.
    Table,
    /// The direct-coded DFA, with the keywords that it looks up.
    Direct,
    /// The layout of a keyword hash.
    Keywords,
    /// The tables of the vector pass.
    Vector,
    /// The fixed offsets of named groups.
    Captures,
}

/// A place where a plan is not what its rules say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// What is wrong.
    pub part: Part,
    /// How, as a predicate of the part.
    pub problem: &'static str,
    /// The mode in which the input is lexed, if one matters.
    pub mode: Option<usize>,
    /// The symbol before the input. It is empty at the start of the source.
    pub before: Vec<u8>,
    /// A shortest input that shows it. A table that is malformed has none.
    pub input: Option<Vec<u8>>,
}

impl Mismatch {
    pub(crate) fn new(part: Part, problem: &'static str) -> Self {
        Self { part, problem, mode: None, before: Vec::new(), input: None }
    }

    pub(crate) fn on(self, input: Vec<u8>) -> Self {
        Self { input: Some(input), ..self }
    }

    pub(crate) fn in_mode(self, mode: usize) -> Self {
        Self { mode: Some(mode), ..self }
    }
}

/// Fails unless a part has a property that its proof rests on.
pub(crate) fn require(holds: bool, part: Part, problem: &'static str) -> Result<(), Mismatch> {
    holds.then_some(()).ok_or_else(|| Mismatch::new(part, problem))
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = match self.part {
            Part::Classes => "the lookup of classes",
            Part::Table => "the table DFA",
            Part::Direct => "the direct-coded DFA",
            Part::Keywords => "the keyword hash",
            Part::Vector => "the vector pass",
            Part::Captures => "a named group",
        };
        write!(f, "{part} {}", self.problem)
    }
}

impl std::error::Error for Mismatch {}
