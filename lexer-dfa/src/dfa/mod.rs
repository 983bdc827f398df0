//! The deterministic automaton.

mod choices;
mod closure;
#[cfg(feature = "inspect")]
mod graph;
mod hopcroft;
mod interner;
mod partition;
mod queries;
mod routes;
mod rows;
mod subset;

use crate::{Alphabet, ClassId, EntryId, Match, Neighbor, RuleId, StateId};
pub use choices::{Candidate, Choices};
#[cfg(feature = "inspect")]
pub use graph::{EdgeLabel, Graph, GraphState};
pub use routes::{Routes, Witness};
use rows::Rows;
pub use subset::Subsets;

/// A match that has become certain.
///
/// An assertion looks past the end of its match, so the automaton may learn of a match one symbol
/// late, or two for `$` before `\r\n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Accept {
    /// The rule that matched, or one of the [`Choices`].
    pub rule: RuleId,
    /// Bit `n` is set if a match ended `n` symbols ago. Only an entry that asks for
    /// [every end](crate::Goal::EveryEnd) sets more than one.
    pub ends: u8,
}

impl Accept {
    /// How many symbols ago the latest match ended.
    pub fn back(self) -> usize {
        self.ends.trailing_zeros() as usize
    }
}

/// A transition table over classes. State 0 is [dead](StateId::DEAD).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    rows: Rows,
    verdicts: Vec<Verdict>,
    /// For each entry, the start after each kind of [`Neighbor`].
    starts: Vec<[StateId; Neighbor::ALL.len()]>,
}

/// What a state says about the input that led to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Verdict {
    accept: Option<Accept>,
    at_end: Option<Accept>,
}

impl Dfa {
    /// The number of states, with the dead one.
    pub fn state_count(&self) -> usize {
        self.verdicts.len()
    }

    /// The number of states, without the dead one.
    pub fn live_state_count(&self) -> usize {
        self.state_count() - 1
    }

    /// Every state, the dead one first.
    pub fn states(&self) -> impl Iterator<Item = StateId> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The number of columns.
    pub fn class_count(&self) -> usize {
        self.rows.class_count
    }

    /// Every entry.
    pub fn entries(&self) -> impl Iterator<Item = EntryId> {
        (0..self.starts.len()).map(EntryId::new)
    }

    /// Where a match starts, given what stands before it.
    pub fn start(&self, entry: EntryId, behind: Neighbor) -> StateId {
        self.starts[entry.index()][behind as usize]
    }

    /// Where a match starts after each of [`Neighbor::ALL`].
    pub fn starts(&self, entry: EntryId) -> &[StateId] {
        &self.starts[entry.index()]
    }

    /// The state after reading a symbol of `class`.
    #[inline(always)]
    pub fn step(&self, from: StateId, class: ClassId) -> StateId {
        self.rows.cell(from, class)
    }

    /// The state after each class.
    pub fn row(&self, from: StateId) -> &[StateId] {
        self.rows.row(from)
    }

    /// The match that becomes certain on entering this state. It beats every earlier one.
    pub fn accept(&self, state: StateId) -> Option<Accept> {
        self.verdicts[state.index()].accept
    }

    /// A still better match, which counts if the input ends in this state.
    pub fn accept_at_end(&self, state: StateId) -> Option<Accept> {
        self.verdicts[state.index()].at_end
    }

    /// Renames the rules. Rules that get one name can share states in the minimal automaton.
    pub fn rename_rules(&mut self, names: &[RuleId]) {
        for verdict in &mut self.verdicts {
            for accept in [&mut verdict.accept, &mut verdict.at_end].into_iter().flatten() {
                accept.rule = names[accept.rule.index()];
            }
        }
    }

    /// The longest match at `start`, by running the table.
    pub fn longest_match(
        &self,
        alphabet: &Alphabet,
        entry: EntryId,
        input: &[u32],
        start: usize,
    ) -> Option<Match> {
        let ending =
            |accept: Accept, position| Match { rule: accept.rule, end: position - accept.back() };
        let mut state = self.start(entry, alphabet.neighbor_at(input, start.checked_sub(1)));
        let mut best = self.accept(state).map(|accept| ending(accept, start));
        for (position, &symbol) in input.iter().enumerate().skip(start) {
            state = self.step(state, alphabet.class_of(symbol));
            if state == StateId::DEAD {
                return best;
            }
            best = self.accept(state).map(|accept| ending(accept, position + 1)).or(best);
        }
        self.accept_at_end(state).map(|accept| ending(accept, input.len())).or(best)
    }
}
