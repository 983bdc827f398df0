//! Steps through an input from lexeme to lexeme. Every driver runs on this.
//!
//! The scanner takes a lexeme from the vector pass's batch if there is one. If not it asks the
//! direct-coded DFA, and what that declines goes to the table. It sees a [`Window`] of the input, and
//! a whole source is just a window that is the last.
//!
//! Its [`State`] is all that the next lexeme depends on. The rest can be computed again.

mod ahead;
mod batching;
mod bodies;
mod closing;
mod context;
mod modes;
mod pending;
mod state;

pub use lexer_format::END;
use lexer_format::{Situation, BOM, UNDECIDED, UNMATCHED};

use self::batching::Batching;
use self::closing::Closing;
use self::context::AfterAnyToken;
pub use self::context::Outcome;
pub use self::pending::Pending;
pub use self::state::Origin;
#[cfg(feature = "alloc")]
pub(crate) use self::state::SavedState;
use self::state::State;
use crate::captures::Matched;
use crate::recognize::table::{short_attempt, Memo, Slots};
use crate::recognize::vector::Batch;
use crate::recognize::{direct, edge, Found, Recognizers, Table, Window, EDGE};
use crate::simd::USES_VECTORS;
use crate::Span;

// Like those of the recognisers, these outcomes are numbers above every action. So the hot path
// tells an ordinary token from all else with one comparison.

/// In place of an action: a closer is missing.
pub const UNTERMINATED: u32 = END - 1;
/// In place of an action: it opens a here-document, and too many are pending.
pub const TOO_DEEP: u32 = END - 2;
/// In place of an action: the next lexeme depends on what follows the window.
pub const NEEDS_INPUT: u32 = END - 3;

/// So near the end of the input, reading on in vain at every token takes a bounded time. A line that
/// opens a comment then need not leave all its tokens to the table.
const LAST_LINE: usize = 96;

/// What a driver gives the scanner when the table must run.
pub trait Input {
    /// What a lexeme that starts at `start` can see.
    fn window(&self, start: usize) -> Window<'_>;

    /// Passes to `find` the pieces of the closer that the `until` function of `action` makes.
    fn closer(&self, action: u32, opener: Span, find: &mut dyn FnMut(&[&[u8]]));

    /// The same for the oldest pending body, whose opener a stream may have dropped.
    fn marker(&self, action: u32, opener: Span, find: &mut dyn FnMut(&[&[u8]])) {
        self.closer(action, opener, find);
    }
}

/// With no `until` functions to run, each such token ends with its opener.
impl Input for Window<'_> {
    fn window(&self, _: usize) -> Window<'_> {
        *self
    }

    fn closer(&self, _: u32, _: Span, find: &mut dyn FnMut(&[&[u8]])) {
        find(&[]);
    }
}

/// What is known of the current lexeme beside its span, if [`Scanner::finish`] has decided it.
#[derive(Clone, Copy, Default)]
struct Details {
    /// How much of it the pattern has matched, which is less than all with `until`.
    match_len: usize,
    /// The variant that read furthest, if it is unmatched.
    attempt: Option<usize>,
    /// Whether it is the body of a here-document.
    is_body: bool,
}

/// A place in an input. `K` is room for the mode stack, and `S` for the traces of the memo.
pub struct Scanner<K, S> {
    state: State<K>,
    details: Details,
    /// How many bytes the fast recognisers see. With none they decline, so the hot path needs no
    /// test of its own for that.
    visible: usize,
    /// A match of the direct-coded DFA that ends here or before is certain.
    certain_end: usize,
    /// How far it has read in vain. It would do so again from anywhere before.
    barred_to: usize,
    batching: Batching,
    batch: Batch,
    memo: Memo<S>,
}

impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    /// A scanner at the start of an input, in mode 0. Its first window has `len` bytes.
    #[inline(always)]
    pub fn new(stack: K, slots: S, len: usize, is_last: bool) -> Self {
        Self {
            state: State::new(stack),
            details: Details::default(),
            visible: len,
            certain_end: certain_end(len, is_last, EDGE),
            barred_to: 0,
            batching: Batching::new(),
            batch: Batch::new(),
            memo: Memo::new(slots),
        }
    }

    /// Moves to the next lexeme, or past some skipped ones to a later one.
    ///
    /// Returns its action or another outcome. `bytes` starts with the current window. Where the fast
    /// recognisers do not decide, `finish` must pass their answer on to [`Scanner::finish`].
    #[inline(always)]
    pub fn advance(
        &mut self,
        grammar: &impl Recognizers,
        bytes: &[u8],
        finish: impl FnOnce(&mut Self, Found) -> u32,
    ) -> u32 {
        match self.advance_quickly(grammar, bytes) {
            Ok(action) => action,
            Err(found) => {
                let action = finish(self, found);
                self.leave_batch(grammar);
                action
            }
        }
    }

    /// The part of [`Scanner::advance`] that is enough for most tokens.
    #[inline(always)]
    pub fn advance_quickly(
        &mut self,
        grammar: &impl Recognizers,
        bytes: &[u8],
    ) -> Result<u32, Found> {
        if let Some(action) = self.take_from_batch(grammar) {
            return Ok(action);
        }
        if grammar.features().has_bom && self.state.end <= BOM.len() && bytes.first() == BOM.first()
        {
            return Err(direct::undecided(self.state.end, self.state.end));
        }
        if USES_VECTORS
            && grammar.has_vector_pass()
            && self.batching.is_due(self.state.end, self.visible)
        {
            match grammar.features().has_entries {
                true => self.refill(&AfterAnyToken(grammar), bytes),
                false => self.refill(grammar, bytes),
            }
            if let Some(action) = self.take_from_batch(grammar) {
                return Ok(action);
            }
        }
        let found = grammar.scan(&bytes[..self.visible], self.state.end, self.entry(grammar));
        self.leave_batch(grammar);
        if found.action < grammar.stages().same_end && found.end <= self.certain_end {
            Ok(self.take(grammar, found))
        } else {
            Err(found)
        }
    }

    /// [`Scanner::finish`] for a whole input, which is `bytes`.
    #[inline(always)]
    pub fn finish_whole(
        &mut self,
        grammar: &impl Recognizers,
        bytes: &[u8],
        input: &dyn Input,
        found: Found,
    ) -> u32 {
        if (found.action == END || found.start == bytes.len()) && !grammar.features().has_context {
            self.move_to(Found { start: found.end, action: END, ..found })
        } else {
            self.finish(grammar, bytes, input, None, found)
        }
    }

    /// Decides the lexeme for which the direct-coded DFA has answered `found`.
    ///
    /// With [`END`] or [`NEEDS_INPUT`] the span is empty. `pending` keeps the work on a lexeme that
    /// needs input, so that it does not start again.
    #[inline(always)]
    pub fn finish(
        &mut self,
        grammar: &impl Recognizers,
        bytes: &[u8],
        input: &dyn Input,
        pending: Option<&mut Pending>,
        found: Found,
    ) -> u32 {
        self.finish_out_of_line(
            grammar,
            bytes,
            input,
            pending,
            found.start..found.end,
            found.action,
        )
    }

    /// It takes the parts of a [`Found`]. A whole one would be copied with a load that is wider than
    /// the stores that have just made it, and the processor would wait for those.
    #[inline(never)]
    fn finish_out_of_line<G: Recognizers>(
        &mut self,
        grammar: &G,
        bytes: &[u8],
        input: &dyn Input,
        pending: Option<&mut Pending>,
        Span { start, end }: Span,
        action: u32,
    ) -> u32 {
        let found = match action == END && end <= self.certain_end {
            true => direct::undecided(end, end),
            false => Found { start, action, end },
        };
        if G::MAY_HAVE_CONTEXT && grammar.features().has_context {
            self.details.is_body = false;
            self.finish_in_context(grammar, bytes, input, pending, found)
        } else {
            self.decide(grammar, bytes, input, pending, found)
        }
    }

    /// [`Scanner::finish`], without what a lexeme does to the context.
    #[inline(always)]
    fn decide<G: Recognizers>(
        &mut self,
        grammar: &G,
        bytes: &[u8],
        input: &dyn Input,
        pending: Option<&mut Pending>,
        found: Found,
    ) -> u32 {
        let (is_certain, entry) = (found.end <= self.certain_end, self.entry(grammar));
        if is_certain && found.action == UNMATCHED {
            self.details.attempt = short_attempt(grammar.table(), bytes, found.start, entry);
            return self.move_to(found);
        }
        if let Some(closed) = close(grammar, &bytes[..self.visible], self.certain_end, found) {
            self.details.match_len = found.end - found.start;
            return self.move_to(closed);
        }
        if self.starts_at_boundary(bytes, found) {
            self.state.end = found.start;
        } else {
            self.barred_to = self.barred_to.max(found.start);
        }
        if !is_certain {
            self.barred_to = self.barred_to.max(found.end);
        }
        self.memo.steps += (found.end - self.state.end) as u64;

        let (mut situation, mut opener) = (Situation::default(), None);
        if G::MAY_HAVE_CONTEXT && grammar.features().has_context {
            (situation, opener) = (self.situation(), self.state.bodies.openers().first().copied());
        }
        let job = pending::Job {
            table: grammar.table(),
            input,
            start: self.state.end,
            mode: self.mode(),
            entry,
            situation,
            opener,
            is_body_due: self.state.context.is_body_due,
            close: if grammar.table().actions.is_empty() { None } else { Some(Closing::run) },
        };
        self.state.start = self.state.end;
        let end = &mut self.state.end;
        let action =
            job.run(pending, &mut self.memo, is_certain.then_some(found), end, &mut self.details);
        match action {
            NEEDS_INPUT => self.hide_window(),
            _ => self.show_window(grammar.table(), input.window(self.state.end)),
        }
        action
    }

    /// Whether a lexeme starts where `found` does, whatever follows the window.
    ///
    /// The direct-coded DFA passes over a lone space, which may begin a longer skipped lexeme. The tokens
    /// are the same either way, but a stream's limit and its span after `None` count from the true start.
    #[inline(always)]
    fn starts_at_boundary(&self, bytes: &[u8], Found { start, action, end }: Found) -> bool {
        let is_settled = self.certain_end == self.visible
            || action == END
            || action != UNDECIDED && end <= self.certain_end;
        start <= self.certain_end && (is_settled || !bytes[self.state.end..start].ends_with(b" "))
    }

    #[inline(always)]
    fn move_to(&mut self, found: Found) -> u32 {
        debug_assert!(self.state.end <= found.start && found.start <= found.end);
        (self.state.start, self.state.end) = (found.start, found.end);
        found.action
    }

    /// What the pattern of the current lexeme, which is of `action`, has matched in `input`.
    #[inline(always)]
    pub fn matched<'a>(
        &self,
        grammar: &impl Recognizers,
        input: &'a [u8],
        action: u32,
    ) -> Matched<'a> {
        let mark = if grammar.features().has_bom { grammar.table().bom_len(input) } else { 0 };
        let (input, start, end) = (&input[mark..], self.state.start - mark, self.state.end - mark);
        let is_whole = action < grammar.stages().same_end;
        Matched { input, start, end: if is_whole { end } else { start + self.details.match_len } }
    }

    /// The variant that read furthest, if the current lexeme is unmatched.
    #[inline(always)]
    pub fn attempt(&self) -> Option<usize> {
        self.details.attempt
    }

    /// Lets the fast recognisers see `window`, unless they would read far in vain or past a body.
    #[inline]
    pub fn show_window(&mut self, table: &Table, window: Window) {
        let at = self.state.end;
        let is_near_end = window.is_last && window.bytes.len() <= at + LAST_LINE;
        let would_reread = self.memo.covers(at) && !is_near_end;
        if at < self.barred_to || would_reread || self.state.bodies.len() > 0 {
            self.hide_window();
        } else {
            self.visible = window.bytes.len();
            self.certain_end = certain_end(self.visible, window.is_last, edge(table));
        }
    }

    /// Leaves the next lexeme to [`Scanner::finish`].
    #[inline]
    pub fn hide_window(&mut self) {
        self.batch.clear();
        (self.visible, self.certain_end) = (0, 0);
    }

    /// Forgets all that is known about the text ahead, and that the input had `len` more bytes at
    /// its front.
    #[inline]
    pub fn drop_front(&mut self, len: usize) {
        self.state.start -= len;
        self.state.end -= len;
        self.state.empty_at = self.state.empty_at.wrapping_sub(len);
        self.barred_to = 0;
        self.batching.drop_front(len);
        self.memo.forget();
        self.hide_window();
    }

    /// The furthest [`reach`](crate::recognize::table::Lexeme::reach) of the lexemes that the table
    /// has found since the last call.
    #[inline]
    pub fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.memo.reach)
    }

    /// How many bytes the table has examined, with those that the direct-coded DFA read in vain.
    pub fn steps(&self) -> u64 {
        self.memo.steps
    }

    /// Turns the fast recognisers off for good.
    pub fn use_table_only(&mut self) {
        self.barred_to = usize::MAX;
        self.hide_window();
    }
}

#[inline(always)]
fn certain_end(len: usize, is_last: bool, edge: usize) -> usize {
    len.saturating_sub(if is_last { 0 } else { edge })
}

/// `found` through its closer, if that has code of its own and the result is certain.
#[inline(always)]
fn close(
    grammar: &impl Recognizers,
    bytes: &[u8],
    certain_end: usize,
    found: Found,
) -> Option<Found> {
    if found.end > certain_end {
        return None;
    }
    let end = grammar.close(bytes, found.end, found.action)?;
    // An inner opener that the window cuts could have the closer inside it.
    let opener = grammar.table().action(found.action)?.until?.opener;
    let is_last = certain_end == bytes.len();
    (is_last || end + opener.map_or(0, |it| it.len) <= certain_end)
        .then_some(Found { end, ..found })
}

impl<K: Clone, S> Scanner<K, S> {
    /// Whether it has nothing in its larger arrays that a clone would need.
    #[inline(always)]
    pub(crate) fn is_light(&self) -> bool {
        !self.memo.covers(self.state.start) && self.state.bodies.len() == 0
    }

    /// A clone of a scanner that [is light](Scanner::is_light), with empty `slots`.
    #[inline(always)]
    pub(crate) fn light_clone(&self, slots: S) -> Self {
        Self {
            state: self.state.without_bodies(),
            batching: self.batching.for_clone(self.state.end),
            batch: self.batch.clone(),
            memo: self.memo.without_traces(slots),
            ..*self
        }
    }
}

impl<K: Clone, S: Clone> Clone for Scanner<K, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            state: self.state.clone(),
            batching: self.batching.for_clone(self.state.end),
            batch: self.batch.clone(),
            memo: self.memo.clone(),
            ..*self
        }
    }
}
