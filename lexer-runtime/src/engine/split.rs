//! Finds where a token ends inside a match that includes trailing context.

use super::memo::Point;
use super::search::{is_past, Aim, Search};
use super::table::DEAD;
use super::{Memo, Table, Window, SHORT_REWIND};
use crate::Span;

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

impl Split {
    /// [`Split::token_end`] for a match of the tuned machine. It is also `None` after a long
    /// context, which the table must read again so that it leaves a trail.
    #[inline]
    pub(crate) fn near_token_end(
        self,
        table: &Table,
        memo: &mut Memo,
        window: Window,
        matched: Span,
    ) -> Option<usize> {
        let match_end = matched.end;
        self.token_end(table, memo, window, matched).filter(|end| match_end - end <= SHORT_REWIND)
    }

    /// The end of the token in `matched`. It is `None` if that needs more input, which can only be
    /// the two symbols after the match.
    pub(super) fn token_end(
        self,
        table: &Table,
        memo: &mut Memo,
        window: Window,
        matched: Span,
    ) -> Option<usize> {
        match self {
            Self::Whole => Some(matched.end),
            Self::ContextLength(len) => Some(table.classes.back(window.bytes, matched.end, len)),
            Self::TokenLength(len) => Some(table.classes.forward(window.bytes, matched.start, len)),
            Self::Search { token, context } => {
                Halves { table, window, matched, token, context }.last_meeting(memo)
            }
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
        search.leave_trail(memo, start);
        Some(outcome.best.is_some())
    }
}
