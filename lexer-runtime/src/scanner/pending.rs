//! Finds one lexeme with the table, and takes it on to its closer. It is compiled once for all
//! grammars, and can stop at the end of a window and resume in a longer one.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem::take;

use super::{Details, Input, END, NEEDS_INPUT, UNTERMINATED};
use crate::recognize::table::{near_token_end, Memo, Recognizer};
use crate::recognize::until::Body;
use crate::recognize::{Found, Table, Window};

/// How far the next lexeme has got.
#[derive(Clone, Default)]
pub struct Pending(Stage);

#[derive(Clone, Default)]
enum Stage {
    #[default]
    NotBegun,
    Matching(Recognizer),
    Closing(Closing),
}

/// A lexeme whose rule has won.
#[derive(Clone)]
struct Closing {
    action: u32,
    opener_end: usize,
    body: Body,
    /// What the `until` function made. Asking it for each window could take quadratic time.
    #[cfg(feature = "alloc")]
    closer: Option<Vec<u8>>,
}

impl Pending {
    /// Whether work on a lexeme has begun, which only the table can go on with.
    #[inline]
    pub fn is_under_way(&self) -> bool {
        !matches!(self.0, Stage::NotBegun)
    }
}

/// The lexeme to find.
pub(super) struct Job<'a> {
    pub table: &'a Table<'a>,
    pub input: &'a dyn Input,
    pub start: usize,
    pub mode: u8,
}

impl Job<'_> {
    /// Returns the action or another outcome, and sets `end`, which is the start so far. `certain`
    /// is what the direct-coded DFA has found there, if more input cannot change it.
    pub fn run(
        &self,
        pending: Option<&mut Pending>,
        memo: &mut Memo,
        certain: Option<Found>,
        end: &mut usize,
        details: &mut Details,
    ) -> u32 {
        let (table, start, window) = (self.table, self.start, self.input.window(self.start));
        let mut unkept = Pending::default();
        let Pending(stage) = pending.unwrap_or(&mut unkept);
        if start == window.bytes.len() {
            return if window.is_last { END } else { NEEDS_INPUT };
        }
        if matches!(stage, Stage::NotBegun) {
            let closing = certain.and_then(|found| {
                let split = table.action(found.action)?.split;
                let end = near_token_end(split, table, memo, window, start..found.end)?;
                Some(Stage::Closing(Closing::new(found.action, end)))
            });
            let matching = || Recognizer::new(table, window.bytes, start, self.mode);
            *stage = closing.unwrap_or_else(|| Stage::Matching(matching()));
        }
        let mut closing = match take(stage) {
            Stage::Matching(mut recognizer) => match recognizer.run(table, memo, window) {
                Some(lexeme) => {
                    memo.reach = memo.reach.max(lexeme.reach);
                    details.attempt = lexeme.attempt;
                    Closing::new(lexeme.action, lexeme.end)
                }
                None => {
                    *stage = Stage::Matching(recognizer);
                    return NEEDS_INPUT;
                }
            },
            Stage::Closing(closing) => closing,
            Stage::NotBegun => unreachable!("it has just begun"),
        };
        // An `until` function may panic, and lexing then goes on after the opener.
        *end = closing.opener_end;
        details.match_len = closing.opener_end - start;
        let closed = closing.run(self, window);
        memo.steps += take(&mut closing.body.steps);
        let action;
        (action, *end) = closed.unwrap_or_else(|| {
            *stage = Stage::Closing(closing);
            (NEEDS_INPUT, start)
        });
        action
    }
}

impl Closing {
    fn new(action: u32, opener_end: usize) -> Self {
        Self {
            action,
            opener_end,
            body: Body::new(opener_end),
            #[cfg(feature = "alloc")]
            closer: None,
        }
    }

    /// The action and end of the lexeme, if the window decides them.
    fn run(&mut self, job: &Job, window: Window) -> Option<(u32, usize)> {
        let action = job.table.action(self.action);
        let is_at_edge = !window.is_last && matches!(window.bytes[self.opener_end..], [] | [b'\r']);
        if is_at_edge && action.is_some_and(|action| action.groups_look_ahead) {
            return None;
        }
        let Some(until) = action.and_then(|action| action.until) else {
            return Some((self.action, self.opener_end));
        };
        let opener = until.opener.map(|text| job.table.text(text));
        let known = until.closer.map(|text| job.table.text(text));
        #[cfg(feature = "alloc")]
        let known = known.or(self.closer.as_deref());
        let mut end = None;
        match known {
            Some(closer) => end = self.body.find_end(window, &[closer], opener),
            None => job.input.closer(self.action, job.start..self.opener_end, &mut |closer| {
                end = self.body.find_end(window, closer, opener);
                #[cfg(feature = "alloc")]
                if end.is_none() && !window.is_last {
                    self.closer = Some(closer.concat());
                }
            }),
        }
        let unterminated = (until.unterminated.unwrap_or(UNTERMINATED), window.bytes.len());
        end.map(|end| (self.action, end)).or(window.is_last.then_some(unterminated))
    }
}
