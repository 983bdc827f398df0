//! Names, for each state in which a search can fail, the token that it was closest to matching.

use lexer_automata::{order, CollectVec, Dfa, StateId};

use crate::Actions;

/// For each state, one more than the number of that variant, or 0.
///
/// Of two variants that are equally close, the one that is declared first is named.
pub(super) fn attempts(dfa: &Dfa, actions: &Actions) -> Vec<usize> {
    // A search that fails has passed no match, so most states are never looked at.
    let mut predecessors = vec![Vec::new(); dfa.state_count()];
    let mut is_seen = vec![false; dfa.state_count()];
    let mut open = dfa.entries().flat_map(|entry| dfa.starts(entry)).copied().collect_vec();
    let (mut matches, mut variants) = (Vec::new(), Vec::new());
    while let Some(state) = open.pop() {
        if state == StateId::DEAD || std::mem::replace(&mut is_seen[state.index()], true) {
            continue;
        }
        let accept = dfa.accept(state).or(dfa.accept_at_end(state));
        if let Some(variant) = accept.and_then(|it| actions.outcomes(it.rule).last()?.variant) {
            matches.push(state.index());
            variants.push(variant.0 + 1);
        }
        if dfa.accept(state).map_or(true, |it| actions.list[it.rule.index()].is_gating) {
            for &target in dfa.row(state) {
                if predecessors[target.index()].last() != Some(&state.index()) {
                    predecessors[target.index()].push(state.index());
                    open.push(target);
                }
            }
        }
    }

    // Breadth first, backwards from the matches.
    let mut attempts = vec![0; dfa.state_count()];
    let mut queue = Vec::new();
    for at in order::ascending(&variants) {
        attempts[matches[at]] = variants[at];
        queue.push(matches[at]);
    }
    let mut next = 0;
    while let Some(&state) = queue.get(next) {
        next += 1;
        for &earlier in &predecessors[state] {
            if attempts[earlier] == 0 {
                attempts[earlier] = attempts[state];
                queue.push(earlier);
            }
        }
    }
    attempts
}
