//! Shortest inputs to the states of a DFA, by breadth-first search.

use lexer_automata::{Alphabet, ClassId, Dfa, StateId, Witness};

/// A shortest way to each state that a search reached.
pub struct Routes {
    /// The states that were reached, nearest first.
    pub order: Vec<StateId>,
    /// The state before each, unless it is a start, and the symbol before it.
    arrivals: Vec<Option<(Option<StateId>, Option<u32>)>>,
}

impl Routes {
    /// Searches from `starts`, each with the symbol that stands before it, and enters only the
    /// live states that are `passable`.
    pub fn search(
        dfa: &Dfa,
        alphabet: &Alphabet,
        starts: &[(StateId, Option<u32>)],
        passable: impl Fn(StateId) -> bool,
    ) -> Self {
        let mut routes = Self { order: Vec::new(), arrivals: vec![None; dfa.state_count()] };
        for &(start, behind) in starts {
            routes.arrive(start, None, behind);
        }
        let classes = readable_classes(alphabet);
        let mut visited = 0;
        while let Some(&state) = routes.order.get(visited) {
            visited += 1;
            for &(class, symbol) in &classes {
                if passable(dfa.step(state, class)) {
                    routes.arrive(dfa.step(state, class), Some(state), Some(symbol));
                }
            }
        }
        routes
    }

    fn arrive(&mut self, state: StateId, from: Option<StateId>, symbol: Option<u32>) {
        if state != StateId::DEAD && self.arrivals[state.index()].is_none() {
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

/// Each class with a member, those that make the most readable examples first.
pub fn readable_classes(alphabet: &Alphabet) -> Vec<(ClassId, u32)> {
    let mut classes: Vec<_> =
        alphabet.classes().map(|class| (class, alphabet.example(class))).collect();
    classes.sort_by_key(|&(_, symbol)| match u8::try_from(symbol) {
        Ok(b'a'..=b'z') => (0, symbol),
        Ok(b'0'..=b'9' | b'A'..=b'Z') => (1, symbol),
        Ok(b'!'..=b'~') => (2, symbol),
        _ => (3, symbol),
    });
    classes
}
