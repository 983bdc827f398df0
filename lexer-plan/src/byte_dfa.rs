//! The DFA without its keywords, as the fast recognisers see it: a byte at a time.

use lexer_automata::{Alphabet, ClassId, CollectVec, Dfa, Encoding, EntryId, StateId};
use lexer_format::StateFlags;

use crate::byte_set::ByteSet;
use crate::compile::{Compiled, Conditions};
use crate::direct::{Accepted, Then};
use crate::keywords::Lifted;
use crate::lookahead::state_flags;
use crate::Actions;

/// A skip with more states than this is simply matched.
const MAX_PAIRS: usize = 64;

/// Where a transition leads: a state, or `None` if the table must decide.
pub(crate) type Target = Option<StateId>;

pub(crate) struct ByteDfa<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
    pub actions: &'a Actions,
    pub conditions: &'a Conditions,
    pub mode_count: usize,
    pub flags: Vec<StateFlags>,
    /// The symbols of each class that are one byte.
    pub narrow: Vec<ByteSet>,
    /// The classes that have longer symbols.
    pub wide: Vec<ClassId>,
    lifted: &'a Lifted,
}

impl<'a> ByteDfa<'a> {
    pub fn new(
        compiled: &'a Compiled,
        dfa: &'a Dfa,
        actions: &'a Actions,
        lifted: &'a Lifted,
    ) -> Self {
        let alphabet = &compiled.automata.alphabet;
        let last_narrow: u8 = if alphabet.encoding() == Encoding::Text { 0x7F } else { 0xFF };
        let mut narrow = vec![ByteSet::EMPTY; alphabet.class_count()];
        for byte in 0..=last_narrow {
            narrow[alphabet.class_of(byte.into()).index()].insert(byte);
        }
        let is_wide = |class: &ClassId| {
            let last = alphabet.members(*class).ranges().last();
            last.is_some_and(|range| range.1 > last_narrow.into())
        };
        let (mode_count, wide) =
            (compiled.modes.len(), alphabet.classes().filter(is_wide).collect_vec());
        let (conditions, flags) = (&compiled.conditions, state_flags(dfa));
        Self { dfa, alphabet, actions, conditions, mode_count, flags, narrow, wide, lifted }
    }

    pub fn target(&self, state: StateId, class: ClassId) -> Target {
        (!self.lifted.exotic.contains(&(state, class))).then(|| self.dfa.step(state, class))
    }

    /// The symbols of one byte, by where they lead from `state`.
    pub fn edges(&self, state: StateId) -> Vec<(Target, ByteSet)> {
        let mut edges: Vec<(Target, ByteSet)> = Vec::new();
        for (class, &bytes) in self.narrow.iter().enumerate() {
            if !bytes.is_empty() {
                let target = self.target(state, ClassId::new(class));
                match edges.iter_mut().find(|edge| edge.0 == target) {
                    Some(edge) => edge.1 = edge.1.union(bytes),
                    None => edges.push((target, bytes)),
                }
            }
        }
        edges
    }

    /// The starts of a mode after any symbol and any token. Some may repeat.
    pub fn starts(&self, mode: usize) -> Vec<StateId> {
        self.conditions.starts(self.dfa, mode)
    }

    /// The start of an entry after a symbol of `class`.
    fn start_after(&self, entry: EntryId, class: ClassId) -> StateId {
        self.dfa.start(entry, self.alphabet.neighbor(class))
    }

    /// The starts of an entry anywhere but at the start of the input.
    pub fn inner_starts(&self, entry: EntryId) -> Vec<StateId> {
        let mut starts = Vec::new();
        for start in self.alphabet.classes().map(|class| self.start_after(entry, class)) {
            if !starts.contains(&start) {
                starts.push(start);
            }
        }
        starts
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

    pub fn waits(&self, state: StateId) -> bool {
        self.flags[state.index()].waits
    }

    /// The bytes that can be passed over between the tokens of a mode, after the start of the input:
    /// beginning again after one gives the same tokens as matching from it.
    pub fn passable_bytes(&self, mode: usize) -> ByteSet {
        let sets = self.conditions.entries_of(mode).map(|it| self.passable_from(it)).collect_vec();
        let mut passable = ByteSet::EMPTY;
        for byte in (0..=u8::MAX).filter(|&byte| sets.iter().all(|set| set.contains(byte))) {
            passable.insert(byte);
        }
        passable
    }

    /// The same for one of its entries.
    pub fn passable_from(&self, entry: EntryId) -> ByteSet {
        let (starts, mut passable) = (self.inner_starts(entry), ByteSet::EMPTY);
        for class in self.alphabet.classes() {
            let is_passed = |&start: &StateId| {
                self.target(start, class).is_some_and(|after| {
                    self.is_skip(after) && self.ends_alike(after, self.start_after(entry, class))
                })
            };
            if !self.narrow[class.index()].is_empty() && starts.iter().all(is_passed) {
                passable = passable.union(self.narrow[class.index()]);
            }
        }
        passable
    }

    fn is_skip(&self, state: StateId) -> bool {
        !self.waits(state)
            && matches!(self.accepted(state), Some(Accepted { then: Then::Skip, back: 0, .. }))
    }

    /// Whether each match that goes on from `after` is a skip, and leaves a search that began anew
    /// at `start` in the same state. Both then end in the same place.
    fn ends_alike(&self, after: StateId, start: StateId) -> bool {
        let (mut pairs, mut visited) = (vec![(after, start)], 0);
        while let Some(&(going_on, anew)) = pairs.get(visited) {
            visited += 1;
            for class in self.alphabet.classes() {
                let Some(going_on) = self.target(going_on, class) else { return false };
                let pair = (going_on, self.dfa.step(anew, class));
                if going_on == StateId::DEAD || pairs[1..].contains(&pair) {
                    continue;
                }
                let is_silent = self.accepted(going_on).is_none() && !self.waits(going_on);
                if pairs.len() == MAX_PAIRS
                    || !(is_silent || self.is_skip(going_on) && pair.0 == pair.1)
                {
                    return false;
                }
                pairs.push(pair);
            }
        }
        true
    }
}
