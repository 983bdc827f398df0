//! State elimination: from an automaton to a regular expression.
//!
//! The edges carry expressions. Removing a state joins each edge into it, its own loop and each
//! edge out of it, until one edge leads from a new start to a new end.

use std::collections::{BTreeMap, BTreeSet};

use super::simplify::{choice, polish, sequence, star};
use super::Expr;

/// The most nodes that the edges may hold in all. An expression can be exponentially bigger than
/// its automaton.
pub const MAX_SIZE: usize = 200_000;
/// The deepest expression that `regex-syntax` is sure to read back.
pub const MAX_DEPTH: usize = 120;

/// The expression would be past [`MAX_SIZE`] or [`MAX_DEPTH`].
pub struct TooBig;

/// An automaton whose edges are expressions.
pub struct Graph {
    /// The edges out of each state, with their sizes. The last two states are the start and end.
    outgoing: Vec<BTreeMap<usize, (Expr, usize)>>,
    incoming: Vec<BTreeSet<usize>>,
    size: usize,
}

impl Graph {
    pub fn new(states: usize) -> Self {
        let (outgoing, incoming) =
            (vec![BTreeMap::new(); states + 2], vec![BTreeSet::new(); states + 2]);
        Self { outgoing, incoming, size: 0 }
    }

    pub fn start(&self) -> usize {
        self.outgoing.len() - 2
    }

    pub fn end(&self) -> usize {
        self.outgoing.len() - 1
    }

    pub fn connect(&mut self, from: usize, to: usize, label: Expr) {
        let label = match self.disconnect(from, to) {
            Some(old) => choice([old, label]),
            None => label,
        };
        let size = label.size();
        self.size += size;
        self.outgoing[from].insert(to, (label, size));
        self.incoming[to].insert(from);
    }

    fn disconnect(&mut self, from: usize, to: usize) -> Option<Expr> {
        let (label, size) = self.outgoing[from].remove(&to)?;
        self.incoming[to].remove(&from);
        self.size -= size;
        Some(label)
    }

    /// The expression for all ways from the start to the end.
    pub fn into_expr(mut self) -> Result<Expr, TooBig> {
        // The last of equally cheap states is taken, so that a chain folds up from its far end.
        let mut left: Vec<usize> = (0..self.start()).rev().collect();
        while let Some(at) = (0..left.len()).min_by_key(|&at| self.growth(left[at])) {
            self.remove(left.remove(at))?;
        }
        Ok(self.disconnect(self.start(), self.end()).map_or_else(Expr::nothing, |all| polish(&all)))
    }

    /// How many nodes removing the state would add, before simplification.
    fn growth(&self, state: usize) -> usize {
        let size = |from: usize, to: usize| self.outgoing[from].get(&to).map_or(0, |edge| edge.1);
        let sources = self.incoming[state].iter().filter(|&&from| from != state);
        let targets = self.outgoing[state].keys().filter(|&&to| to != state);
        let (ins, outs) = (sources.clone().count(), targets.clone().count());
        sources.map(|&from| size(from, state)).sum::<usize>() * outs.saturating_sub(1)
            + targets.map(|&to| size(state, to)).sum::<usize>() * ins.saturating_sub(1)
            + size(state, state) * (ins * outs).saturating_sub(1)
    }

    fn remove(&mut self, state: usize) -> Result<(), TooBig> {
        let stay = self.disconnect(state, state).map_or(Expr::EMPTY, star);
        let targets: Vec<usize> = self.outgoing[state].keys().copied().collect();
        let exits: Vec<(usize, Expr)> =
            targets.into_iter().filter_map(|to| Some((to, self.disconnect(state, to)?))).collect();
        for from in self.incoming[state].clone() {
            let Some(entry) = self.disconnect(from, state) else { continue };
            for (to, exit) in &exits {
                let way = sequence([entry.clone(), stay.clone(), exit.clone()]);
                if self.size > MAX_SIZE || way.depth() > MAX_DEPTH {
                    return Err(TooBig);
                }
                self.connect(from, *to, way);
            }
        }
        Ok(())
    }
}
