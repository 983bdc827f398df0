//! Shortest inputs to the states of a DFA, by breadth-first search.

use super::Dfa;
use crate::{order, Alphabet, ClassId, CollectVec, EntryId, Neighbor, StateId};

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

/// A shortest way to each state that a search reached.
pub struct Routes {
    /// The live states that were reached, nearest first.
    pub order: Vec<StateId>,
    /// The state before each, unless it is a start, and the symbol before it.
    arrivals: Vec<Option<(Option<StateId>, Option<u32>)>>,
}

impl Routes {
    /// Searches from `starts`, each with the symbol that stands before it, and enters only the
    /// states that are `passable`. Of equally short inputs, it finds the most readable.
    #[cfg(feature = "inspect")]
    pub fn search(
        dfa: &Dfa,
        alphabet: &Alphabet,
        starts: &[(StateId, Option<u32>)],
        passable: impl Fn(StateId) -> bool,
    ) -> Self {
        let mut routes = Self::new(dfa, &alphabet.readable_classes(), starts, &passable);
        routes.order.retain(|&state| state != StateId::DEAD);
        routes
    }

    /// Tries `classes` in their order, and takes the dead state like any other.
    fn new(
        dfa: &Dfa,
        classes: &[(ClassId, u32)],
        starts: &[(StateId, Option<u32>)],
        passable: &dyn Fn(StateId) -> bool,
    ) -> Self {
        let mut routes = Self { order: Vec::new(), arrivals: vec![None; dfa.state_count()] };
        for &(start, behind) in starts {
            routes.arrive(start, None, behind);
        }
        let mut visited = 0;
        while let Some(&state) = routes.order.get(visited) {
            visited += 1;
            for &(class, symbol) in classes {
                let next = dfa.step(state, class);
                if passable(next) {
                    routes.arrive(next, Some(state), Some(symbol));
                }
            }
        }
        routes
    }

    fn arrive(&mut self, state: StateId, from: Option<StateId>, symbol: Option<u32>) {
        if self.arrivals[state.index()].is_none() {
            self.arrivals[state.index()] = Some((from, symbol));
            self.order.push(state);
        }
    }

    /// The input that leads to a state that was reached.
    pub fn witness(&self, state: StateId) -> Witness {
        let mut witness = Witness { input: Vec::new(), start: 0, state };
        let mut place = Some(state);
        while let Some((from, symbol)) = place.and_then(|state| self.arrivals[state.index()]) {
            witness.input.extend(symbol);
            witness.start = usize::from(from.is_none() && symbol.is_some());
            place = from;
        }
        witness.input.reverse();
        witness
    }
}

impl Dfa {
    /// Each different start of an entry, with a symbol that leads to it by standing before the
    /// match. The first is the start of the input, which needs none.
    #[cfg(feature = "inspect")]
    pub fn distinct_starts(
        &self,
        alphabet: &Alphabet,
        entry: EntryId,
    ) -> Vec<(StateId, Option<u32>)> {
        self.starts_after(alphabet, &alphabet.readable_classes(), entry)
    }

    fn starts_after(
        &self,
        alphabet: &Alphabet,
        classes: &[(ClassId, u32)],
        entry: EntryId,
    ) -> Vec<(StateId, Option<u32>)> {
        let mut starts = vec![(self.start(entry, Neighbor::Edge), None)];
        for &(class, symbol) in classes {
            let start = self.start(entry, alphabet.neighbor(class));
            if starts.iter().all(|&(known, _)| known != start) {
                starts.push((start, Some(symbol)));
            }
        }
        starts
    }

    /// A shortest input that leads from `entry` to a state that is `wanted`, which may be dead.
    pub fn shortest_input(
        &self,
        alphabet: &Alphabet,
        entry: EntryId,
        mut wanted: impl FnMut(StateId) -> bool,
    ) -> Option<Witness> {
        let classes = alphabet.classes_by(|symbol| u32::from(!(0x21..0x7F).contains(&symbol)));
        let starts = self.starts_after(alphabet, &classes, entry);
        let routes = Routes::new(self, &classes, &starts, &|_| true);
        routes.order.iter().find(|&&state| wanted(state)).map(|&state| routes.witness(state))
    }

    /// A shortest input in which some rule of `entry` matches.
    pub fn shortest_match(&self, alphabet: &Alphabet, entry: EntryId) -> Option<Witness> {
        self.shortest_input(alphabet, entry, |state| {
            self.accept(state).or(self.accept_at_end(state)).is_some()
        })
    }
}

impl Alphabet {
    /// Each class with a member, those that make the most readable examples first.
    #[cfg(feature = "inspect")]
    pub fn readable_classes(&self) -> Vec<(ClassId, u32)> {
        self.classes_by(|symbol| {
            let kind = match u8::try_from(symbol) {
                Ok(b'a'..=b'z') => 0,
                Ok(b'0'..=b'9' | b'A'..=b'Z') => 1,
                Ok(b'!'..=b'~') => 2,
                _ => 3,
            };
            kind << 24 | symbol
        })
    }

    /// Each class with a member, in the order of the members' ranks.
    fn classes_by(&self, rank: fn(u32) -> u32) -> Vec<(ClassId, u32)> {
        let symbols = self.classes().map(|class| self.example(class)).collect_vec();
        let ranks = symbols.iter().map(|&symbol| rank(symbol)).collect_vec();
        order::ascending(&ranks).into_iter().map(|at| (ClassId::new(at), symbols[at])).collect_vec()
    }
}
