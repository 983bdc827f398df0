//! What a state's future can say about matches that have ended already.

use lexer_automata::{Accept, CollectVec, Dfa, StateId};
use lexer_format::StateFlags;

/// The flags of each state.
pub(super) fn state_flags(dfa: &Dfa) -> Vec<StateFlags> {
    let ends_of = |accept: Option<Accept>| accept.map_or(0, |accept| accept.ends);
    let ends = dfa.states().map(|state| ends_of(dfa.accept(state))).collect_vec();
    let is_final = (dfa.states())
        .map(|state| {
            dfa.accept_at_end(state).is_none()
                && dfa.row(state).iter().all(|&to| to == StateId::DEAD)
        })
        .collect_vec();
    if ends.iter().all(|&ends| ends <= 1) && dfa.states().all(|s| dfa.accept_at_end(s).is_none()) {
        let plain = |is_final| StateFlags { is_final, waits: false, peeks: false };
        return is_final.into_iter().map(plain).collect_vec();
    }

    // Bit `n`: the next step, or the end of the input, can report a match `n` symbols before here.
    let next_reports: Vec<u8> = (dfa.states())
        .map(|state| {
            let at_end = ends_of(dfa.accept_at_end(state));
            dfa.row(state).iter().fold(at_end, |all, to| all | ends[to.index()] >> 1)
        })
        .collect_vec();
    let flags = |state: StateId| {
        let row = dfa.row(state);
        let only_confirms = |to: &StateId| is_final[to.index()] && ends[to.index()] & 0b11 == 0;
        StateFlags {
            is_final: is_final[state.index()],
            waits: next_reports[state.index()] != 0
                || row.iter().any(|to| next_reports[to.index()] > 1),
            peeks: ends[state.index()] == 0
                && next_reports[state.index()] == 0b10
                && row.iter().all(only_confirms),
        }
    };
    dfa.states().map(flags).collect_vec()
}
