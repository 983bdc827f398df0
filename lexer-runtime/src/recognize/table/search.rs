//! Runs the table from one place in the input. It can stop at the end of a window and resume.

use lexer_format::{Accept, Situation, DEAD, MAX_FLAGS};

use super::loop_finder::LoopFinder;
use super::memo::Point;
use super::{Memo, Trace};
use crate::recognize::{Context, Table, Window, SHORT_REWIND};

/// A search of up to this many bytes is cheaper to repeat than to compare with the traces.
const SHORT_SEARCH: usize = 8;
/// How many traces a search can afford to replay for each of its own steps.
const REPLAYS_PER_STEP: usize = 4;

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    /// The longest match.
    Longest,
    /// Whether there is any match.
    Any,
    /// Whether a match ends exactly here.
    End(usize),
}

/// A match.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hit {
    pub action: u32,
    pub end: usize,
    /// Where the search was when it became certain. The end of the input counts as one more byte.
    seen_at: usize,
}

/// How a search ends.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outcome {
    pub best: Option<Hit>,
    /// The end of the longest text that could begin a match.
    pub prefix_end: usize,
    /// The state in which it stopped.
    pub last_state: usize,
}

/// One run of the table.
#[derive(Clone, Debug)]
pub(super) struct Search {
    aim: Aim,
    /// What guards test, if any can decide how long a match is.
    situation: Option<Situation>,
    /// No later search will start before this.
    floor: usize,
    start: Point,
    point: Point,
    /// The last point that it has compared with the traces. With many traces it falls behind.
    probe: Option<Point>,
    /// How many steps it takes before it compares the next.
    probe_delay: usize,
    has_joined: bool,
    loops: LoopFinder,
    is_finished: bool,
    /// Whether it has become the start of the trace that it joined.
    has_trace: bool,
    pub outcome: Outcome,
}

impl Search {
    pub fn new(table: &Table, input: &[u8], entry: usize, at: usize, aim: Aim) -> Self {
        let start = Point { state: table.start(entry, input, at), at };
        let outcome = Outcome { best: None, prefix_end: at, last_state: DEAD };
        Self {
            aim,
            situation: None,
            floor: at,
            start,
            point: start,
            probe: None,
            probe_delay: 0,
            has_joined: false,
            loops: LoopFinder::default(),
            is_finished: false,
            has_trace: false,
            outcome,
        }
    }

    /// Keeps the memo's traces usable from `floor` on, which lies before this search.
    pub fn with_floor(self, floor: usize) -> Self {
        Self { floor, ..self }
    }

    /// Leaves out the rules whose guards fail in `situation`.
    pub fn within(self, table: &Table, situation: Situation) -> Self {
        let gating = table.context.as_ref().map_or(0, |context| context.gating);
        let switches = situation.switches & gating;
        Self { situation: (gating != 0).then_some(Situation { switches, ..situation }), ..self }
    }

    pub fn start(&self) -> usize {
        self.start.at
    }

    /// Goes on to the end of the search, or returns `None` if that needs more input.
    pub fn run(&mut self, table: &Table, memo: &mut Memo, window: Window) -> Option<Outcome> {
        let from = self.point.at;
        if !self.is_finished {
            self.is_finished = self.advance(table, memo, window);
        }
        memo.steps += (self.point.at - from) as u64;
        self.is_finished.then_some(self.outcome)
    }

    /// Leaves a trace, if the finished search has read far past `resume`, where lexing goes on.
    ///
    /// One that has been through no loop is bounded by the grammar, and cheaper to repeat.
    pub fn leave_trace(&self, memo: &mut Memo, resume: usize) {
        let to = self.probe.filter(|_| self.has_joined).unwrap_or(self.point).at;
        if to > resume + SHORT_REWIND && self.loops.is_found && !self.has_trace {
            let (from, outcome) = (self.start, self.outcome);
            memo.remember(Trace { from, replayed: from, to, goal: self.goal(), outcome });
        }
    }

    /// The end that it looks for, or else a number past any for the switches that are no flags.
    fn goal(&self) -> usize {
        match self.aim {
            Aim::End(end) => end,
            _ => usize::MAX - self.situation.map_or(0, |it| it.switches >> MAX_FLAGS) as usize,
        }
    }

    /// Returns whether the search is finished.
    fn advance(&mut self, table: &Table, memo: &mut Memo, window: Window) -> bool {
        let input = window.bytes;
        let is_longest = self.aim == Aim::Longest;
        let gates = table.context.as_ref().zip(self.situation);
        loop {
            let Point { state, at } = self.point;
            let accept = table.accept(state);
            if accept.is_some() {
                self.record(table, input, accept, at);
            }
            if is_final(table, gates, state) || !is_longest && self.has_its_answer(table, input) {
                break;
            }
            if memo.covers(at) && at >= self.start.at + memo.lead().max(SHORT_SEARCH + 1) {
                if self.probe_delay > 0 {
                    self.probe_delay -= 1;
                } else if self.join(table, memo, input) {
                    return true;
                }
            }
            if at == input.len() {
                if !window.is_last {
                    return false;
                }
                let accept = table.accept_at_end(state);
                if accept.is_some() {
                    self.record(table, input, accept, at + 1);
                }
                break;
            }
            let (target, mut next) = table.step(state, input, at);
            if target == DEAD || gates.is_some_and(|gates| is_ruled_out(table, gates, target)) {
                break;
            }
            // Each match on the way would give way to the last, and no trace can be met.
            if target == state && next == at + 1 && is_longest && !memo.covers(next) {
                next = memo.own_loops.pass(table, state, input, at);
            }
            self.loops.note(table, state, target);
            self.point = Point { state: target, at: next };
        }
        let peeked = usize::from(table.flags(self.point.state).peeks);
        self.outcome.prefix_end = self.point.at.saturating_sub(peeked);
        self.outcome.last_state = self.point.state;
        // If it has passed where it met a trace, its own must still end there, to leave slots free.
        let is_behind = |search: &Self| search.probe.is_some_and(|it| it.at < search.point.at);
        if is_behind(self) && memo.has_ending(self.goal(), &self.outcome) {
            while is_behind(self) && !self.join(table, memo, input) {}
        }
        true
    }

    #[inline(always)]
    fn record(&mut self, table: &Table, input: &[u8], accept: Accept, seen_at: usize) {
        let at = self.point.at;
        let end = match self.aim {
            Aim::End(end) if at < end => return,
            Aim::End(end) if accept.backs().any(|n| table.classes.back(input, at, n) == end) => end,
            Aim::End(_) => return,
            Aim::Longest | Aim::Any => {
                // The hit keeps the choice, whose winner may depend on the previous token.
                let lag = match table.context.as_ref().zip(self.situation) {
                    Some((context, situation)) => {
                        match context.choose(accept.action(), situation) {
                            Some((_, lag)) => lag,
                            None => return,
                        }
                    }
                    None => 0,
                };
                table.classes.back(input, at, accept.back() + lag)
            }
        };
        self.outcome.best = Some(Hit { action: accept.action(), end, seen_at });
    }

    fn has_its_answer(&self, table: &Table, input: &[u8]) -> bool {
        self.outcome.best.is_some()
            || matches!(self.aim, Aim::End(end) if is_past(self.point, end, table, input))
    }

    /// Moves the probe on, and takes the outcome of a trace through it if there is one.
    ///
    /// A search that has met a trace stays with it, so it does no harm to find that out late.
    fn join(&mut self, table: &Table, memo: &mut Memo, input: &[u8]) -> bool {
        let (is_first_probe, lead) = (self.probe.is_none(), memo.lead());
        let probe = match self.probe {
            None => {
                memo.rewind(table, input, self.floor);
                self.point
            }
            // A resumed search comes here twice at one point.
            Some(probe) if probe.at == self.point.at => probe,
            Some(probe) => {
                let (state, at) = table.step(probe.state, input, probe.at);
                memo.steps += u64::from(at < self.point.at);
                Point { state, at }
            }
        };
        (self.probe, self.probe_delay) = (Some(probe), memo.len() / REPLAYS_PER_STEP);
        let Some(trace) = memo.meet(table, input, probe, self.goal()) else { return false };
        let ahead = trace.outcome.best.filter(|hit| hit.seen_at > probe.at);
        self.outcome = Outcome { best: ahead.or(self.outcome.best), ..trace.outcome };
        if trace.lies_ahead_of(self.start.at, probe.at, lead) {
            (trace.from, trace.outcome, self.has_trace) = (self.start, self.outcome, true);
        }
        self.has_joined = true;
        self.loops.is_found &= self.loops.steps <= probe.at - self.start.at;
        if !is_first_probe && !self.loops.is_found {
            memo.lead_by(probe.at - self.start.at);
        }
        true
    }
}

type Gates<'a> = (&'a Context<'a>, Situation);

/// Whether nothing that follows `state` can change the match.
#[inline(always)]
fn is_final(table: &Table, gates: Option<Gates>, state: usize) -> bool {
    table.flags(state).is_final || gates.is_some_and(|(context, it)| context.is_shut(state, it))
}

/// Whether only rules whose guards fail lead to `state`.
fn is_ruled_out(table: &Table, gates: Gates, state: usize) -> bool {
    let accept = table.accept(state);
    is_final(table, Some(gates), state)
        && !(accept.is_some() && gates.0.choose(accept.action(), gates.1).is_some())
}

/// Whether a search at `point` has reported every match that ends at `end` or before.
pub(super) fn is_past(point: Point, end: usize, table: &Table, input: &[u8]) -> bool {
    // Only `$` looks two symbols ahead, and the first of them is `\r`.
    let may_wait = point.at == end || point.at == end + 1 && input[end] == b'\r';
    point.at >= end && !(may_wait && table.flags(point.state).waits)
}
