//! Turns the states of a DFA into nodes, nearest to the start first.

use lexer_automata::{Alphabet, ClassId, Dfa, Encoding, EntryId, Neighbor, StateId};
use lexer_format::StateFlags;

use super::shortcuts::{passable_bytes, take_one_byte_tokens};
use super::{Accepted, ByteSet, Jump, Node, Outline, Start, Step, Then, Wide};
use crate::compile::Compiled;
use crate::keywords::Lifted;
use crate::lookahead::state_flags;
use crate::Actions;

/// Where a transition leads: a state, or `None` if the table must decide.
type Target = Option<StateId>;

pub(super) struct Builder<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
    lifted: &'a Lifted,
    actions: &'a Actions,
    mode_count: usize,
    flags: Vec<StateFlags>,
    /// The greatest symbol that is one byte.
    pub last_narrow: u8,
    /// The symbols of each class that are one byte.
    narrow: Vec<ByteSet>,
    /// The classes that have longer symbols.
    wide: Vec<ClassId>,
    /// The state of each node, built or not.
    states: Vec<StateId>,
    node_of: Vec<Option<usize>>,
    budget: usize,
}

impl<'a> Builder<'a> {
    pub fn new(
        compiled: &'a Compiled,
        dfa: &'a Dfa,
        actions: &'a Actions,
        lifted: &'a Lifted,
        budget: usize,
    ) -> Self {
        let alphabet = &compiled.automata.alphabet;
        let last_narrow = if alphabet.encoding() == Encoding::Text { 0x7F } else { 0xFF };
        let mut narrow = vec![ByteSet::EMPTY; alphabet.class_count()];
        for byte in 0..=last_narrow {
            narrow[alphabet.class_of(byte.into()).index()].insert(byte);
        }
        let is_wide = |class: &ClassId| {
            alphabet
                .members(*class)
                .ranges()
                .last()
                .is_some_and(|range| range.1 > last_narrow.into())
        };
        Self {
            dfa,
            alphabet,
            lifted,
            actions,
            mode_count: compiled.modes.len(),
            flags: state_flags(dfa),
            last_narrow,
            narrow,
            wide: alphabet.classes().filter(is_wide).collect(),
            states: Vec::new(),
            node_of: vec![None; dfa.state_count()],
            budget,
        }
    }

    pub fn outline(&self) -> Option<Outline> {
        Outline::new(self, &Vec::from_iter((0..self.mode_count).map(|mode| self.usual_start(mode))))
    }

    pub fn build(&mut self) -> (Vec<Start>, Vec<Node>) {
        let mut starts: Vec<Start> = (0..self.mode_count).map(|mode| self.start(mode)).collect();
        let mut nodes = Vec::new();
        while let Some(&state) = self.states.get(nodes.len()) {
            nodes.push(self.node(state));
        }
        take_one_byte_tokens(&mut starts, &mut nodes);
        (starts, nodes)
    }

    fn start(&mut self, mode: usize) -> Start {
        let states = self.dfa.starts(EntryId::new(mode));
        let usual = self.usual_start(mode);
        Start {
            declines_first: usual.is_some_and(|usual| states[Neighbor::Edge as usize] != usual),
            skips_space: usual.is_some_and(|usual| passable_bytes(self, usual).contains(b' ')),
            one_byte_tokens: Vec::new(),
            jumps: match usual {
                Some(_) => vec![self.jump(usual)],
                None => states.iter().map(|&state| self.jump(Some(state))).collect(),
            },
        }
    }

    fn node(&mut self, state: StateId) -> Node {
        let accept = self.accepted(state);
        let otherwise = accept.map_or(Jump::Rewind, Jump::Accept);
        let at_end =
            if self.dfa.accept_at_end(state).is_some() { Jump::Decline } else { otherwise };
        let mut node = Node { run: None, arms: Vec::new(), wide: None, accept, at_end, otherwise };

        let mut run = ByteSet::EMPTY;
        for (target, classes) in self.group(state, self.narrow_classes()) {
            let bytes =
                classes.iter().fold(ByteSet::EMPTY, |all, c| all.union(self.narrow[c.index()]));
            if target == Some(state) {
                run = bytes;
            } else {
                node.arms.push((bytes, self.step(state, target)));
            }
        }

        let mut groups = self.group(state, self.wide.iter().copied());
        node.wide = match &groups[..] {
            [] => None,
            // Text is valid UTF-8, so a loop over every character needs no decoding.
            [(target, all)] if all.len() == self.wide.len() && *target == Some(state) => {
                run = run.union(ByteSet::BEYOND_ASCII);
                None
            }
            [(target, all)] if all.len() == self.wide.len() => {
                Some(Wide::Uniform(self.step(state, *target)))
            }
            _ => {
                let own = groups.iter().position(|(target, _)| *target == Some(state));
                let run = own.map(|own| groups.remove(own).1).unwrap_or_default();
                let arms = groups.into_iter().map(|(to, classes)| (classes, self.step(state, to)));
                Some(Wide::ByClass { run, arms: arms.collect() })
            }
        };
        Node { run: (!run.is_empty()).then_some(run), ..node }
    }

    /// The classes that have symbols of one byte.
    fn narrow_classes(&self) -> impl Iterator<Item = ClassId> + '_ {
        self.alphabet.classes().filter(|class| !self.narrow[class.index()].is_empty())
    }

    /// Those of `classes` that do not lead to the dead state, by where they lead.
    fn group(
        &self,
        state: StateId,
        classes: impl Iterator<Item = ClassId>,
    ) -> Vec<(Target, Vec<ClassId>)> {
        let mut groups: Vec<(Target, Vec<ClassId>)> = Vec::new();
        for class in classes {
            let target = self.target(state, class);
            if target != Some(StateId::DEAD) {
                match groups.iter_mut().find(|group| group.0 == target) {
                    Some(group) => group.1.push(class),
                    None => groups.push((target, vec![class])),
                }
            }
        }
        groups
    }

    pub fn target(&self, state: StateId, class: ClassId) -> Target {
        (!self.lifted.exotic.contains(&(state, class))).then(|| self.dfa.step(state, class))
    }

    /// Where a byte leads. One that is only part of a symbol is left undecided.
    pub fn byte_target(&self, state: StateId, byte: u8) -> Target {
        self.target(state, self.alphabet.class_of(byte.into())).filter(|_| byte <= self.last_narrow)
    }

    /// Where symbols lead, by their first bytes. Those of longer symbols are left undecided
    /// unless they all lead to the dead state.
    pub fn by_first_byte(&self, state: StateId) -> Vec<(Target, ByteSet)> {
        let mut targets: Vec<_> = self
            .narrow_classes()
            .map(|it| (self.target(state, it), self.narrow[it.index()]))
            .collect();
        if self.wide.iter().any(|&class| self.target(state, class) != Some(StateId::DEAD)) {
            targets.push((None, ByteSet::BEYOND_ASCII));
        }
        targets
    }

    /// The start of a mode, if it is the same after any symbol.
    pub fn usual_start(&self, mode: usize) -> Option<StateId> {
        let states = self.dfa.starts(EntryId::new(mode));
        let mut inner =
            self.alphabet.classes().map(|class| states[self.alphabet.neighbor(class) as usize]);
        inner.next().filter(|&usual| inner.all(|state| state == usual))
    }

    fn step(&mut self, from: StateId, to: Target) -> Step {
        let jump = self.jump(to);
        let may_rewind =
            to.is_some_and(|to| self.dfa.accept(to).is_none()) && jump != Jump::Decline;
        Step { leaves_accept: may_rewind && self.dfa.accept(from).is_some(), jump }
    }

    fn jump(&mut self, target: Target) -> Jump {
        let Some(state) = target else { return Jump::Decline };
        if self.flags[state.index()].is_final {
            return self.accepted(state).map_or(Jump::Decline, Jump::Accept);
        }
        if self.node_of[state.index()].is_none() && self.states.len() < self.budget {
            self.node_of[state.index()] = Some(self.states.len());
            self.states.push(state);
        }
        self.node_of[state.index()].map_or(Jump::Decline, Jump::Node)
    }

    pub fn accepted(&self, state: StateId) -> Option<Accepted> {
        let accept = self.dfa.accept(state)?;
        let action = accept.rule.index();
        let then = if self.lifted.hosts.contains(&action) {
            Then::LookUp
        } else if self.actions.list[action].is_plain_skip() {
            Then::Skip
        } else {
            Then::Return
        };
        Some(Accepted { action, back: accept.back(), then })
    }

    pub fn ever_peeks(&self) -> bool {
        self.flags.iter().any(|flags| flags.peeks)
    }

    pub fn waits(&self, state: StateId) -> bool {
        self.flags[state.index()].waits
    }
}
