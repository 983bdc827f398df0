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

    /// The error for `limit`, given what each rule has cost.
    pub(crate) fn blame(self, limit: Limit, costs: &[usize]) -> LimitError {
        // Simplifying a rule that has less than this share of the cost would hardly help.
        const SHARE: usize = 20;
        let (mut costliest, mut most, mut total) = (0, 0, 0);
        for (rule, &cost) in costs.iter().enumerate() {
            if cost > most {
                (costliest, most) = (rule, cost);
            }
            total += cost;
        }
        self.exceeded(limit, RuleId::new(costliest), most < total / SHARE)
    }

    pub(crate) fn exceeded(self, limit: Limit, rule: RuleId, is_shared: bool) -> LimitError {
        LimitError { rule, is_shared, limit, allowance: self.allowance(limit) }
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
    /// Whether many rules share the cost, so that `rule` is not to blame.
    pub is_shared: bool,
    /// What ran out.
    pub limit: Limit,
    /// How much of it there was.
    pub allowance: usize,
}

impl LimitError {
    /// The rule to blame, if one stands out.
    pub fn culprit(self) -> Option<RuleId> {
        (!self.is_shared).then_some(self.rule)
    }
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
