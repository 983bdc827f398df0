//! Lets a state accept several rules, of which some compete only under a condition.
//!
//! With a start for each set of conditions, the automaton would double with each. So one automaton
//! has all the rules, and where the best match is *guarded* it reports a *choice*: that match and
//! those that it would beat, down to the first that is not guarded. The reader takes the first whose
//! condition holds.

use super::interner::Interner;
use super::Accept;
use crate::{CollectVec, RuleId};

/// A match that a choice offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    /// The rule that matched.
    pub rule: RuleId,
    /// How many symbols before the first candidate it ended.
    pub lag: usize,
}

/// The choices of a DFA. In an [`Accept`] each has a name above those of the rules.
#[derive(Clone, Debug)]
pub struct Choices {
    rule_count: usize,
    lists: Interner,
}

impl Choices {
    pub(super) fn new(rule_count: usize) -> Self {
        Self { rule_count, lists: Interner::new() }
    }

    /// The names of all the rules, and then those of the choices.
    pub fn names(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rule_count + self.lists.len()).map(RuleId::new)
    }

    /// What a name stands for, best first. That of a rule stands for the rule alone.
    pub fn candidates(&self, name: RuleId) -> Vec<Candidate> {
        let Some(index) = name.index().checked_sub(self.rule_count) else {
            return vec![Candidate { rule: name, lag: 0 }];
        };
        let candidate = |pair: &[u32]| Candidate { rule: RuleId(pair[0]), lag: pair[1] as usize };
        self.lists.get(index).chunks(2).map(candidate).collect_vec()
    }

    /// `known` with `found` among its candidates, or `None` if that changes nothing. Those that ended
    /// more than `oldest` symbols ago are dropped.
    pub(super) fn add(
        &mut self,
        known: Accept,
        found: Accept,
        oldest: usize,
        ranks: &[usize],
        guarded: &[RuleId],
    ) -> Option<Accept> {
        let place = |it: Candidate| (known.back() + it.lag, ranks[it.rule.index()], it.rule);
        let mut list = self.candidates(known.rule).into_iter().map(place).collect_vec();
        list.retain(|&(back, ..)| back <= oldest);
        let new = (found.back(), ranks[found.rule.index()], found.rule);
        let at = list.binary_search(&new).err()?;
        list.insert(at, new);
        let sure = list.iter().position(|(.., rule)| guarded.binary_search(rule).is_err());
        list.truncate(sure.map_or(list.len(), |sure| sure + 1));
        if at >= list.len() {
            return None;
        }
        let (back, _, mut rule) = list[0];
        if list.len() > 1 {
            let mut words = Vec::new();
            for &(own, _, rule) in &list {
                words.extend_from_slice(&[rule.0, (own - back) as u32]);
            }
            rule = RuleId::new(self.rule_count + self.lists.intern(&words));
        }
        Some(Accept { rule, ends: 1 << back })
    }
}
