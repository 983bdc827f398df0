//! Questions about a grammar's automata, answered with example inputs.

pub mod blocks;
pub mod gaps;
pub mod idle_groups;
pub mod overlaps;
pub mod rewinds;
pub mod traps;

use std::collections::BTreeSet;

use lexer_automata::{Automata, Dfa, NfaState, NfaStateId, RuleId, StateId};

/// The NFA states that a state of the DFA stands for, taking every assertion to hold.
pub fn closure(automata: &Automata, state: StateId) -> BTreeSet<NfaStateId> {
    let mut reached = BTreeSet::new();
    let mut pending: Vec<NfaStateId> = automata.subsets.kernel(state).collect();
    while let Some(state) = pending.pop() {
        match automata.nfa.state(state) {
            _ if !reached.insert(state) => {}
            NfaState::Fork(first, second) => pending.extend([first, second]),
            NfaState::Assert(_, next) | NfaState::NotBefore(_, next) => pending.push(next),
            NfaState::Read(..) | NfaState::Match(_) => {}
        }
    }
    reached
}

/// The rule that matches all of an input that ends in this state.
pub fn whole_match(dfa: &Dfa, state: StateId) -> Option<RuleId> {
    let best = dfa.accept_at_end(state).or(dfa.accept(state))?;
    (best.back() == 0).then_some(best.rule)
}
