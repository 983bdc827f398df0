//! Minimisation in rounds, as Moore did it.
//!
//! It ends with the same blocks as Hopcroft's algorithm, in steps that a reader can follow.

use std::collections::BTreeMap;

use lexer_automata::{ClassId, Dfa, StateId};

/// States that nothing has told apart yet.
pub type Block = Vec<StateId>;

/// A block whose members a class sends to different blocks.
pub struct Split {
    pub block: Block,
    pub class: ClassId,
    pub parts: Vec<Block>,
}

/// The course of a minimisation.
pub struct Refinement {
    /// One block for each thing that a state can accept.
    pub first: Vec<Block>,
    pub splits: Vec<Split>,
    pub last: Vec<Block>,
}

/// Refines `states`, which no transition may leave.
pub fn refine(dfa: &Dfa, states: &[StateId]) -> Refinement {
    let first = grouped(states, |state| (dfa.accept(state), dfa.accept_at_end(state)));
    let mut block_of = vec![0; dfa.state_count()];
    let mut blocks = first.clone();
    let mut splits = Vec::new();
    loop {
        for (index, block) in blocks.iter().enumerate() {
            block.iter().for_each(|state| block_of[state.index()] = index);
        }
        let known = splits.len();
        let mut split = |block: Block| {
            let mut classes = (0..dfa.class_count()).map(ClassId::new);
            let target = |state: StateId, class| block_of[dfa.step(state, class).index()];
            let differs = |&class: &ClassId| {
                block[1..].iter().any(|&state| target(state, class) != target(block[0], class))
            };
            let Some(class) = classes.find(differs) else { return vec![block] };
            let parts = grouped(&block, |state| target(state, class));
            splits.push(Split { block, class, parts: parts.clone() });
            parts
        };
        blocks = blocks.into_iter().flat_map(&mut split).collect();
        if splits.len() == known {
            return Refinement { first, splits, last: blocks };
        }
    }
}

/// The states with equal keys, in the order in which they first appear.
fn grouped<K: Ord>(states: &[StateId], key: impl Fn(StateId) -> K) -> Vec<Block> {
    let mut places = BTreeMap::new();
    let mut blocks: Vec<Block> = Vec::new();
    for &state in states {
        let place = *places.entry(key(state)).or_insert(blocks.len());
        blocks.resize(blocks.len().max(place + 1), Vec::new());
        blocks[place].push(state);
    }
    blocks
}
