//! Runs a grammar's automaton for a [`Lexer`], with the tuned machine where it can.

use lexer_core::__private::{
    Automaton, Found, Memo, Outline, Recognizer, Table, Window, END, LOOKAHEAD, UNDECIDED,
    UNMATCHED,
};

use crate::callback::Verdict;
use crate::trails::Trails;
use crate::{Lexer, Logos};

/// A place in an input, and all that lexing needs to go on from there.
#[derive(Clone)]
pub(crate) struct Place {
    pub start: usize,
    pub end: usize,
    /// Whether more input may follow.
    is_partial: bool,
    /// Whether the tuned machine's answer can be taken without a check.
    is_plain: bool,
    outline: Outline,
    pub memo: Memo<Trails>,
}

/// An automaton as data, so that the cold path is compiled once for all grammars.
struct Forms<'a> {
    scan: fn(&[u8], usize, u8) -> Found,
    table: &'a Table<'a>,
    leads: &'a [u64],
}

impl Place {
    #[inline]
    pub fn new(is_partial: bool, trails: usize) -> Self {
        let memo = Memo::new(Trails::new(trails));
        Self {
            start: 0,
            end: 0,
            is_partial,
            is_plain: !is_partial,
            outline: Outline::default(),
            memo,
        }
    }

    /// The same place for another grammar, to which the outline and the trails mean nothing.
    #[inline]
    pub fn morph(&self, trails: usize) -> Self {
        Self { start: self.start, end: self.end, ..Self::new(self.is_partial, trails) }
    }

    /// Moves to the lexeme at `start`, which the tuned machine has declined or was not asked for.
    /// Returns its action, [`UNMATCHED`] or [`END`].
    #[inline(never)]
    fn settle(&mut self, forms: &Forms, input: &[u8]) -> u32 {
        self.memo.steps += (self.end - self.start) as u64;
        self.end = self.start;
        if let Some(action) = self.scan_partial(forms, input) {
            return action;
        }
        if self.start == input.len() {
            return END;
        }
        let (table, window) = (forms.table, Window { bytes: input, is_last: !self.is_partial });
        let mut recognizer = Recognizer::new(table, input, self.start, 0);
        let Some(lexeme) = recognizer.run(table, &mut self.memo, window) else { return END };
        self.end = match lexeme.action {
            UNMATCHED => table.logos_error_end(forms.leads, input, self.start..lexeme.end),
            _ => lexeme.end,
        };
        self.is_plain = !self.is_partial && !self.memo.covers(self.end);
        lexeme.action
    }

    /// The tuned machine's answer for a partial input, if what follows that cannot change it.
    fn scan_partial(&mut self, forms: &Forms, input: &[u8]) -> Option<u32> {
        let is_far_from_end = |at: usize| at + LOOKAHEAD < input.len();
        if !self.is_partial || !is_far_from_end(self.start) || self.memo.covers(self.start) {
            return None;
        }
        let Found { action, start, end } = (forms.scan)(input, self.start, 0);
        if action != UNDECIDED && is_far_from_end(end) {
            (self.start, self.end) = (start, end);
            return Some(action);
        }
        self.memo.steps += (end - self.start) as u64;
        // Whatever the machine has skipped would be read again and again, unless it is passed now.
        self.pass_skipped(forms, input, start);
        None
    }

    /// Moves past skipped text that ends at `limit`, as far as more input cannot change it.
    fn pass_skipped(&mut self, forms: &Forms, input: &[u8], limit: usize) {
        let window = Window { bytes: input, is_last: false };
        while self.start < limit {
            let mut recognizer = Recognizer::new(forms.table, input, self.start, 0);
            let Some(skipped) = recognizer.run(forms.table, &mut self.memo, window) else { break };
            (self.start, self.end) = (skipped.end, skipped.end);
        }
    }
}

/// The body of a derived [`Logos::lex`].
///
/// `unit` makes the token of an action below [`Automaton::UNITS`], `judge` decides on the match of
/// any other, and `error` makes the lexer's default error. `leads` serves the spans of errors.
#[inline(always)]
pub fn next_token<'source, A: Automaton, Token: Logos<'source, Source: AsRef<[u8]>>>(
    lexer: &mut Lexer<'source, Token>,
    leads: &[u64],
    unit: impl FnOnce(u32) -> Token,
    mut judge: impl FnMut(u32, &mut Lexer<'source, Token>) -> Verdict<Token, Token::Error>,
    error: impl FnOnce(&mut Lexer<'source, Token>) -> Token::Error,
) -> Option<Result<Token, Token::Error>> {
    loop {
        let (input, place) = (lexer.source().as_ref(), &mut lexer.place);
        let found = if place.is_plain {
            match A::glance(input, place.end, 0, &mut place.outline) {
                Ok(found) => found,
                Err(at) => A::scan(input, at, 0),
            }
        } else {
            Found { action: UNDECIDED, start: place.end, end: place.end }
        };
        (place.start, place.end) = (found.start, found.end);
        let mut action = found.action;
        if action >= A::UNITS {
            if action >= A::ACTIONS {
                action = place.settle(&Forms { scan: A::scan, table: A::table(), leads }, input);
                match action {
                    END => return None,
                    UNMATCHED => break,
                    _ => {}
                }
            }
            if action >= A::UNITS {
                match judge(action, lexer) {
                    Verdict::Emit(token) => return Some(Ok(token)),
                    Verdict::Skip => continue,
                    Verdict::Error(Some(error)) => return Some(Err(error)),
                    Verdict::Error(None) => break,
                }
            }
        }
        return Some(Ok(unit(action)));
    }
    Some(Err(error(lexer)))
}
