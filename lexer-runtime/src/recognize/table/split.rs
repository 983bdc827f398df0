//! Finds where a token ends inside a match that includes trailing context.

use lexer_format::{Split, DEAD};

use super::memo::Point;
use super::search::{is_past, Aim, Search};
use super::Memo;
use crate::recognize::{Table, Window, SHORT_REWIND};
use crate::Span;

/// [`token_end`] for a match of the direct-coded DFA. It is also `None` after a long context, which
/// the table must read again so that it leaves a trace.
#[inline]
pub(crate) fn near_token_end(
    split: Split,
    table: &Table,
    memo: &mut Memo,
    window: Window,
    matched: Span,
) -> Option<usize> {
    let match_end = matched.end;
    token_end(split, table, memo, window, matched).filter(|end| match_end - end <= SHORT_REWIND)
}

/// The end of the token in `matched`. It is `None` if that needs more input, which can only be the
/// two symbols after the match.
pub(super) fn token_end(
    split: Split,
    table: &Table,
    memo: &mut Memo,
    window: Window,
    matched: Span,
) -> Option<usize> {
    match split {
        Split::Whole => Some(matched.end),
        Split::ContextLength(len) => Some(table.classes.back(window.bytes, matched.end, len)),
        Split::TokenLength(len) => Some(table.classes.forward(window.bytes, matched.start, len)),
        Split::Search { token, context } => {
            Halves { table, window, matched, token, context }.last_meeting(memo)
        }
    }
}

struct Halves<'a> {
    table: &'a Table<'a>,
    window: Window<'a>,
    matched: Span,
    token: usize,
    context: usize,
}

impl Halves<'_> {
    fn last_meeting(&self, memo: &mut Memo) -> Option<usize> {
        let (table, input) = (self.table, self.window.bytes);
        let mut last = self.matched.start;
        let mut point = Point { state: table.start(self.token, input, last), at: last };
        let mut accept = table.accept(point.state);
        let mut has_ended = false;
        loop {
            for back in accept.backs() {
                let end = table.classes.back(input, point.at, back);
                if last < end && end <= self.matched.end && self.context_fits(memo, end)? {
                    last = end;
                }
            }
            has_ended |= point.state == DEAD || is_past(point, self.matched.end, table, input);
            if has_ended {
                return Some(last);
            } else if point.at < input.len() {
                memo.steps += 1;
                (point.state, point.at) = table.step(point.state, input, point.at);
                accept = table.accept(point.state);
            } else if self.window.is_last {
                accept = table.accept_at_end(point.state);
                has_ended = true;
            } else {
                return None;
            }
        }
    }

    /// Whether the context matches exactly the text from `start` to the end of the match.
    fn context_fits(&self, memo: &mut Memo, start: usize) -> Option<bool> {
        let aim = Aim::End(self.matched.end);
        let mut search = Search::new(self.table, self.window.bytes, self.context, start, aim)
            .with_floor(self.matched.start);
        let outcome = search.run(self.table, memo, self.window)?;
        search.leave_trace(memo, start);
        Some(outcome.best.is_some())
    }
}
