//! Thompson's construction.
//!
//! Each part is built after what follows it, so its exits can point there at once and no state
//! exists only to join two parts.

use super::{Nfa, NfaState};
use crate::{
    Alphabet, CollectVec, Limit, LimitError, Limits, NfaStateId, Node, Pattern, Rule, RuleId, SetId,
};

impl Nfa {
    /// Builds the automata of `rules`, over an alphabet that was made for them.
    pub fn new(rules: &[Rule], alphabet: &Alphabet, limits: Limits) -> Result<Self, LimitError> {
        let mut builder = Builder {
            alphabet,
            states: Vec::new(),
            allowance: limits.allowance(Limit::NfaStates),
            sets: Vec::new(),
        };
        let (mut starts, mut owners) = (Vec::new(), Vec::new());
        let mut sizes = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            let id = RuleId::new(index);
            let start = builder.rule(id, rule);
            sizes.push(builder.states.len() - owners.len());
            starts.push(start.map_err(|Full| limits.blame(Limit::NfaStates, &sizes))?);
            owners.resize(builder.states.len(), id);
        }
        let lazy = rules.iter().map(Rule::is_lazy).collect_vec();
        Ok(Self { states: builder.states, owners, starts, lazy })
    }
}

/// There is no room for another state.
struct Full;

/// The start of a part.
type Built = Result<NfaStateId, Full>;

struct Builder<'a> {
    alphabet: &'a Alphabet,
    states: Vec<NfaState>,
    allowance: usize,
    /// The ids of the current pattern's sets.
    sets: Vec<SetId>,
}

impl Builder<'_> {
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Built {
        let mut next = self.add(NfaState::Match(id))?;
        if let Some(context) = &rule.followed_by {
            next = self.pattern(context, next)?;
        }
        if let Some(forbidden) = &rule.not_followed_by {
            next = self.add(NfaState::NotBefore(self.alphabet.set_id(forbidden), next))?;
        }
        self.pattern(&rule.pattern, next)
    }

    fn pattern(&mut self, pattern: &Pattern, next: NfaStateId) -> Built {
        self.sets = pattern.sets().iter().map(|set| self.alphabet.set_id(set)).collect_vec();
        self.node(pattern.root(), next)
    }

    fn node(&mut self, node: &Node, next: NfaStateId) -> Built {
        match node {
            Node::Set(set) => self.add(NfaState::Read(self.sets[*set], next)),
            Node::Look(look) => self.add(NfaState::Assert(*look, next)),
            Node::Group(_, body) => self.node(body, next),
            Node::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.node(part, next))
            }
            Node::Choice(parts) => {
                let (last, earlier) = parts.split_last().expect("a choice has parts");
                earlier.iter().try_rfold(self.node(last, next)?, |later, part| {
                    let part = self.node(part, next)?;
                    self.add(NfaState::Fork(part, later))
                })
            }
            &Node::Repeat { ref body, min, max, greedy } => {
                let (mut start, required) = match max {
                    Some(max) => (self.optional_copies(body, max - min, greedy, next)?, min),
                    None if min == 0 => (self.star(body, greedy, next)?, 0),
                    None => (self.repeat(body, greedy, next)?.0, min - 1),
                };
                for _ in 0..required {
                    start = self.node(body, start)?;
                }
                Ok(start)
            }
        }
    }

    /// `(x(x(x)?)?)?`: nested, so that a state of the DFA is in one copy at a time.
    fn optional_copies(
        &mut self,
        body: &Node,
        count: u32,
        greedy: bool,
        next: NfaStateId,
    ) -> Built {
        (0..count).try_fold(next, |rest, _| {
            let copy = self.node(body, rest)?;
            self.add(fork(copy, next, greedy))
        })
    }

    fn star(&mut self, body: &Node, greedy: bool, next: NfaStateId) -> Built {
        let (start, again) = self.repeat(body, greedy, next)?;
        if body.lengths().min > 0 {
            return Ok(again);
        }
        // `(x+)?`, so that a pass through `x` that reads nothing can still leave the loop with
        // the preference that it has in the `regex` crate.
        self.add(fork(start, next, greedy))
    }

    /// `x+`: the start of `x`, and the fork after it.
    fn repeat(
        &mut self,
        body: &Node,
        greedy: bool,
        next: NfaStateId,
    ) -> Result<(NfaStateId, NfaStateId), Full> {
        let again = self.add(NfaState::Fork(next, next))?;
        let start = self.node(body, again)?;
        self.states[again.index()] = fork(start, next, greedy);
        Ok((start, again))
    }

    fn add(&mut self, state: NfaState) -> Built {
        if self.states.len() == self.allowance {
            return Err(Full);
        }
        self.states.push(state);
        Ok(NfaStateId::new(self.states.len() - 1))
    }
}

fn fork(more: NfaStateId, done: NfaStateId, greedy: bool) -> NfaState {
    if greedy {
        NfaState::Fork(more, done)
    } else {
        NfaState::Fork(done, more)
    }
}
