//! Says, as a [`Marked`] automaton, where in a line a search has a certain result.
//!
//! A backtracking engine takes the first match, not the longest. So a token's pattern also says what
//! must come after it: text on which the lexer finds nothing better. The automaton runs the lexer's
//! DFA, guesses where the token ends, and runs on until the DFA has proved the guess right or wrong.

use std::collections::BTreeSet;

use lexer_automata::{ClassId, Dfa, EntryId, Neighbor, RuleId, Split, StateId};

use super::line::{LineDfa, Symbol, LONGEST_DELAY};
use super::marked::{Machine, Marked, Next};
use crate::expr::eliminate::TooBig;

/// A result of the search within one line.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Goal {
    /// The token of one of these rules, which all have this split.
    Token(BTreeSet<RuleId>, Split),
    /// The rest of the line begins a token, and leaves the DFA in this state.
    Continuation(StateId),
    /// The longest text that could begin a match, given that no rule matches.
    Prefix,
}

/// Where a search starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// At a new token, in this mode.
    Mode(EntryId),
    /// At the start of a line, within a token that has led to this state.
    Continuation(StateId),
}

impl Origin {
    /// The first state, after each of [`Neighbor::ALL`].
    pub fn starts(self, dfa: &Dfa) -> Vec<StateId> {
        match self {
            Self::Mode(entry) => dfa.starts(entry).to_vec(),
            Self::Continuation(state) => vec![state; Neighbor::ALL.len()],
        }
    }
}

/// The automaton of a goal. `halves` has the entries that [`Split::Search`] names.
pub fn automaton(
    line: &LineDfa,
    halves: &Dfa,
    symbols: &[Symbol],
    origin: Origin,
    goal: &Goal,
) -> Result<Marked, TooBig> {
    let is_hopeful = line.leading_to(|state| match goal {
        Goal::Token(rules, _) => line.dfa.accept(state).is_some_and(|it| rules.contains(&it.rule)),
        Goal::Continuation(wanted) => state == *wanted,
        Goal::Prefix => state != StateId::DEAD,
    });
    let token = match *goal {
        Goal::Token(_, Split::Search { token, .. }) => halves.start(token, Neighbor::Other),
        _ => StateId::DEAD,
    };
    let length = usize::from(matches!(origin, Origin::Continuation(_)));
    let start = |state| Run::Token(Progress { state, length, token });
    let roots = origin.starts(&line.dfa).into_iter().map(start);
    Marked::explore(&Search { line, halves, goal, is_hopeful }, symbols, roots)
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Run {
    Token(Progress),
    /// The token has taken the line's `\n`, and meets the goal.
    LineTaken,
    Rest(Proof),
}

/// The search before the mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    state: StateId,
    /// How many symbols the token has, counted no further than matters.
    length: usize,
    /// For [`Split::Search`], the state of the token's own automaton.
    token: StateId,
}

/// The search after the mark.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Proof {
    state: StateId,
    /// How many symbols ago the mark was, counted no further than matters.
    distance: usize,
    /// Whether the best match so far meets the goal, and its token ends at the mark.
    holds: bool,
    /// For [`Split::Search`]: the state of the token's own automaton, that of the context begun at
    /// the mark, and those of contexts begun at later ends of the token, which would be preferred.
    token: StateId,
    context: StateId,
    later_contexts: BTreeSet<StateId>,
}

struct Search<'a> {
    line: &'a LineDfa,
    halves: &'a Dfa,
    goal: &'a Goal,
    /// For each state, whether the goal can still be met from there.
    is_hopeful: Vec<bool>,
}

impl Machine for Search<'_> {
    type State = Run;

    fn read(&self, run: &Run, symbol: &Symbol) -> Next<Run> {
        match run {
            Run::Token(progress) => self.lengthen(*progress, symbol),
            Run::LineTaken => Next::No,
            Run::Rest(proof) => self.read_on(proof, symbol),
        }
    }

    fn mark(&self, run: &Run) -> Next<Run> {
        match run {
            Run::Token(progress) => self.guess(*progress).map_or(Next::No, |it| self.settle(it)),
            Run::LineTaken => Next::Yes,
            Run::Rest(_) => Next::No,
        }
    }
}

impl Search<'_> {
    fn lengthen(&self, before: Progress, symbol: &Symbol) -> Next<Run> {
        let longest = match *self.goal {
            Goal::Token(_, Split::TokenLength(length)) => length + 1,
            _ => 1,
        };
        let progress = Progress {
            state: self.line.dfa.step(before.state, symbol.class),
            length: longest.min(before.length + 1),
            token: self.halves.step(before.token, symbol.class),
        };
        let has_match = self.line.dfa.accept(progress.state).is_some();
        if !self.is_hopeful[progress.state.index()] || has_match && *self.goal == Goal::Prefix {
            return Next::No;
        } else if !symbol.ends_line {
            return Next::To(Run::Token(progress));
        }
        let is_met = match self.goal {
            Goal::Continuation(wanted) => progress.state == *wanted,
            _ if self.line.continues(progress.state) => false,
            Goal::Token(..) => self.guess(progress).is_some_and(|proof| proof.holds),
            Goal::Prefix => true,
        };
        if is_met {
            Next::To(Run::LineTaken)
        } else {
            Next::No
        }
    }

    /// Supposes that the token ends here, unless it cannot.
    fn guess(&self, Progress { state, length, token }: Progress) -> Option<Proof> {
        let context = match *self.goal {
            _ if length == 0 => return None,
            Goal::Continuation(_) => return None,
            Goal::Token(_, Split::TokenLength(wanted)) if length != wanted => return None,
            Goal::Token(_, Split::Search { context, .. }) => {
                self.halves.accept(token)?;
                self.halves.start(context, Neighbor::Other)
            }
            _ => StateId::DEAD,
        };
        let later_contexts = BTreeSet::new();
        let proof = Proof { state, distance: 0, holds: false, token, context, later_contexts };
        Some(self.judge(proof))
    }

    fn read_on(&self, before: &Proof, symbol: &Symbol) -> Next<Run> {
        let state = self.line.dfa.step(before.state, symbol.class);
        let Goal::Token(_, split) = *self.goal else {
            return Next::verdict(state == StateId::DEAD);
        };
        let mut proof = Proof { state, distance: before.distance + 1, ..before.clone() };
        match split {
            Split::Whole | Split::ContextLength(_) => {}
            Split::TokenLength(_) => proof.distance = 0,
            Split::Search { context, .. } => self.step_halves(&mut proof, context, symbol.class),
        }
        let proof = self.judge(proof);
        if symbol.ends_line {
            return Next::verdict(proof.holds && !self.line.continues(state));
        }
        self.settle(proof)
    }

    fn step_halves(&self, proof: &mut Proof, context: EntryId, class: ClassId) {
        let step = |state| self.halves.step(state, class);
        (proof.distance, proof.token, proof.context) = (0, step(proof.token), step(proof.context));
        let begun =
            self.halves.accept(proof.token).map(|_| self.halves.start(context, Neighbor::Other));
        let later = proof.later_contexts.iter().copied().map(step).chain(begun);
        proof.later_contexts = later.filter(|&state| state != StateId::DEAD).collect();
    }

    /// Takes in the match that the proof's state accepts, which beats every earlier one.
    fn judge(&self, proof: Proof) -> Proof {
        let (Goal::Token(rules, split), Some(accept)) =
            (self.goal, self.line.dfa.accept(proof.state))
        else {
            return proof;
        };
        let ends = |&state: &StateId| self.halves.accept(state).is_some();
        let is_at_mark = match *split {
            Split::Whole => proof.distance == accept.back(),
            Split::ContextLength(length) => proof.distance == accept.back() + length,
            Split::TokenLength(_) => true,
            Split::Search { .. } => ends(&proof.context) && !proof.later_contexts.iter().any(ends),
        };
        Proof { holds: is_at_mark && rules.contains(&accept.rule), ..proof }
    }

    /// The verdict, if the rest of the line cannot change it.
    fn settle(&self, proof: Proof) -> Next<Run> {
        let last_chance = match *self.goal {
            Goal::Token(_, Split::ContextLength(length)) => length + LONGEST_DELAY,
            _ => LONGEST_DELAY,
        };
        let can_come = proof.distance < last_chance && self.is_hopeful[proof.state.index()];
        if proof.state == StateId::DEAD || !(proof.holds || can_come) {
            return Next::verdict(proof.holds);
        }
        Next::To(Run::Rest(Proof { distance: proof.distance.min(last_chance), ..proof }))
    }
}
