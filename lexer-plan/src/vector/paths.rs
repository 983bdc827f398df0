//! Follows sets of texts through the DFA, to learn what all the pieces of one shape have in common.

use std::cell::OnceCell;

use lexer_automata::StateId;

use super::Ascii;
use crate::byte_dfa::{ByteDfa, Target};
use crate::byte_set::ByteSet;

/// A shape that leads to more states than this is left to the direct-coded DFA.
const MAX_STATES: usize = 64;

/// The states that some texts lead to, each with the bytes that those texts can end in.
pub(super) type Paths = Vec<(StateId, Ascii)>;

pub(super) struct Walker<'a> {
    pub dfa: &'a ByteDfa<'a>,
    /// The edges of each state that has been visited.
    edges: Vec<OnceCell<Vec<(Target, ByteSet)>>>,
}

impl<'a> Walker<'a> {
    pub fn new(dfa: &'a ByteDfa<'a>) -> Self {
        Self { dfa, edges: vec![OnceCell::new(); dfa.dfa.state_count()] }
    }

    pub fn edges(&self, state: StateId) -> &[(Target, ByteSet)] {
        self.edges[state.index()].get_or_init(|| self.dfa.edges(state))
    }

    /// The texts with one of `bytes` added, unless the DFA stops or declines at any of them.
    pub fn step(&self, paths: &Paths, bytes: Ascii) -> Option<Paths> {
        let mut next = Paths::new();
        for &(state, _) in paths {
            self.add_targets(state, bytes, &mut next)?;
        }
        Some(next)
    }

    /// The texts with any number of `bytes` added, on the same condition.
    pub fn run(&self, mut paths: Paths, bytes: Ascii) -> Option<Paths> {
        let mut visited = 0;
        while let Some(&(state, _)) = paths.get(visited) {
            self.add_targets(state, bytes, &mut paths)?;
            visited += 1;
        }
        Some(paths)
    }

    fn add_targets(&self, state: StateId, bytes: Ascii, paths: &mut Paths) -> Option<()> {
        for &(target, on) in self.edges(state) {
            if on.ascii() & bytes != 0 {
                let target = target.filter(|&target| target != StateId::DEAD)?;
                match paths.iter_mut().find(|path| path.0 == target) {
                    Some(path) => path.1 |= on.ascii() & bytes,
                    None => paths.push((target, on.ascii() & bytes)),
                }
            }
        }
        (paths.len() <= MAX_STATES).then_some(())
    }

    /// The action that all the texts match, if they have one in common.
    pub fn action(&self, paths: &Paths) -> Option<usize> {
        let first = self.dfa.accepted(paths.first()?.0).filter(|accepted| accepted.back == 0)?;
        paths.iter().all(|path| self.dfa.accepted(path.0) == Some(first)).then_some(first.action)
    }

    /// The bytes on which `state` has a transition to `target`.
    pub fn bytes_to(&self, state: StateId, target: StateId) -> Ascii {
        let edge = self.edges(state).iter().find(|edge| edge.0 == Some(target));
        edge.map_or(0, |edge| edge.1.ascii())
    }

    /// The bytes with which the DFA reads on after any of the texts.
    pub fn live_bytes(&self, paths: &[(StateId, Ascii)]) -> Ascii {
        paths.iter().fold(0, |live, path| live | !self.bytes_to(path.0, StateId::DEAD))
    }

    /// Whether each symbol beyond ASCII leads from any of the texts to one of their states.
    pub fn is_closed_beyond_ascii(&self, paths: &Paths) -> bool {
        let is_inside = |target: Target| paths.iter().any(|path| Some(path.0) == target);
        paths.iter().all(|&(state, _)| {
            let mut high =
                self.edges(state).iter().filter(|it| it.1.intersects(ByteSet::BEYOND_ASCII));
            high.all(|edge| is_inside(edge.0))
                && self.dfa.wide.iter().all(|&class| is_inside(self.dfa.target(state, class)))
        })
    }
}
