//! Turns the states of a DFA into nodes, nearest to the start first.

use lexer_automata::{ClassId, CollectVec, EntryId, Neighbor, StateId};

use super::shortcuts::{exit_pair, take_one_byte_tokens};
use super::{Jump, Node, Start, Step, Wide};
use crate::byte_dfa::{ByteDfa, Target};
use crate::ByteSet;

pub(super) struct Builder<'a> {
    bytes: &'a ByteDfa<'a>,
    /// The state of each node, built or not.
    states: Vec<StateId>,
    node_of: Vec<Option<usize>>,
    budget: usize,
}

impl<'a> Builder<'a> {
    pub fn new(bytes: &'a ByteDfa<'a>, budget: usize) -> Self {
        Self { bytes, states: Vec::new(), node_of: vec![None; bytes.dfa.state_count()], budget }
    }

    pub fn build(&mut self) -> (Vec<Start>, Vec<Node>) {
        let mut starts = (0..self.bytes.conditions.modes.len())
            .map(|at| self.start(EntryId::new(at)))
            .collect_vec();
        let mut nodes = Vec::new();
        while let Some(&state) = self.states.get(nodes.len()) {
            nodes.push(self.node(state));
        }
        take_one_byte_tokens(&mut starts, &mut nodes);
        for index in 0..nodes.len() {
            nodes[index].exit_pair = exit_pair(&nodes, index);
        }
        (starts, nodes)
    }

    fn start(&mut self, entry: EntryId) -> Start {
        let states = self.bytes.dfa.starts(entry);
        let usual = Some(self.bytes.inner_starts(entry)).filter(|it| it.len() == 1).map(|it| it[0]);
        Start {
            declines_first: usual.is_some_and(|usual| states[Neighbor::Edge as usize] != usual),
            skips_space: usual.is_some() && self.bytes.passable_from(entry).contains(b' '),
            one_byte_tokens: Vec::new(),
            jumps: match usual {
                Some(_) => vec![self.jump(usual)],
                None => states.iter().map(|&state| self.jump(Some(state))).collect_vec(),
            },
        }
    }

    fn node(&mut self, state: StateId) -> Node {
        let accept = self.bytes.accepted(state);
        let otherwise = accept.map_or(Jump::Rewind, Jump::Accept);
        let at_end =
            if self.bytes.dfa.accept_at_end(state).is_some() { Jump::Decline } else { otherwise };
        let (arms, wide) = (Vec::new(), None);
        let mut node = Node { exit_pair: None, run: None, arms, wide, accept, at_end, otherwise };

        let mut run = ByteSet::EMPTY;
        for (target, bytes) in self.bytes.edges(state) {
            if target == Some(state) {
                run = bytes;
            } else if target != Some(StateId::DEAD) {
                node.arms.push((bytes, self.step(state, target)));
            }
        }

        let mut groups = self.wide_edges(state);
        node.wide = match &groups[..] {
            [] => None,
            // Text is valid UTF-8, so a loop over every character needs no decoding.
            [(target, all)] if all.len() == self.bytes.wide.len() && *target == Some(state) => {
                run = run.union(ByteSet::BEYOND_ASCII);
                None
            }
            [(target, all)] if all.len() == self.bytes.wide.len() => {
                Some(Wide::Uniform(self.step(state, *target)))
            }
            _ => {
                let own = groups.iter().position(|(target, _)| *target == Some(state));
                let run = own.map(|own| groups.remove(own).1).unwrap_or_default();
                let arms = groups.into_iter().map(|(to, classes)| (classes, self.step(state, to)));
                Some(Wide::ByClass { run, arms: arms.collect_vec() })
            }
        };
        Node { run: (!run.is_empty()).then_some(run), ..node }
    }

    /// The classes beyond ASCII that do not lead to the dead state, by where they lead.
    fn wide_edges(&self, state: StateId) -> Vec<(Target, Vec<ClassId>)> {
        let mut groups: Vec<(Target, Vec<ClassId>)> = Vec::new();
        for &class in &self.bytes.wide {
            let target = self.bytes.target(state, class);
            if target != Some(StateId::DEAD) {
                match groups.iter_mut().find(|group| group.0 == target) {
                    Some(group) => group.1.push(class),
                    None => groups.push((target, vec![class])),
                }
            }
        }
        groups
    }

    fn step(&mut self, from: StateId, to: Target) -> Step {
        let jump = self.jump(to);
        let may_rewind =
            to.is_some_and(|to| self.bytes.dfa.accept(to).is_none()) && jump != Jump::Decline;
        Step { leaves_accept: may_rewind && self.bytes.dfa.accept(from).is_some(), jump }
    }

    fn jump(&mut self, target: Target) -> Jump {
        let Some(state) = target else { return Jump::Decline };
        if self.bytes.flags[state.index()].is_final {
            return self.bytes.accepted(state).map_or(Jump::Decline, Jump::Accept);
        }
        if self.node_of[state.index()].is_none() && self.states.len() < self.budget {
            self.node_of[state.index()] = Some(self.states.len());
            self.states.push(state);
        }
        self.node_of[state.index()].map_or(Jump::Decline, Jump::Node)
    }
}
