//! Automata that are given as states and edges, such as a textbook draws them.
//!
//! The derive's subset construction tells two states apart by their kernels. In an arbitrary graph
//! two kernels can have one closure, and a textbook makes them one state. So a graph has its own,
//! plain construction, unless it has assertions, which only the derive's can decide.

use std::collections::{BTreeMap, BTreeSet};

use super::{Accept, Dfa, Rows, Subsets, Verdict};
use crate::{
    Alphabet, Automata, Entry, Goal, Limit, LimitError, Limits, Look, Neighbor, Nfa, NfaState,
    NfaStateId, RuleId, SetId, Split, StateId,
};

/// An NFA of any shape. States are named by their positions.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// The states.
    pub states: Vec<GraphState>,
    /// For each mode, its starts after each of [`Neighbor::ALL`].
    pub starts: Vec<[Vec<usize>; Neighbor::ALL.len()]>,
    /// The number of rules. Of two that match the same text, the first wins.
    pub rule_count: usize,
}

/// A state of a [`Graph`].
#[derive(Clone, Debug, Default)]
pub struct GraphState {
    /// As [`Dfa::accept`].
    pub accept: Option<Accept>,
    /// As [`Dfa::accept_at_end`].
    pub accept_at_end: Option<Accept>,
    /// The ways out, each with its target.
    pub edges: Vec<(EdgeLabel, usize)>,
}

/// What takes a [`Graph`] along an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeLabel {
    /// Nothing.
    Empty,
    /// A symbol of the set.
    Read(SetId),
    /// Nothing, if the assertion holds.
    Assert(Look),
    /// Nothing, unless the next symbol is in the set.
    NotBefore(SetId),
}

impl Graph {
    /// Whether an edge looks at the text around it. Such a graph must leave all of that to its
    /// edges: its starts do not depend on a neighbour, and its states accept at once.
    pub fn has_assertions(&self) -> bool {
        let mut edges = self.states.iter().flat_map(|state| &state.edges);
        edges.any(|(label, _)| matches!(label, EdgeLabel::Assert(_) | EdgeLabel::NotBefore(_)))
    }

    /// Builds every stage. Each state keeps its position in the [`Nfa`], which has more after them.
    pub fn automata(&self, alphabet: Alphabet, limits: Limits) -> Result<Automata, LimitError> {
        let (nfa, entries) = self.nfa();
        let (dfa, subsets) = match self.has_assertions() {
            true => Dfa::new(&nfa, &alphabet, &entries, limits)
                .map_err(|error| limits.exceeded(error.limit, RuleId::new(0), true))?,
            false => self.subset_construction(&alphabet, limits)?,
        };
        let splits = vec![Split::Whole; nfa.rule_count()];
        Ok(Automata { alphabet, nfa, entries, dfa, subsets, splits })
    }

    /// The rules share the graph's states, so none has a start of its own. Each of the graph's
    /// starts is one more rule, which never matches under its own id.
    fn nfa(&self) -> (Nfa, Vec<Entry>) {
        let stuck = NfaStateId::new(self.states.len());
        let mut states = vec![NfaState::Fork(stuck, stuck); self.states.len() + 1];
        for (index, state) in self.states.iter().enumerate() {
            let exits = state.edges.iter().map(|&(label, to)| match (label, NfaStateId::new(to)) {
                (EdgeLabel::Empty, to) => NfaState::Fork(to, to),
                (EdgeLabel::Read(set), to) => NfaState::Read(set, to),
                (EdgeLabel::Assert(look), to) => NfaState::Assert(look, to),
                (EdgeLabel::NotBefore(set), to) => NfaState::NotBefore(set, to),
            });
            for exit in exits.chain(state.accept.map(|accept| NfaState::Match(accept.rule))) {
                let first = states.len();
                states.extend([exit, states[index]]);
                states[index] = NfaState::Fork(NfaStateId::new(first), NfaStateId::new(first + 1));
            }
        }
        let mut starts = vec![stuck; self.rule_count];
        let entry = |mode: &[Vec<usize>; Neighbor::ALL.len()]| {
            let first = starts.len();
            starts.extend(mode[Neighbor::Edge as usize].iter().map(|&at| NfaStateId::new(at)));
            let rules = (0..self.rule_count).chain(first..starts.len()).map(RuleId::new);
            Entry::new(rules.collect(), Goal::Longest)
        };
        let entries = self.starts.iter().map(entry).collect();
        let owner = |state: &NfaState| match *state {
            NfaState::Match(rule) => rule,
            _ => RuleId::new(0),
        };
        let (owners, lazy) = (states.iter().map(owner).collect(), vec![false; starts.len()]);
        (Nfa { states, owners, starts, lazy }, entries)
    }

    fn subset_construction(
        &self,
        alphabet: &Alphabet,
        limits: Limits,
    ) -> Result<(Dfa, Subsets), LimitError> {
        let mut found = Found { graph: self, ids: BTreeMap::new(), kernels: Vec::new(), steps: 0 };
        found.state(&[]);
        let starts = self.starts.iter().map(|mode| mode.each_ref().map(|set| found.state(set)));
        let (rows, verdicts) = (Rows::new(alphabet.class_count()), vec![Verdict::default()]);
        let mut dfa = Dfa { rows, verdicts, starts: starts.collect() };
        while let Some(kernel) = found.kernels.get(dfa.state_count()) {
            let members: Vec<&GraphState> =
                self.closure(kernel).into_iter().map(|state| &self.states[state]).collect();
            let best = |accept: fn(&GraphState) -> Option<Accept>| {
                members.iter().filter_map(|state| accept(state)).min_by_key(|a| (a.back(), a.rule))
            };
            let (accept, at_end) = (best(|state| state.accept), best(|state| state.accept_at_end));
            dfa.verdicts.push(Verdict { accept, at_end });

            let mut moves = vec![Vec::new(); alphabet.class_count()];
            for &(label, to) in members.iter().flat_map(|state| &state.edges) {
                let EdgeLabel::Read(set) = label else { continue };
                alphabet.classes_in(set).iter().for_each(|class| moves[class.index()].push(to));
            }
            dfa.rows.push(&moves.iter().map(|kernel| found.state(kernel)).collect::<Vec<_>>());
            for (limit, used) in
                [(Limit::DfaStates, found.ids.len() - 1), (Limit::Steps, found.steps)]
            {
                if used > limits.allowance(limit) {
                    return Err(limits.exceeded(limit, RuleId::new(0), true));
                }
            }
        }
        Ok((dfa, Subsets::of_kernels(&found.kernels)))
    }

    /// The states that `kernel` reaches without reading.
    fn closure(&self, kernel: &[usize]) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        let mut pending = kernel.to_vec();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                let edges = self.states[state].edges.iter();
                pending.extend(edges.filter(|edge| edge.0 == EdgeLabel::Empty).map(|edge| edge.1));
            }
        }
        reached
    }
}

/// The states of the DFA so far.
struct Found<'g> {
    graph: &'g Graph,
    ids: BTreeMap<BTreeSet<usize>, StateId>,
    /// For each state, the set whose closure it was first found as.
    kernels: Vec<Vec<usize>>,
    steps: usize,
}

impl Found<'_> {
    fn state(&mut self, kernel: &[usize]) -> StateId {
        let closure = self.graph.closure(kernel);
        self.steps += 1 + closure.len();
        *self.ids.entry(closure).or_insert_with(|| {
            self.kernels.push(Vec::from_iter(BTreeSet::from_iter(kernel.iter().copied())));
            StateId::new(self.kernels.len() - 1)
        })
    }
}
