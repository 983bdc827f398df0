//! Which rules of a DFA can win.

use super::Dfa;
use crate::{CollectVec, RuleId, StateId};

impl Dfa {
    /// The rules that are the longest match of some input, in order.
    pub fn winning_rules(&self) -> Vec<RuleId> {
        let can_stop = self.states_that_can_stop();
        let mut winners: Vec<u32> = Vec::new();
        for (verdict, can_stop) in self.verdicts.iter().zip(can_stop) {
            winners.extend(verdict.accept.filter(|_| can_stop).map(|accept| accept.rule.0));
            winners.extend(verdict.at_end.map(|accept| accept.rule.0));
        }
        winners.sort();
        winners.dedup();
        winners.into_iter().map(RuleId).collect_vec()
    }

    /// For each state, whether the input can go on, or end, with nothing more accepted.
    fn states_that_can_stop(&self) -> Vec<bool> {
        let mut can_stop =
            self.verdicts.iter().map(|verdict| verdict.at_end.is_none()).collect_vec();
        let mut open = self.states().filter(|state| !can_stop[state.index()]).collect_vec();
        loop {
            let count = open.len();
            // Later states lie deeper, so going backwards settles a chain in one pass.
            for &state in open.iter().rev() {
                let is_quiet =
                    |&next: &StateId| self.accept(next).is_none() && can_stop[next.index()];
                can_stop[state.index()] = self.row(state).iter().any(is_quiet);
            }
            open.retain(|state| !can_stop[state.index()]);
            if open.len() == count {
                return can_stop;
            }
        }
    }
}
