//! Hopcroft's minimisation.
//!
//! The states start in one block for each verdict. A *splitter* is a block: for each class, the
//! states that enter it on that class part from those that do not. Of the two halves of a split,
//! only one need become a splitter. That is the smaller, which bounds the time by `n log n`, or
//! the one without the dead state, so that the many edges into that state are never even listed.

use super::partition::Partition;
use super::{Dfa, Rows};
use crate::{CollectVec, StateId};

impl Dfa {
    /// The smallest automaton that accepts alike, with states numbered breadth first.
    pub fn minimize(&self) -> Self {
        self.quotient(&self.equivalent_states())
    }

    fn equivalent_states(&self) -> Partition {
        let incoming = Incoming::new(self);
        let mut partition = Partition::by_key(&self.verdicts);
        let dead_block = |partition: &Partition| partition.block_of()[StateId::DEAD.index()];
        // Small blocks are taken first, so that a large one has mostly fallen apart by its turn.
        let sizes =
            (0..partition.block_count()).map(|block| partition.members(block).len()).collect_vec();
        let mut splitters = crate::order::ascending(&sizes);
        splitters.reverse();
        splitters.retain(|&block| block != dead_block(&partition));
        let mut is_waiting = vec![false; self.state_count()];
        splitters.iter().for_each(|&block| is_waiting[block] = true);

        let mut sources = vec![Vec::new(); self.class_count()];
        let mut classes = Vec::new();
        while let Some(splitter) = splitters.pop() {
            is_waiting[splitter] = false;
            incoming.group_by_class(partition.members(splitter), &mut sources, &mut classes);
            for class in classes.drain(..) {
                partition.mark(&sources[class]);
                sources[class].clear();
                partition.split_marked(|partition, old, new| {
                    let old_is_smaller =
                        partition.members(old).len() < partition.members(new).len();
                    let takes_old =
                        !is_waiting[old] && old != dead_block(partition) && old_is_smaller;
                    let half = if takes_old { old } else { new };
                    is_waiting[half] = true;
                    splitters.push(half);
                });
            }
        }
        partition
    }

    /// The automaton with one state for each block that a start can reach.
    fn quotient(&self, partition: &Partition) -> Self {
        const UNNUMBERED: u32 = u32::MAX;
        let block_of = partition.block_of();
        let mut numbers = vec![UNNUMBERED; partition.block_count()];
        let mut renumber = |state: StateId, representatives: &mut Vec<StateId>| {
            let number = &mut numbers[block_of[state.index()]];
            if *number == UNNUMBERED {
                *number = representatives.len() as u32;
                representatives.push(state);
            }
            StateId(*number)
        };
        let mut representatives = Vec::new();
        renumber(StateId::DEAD, &mut representatives);
        let starts = self
            .starts
            .iter()
            .map(|starts| starts.map(|start| renumber(start, &mut representatives)));
        let starts = starts.collect_vec();

        let mut rows = Rows::new(self.class_count());
        let mut verdicts = vec![self.verdicts[StateId::DEAD.index()]];
        let mut renumbered = vec![StateId::DEAD; self.class_count()];
        while let Some(&state) = representatives.get(verdicts.len()) {
            verdicts.push(self.verdicts[state.index()]);
            let mut last = (StateId::DEAD, StateId::DEAD);
            let (mut row, cells, mut filled) = (self.row(state), &mut renumbered[..], 0);
            while let [target, rest @ ..] = row {
                if target.0 != last.0 .0 {
                    last = (*target, renumber(*target, &mut representatives));
                }
                cells[filled] = last.1;
                filled += 1;
                row = rest;
            }
            rows.push(cells);
        }
        Self { rows, verdicts, starts }
    }
}

/// The edges into each live state.
struct Incoming {
    /// Pairs of source and class, grouped by target.
    edges: Vec<(u32, u32)>,
    /// The edges into state `n` are `edges[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
}

impl Incoming {
    /// A counting sort of the table's cells.
    fn new(dfa: &Dfa) -> Self {
        let mut bounds = vec![0; dfa.state_count() + 1];
        let ends = &mut bounds[..];
        for state in dfa.states() {
            let mut row = dfa.rows.live_row(state);
            while let [target, rest @ ..] = row {
                ends[target.0 as usize] += 1;
                row = rest;
            }
        }
        ends[StateId::DEAD.index()] = 0;
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        let mut edges = vec![(0, 0); ends[dfa.state_count()]];
        let slots = &mut edges[..];
        for state in dfa.states() {
            let mut row = dfa.rows.live_row(state);
            while let [rest @ .., target] = row {
                let target = target.0 as usize;
                if target != 0 {
                    ends[target] -= 1;
                    slots[ends[target]] = (state.0, rest.len() as u32);
                }
                row = rest;
            }
        }
        Self { edges, bounds }
    }

    /// Adds the sources of all edges into `states` to their classes' lists, and notes the classes.
    fn group_by_class(&self, states: &[usize], sources: &mut [Vec<u32>], classes: &mut Vec<usize>) {
        for &state in states {
            let mut edges = &self.edges[self.bounds[state]..self.bounds[state + 1]];
            while let [(source, class), rest @ ..] = edges {
                let list = &mut sources[*class as usize];
                if list.is_empty() {
                    classes.push(*class as usize);
                }
                list.push(*source);
                edges = rest;
            }
        }
    }
}
