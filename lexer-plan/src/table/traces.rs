//! Bounds the number of traces that the runtime needs to stay linear.
//!
//! A trace is a search that has gone on past the end of its token. Traces at one offset are in
//! different states, and one that has gone far is in a state on or after a cycle.

use lexer_automata::{CollectVec, Dfa, EntryId, Split, StateId};
use lexer_format::MAX_FLAGS;

use crate::compile::{Compiled, Guard};
use crate::graph::{count_on_or_after_cycles, reachable, reversed};
use crate::{Action, Actions};

/// The slots are part of the lexer, so they must fit on a stack.
const MAX_SLOTS: usize = 1024;

pub(crate) fn trace_slots(compiled: &Compiled, dfa: &Dfa, actions: &Actions) -> usize {
    let successors = dfa.states().map(|state| live_targets(dfa, state)).collect_vec();
    let reached_from = |entries: Vec<EntryId>| {
        let starts = entries.into_iter().flat_map(|entry| dfa.starts(entry));
        reachable(&successors, starts.map(|state| state.index()).collect_vec())
    };

    let has_bodies = actions.list.iter().any(Action::opens_body);
    let has_open_context = |state: &StateId| {
        [dfa.accept(*state), dfa.accept_at_end(*state)].into_iter().flatten().any(|accept| {
            // A pending body cuts skipped text short, as a context would.
            actions.outcomes(accept.rule).any(|action| {
                matches!(action.split, Split::TokenLength(_) | Split::Search { .. })
                    || has_bodies && action.variant.is_none()
            })
        })
    };
    let context_ends = dfa.states().filter(has_open_context).map(StateId::index).collect_vec();
    let may_be_in_context = reachable(&reversed(&successors), context_ends);
    let starts = dfa.entries().take(compiled.conditions.modes.len());
    let suffixes = compiled.suffixes.iter().flatten().copied();
    let mut may_be_past_token = reached_from(starts.chain(suffixes).collect_vec());
    for state in dfa.states() {
        let may_fail = dfa.accept(state).map_or(true, |it| actions.list[it.rule.index()].is_gating);
        may_be_past_token[state.index()] &= may_fail || may_be_in_context[state.index()];
    }
    // Searches under different switches of the scanner's own do not share traces.
    let switches =
        compiled.conditions.guards.iter().map(Guard::switches).fold(0, |all, it| all | it);
    let matches = count_on_or_after_cycles(&successors, &may_be_past_token)
        << (switches >> MAX_FLAGS).count_ones();

    // Each trace of a match has its own end, and the searches of contexts for that end leave more.
    let contexts = actions.list.iter().filter_map(|action| match action.split {
        Split::Search { context, .. } => Some(context),
        _ => None,
    });
    let contexts = count_on_or_after_cycles(&successors, &reached_from(contexts.collect_vec()));
    matches.saturating_mul(1 + contexts).min(MAX_SLOTS)
}

pub(super) fn live_targets(dfa: &Dfa, state: StateId) -> Vec<usize> {
    let (mut targets, mut last) = (Vec::new(), 0);
    let mut row = dfa.row(state);
    while let [target, rest @ ..] = row {
        if target.index() != last && target.index() != 0 {
            last = target.index();
            targets.push(last);
        }
        row = rest;
    }
    targets
}
