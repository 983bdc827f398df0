//! The nondeterministic automaton.

#[cfg(feature = "inspect")]
mod simulate;
mod thompson;

use crate::{Look, NfaStateId, RuleId, SetId};

/// One Thompson automaton for each rule, in a single list of states.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) states: Vec<NfaState>,
    pub(crate) owners: Vec<RuleId>,
    pub(crate) starts: Vec<NfaStateId>,
    pub(crate) lazy: Vec<bool>,
}

/// A state with its ways out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NfaState {
    /// Reads a symbol of the set.
    Read(SetId, NfaStateId),
    /// Goes both ways. A lazy rule prefers the first.
    Fork(NfaStateId, NfaStateId),
    /// Goes on if the assertion holds.
    Assert(Look, NfaStateId),
    /// Goes on unless the next symbol is in the set.
    NotBefore(SetId, NfaStateId),
    /// The rule has matched.
    Match(RuleId),
}

impl Nfa {
    /// Every state, by index.
    pub fn states(&self) -> &[NfaState] {
        &self.states
    }

    /// The state with this id.
    pub fn state(&self, id: NfaStateId) -> NfaState {
        self.states[id.index()]
    }

    /// Where a rule's automaton starts.
    pub fn start(&self, rule: RuleId) -> NfaStateId {
        self.starts[rule.index()]
    }

    /// The rule whose automaton the state is part of.
    pub fn owner(&self, state: NfaStateId) -> RuleId {
        self.owners[state.index()]
    }

    /// Whether a rule has just the one match that a backtracking search would find.
    pub fn is_lazy(&self, rule: RuleId) -> bool {
        self.lazy[rule.index()]
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.starts.len()
    }
}
