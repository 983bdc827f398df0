//! A breadth-first search that remembers the input to each state.

use std::hash::Hash;

use lexer_automata::Encoding;
use rustc_hash::FxHashSet;

use crate::subject::Symbol;
use crate::{Mismatch, Part};

pub(crate) struct Search<S> {
    encoding: Encoding,
    seen: FxHashSet<S>,
    found: Vec<(S, Origin)>,
    /// How many of `found` have been taken. The last of them is the current state.
    taken: usize,
}

#[derive(Clone, Copy)]
enum Origin {
    /// The input starts here, after this symbol.
    Start(Option<u32>),
    /// This symbol has led here, from the state at this position.
    Step(u32, usize),
}

impl<S: Clone + Eq + Hash> Search<S> {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, seen: FxHashSet::default(), found: Vec::new(), taken: 0 }
    }

    /// Adds a state in which the input starts.
    pub fn start(&mut self, before: Option<Symbol>, state: S) {
        self.add(state, Origin::Start(before.map(|symbol| symbol.value)));
    }

    /// Adds a successor of the current state.
    pub fn step(&mut self, symbol: Symbol, state: S) {
        self.add(state, Origin::Step(symbol.value, self.taken - 1));
    }

    fn add(&mut self, state: S, origin: Origin) {
        if !self.seen.contains(&state) {
            self.seen.insert(state.clone());
            self.found.push((state, origin));
        }
    }

    /// Makes the next state current.
    pub fn take(&mut self) -> Option<S> {
        let (state, _) = self.found.get(self.taken)?;
        self.taken += 1;
        Some(state.clone())
    }

    pub fn state_count(&self) -> usize {
        self.found.len()
    }

    /// A mismatch on the input to the current state.
    pub fn mismatch(&self, part: Part, problem: &'static str) -> Mismatch {
        let (mut symbols, mut at) = (Vec::new(), self.taken - 1);
        let before = loop {
            match self.found[at].1 {
                Origin::Start(before) => break before,
                Origin::Step(symbol, from) => {
                    symbols.push(symbol);
                    at = from;
                }
            }
        };
        symbols.reverse();
        let before = self.encoding.encode(before.as_slice());
        Mismatch { before, ..Mismatch::new(part, problem).on(self.encoding.encode(&symbols)) }
    }
}
