//! Runs the NFA directly: the plain twin of the subset construction.
//!
//! It takes one rule at a time and sees the whole input, so it needs none of the DFA's
//! bookkeeping for assertions.

use super::{Nfa, NfaState};
use crate::look::Holds;
use crate::{Alphabet, Look, Match, Neighbor, NfaStateId, RuleId, SetId};

impl Nfa {
    /// The longest match at `start`. Of equally long ones, the earliest in `rules` wins.
    pub fn longest_match(
        &self,
        alphabet: &Alphabet,
        rules: &[RuleId],
        input: &[u32],
        start: usize,
    ) -> Option<Match> {
        let matches = rules.iter().filter_map(|&rule| {
            let mut end = None;
            self.run(alphabet, rule, input, start, |position, states| {
                if states.iter().any(|&state| matches!(self.state(state), NfaState::Match(_))) {
                    end = Some(position);
                }
            });
            Some(Match { rule, end: end? })
        });
        matches.rev().max_by_key(|found| found.end)
    }

    /// Shows `observe` the states that a rule is in at each position, until it is in none.
    pub fn run(
        &self,
        alphabet: &Alphabet,
        rule: RuleId,
        input: &[u32],
        start: usize,
        mut observe: impl FnMut(usize, &[NfaStateId]),
    ) {
        let mut entered = vec![self.start(rule)];
        for position in start..=input.len() {
            let place = Place { alphabet, input, position };
            let states = self.reachable(&entered, &place, self.lazy[rule.index()]);
            if states.is_empty() {
                return;
            }
            observe(position, &states);
            entered.clear();
            entered.extend(states.iter().filter_map(|&state| match self.state(state) {
                NfaState::Read(set, next) if place.is_before(set) => Some(next),
                _ => None,
            }));
        }
    }

    /// The states reachable without reading, best first. A lazy rule stops at its first match.
    fn reachable(&self, from: &[NfaStateId], place: &Place, lazy: bool) -> Vec<NfaStateId> {
        let mut seen = std::collections::BTreeSet::new();
        let mut reached = Vec::new();
        let mut pending: Vec<NfaStateId> = from.iter().rev().copied().collect();
        while let Some(state) = pending.pop() {
            if !seen.insert(state) {
                continue;
            }
            reached.push(state);
            match self.state(state) {
                NfaState::Fork(first, second) => pending.extend([second, first]),
                NfaState::Assert(look, next) if place.satisfies(look) => pending.push(next),
                NfaState::NotBefore(set, next) if !place.is_before(set) => pending.push(next),
                NfaState::Match(_) if lazy => break,
                _ => {}
            }
        }
        reached
    }
}

struct Place<'a> {
    alphabet: &'a Alphabet,
    input: &'a [u32],
    position: usize,
}

impl Place<'_> {
    fn is_before(&self, set: SetId) -> bool {
        let class = self.input.get(self.position).map(|&symbol| self.alphabet.class_of(symbol));
        class.is_some_and(|class| self.alphabet.classes_in(set).contains(&class))
    }

    fn satisfies(&self, look: Look) -> bool {
        let at = |offset| {
            self.alphabet.neighbor_at(self.input, self.position.checked_add_signed(offset))
        };
        match look.holds(at(-1), at(0)) {
            Holds::Yes => true,
            Holds::No => false,
            Holds::IfLineFeedFollows => at(1) == Neighbor::LineFeed,
        }
    }
}
