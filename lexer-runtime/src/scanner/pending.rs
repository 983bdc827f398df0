//! Finds one lexeme with the table, and takes it on to its closer. It is compiled once for all
//! grammars, and can stop at the end of a window and resume in a longer one.

use core::mem::take;

use lexer_format::Situation;

use super::bodies::Opener;
use super::closing::{Close, Closing};
use super::{Details, Input, END, NEEDS_INPUT};
use crate::recognize::table::{empty_match, near_token_end, stop_at_line_end, Memo, Recognizer};
use crate::recognize::{Found, Table, Window, LOOKAHEAD};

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
    pub entry: u8,
    pub situation: Situation,
    /// The opener of the next body, if one is pending.
    pub opener: Option<Opener>,
    /// Whether that body starts here.
    pub is_body_due: bool,
    /// [`Closing::run`], unless no action needs it. A derive then does not link that code.
    pub close: Option<Close>,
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
            if !window.is_last {
                return NEEDS_INPUT;
            } else if self.opener.is_none() {
                details.match_len = 0;
                let empty = empty_match(table, memo, window, (self.mode, self.situation), start);
                return empty.flatten().unwrap_or(END);
            }
        }
        if matches!(stage, Stage::NotBegun) {
            self.begin(stage, memo, window, certain);
        }
        let mut closing = if let Stage::Matching(recognizer) = stage {
            let Some(lexeme) = recognizer.run(table, memo, window) else { return NEEDS_INPUT };
            memo.reach = memo.reach.max(lexeme.reach);
            (details.attempt, *stage) = (lexeme.attempt, Stage::NotBegun);
            Closing::new(Opener { action: lexeme.action, start, end: lexeme.end })
        } else {
            let Stage::Closing(closing) = take(stage) else { unreachable!("it has begun") };
            closing
        };
        // An `until` function may panic, and lexing then goes on after the opener.
        *end = closing.from;
        (details.match_len, details.is_body) = (closing.from - start, closing.is_body);
        let Some(close) = self.close else { return closing.opener.action };
        let action;
        (action, *end) = close(&mut closing, self, memo, window).unwrap_or_else(|| {
            *stage = Stage::Closing(closing);
            (NEEDS_INPUT, start)
        });
        if self.opener.is_some() {
            let opener = table.action(action).and_then(|it| it.until?.opener);
            memo.reach = memo.reach.max(*end + LOOKAHEAD + opener.map_or(0, |it| it.len));
            *end = stop_at_line_end(table, action, window.bytes, start..*end);
        }
        action
    }

    fn begin(&self, stage: &mut Stage, memo: &mut Memo, window: Window, certain: Option<Found>) {
        let (table, start, input) = (self.table, self.start, window.bytes);
        if let Some(context) = &table.context {
            memo.suit((self.situation.switches & context.gating) as u32);
        }
        let mut matched = || {
            let Found { action, end, .. } = certain?;
            let end = near_token_end(table.action(action)?.split, table, memo, window, start..end)?;
            Some(Opener { action, start, end })
        };
        if let Some(opener) = self.opener.filter(|_| self.is_body_due || start == input.len()) {
            *stage = Stage::Closing(Closing::body(opener, start));
        } else if let Some(opener) = matched() {
            *stage = Stage::Closing(Closing::new(opener));
        } else {
            let (footing, awaits_body) = ((self.mode, self.situation), self.opener.is_some());
            let recognizer =
                Recognizer::within(table, input, start, self.entry, footing, awaits_body);
            *stage = Stage::Matching(recognizer);
        }
    }
}
