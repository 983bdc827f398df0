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
    /// For each part, its position in [`Refinement::origins`].
    origins: Vec<usize>,
}

/// How a part of a split came about.
#[derive(Clone, Copy)]
struct Origin {
    /// The position of the split.
    split: usize,
    /// The block that was split.
    parent: usize,
    /// The block that the split's class leads to.
    target: usize,
}

/// The course of a minimisation.
pub struct Refinement {
    /// One block for each thing that a state can accept.
    pub first: Vec<Block>,
    pub splits: Vec<Split>,
    pub last: Vec<Block>,
    /// For each block that there ever was, oldest first. The first blocks have none.
    origins: Vec<Option<Origin>>,
}

impl Refinement {
    /// An input after which any state of the part `right` accepts otherwise than any of `left`.
    ///
    /// The split's class leads the two parts into blocks that an earlier split had parted, whose
    /// class comes next, and so on back to two of the first blocks.
    pub fn witness(&self, split: &Split, left: usize, right: usize) -> Vec<ClassId> {
        let (mut left, mut right) = (split.origins[left], split.origins[right]);
        let mut classes = Vec::new();
        loop {
            match (self.origins[left], self.origins[right]) {
                (None, None) => return classes,
                (Some(one), Some(other)) if one.split == other.split => {
                    classes.push(self.splits[one.split].class);
                    (left, right) = (one.target, other.target);
                }
                (Some(younger), _) if left > right => left = younger.parent,
                (_, younger) => right = younger.map_or(right, |origin| origin.parent),
            }
        }
    }
}

/// Refines `states`, which no transition may leave. A chain of `n` states takes `n` splits of
/// about `n` states each, so it gives up once the blocks that were split add up to `allowance`.
pub fn refine(dfa: &Dfa, states: &[StateId], mut allowance: usize) -> Option<Refinement> {
    let first = grouped(states, |state| (dfa.accept(state), dfa.accept_at_end(state)));
    let mut block_of = vec![0; dfa.state_count()];
    let mut blocks: Vec<(usize, Block)> = first.iter().cloned().enumerate().collect();
    let (mut splits, mut origins) = (Vec::new(), vec![None; first.len()]);
    loop {
        for (origin, block) in &blocks {
            block.iter().for_each(|state| block_of[state.index()] = *origin);
        }
        let known = splits.len();
        for (parent, block) in std::mem::take(&mut blocks) {
            let target = |state: StateId, class| block_of[dfa.step(state, class).index()];
            let differs = |&class: &ClassId| {
                let first = target(block[0], class);
                block[1..].iter().any(|&state| target(state, class) != first)
            };
            let Some(class) = (0..dfa.class_count()).map(ClassId::new).find(differs) else {
                blocks.push((parent, block));
                continue;
            };
            allowance = allowance.checked_sub(block.len())?;
            let parts = grouped(&block, |state| target(state, class));
            let ids = origins.len()..origins.len() + parts.len();
            let origin = |part: &Block| {
                Some(Origin { split: splits.len(), parent, target: target(part[0], class) })
            };
            origins.extend(parts.iter().map(origin));
            blocks.extend(ids.clone().zip(parts.iter().cloned()));
            splits.push(Split { block, class, parts, origins: ids.collect() });
        }
        if splits.len() == known {
            let last = blocks.into_iter().map(|(_, block)| block).collect();
            return Some(Refinement { first, splits, last, origins });
        }
    }
}

/// The states with equal keys, in the order in which they first appear.
fn grouped<K: Ord>(states: &[StateId], key: impl Fn(StateId) -> K) -> Vec<Block> {
    let mut places = BTreeMap::new();
    let mut blocks: Vec<Block> = Vec::new();
    for run in states.chunk_by(|&left, &right| key(left) == key(right)) {
        let place = *places.entry(key(run[0])).or_insert(blocks.len());
        blocks.resize(blocks.len().max(place + 1), Vec::new());
        blocks[place].extend(run);
    }
    blocks
}
