//! State elimination: from an automaton to a regular expression.
//!
//! The edges carry expressions. Removing a state joins each edge into it, its own loop and each
//! edge out of it, until one edge leads from a new start to a new end.

use std::cmp::Reverse;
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

/// What removing a state would cost. The cheapest goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// How many nodes it would add, before simplification.
    growth: usize,
    /// Roughly how much it would copy, so that a long chain is not copied once for each link.
    bulk: usize,
    /// A short chain folds up from its far end, which gives the simpler result.
    state: Reverse<usize>,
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

    /// Each edge's source, target and label.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize, &Expr)> {
        let sources = self.outgoing.iter().enumerate();
        sources.flat_map(|(from, edges)| edges.iter().map(move |(&to, edge)| (from, to, &edge.0)))
    }

    /// The expression for all ways from the start to the end. `observe` sees each state that is
    /// removed, and the edges that take its place.
    pub fn into_expr(
        mut self,
        mut observe: impl FnMut(usize, &[(usize, usize, &Expr)]),
    ) -> Result<Expr, TooBig> {
        let mut costs: Vec<Cost> = (0..self.start()).map(|state| self.cost(state)).collect();
        let mut queue: BTreeSet<Cost> = costs.iter().copied().collect();
        while let Some(Cost { state: Reverse(state), .. }) = queue.pop_first() {
            let neighbours: Vec<usize> =
                self.incoming[state].iter().chain(self.outgoing[state].keys()).copied().collect();
            let joined = self.remove(state)?.into_iter();
            let edges = joined.map(|(from, to)| (from, to, &self.outgoing[from][&to].0));
            observe(state, &edges.collect::<Vec<_>>());
            for neighbour in neighbours {
                if costs.get(neighbour).is_some_and(|cost| queue.remove(cost)) {
                    costs[neighbour] = self.cost(neighbour);
                    queue.insert(costs[neighbour]);
                }
            }
        }
        Ok(self.disconnect(self.start(), self.end()).map_or_else(Expr::nothing, |all| polish(&all)))
    }

    fn cost(&self, state: usize) -> Cost {
        let size = |from: usize, to: usize| self.outgoing[from].get(&to).map_or(0, |edge| edge.1);
        let sources = self.incoming[state].iter().filter(|&&from| from != state);
        let targets = self.outgoing[state].keys().filter(|&&to| to != state);
        let (ins, outs) = (sources.clone().count(), targets.clone().count());
        let entries: usize = sources.map(|&from| size(from, state)).sum();
        let exits: usize = targets.map(|&to| size(state, to)).sum();
        let growth = entries * outs.saturating_sub(1)
            + exits * ins.saturating_sub(1)
            + size(state, state) * (ins * outs).saturating_sub(1);
        Cost { growth, bulk: (entries + exits) / 64, state: Reverse(state) }
    }

    /// Returns the pairs of states that it has joined.
    fn remove(&mut self, state: usize) -> Result<Vec<(usize, usize)>, TooBig> {
        let mut joined = Vec::new();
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
                joined.push((from, *to));
            }
        }
        Ok(joined)
    }
}
