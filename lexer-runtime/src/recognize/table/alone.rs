//! The searches that run one rule alone: for an empty match, and for `then`.

use lexer_format::Situation;

use super::search::{Aim, Search};
use super::Memo;
use crate::recognize::{Table, Window};

/// The action of the best rule of `mode` that matches the empty string at `at`, if there is one.
/// The outer `None` asks for more input.
pub(crate) fn empty_match(
    table: &Table,
    memo: &mut Memo,
    window: Window,
    (mode, situation): (u8, Situation),
    at: usize,
) -> Option<Option<u32>> {
    let Some(context) = &table.context else { return Some(None) };
    for [guard, action, entry] in context.empties.get(mode.into()) {
        if context.holds(guard, situation) {
            let mut search = Search::new(table, window.bytes, entry, at, Aim::End(at));
            if search.run(table, memo, window)?.best.is_some() {
                return Some(Some(action as u32));
            }
        }
    }
    Some(None)
}

/// The search for what a token takes after its closer.
#[derive(Clone, Debug)]
pub(crate) struct Suffix(Search);

impl Suffix {
    pub fn new(table: &Table, input: &[u8], entry: usize, at: usize) -> Self {
        Self(Search::new(table, input, entry, at, Aim::Longest))
    }

    /// The end of the token, or `None` if that needs more input.
    pub fn run(&mut self, table: &Table, memo: &mut Memo, window: Window) -> Option<usize> {
        let outcome = self.0.run(table, memo, window)?;
        let end = outcome.best.map_or(self.0.start(), |hit| hit.end);
        self.0.leave_trace(memo, end);
        memo.reach = memo.reach.max(outcome.prefix_end + super::recognizer::DECIDING_BYTES);
        Some(end)
    }
}
