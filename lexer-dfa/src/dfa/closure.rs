//! Follows the NFA's moves that read nothing.

use crate::look::Holds;
use crate::{Alphabet, ClassId, Goal, Neighbor, Nfa, NfaState, NfaStateId, RuleId, SetId};

/// A state of the NFA, with what `$` before a `\r` has left to check, packed into a word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Thread(pub u32);

impl Thread {
    /// The thread lives only if the symbol after that `\r` is `\n`.
    const NEEDS_LINE_FEED: u32 = 1;
    /// The thread matched just before that `\r`.
    const HELD: u32 = 2;

    #[inline(always)]
    pub fn at(state: NfaStateId) -> Self {
        Self(state.0 << 2)
    }

    #[inline(always)]
    pub fn state(self) -> NfaStateId {
        NfaStateId(self.0 >> 2)
    }

    #[inline(always)]
    pub fn is_held(self) -> bool {
        self.0 & Self::HELD != 0
    }

    #[inline(always)]
    fn needs_line_feed(self) -> bool {
        self.0 & Self::NEEDS_LINE_FEED != 0
    }

    #[inline(always)]
    fn moved_to(self, state: NfaStateId) -> Self {
        Self(state.0 << 2 | self.0 & Self::NEEDS_LINE_FEED)
    }
}

/// What is known about the next symbol.
#[derive(Clone, Copy)]
pub(super) enum Ahead {
    Unknown,
    End,
    Symbol(ClassId),
}

/// Where a closure is taken.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    pub behind: Neighbor,
    pub ahead: Ahead,
    pub goal: Goal,
}

/// The result of the latest closure, and the space to take the next.
pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// The threads after the next symbol, best first, each with the set that the symbol must be
    /// in. A held match has none, as it goes on regardless.
    pub moves: Vec<(Option<SetId>, Thread)>,
    /// The rules that have matched, each with how many symbols ago.
    pub matches: Vec<(RuleId, u8)>,
    /// Whether knowing the next symbol could change the result.
    pub is_partial: bool,
    /// The states visited by all closures so far.
    pub steps: usize,
    /// For each thread, the number of the last closure that visited it.
    visited: Vec<u32>,
    number: u32,
    pending: Vec<Thread>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        Self {
            nfa,
            alphabet,
            moves: Vec::new(),
            matches: Vec::new(),
            is_partial: false,
            steps: 0,
            visited: vec![0; nfa.states.len() * 4],
            number: 0,
            pending: Vec::new(),
        }
    }

    /// Takes the closure of `kernel`, whose threads come grouped by rule.
    pub fn take(&mut self, kernel: &[u32], around: Surroundings) {
        self.moves.clear();
        self.matches.clear();
        self.is_partial = false;
        self.number += 1;
        let ahead = match around.ahead {
            Ahead::Unknown => None,
            Ahead::End => Some(Neighbor::Edge),
            Ahead::Symbol(class) => Some(self.alphabet.neighbor(class)),
        };
        // A lazy rule whose remaining threads are worse than one that has matched, or may have.
        let mut settled = u32::MAX;
        for &word in kernel {
            let thread = Thread(word);
            let rule = self.nfa.owners[thread.state().index()];
            if rule.0 == settled {
                continue;
            }
            let has_matched = if word & (Thread::HELD | Thread::NEEDS_LINE_FEED) == 0 {
                self.follow(thread, rule, around, ahead)
            } else if ahead.is_none() {
                self.is_partial = true;
                thread.is_held()
            } else if ahead != Some(Neighbor::LineFeed) {
                false
            } else if thread.is_held() {
                self.matches.push((rule, 1));
                true
            } else {
                self.follow(Thread::at(thread.state()), rule, around, ahead)
            };
            if has_matched && self.stops_at_first_match(rule, around) {
                settled = rule.0;
            }
        }
    }

    fn stops_at_first_match(&self, rule: RuleId, around: Surroundings) -> bool {
        self.nfa.lazy[rule.index()] && around.goal != Goal::EveryEnd
    }

    /// Visits what `start` reaches, best first, and tells whether the rule matches here.
    fn follow(
        &mut self,
        start: Thread,
        rule: RuleId,
        around: Surroundings,
        ahead: Option<Neighbor>,
    ) -> bool {
        let mut has_matched = false;
        let mut next = Some(start);
        while let Some(thread) = next {
            self.steps += 1;
            // A visit with no condition covers one that needs a line feed. Going round an empty
            // loop again under that condition would put worse threads before better ones.
            let is_new = self.visited[thread.0 as usize] != self.number
                && self.visited[(thread.0 & !Thread::NEEDS_LINE_FEED) as usize] != self.number;
            self.visited[thread.0 as usize] = self.number;
            next = match self.nfa.states[thread.state().index()] {
                _ if !is_new => None,
                NfaState::Read(set, target) => {
                    self.moves.push((Some(set), thread.moved_to(target)));
                    None
                }
                NfaState::Fork(first, second) => {
                    self.pending.push(thread.moved_to(second));
                    Some(thread.moved_to(first))
                }
                NfaState::Assert(look, _) if ahead.is_none() && look.looks_ahead() => {
                    self.postpone()
                }
                NfaState::Assert(look, target) => {
                    let passed = thread.moved_to(target);
                    match look.holds(around.behind, ahead.unwrap_or(Neighbor::Other)) {
                        Holds::Yes => Some(passed),
                        Holds::No => None,
                        Holds::IfLineFeedFollows => {
                            Some(Thread(passed.0 | Thread::NEEDS_LINE_FEED))
                        }
                    }
                }
                NfaState::NotBefore(set, target) => match around.ahead {
                    Ahead::Unknown => self.postpone(),
                    Ahead::Symbol(class) if self.alphabet.classes_in(set).contains(&class) => None,
                    _ => Some(thread.moved_to(target)),
                },
                NfaState::Match(_) if thread.needs_line_feed() => {
                    self.moves.push((None, Thread(Thread::at(thread.state()).0 | Thread::HELD)));
                    None
                }
                NfaState::Match(matched) => {
                    self.matches.push((matched, 0));
                    has_matched = true;
                    if self.stops_at_first_match(rule, around) {
                        self.pending.clear();
                    }
                    None
                }
            };
            if next.is_none() {
                next = self.pending.pop();
            }
        }
        has_matched
    }

    /// Ends a path that cannot be followed without the next symbol.
    fn postpone(&mut self) -> Option<Thread> {
        self.is_partial = true;
        None
    }
}
