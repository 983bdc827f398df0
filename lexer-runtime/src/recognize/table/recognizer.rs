//! Finds one lexeme with the table: the longest match less its context, or else an error.

use lexer_format::{Recover, Split, DEAD, UNMATCHED};

use super::search::{Aim, Search};
use super::split::token_end;
use super::Memo;
use crate::recognize::{Table, Window};

/// The most bytes past a search's prefix that can have decided it: `\r` and one character, or the
/// two characters that a split looks at.
const DECIDING_BYTES: usize = 9;

/// A token or an error. A token with `until` has only its opener so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The winner's action, or [`UNMATCHED`].
    pub action: u32,
    /// Where it ends.
    pub end: usize,
    /// It depends on no byte from here on, nor on whether the input ends there.
    pub reach: usize,
    /// The variant that read furthest, if it is unmatched.
    pub attempt: Option<usize>,
}

/// The work on one lexeme. It can stop at the end of a window and resume in a longer one.
#[derive(Clone, Debug)]
pub struct Recognizer {
    mode: usize,
    start: usize,
    /// From `start`, or from a later place while a run of unmatched text is measured.
    search: Search,
    /// The furthest prefix of the searches so far.
    read_to: usize,
    attempt: Option<usize>,
    /// No `\n` stands between the start and here.
    line_read_to: usize,
}

impl Recognizer {
    /// Begins at `start`, where `input` has at least one more symbol.
    pub fn new(table: &Table, input: &[u8], start: usize, mode: u8) -> Self {
        let mode = usize::from(mode);
        let search = Search::new(table, input, mode, start, Aim::Longest);
        Self { mode, start, search, read_to: start, attempt: None, line_read_to: start }
    }

    /// The lexeme, or `None` if it needs more input.
    pub fn run(&mut self, table: &Table, memo: &mut Memo, window: Window) -> Option<Lexeme> {
        loop {
            let from = self.search.start();
            let outcome = self.search.run(table, memo, window)?;
            self.read_to = self.read_to.max(outcome.prefix_end);
            if from > self.start && (outcome.best.is_some() || from == window.bytes.len()) {
                // A mode whose rules cannot start here needs no input to say so.
                return (outcome.best.is_some() || window.is_last)
                    .then(|| self.lexeme(UNMATCHED, from));
            }
            if let Some(hit) = outcome.best {
                let split = table.action(hit.action).map_or(Split::Whole, |action| action.split);
                let end = token_end(split, table, memo, window, from..hit.end)?;
                self.search.leave_trace(memo, end);
                return Some(self.lexeme(hit.action, end));
            }
            if from == self.start && outcome.prefix_end > from {
                self.attempt = table.attempt(outcome.last_state);
            }
            let next = table.classes.forward(window.bytes, from, 1);
            let end = match table.recover {
                Recover::Prefix => next.max(outcome.prefix_end),
                Recover::Line => next.max(self.line_end(window)?),
                Recover::Char | Recover::Run => next,
            };
            self.search.leave_trace(memo, end);
            if table.recover != Recover::Run {
                return Some(self.lexeme(UNMATCHED, end));
            }
            self.search = Search::new(table, window.bytes, self.mode, next, Aim::Any);
        }
    }

    /// Where the line of the lexeme's start ends, before its `\n` or `\r\n`, if the window shows it.
    fn line_end(&mut self, Window { bytes, is_last }: Window) -> Option<usize> {
        let len = bytes[self.line_read_to..].iter().position(|&byte| byte == b'\n');
        self.line_read_to = len.map_or(bytes.len(), |len| self.line_read_to + len);
        self.read_to = self.read_to.max(self.line_read_to);
        match len {
            Some(_) if bytes[..self.line_read_to].ends_with(b"\r") => Some(self.line_read_to - 1),
            _ => (len.is_some() || is_last).then_some(self.line_read_to),
        }
    }

    fn lexeme(&self, action: u32, end: usize) -> Lexeme {
        Lexeme { action, end, reach: self.read_to + DECIDING_BYTES, attempt: self.attempt }
    }
}

/// The [`Lexeme::attempt`] of an error that the direct-coded DFA has found at `start`. It finds only
/// those whose search is short, and stops inside `input`.
pub fn short_attempt(table: &Table, input: &[u8], start: usize, mode: u8) -> Option<usize> {
    let (mut state, mut at) = (table.start(mode.into(), input, start), start);
    while at < input.len() {
        let (target, next) = table.step(state, input, at);
        if target == DEAD {
            break;
        }
        (state, at) = (target, next);
    }
    (at > start + usize::from(table.flags(state).peeks)).then(|| table.attempt(state))?
}
