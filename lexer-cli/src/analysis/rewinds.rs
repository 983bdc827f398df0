//! Finds where the automaton can read on in vain, and so has to go back.

use std::collections::BTreeMap;

use lexer_automata::{Automata, Dfa, EntryId, Routes, RuleId, StateId, Witness};

/// How many of the wasted symbols an example shows.
const SHOWN: usize = 6;

/// The longest stretch that a rule can read without matching.
pub struct Rewind {
    pub rule: RuleId,
    /// In symbols. `None` if there is no limit.
    pub distance: Option<usize>,
    /// An input that runs some way into the stretch.
    pub example: Witness,
}

/// For each state, whether it accepts nothing and the run can end with nothing more accepted.
pub fn fruitless_states(dfa: &Dfa) -> Vec<bool> {
    let mut fruitless: Vec<bool> = (dfa.states())
        .map(|state| dfa.accept(state).is_none() && dfa.accept_at_end(state).is_none())
        .collect();
    loop {
        let joins = |state: &StateId| {
            let leads_on = dfa.row(*state).iter().any(|next| fruitless[next.index()]);
            !fruitless[state.index()] && dfa.accept(*state).is_none() && leads_on
        };
        let more: Vec<StateId> = dfa.states().filter(joins).collect();
        if more.is_empty() {
            return fruitless;
        }
        more.into_iter().for_each(|state| fruitless[state.index()] = true);
    }
}

/// The rewind of each rule of a mode that has one.
pub fn find(automata: &Automata, mode: EntryId) -> Vec<Rewind> {
    let Automata { alphabet, dfa, nfa, subsets, .. } = automata;
    let starts = dfa.distinct_starts(alphabet, mode);
    let routes = Routes::search(dfa, alphabet, &starts, |_| true);
    let fruitless = fruitless_states(dfa);
    let mut stretches: BTreeMap<RuleId, Vec<StateId>> = BTreeMap::new();
    let entered = entered_states(dfa, &routes.order);
    for &state in routes.order.iter().filter(|s| fruitless[s.index()] && entered[s.index()]) {
        for member in subsets.kernel(state) {
            let states = stretches.entry(nfa.owner(member)).or_default();
            states.extend((states.last() != Some(&state)).then_some(state));
        }
    }

    let classes = alphabet.readable_classes();
    let rewind = |(rule, states): (RuleId, Vec<StateId>)| {
        let lengths = longest_paths(dfa, &states);
        let length = |state: StateId| lengths.get(&state).copied().unwrap_or(0);
        let first = states.iter().copied().rev().max_by_key(|&state| length(state))?;
        let mut example = routes.witness(first);
        for _ in 1..length(first).min(SHOWN) {
            let steps =
                classes.iter().map(|&(class, symbol)| (dfa.step(example.state, class), symbol));
            let (next, symbol) = steps.rev().max_by_key(|&(next, _)| length(next))?;
            example.input.push(symbol);
            example.state = next;
        }
        Some(Rewind { rule, distance: Some(length(first)).filter(|&n| n != usize::MAX), example })
    };
    stretches.into_iter().filter_map(rewind).collect()
}

/// For each state, whether a symbol leads to it from one of `sources`.
fn entered_states(dfa: &Dfa, sources: &[StateId]) -> Vec<bool> {
    let mut entered = vec![false; dfa.state_count()];
    sources.iter().flat_map(|&state| dfa.row(state)).for_each(|next| entered[next.index()] = true);
    entered
}

/// The number of states on the longest path from each of `states` that stays among them, or
/// `usize::MAX` if it can reach a cycle. States are settled from the ends of the paths backwards.
fn longest_paths(dfa: &Dfa, states: &[StateId]) -> BTreeMap<StateId, usize> {
    let mut lengths: BTreeMap<StateId, usize> = states.iter().map(|&s| (s, usize::MAX)).collect();
    let mut sources: BTreeMap<StateId, Vec<StateId>> = BTreeMap::new();
    let mut open_exits = BTreeMap::new();
    let mut settled = Vec::new();
    for &state in states {
        let mut exits = dfa.row(state).to_vec();
        exits.sort_unstable();
        exits.dedup();
        exits.retain(|next| lengths.contains_key(next));
        exits.iter().for_each(|&next| sources.entry(next).or_default().push(state));
        open_exits.insert(state, exits.len());
        settled.extend(exits.is_empty().then_some((state, 1)));
    }
    // The queue is in order of length, so a state's last exit to be settled is its longest.
    let mut done = 0;
    while let Some(&(state, length)) = settled.get(done) {
        done += 1;
        lengths.insert(state, length);
        for &source in sources.get(&state).into_iter().flatten() {
            let open = open_exits.entry(source).and_modify(|open| *open -= 1).or_default();
            settled.extend((*open == 0).then_some((source, length + 1)));
        }
    }
    lengths
}
