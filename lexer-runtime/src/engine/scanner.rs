//! Steps through a whole input, with the tuned machine where it can and the table elsewhere.

use super::{Automaton, Body, Found, Memo, Modes, Recognizer, Table, Window, END, UNMATCHED};
use crate::machine::{undecided, Outline};
use crate::Span;

/// Given an action and the span of its opener, passes the pieces of the closer to a function.
pub type MakeCloser<'a> = dyn Fn(u32, Span, &mut dyn FnMut(&[&[u8]])) + 'a;

/// A place in an input, and all that lexing needs to go on from there.
pub struct Scanner<'s, A: Automaton> {
    /// Where the current lexeme starts.
    pub start: usize,
    /// Where it ends, which must be a boundary between symbols.
    pub end: usize,
    /// The mode stack.
    pub modes: Modes<A::Stack>,
    input: &'s [u8],
    /// What the tuned machine sees: the input, or nothing while it must not run. So the hot path
    /// needs no test of its own for that.
    tuned_input: &'s [u8],
    outline: Outline,
    is_table_only: bool,
    memo: Memo<A::Slots>,
}

impl<'s, A: Automaton> Scanner<'s, A> {
    /// A scanner at the start of `input`, in mode 0.
    #[inline]
    pub fn new(input: &'s [u8]) -> Self {
        Self {
            start: 0,
            end: 0,
            modes: Modes::new(A::STACK),
            input,
            tuned_input: input,
            outline: Outline::default(),
            is_table_only: false,
            memo: Memo::default(),
        }
    }

    /// Moves to the next match by the tuned machine. An action from [`Automaton::SETTLED`] on
    /// must be passed to [`Scanner::settle`].
    #[inline(always)]
    pub fn scan(&mut self) -> u32 {
        let (input, mode) = (self.tuned_input, self.modes.current);
        let found = match A::glance(input, self.end, mode, &mut self.outline) {
            Ok(found) => found,
            Err(at) if at >= input.len() => undecided(at, at),
            Err(at) => A::scan(input, at, mode),
        };
        self.start = found.start;
        self.end = found.end;
        found.action
    }

    /// [`Scanner::scan`], but first passes to `take` each unit token that ends before `limit`.
    #[inline(always)]
    pub fn scan_past_units(&mut self, limit: usize, mut take: impl FnMut(Found)) -> u32 {
        // In locals these can stay in registers.
        let (input, mode) = (self.tuned_input, self.modes.current);
        let (mut at, mut outline) = (self.end, self.outline);
        loop {
            let found = match A::glance(input, at, mode, &mut outline) {
                Ok(found) => found,
                Err(at) => A::scan_inline(input, at, mode),
            };
            if found.action >= A::UNITS || found.end >= limit {
                (self.start, self.end, self.outline) = (found.start, found.end, outline);
                return found.action;
            }
            take(found);
            at = found.end;
        }
    }

    /// Finishes what [`Scanner::scan`] began. Returns an action, or [`END`],
    /// [`UNMATCHED`] or [`UNTERMINATED`](super::UNTERMINATED).
    #[inline(always)]
    pub fn settle(&mut self, action: u32, make_closer: &MakeCloser) -> u32 {
        if self.start == self.input.len() {
            END
        } else if action == UNMATCHED {
            action
        } else {
            self.settle_match(action, make_closer)
        }
    }

    #[inline(never)]
    fn settle_match(&mut self, action: u32, make_closer: &MakeCloser) -> u32 {
        if let Some(end) = A::close(self.input, self.end, action) {
            self.end = end;
            return action;
        }
        let mut cold = ColdPath { table: A::table(), memo: &mut self.memo, input: self.input };
        let (action, end) = cold.find_end(action, self.start..self.end, self.modes.current);
        // An `until` function may panic, and must then find the scanner on a boundary.
        self.end = end;
        let (action, end) = cold.run_to_closer(action, self.start..end, make_closer);
        self.end = end;
        let is_barred = self.is_table_only || self.memo.covers(end);
        self.tuned_input = if is_barred { &[] } else { self.input };
        action
    }

    /// Changes the mode as `action` asks. Returns false, with no change, if the stack is full.
    #[inline(always)]
    #[must_use]
    pub fn change_mode(&mut self, action: u32) -> bool {
        action < A::STEADY
            || A::table().action(action).map_or(true, |action| self.modes.apply(action.change))
    }

    /// How many bytes the cold paths have examined, with those that the tuned machine read in vain.
    pub fn steps(&self) -> u64 {
        self.memo.steps
    }

    /// The furthest [`reach`](super::Lexeme::reach) of the lexemes that the table has found since
    /// the last call.
    pub fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.memo.reach)
    }

    /// Turns the tuned machine off for good.
    pub fn use_table_only(&mut self) {
        self.is_table_only = true;
        self.tuned_input = &[];
    }
}

impl<A: Automaton> Clone for Scanner<'_, A> {
    fn clone(&self) -> Self {
        Self { modes: self.modes.clone(), memo: self.memo.clone(), ..*self }
    }
}

/// The part of settling that is compiled once for all grammars.
struct ColdPath<'a> {
    table: &'a Table<'a>,
    memo: &'a mut Memo,
    input: &'a [u8],
}

impl ColdPath<'_> {
    /// The action and end of the lexeme for which the tuned machine found `action` over `matched`.
    fn find_end(&mut self, action: u32, matched: Span, mode: u8) -> (u32, usize) {
        let (table, window) = (self.table, Window::whole(self.input));
        self.memo.steps += matched.len() as u64;
        if let Some(details) = table.action(action) {
            if let Some(end) =
                super::near_token_end(details.split, table, self.memo, window, matched.clone())
            {
                return (action, end);
            }
        }
        let lexeme = Recognizer::new(table, self.input, matched.start, mode)
            .run(table, self.memo, window)
            .expect("a whole input needs no more");
        self.memo.reach = self.memo.reach.max(lexeme.reach);
        (lexeme.action, lexeme.end)
    }

    /// The action and end of a lexeme, after any `until` that follows its `opener`.
    fn run_to_closer(&mut self, action: u32, opener: Span, make: &MakeCloser) -> (u32, usize) {
        let Some(until) = self.table.action(action).and_then(|action| action.until) else {
            return (action, opener.end);
        };
        let mut body = Body::new(opener.end);
        let mut end = None;
        let mut find = |closer: &[&[u8]]| {
            end = body.find_end(
                Window::whole(self.input),
                closer,
                until.opener.map(|it| self.table.text(it)),
            );
        };
        match until.closer {
            Some(closer) => find(&[self.table.text(closer)]),
            None => make(action, opener, &mut find),
        }
        self.memo.steps += body.steps;
        end.map_or((until.unterminated.unwrap_or(super::UNTERMINATED), self.input.len()), |end| {
            (action, end)
        })
    }
}
