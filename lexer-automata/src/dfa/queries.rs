//! Questions about a DFA: which rules can win, and what input leads where.

use std::collections::VecDeque;

use super::Dfa;
use crate::{order, Alphabet, ClassId, EntryId, Neighbor, RuleId, StateId};

/// An input that shows something about an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The symbols, of which at most one stands before `start` for assertions to see.
    pub input: Vec<u32>,
    /// The index at which the automaton starts.
    pub start: usize,
    /// The state that it is in at the end.
    pub state: StateId,
}

impl Witness {
    /// The symbols that the automaton reads.
    pub fn text(&self) -> &[u32] {
        &self.input[self.start..]
    }
}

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
        winners.into_iter().map(RuleId).collect()
    }

    /// For each state, whether the input can go on, or end, with nothing more accepted.
    fn states_that_can_stop(&self) -> Vec<bool> {
        let mut can_stop: Vec<bool> =
            self.verdicts.iter().map(|verdict| verdict.at_end.is_none()).collect();
        let mut open: Vec<StateId> =
            self.states().filter(|state| !can_stop[state.index()]).collect();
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

    /// A shortest input that leads from `entry` to a state that is `wanted`, which may be dead.
    pub fn shortest_input(
        &self,
        alphabet: &Alphabet,
        entry: EntryId,
        mut wanted: impl FnMut(StateId) -> bool,
    ) -> Option<Witness> {
        // Readable symbols first, so that they are chosen wherever there is a choice.
        let mut classes: Vec<(ClassId, u32)> =
            alphabet.classes().map(|class| (class, alphabet.example(class))).collect();
        let is_odd: Vec<bool> = classes.iter().map(|it| !(0x21..0x7F).contains(&it.1)).collect();
        classes = order::ascending(&is_odd).into_iter().map(|at| classes[at]).collect();

        let after_symbols =
            classes.iter().map(|&(class, symbol)| (alphabet.neighbor(class), Some(symbol)));
        let mut routes = vec![None; self.state_count()];
        let mut queue = VecDeque::new();
        for (behind, symbol) in [(Neighbor::Edge, None)].into_iter().chain(after_symbols) {
            let start = self.start(entry, behind);
            if routes[start.index()].is_none() {
                routes[start.index()] = Some(Route::Start(symbol));
                queue.push_back(start);
            }
        }
        while let Some(state) = queue.pop_front() {
            if wanted(state) {
                return Some(retrace(&routes, state));
            }
            for &(class, symbol) in &classes {
                let next = self.step(state, class);
                if routes[next.index()].is_none() {
                    routes[next.index()] = Some(Route::Step(state, symbol));
                    queue.push_back(next);
                }
            }
        }
        None
    }

    /// A shortest input in which some rule of `entry` matches.
    pub fn shortest_match(&self, alphabet: &Alphabet, entry: EntryId) -> Option<Witness> {
        self.shortest_input(alphabet, entry, |state| {
            self.accept(state).or(self.accept_at_end(state)).is_some()
        })
    }
}

/// How the search first came to a state.
#[derive(Clone, Copy)]
enum Route {
    /// It is a start, after this symbol if any.
    Start(Option<u32>),
    Step(StateId, u32),
}

fn retrace(routes: &[Option<Route>], state: StateId) -> Witness {
    let mut witness = Witness { input: Vec::new(), start: 0, state };
    let mut route = routes[state.index()];
    while let Some(Route::Step(previous, symbol)) = route {
        witness.input.push(symbol);
        route = routes[previous.index()];
    }
    if let Some(Route::Start(Some(symbol))) = route {
        witness.input.push(symbol);
        witness.start = 1;
    }
    witness.input.reverse();
    witness
}
