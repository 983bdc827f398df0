//! Questions about a grammar's automata, answered with example inputs.

pub mod blocks;
pub mod gaps;
pub mod overlaps;
pub mod rewinds;
mod routes;

use std::collections::BTreeSet;

use lexer_automata::{Alphabet, Automata, Dfa, EntryId, Neighbor, NfaState, NfaStateId};
use lexer_automata::{RuleId, StateId};
pub use routes::{readable_classes, Routes};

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

/// Each different start of an entry, with a symbol that leads to it by standing before the match.
/// The first is the start of the input, which needs none.
pub fn starts(dfa: &Dfa, alphabet: &Alphabet, entry: EntryId) -> Vec<(StateId, Option<u32>)> {
    let mut starts = vec![(dfa.start(entry, Neighbor::Edge), None)];
    for (class, symbol) in readable_classes(alphabet) {
        let start = dfa.start(entry, alphabet.neighbor(class));
        if starts.iter().all(|&(known, _)| known != start) {
            starts.push((start, Some(symbol)));
        }
    }
    starts
}

/// The rule that matches all of an input that ends in this state.
pub fn whole_match(dfa: &Dfa, state: StateId) -> Option<RuleId> {
    let best = dfa.accept_at_end(state).or(dfa.accept(state))?;
    (best.back() == 0).then_some(best.rule)
}
