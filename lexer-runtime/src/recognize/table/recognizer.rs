//! Finds one lexeme with the table: the longest match less its context, or else an error.

use lexer_format::{Recover, Situation, Split, Trait, DEAD, UNMATCHED};

use super::search::{Aim, Search};
use super::split::token_end;
use super::{empty_match, Memo};
use crate::recognize::{Table, Window};
use crate::Span;

/// The most bytes past a search's prefix that can have decided it: `\r` and one character, or the
/// two characters that a split looks at.
pub(super) const DECIDING_BYTES: usize = 9;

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
    entry: usize,
    mode: u8,
    situation: Situation,
    /// Whether a body is pending, so that skipped text stops after a `\n`.
    awaits_body: bool,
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
    pub fn new(table: &Table, input: &[u8], start: usize, entry: u8) -> Self {
        Self::within(table, input, start, entry, (entry, Situation::default()), false)
    }

    /// The same, with what a grammar with a context depends on besides the entry.
    // It is then made in its place. A copy would wait for the narrow stores that made the original.
    #[inline(always)]
    pub(crate) fn within(
        table: &Table,
        input: &[u8],
        start: usize,
        entry: u8,
        (mode, situation): (u8, Situation),
        awaits_body: bool,
    ) -> Self {
        let search = Search::new(table, input, entry.into(), start, Aim::Longest);
        Self {
            entry: entry.into(),
            mode,
            situation,
            awaits_body,
            start,
            search: search.within(table, situation),
            read_to: start,
            attempt: None,
            line_read_to: start,
        }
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
                let chosen =
                    table.context.as_ref().and_then(|it| it.choose(hit.action, self.situation));
                let action = chosen.map_or(hit.action, |(action, _)| action);
                let split = table.action(action).map_or(Split::Whole, |action| action.split);
                let end = token_end(split, table, memo, window, from..hit.end)?;
                let resume = match self.awaits_body {
                    true => stop_at_line_end(table, action, window.bytes, from..end),
                    false => end,
                };
                self.search.leave_trace(memo, resume);
                return Some(self.lexeme(action, end));
            }
            if from == self.start {
                let footing = (self.mode, self.situation);
                if let Some(action) = empty_match(table, memo, window, footing, from)? {
                    self.search.leave_trace(memo, from);
                    return Some(self.lexeme(action, from));
                }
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
            let switches = self.situation.switches | Situation::BARS_EMPTY;
            self.search = Search::new(table, window.bytes, self.entry, next, Aim::Any)
                .within(table, Situation { switches, ..self.situation });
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

/// Where a lexeme of `action` ends while a body is pending.
pub(crate) fn stop_at_line_end(table: &Table, action: u32, input: &[u8], span: Span) -> usize {
    let stops = table.context.as_ref().is_some_and(|it| it.has(action, Trait::StopsAtLineEnd));
    let line_end = || input[span.clone()].iter().position(|&byte| byte == b'\n');
    stops.then(line_end).flatten().map_or(span.end, |len| span.start + len + 1)
}

/// The [`Lexeme::attempt`] of an error that the direct-coded DFA has found at `start`. It finds only
/// those whose search is short, and stops inside `input`.
pub fn short_attempt(table: &Table, input: &[u8], start: usize, entry: u8) -> Option<usize> {
    let (mut state, mut at) = (table.start(entry.into(), input, start), start);
    while at < input.len() {
        let (target, next) = table.step(state, input, at);
        if target == DEAD {
            break;
        }
        (state, at) = (target, next);
    }
    (at > start + usize::from(table.flags(state).peeks)).then(|| table.attempt(state))?
}
