//! Finds the rules that match the same text, so that their order decides between them.

use std::collections::{BTreeMap, BTreeSet};

use lexer_automata::{Automata, EntryId, NfaState, Routes, RuleId, Witness};

use super::closure;

/// For each winner and each rule that it beats on equal length, a shortest example.
pub type Overlaps = BTreeMap<(RuleId, RuleId), Witness>;

/// The overlaps in one mode.
///
/// A state of the DFA tells which rules may end there. Running their NFAs over the way to that
/// state, and over what an assertion could see after it, tells which do.
pub fn find(automata: &Automata, mode: EntryId) -> Overlaps {
    let Automata { alphabet, dfa, nfa, entries, .. } = automata;
    let ranking = &entries[mode.index()].rules;
    let mut sequels = vec![Vec::new(), vec![u32::from('\r'), u32::from('\n')]];
    sequels.extend(alphabet.readable_classes().into_iter().map(|(_, symbol)| vec![symbol]));

    let routes = Routes::search(dfa, alphabet, &dfa.distinct_starts(alphabet, mode), |_| true);
    let mut overlaps = Overlaps::new();
    let mut settled = BTreeSet::new();
    for &state in &routes.order {
        let (mut candidates, mut asserts) = (Vec::new(), false);
        for member in closure(automata, state) {
            match nfa.state(member) {
                NfaState::Match(rule) => candidates.push(rule),
                NfaState::Assert(..) | NfaState::NotBefore(..) => asserts = true,
                NfaState::Read(..) | NfaState::Fork(..) => {}
            }
        }
        if candidates.len() < 2 || (!asserts && settled.contains(&candidates)) {
            continue;
        }
        let witness = routes.witness(state);
        for sequel in &sequels[..if asserts { sequels.len() } else { 1 }] {
            let input = [&witness.input[..], sequel].concat();
            let ends_here = |&rule: &RuleId| {
                ends(automata, rule, &input, witness.start).contains(&witness.input.len())
            };
            let mut tied: Vec<RuleId> = candidates.iter().copied().filter(ends_here).collect();
            if !asserts && tied == candidates {
                settled.insert(tied.clone());
            }
            tied.sort_by_cached_key(|rule| ranking.iter().position(|ranked| ranked == rule));
            for &loser in tied.iter().skip(1) {
                overlaps.entry((tied[0], loser)).or_insert_with(|| witness.clone());
            }
        }
    }
    overlaps
}

/// Every position at which a match of the rule ends, in order.
pub fn ends(automata: &Automata, rule: RuleId, input: &[u32], start: usize) -> Vec<usize> {
    let mut ends = Vec::new();
    automata.nfa.run(&automata.alphabet, rule, input, start, |position, states| {
        if states.iter().any(|&state| matches!(automata.nfa.state(state), NfaState::Match(_))) {
            ends.push(position);
        }
    });
    ends
}
