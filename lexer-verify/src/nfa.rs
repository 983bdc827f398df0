//! What the NFA does at one place in an input, when all that surrounds the place is known.

use lexer_automata::{ClassId, Neighbor, NfaState, NfaStateId, RuleId, SetId};
use rustc_hash::FxHashSet;

use crate::subject::Symbol;
use crate::Subject;

/// All that an assertion can see.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub behind: Neighbor,
    /// The next symbol, unless the input ends.
    pub ahead: Option<Symbol>,
    pub is_before_crlf: bool,
}

/// What some threads reach without reading.
#[derive(Default)]
pub(crate) struct Closure {
    /// The best rule that matches here.
    pub winner: Option<RuleId>,
    /// Whether the symbols ahead have had a say.
    pub has_looked_ahead: bool,
    reads: Vec<(SetId, NfaStateId)>,
}

/// The NFA under one way of treating lazy quantifiers.
#[derive(Clone, Copy)]
pub(crate) struct Simulation<'a> {
    pub subject: &'a Subject<'a>,
    pub heeds_laziness: bool,
}

impl Simulation<'_> {
    pub fn neighbor(self, symbol: Option<Symbol>) -> Neighbor {
        symbol.map_or(Neighbor::Edge, |it| self.subject.alphabet.neighbor(ClassId::new(it.class)))
    }

    fn is_lazy(self, rule: RuleId) -> bool {
        self.heeds_laziness && self.subject.compiled.automata.nfa.is_lazy(rule)
    }

    fn is_in(self, set: SetId, symbol: Symbol) -> bool {
        self.subject.alphabet.classes_in(set).binary_search(&ClassId::new(symbol.class)).is_ok()
    }

    /// `threads` come best first. A match of a lazy rule ends its worse threads.
    pub fn close(self, threads: &[NfaStateId], place: Place) -> Closure {
        let nfa = &self.subject.compiled.automata.nfa;
        let (mut closure, mut seen) = (Closure::default(), FxHashSet::default());
        let mut open = Vec::from_iter(threads.iter().rev().copied());
        while let Some(state) = open.pop() {
            if !seen.insert(state) {
                continue;
            }
            match nfa.state(state) {
                NfaState::Read(set, next) => closure.reads.push((set, next)),
                NfaState::Fork(first, second) => open.extend([second, first]),
                NfaState::Assert(look, next) => {
                    closure.has_looked_ahead = true;
                    let ahead = self.neighbor(place.ahead);
                    let holds = look.holds_between(place.behind, ahead, place.is_before_crlf);
                    open.extend(holds.then_some(next));
                }
                NfaState::NotBefore(set, next) => {
                    closure.has_looked_ahead = true;
                    let is_barred = place.ahead.is_some_and(|symbol| self.is_in(set, symbol));
                    open.extend((!is_barred).then_some(next));
                }
                NfaState::Match(rule) => {
                    closure.winner = closure.winner.or(Some(rule));
                    if self.is_lazy(rule) {
                        open.retain(|&worse| nfa.owner(worse) != rule);
                    }
                }
            }
        }
        closure
    }

    /// The threads after `symbol`. Where their order means nothing, they are sorted.
    pub fn read(self, closure: &Closure, symbol: Symbol) -> Vec<NfaStateId> {
        let nfa = &self.subject.compiled.automata.nfa;
        let reads = closure.reads.iter().filter(|(set, _)| self.is_in(*set, symbol));
        let mut threads = Vec::from_iter(reads.map(|&(_, next)| next));
        for of_rule in threads.chunk_by_mut(|&one, &other| nfa.owner(one) == nfa.owner(other)) {
            if of_rule.len() > 1 && !self.is_lazy(nfa.owner(of_rule[0])) {
                of_rule.sort_unstable();
            }
        }
        threads.dedup();
        threads
    }
}
