//! Budgets that stop an automaton before it exhausts the compiler's time or memory.

use std::fmt;

use crate::RuleId;

/// How large the automata may grow. Every budget scales with the number of DFA states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most states of the DFA, before minimisation.
    pub states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { states: 50_000 }
    }
}

impl Limits {
    /// The most that [`Limits::states`] can usefully be, since ids have 32 bits.
    pub const MAX_STATES: usize = 50_000_000;

    /// How much of `limit` may be used.
    pub fn allowance(self, limit: Limit) -> usize {
        let states = self.states.min(Self::MAX_STATES);
        match limit {
            Limit::DfaStates => states,
            Limit::NfaStates => states * 10,
            // The floor lets a small limit be about states alone, whatever the alphabet.
            Limit::Steps => states.saturating_mul(250).max(1_000_000),
        }
    }

    pub(crate) fn exceeded(self, limit: Limit, rule: RuleId) -> LimitError {
        LimitError { rule, limit, allowance: self.allowance(limit) }
    }
}

/// Something that can run out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// States of the NFA.
    NfaStates,
    /// States of the DFA.
    DfaStates,
    /// Steps of the subset construction, which few but huge states can use up.
    Steps,
}

/// An automaton grew past its [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitError {
    /// The rule that contributed most.
    pub rule: RuleId,
    /// What ran out.
    pub limit: Limit,
    /// How much of it there was.
    pub allowance: usize,
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self.limit {
            Limit::NfaStates => "NFA states",
            Limit::DfaStates => "DFA states",
            Limit::Steps => "steps to build",
        };
        write!(f, "the automaton needs more than {} {unit}", self.allowance)
    }
}

impl std::error::Error for LimitError {}
