//! Keeps lexing linear when searches read far past the ends of their tokens.
//!
//! Reps ("Maximal-munch" tokenization in linear time, 1998) records every pair of a state and an
//! offset that a search has been through. But a DFA is deterministic, so one such pair stands for
//! the whole rest of its search. We keep just that pair, as a [`Trace`], and replay it beside later
//! searches. One that is in the same state at the same offset has the same outcome, and stops.
//!
//! Traces that pass one offset are in different states there, so a fixed number of slots is enough.
//!
//! A search may read a bounded prefix before it can meet a trace, as with `a{300}(a{300})+b`. Replaying
//! every trace over that prefix for every search would multiply the two bounds. So the traces are kept
//! that far ahead, by the *lead*, and searches are compared with them only from there on.
//!
//! Replaying only goes forward. So a lexer that has gone back, as a cursor can, finds its traces
//! far ahead, where they save little. New searches then lengthen them, or take their slots.

use super::own_loop::OwnLoops;
use super::search::Outcome;
use crate::recognize::Table;

/// A search is at `at` in `state`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub state: usize,
    pub at: usize,
}

/// The rest of a finished search.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trace {
    /// The earliest point that later searches can still meet.
    pub(super) from: Point,
    /// How far it has been replayed for the current search.
    pub(super) replayed: Point,
    /// Where it stopped, or joined another trace.
    pub(super) to: usize,
    /// What it was looking for. Only equal goals have equal outcomes.
    pub(super) goal: usize,
    pub(super) outcome: Outcome,
}

impl Trace {
    /// Whether it starts too late to have saved a search from `start` to `end` half its way, and not
    /// just for the `lead`.
    pub(super) fn lies_ahead_of(&self, start: usize, end: usize, lead: usize) -> bool {
        self.from.at > start + lead + (end - start) / 2
    }
}

/// Room for traces.
pub trait Slots {
    /// The slots.
    fn slots(&mut self) -> &mut [Trace];
}

/// Filled on first use, so that making a lexer stays cheap.
impl<const N: usize> Slots for Option<[Trace; N]> {
    fn slots(&mut self) -> &mut [Trace] {
        self.get_or_insert_with(|| [Trace::default(); N])
    }
}

#[cfg(feature = "alloc")]
impl Slots for alloc::vec::Vec<Trace> {
    fn slots(&mut self) -> &mut [Trace] {
        self
    }
}

/// The traces over one input. They stay true wherever the lexer moves and whatever its mode.
#[derive(Clone, Debug, Default)]
pub struct Memo<S: ?Sized = dyn Slots> {
    /// How many bytes the cold paths have examined, for tests of linear time.
    pub steps: u64,
    /// The furthest [`reach`](super::Lexeme::reach) of a lexeme that a scanner left to the table.
    pub(crate) reach: usize,
    len: usize,
    /// Where the last trace ends.
    horizon: usize,
    /// The flags under which the traces were made, of those that can decide the length of a match.
    flags: u32,
    /// The longest way that a search has gone through no loop before it met a trace.
    lead: u32,
    pub(super) own_loops: OwnLoops,
    slots: S,
}

impl<S> Memo<S> {
    /// A memo with no traces.
    #[inline]
    pub fn new(slots: S) -> Self {
        let own_loops = OwnLoops::default();
        Self { steps: 0, reach: 0, len: 0, horizon: 0, flags: 0, lead: 0, own_loops, slots }
    }

    /// A clone with no traces.
    #[inline(always)]
    pub(crate) fn without_traces(&self, slots: S) -> Self {
        Self { steps: self.steps, reach: self.reach, ..Self::new(slots) }
    }
}

impl<S: ?Sized> Memo<S> {
    /// Whether a trace goes on past `at`. The direct-coded DFA must not run there, since it would
    /// read the same long way again.
    #[inline(always)]
    pub fn covers(&self, at: usize) -> bool {
        at < self.horizon
    }

    /// Drops every trace, as when the input has moved.
    #[inline]
    pub fn forget(&mut self) {
        (self.len, self.horizon, self.lead) = (0, 0, 0);
    }
}

impl Memo {
    /// Drops the traces if they were made under other flags.
    pub(crate) fn suit(&mut self, flags: u32) {
        if core::mem::replace(&mut self.flags, flags) != flags {
            self.forget();
        }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn lead(&self) -> usize {
        self.lead as usize
    }

    /// Notes that a search has met a trace after `len` bytes, and through no loop.
    pub(super) fn lead_by(&mut self, len: usize) {
        self.lead = self.lead.max(len as u32);
    }

    /// Whether a trace ends as `outcome` does, which means that the two searches have met.
    pub(super) fn has_ending(&mut self, goal: usize, outcome: &Outcome) -> bool {
        let ending = |outcome: &Outcome| (outcome.prefix_end, outcome.last_state);
        self.slots.slots()[..self.len]
            .iter()
            .any(|trace| trace.goal == goal && ending(&trace.outcome) == ending(outcome))
    }

    /// Prepares to replay the traces, and forgets what no search from `floor` on is compared with.
    pub(super) fn rewind(&mut self, table: &Table, input: &[u8], floor: usize) {
        let (floor, slots) = (floor + self.lead(), self.slots.slots());
        let mut index = 0;
        while index < self.len {
            let trace = &mut slots[index];
            if trace.to <= floor {
                self.len -= 1;
                slots[index] = slots[self.len];
                continue;
            }
            self.steps += replay(&mut trace.from, table, input, floor);
            trace.replayed = trace.from;
            index += 1;
        }
    }

    /// A trace through `point`, which lies past those asked about since `rewind`.
    pub(super) fn meet(
        &mut self,
        table: &Table,
        input: &[u8],
        point: Point,
        goal: usize,
    ) -> Option<&mut Trace> {
        for trace in &mut self.slots.slots()[..self.len] {
            if trace.goal == goal && trace.replayed.at <= point.at && point.at <= trace.to {
                self.steps += replay(&mut trace.replayed, table, input, point.at);
                if trace.replayed.state == point.state {
                    return Some(trace);
                }
            }
        }
        None
    }

    /// Adds a trace. With no slot free it drops one that lies ahead of it, or else the one that
    /// ends first, which then is short.
    pub(super) fn remember(&mut self, trace: Trace) {
        let (lead, slots) = (self.lead(), self.slots.slots());
        if self.len < slots.len() {
            slots[self.len] = trace;
            self.len += 1;
        } else if let Some(slot) =
            slots.iter_mut().find(|slot| slot.lies_ahead_of(trace.from.at, trace.to, lead))
        {
            *slot = trace;
        } else {
            match slots.iter_mut().min_by_key(|slot| slot.to) {
                Some(slot) if slot.to < trace.to => *slot = trace,
                _ => return,
            }
        }
        self.horizon = self.horizon.max(trace.to);
    }
}

/// Moves `point` on to `to`, if it is not past it. Returns the number of bytes.
fn replay(point: &mut Point, table: &Table, input: &[u8], to: usize) -> u64 {
    let from = point.at;
    while point.at < to {
        (point.state, point.at) = table.step(point.state, input, point.at);
    }
    (point.at - from) as u64
}
