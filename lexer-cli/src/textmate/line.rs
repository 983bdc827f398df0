//! A lexer's DFA as an engine sees it that reads one line at a time, each with its `\n`.

use std::collections::BTreeSet;

use lexer_automata::{Accept, ClassId, Dfa, Encoding, Node, RuleId, Split, StateId};
use lexer_plan::compile::Compiled;

use crate::expr::CharSet;

/// Characters that the automaton treats alike, and that either all end a line or none.
pub struct Symbol {
    pub class: ClassId,
    pub members: CharSet,
    pub ends_line: bool,
}

/// A grammar's alphabet, with `\n` on its own and last. In a grammar over bytes, the class of
/// [`SOME_LEAD_BYTE`] stands for every character beyond ASCII.
pub fn symbols(compiled: &Compiled) -> Vec<Symbol> {
    let alphabet = &compiled.automata.alphabet;
    let (line_feed, beyond_ascii) = (CharSet::single('\n'), CharSet::range('\u{80}', char::MAX));
    let symbol = |class| {
        let mut members = CharSet::of_symbols(alphabet.members(class));
        if alphabet.encoding() == Encoding::Bytes {
            members = members.minus(&beyond_ascii);
            if class == alphabet.class_of(SOME_LEAD_BYTE) {
                members = members.union(&beyond_ascii);
            }
        }
        Symbol { class, members: members.minus(&line_feed), ends_line: false }
    };
    let mut symbols: Vec<Symbol> = alphabet.classes().map(symbol).collect();
    symbols.retain(|symbol| !symbol.members.is_empty());
    symbols.push(Symbol {
        class: alphabet.class_of('\n'.into()),
        members: line_feed,
        ends_line: true,
    });
    symbols
}

pub const SOME_LEAD_BYTE: u32 = 0xC3;

/// What can come of a search that has just read a line's `\n`.
#[derive(Default)]
pub struct Future {
    /// The rules whose token can take in that `\n`, by what later lines hold.
    pub continued: BTreeSet<RuleId>,
    /// The rules whose token ends before it, but that depend on later lines.
    pub looking_on: BTreeSet<RuleId>,
    /// The rule whose token ends with it, unless a longer match follows.
    pub complete: Option<RuleId>,
    /// Whether the search can read on, and then go back to before the `\n`.
    pub can_rewind: bool,
}

/// A minimal DFA, with what lies beyond each of its line ends.
pub struct LineDfa {
    pub dfa: Dfa,
    /// For each state that `\n` leads to.
    futures: Vec<Option<Future>>,
    predecessors: Vec<Vec<StateId>>,
}

impl LineDfa {
    pub fn new(compiled: &Compiled, dfa: &Dfa) -> Self {
        let dfa = dfa.minimize();
        let mut predecessors = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            successors(&dfa, state).for_each(|next| predecessors[next.index()].push(state));
        }
        let line_feed = compiled.automata.alphabet.class_of('\n'.into());
        let mut futures: Vec<Option<Future>> = dfa.states().map(|_| None).collect();
        for state in dfa.states().map(|state| dfa.step(state, line_feed)) {
            futures[state.index()].get_or_insert_with(|| future(compiled, &dfa, state));
        }
        Self { dfa, futures, predecessors }
    }

    /// What can come of `state`, which `\n` leads to.
    pub fn future(&self, state: StateId) -> &Future {
        self.futures[state.index()].as_ref().expect("a line end leads to the state")
    }

    /// Whether a token that is in `state` after a `\n` is taken to go on in the next line.
    pub fn continues(&self, state: StateId) -> bool {
        !self.future(state).continued.is_empty()
    }

    /// The states in which a search from `starts` can be after the rest of its line.
    pub fn line_ends(&self, symbols: &[Symbol], starts: &[StateId]) -> BTreeSet<StateId> {
        let (mut seen, mut ends) = (BTreeSet::from_iter(starts.iter().copied()), BTreeSet::new());
        let mut unvisited = starts.to_vec();
        while let Some(state) = unvisited.pop() {
            for symbol in symbols {
                let next = self.dfa.step(state, symbol.class);
                if symbol.ends_line {
                    ends.insert(next);
                } else if seen.insert(next) {
                    unvisited.push(next);
                }
            }
        }
        ends
    }

    /// For each state, whether it is or leads to one that passes the test.
    pub fn leading_to(&self, is_goal: impl Fn(StateId) -> bool) -> Vec<bool> {
        let mut leads: Vec<bool> = self.dfa.states().map(is_goal).collect();
        let mut unvisited: Vec<StateId> =
            self.dfa.states().filter(|it| leads[it.index()]).collect();
        while let Some(state) = unvisited.pop() {
            for &previous in &self.predecessors[state.index()] {
                if !std::mem::replace(&mut leads[previous.index()], true) {
                    unvisited.push(previous);
                }
            }
        }
        leads
    }
}

fn successors(dfa: &Dfa, state: StateId) -> impl Iterator<Item = StateId> {
    let distinct: BTreeSet<StateId> = dfa.row(state).iter().copied().collect();
    distinct.into_iter().filter(|&next| next != StateId::DEAD)
}

/// The most symbols by which an automaton learns of a match late.
pub const LONGEST_DELAY: usize = 2;

fn future(compiled: &Compiled, dfa: &Dfa, line_end: StateId) -> Future {
    let splits = &compiled.automata.splits;
    // The halves of rules with trailing context have states too, which no mode reaches.
    let accept = |state| dfa.accept(state).filter(|accept| accept.rule.index() < splits.len());
    let covers_line_end = |accept: Accept, read: usize| match splits[accept.rule.index()] {
        Split::Whole => accept.back() <= read,
        Split::ContextLength(length) => accept.back() + length <= read,
        Split::TokenLength(_) | Split::Search { .. } => can_span_lines(compiled, accept.rule),
    };
    let context = |split: &Split| if let Split::ContextLength(len) = *split { len } else { 0 };
    let horizon = splits.iter().map(context).max().unwrap_or(0) + LONGEST_DELAY;

    let complete = accept(line_end).filter(|&accept| covers_line_end(accept, 0));
    let mut future = Future { complete: complete.map(|it| it.rule), ..Future::default() };
    let mut seen = BTreeSet::new();
    let mut unvisited = vec![(line_end, 0)];
    while let Some((state, read)) = unvisited.pop() {
        let read = horizon.min(read + 1);
        for next in successors(dfa, state).filter(|&next| seen.insert((next, read))) {
            unvisited.push((next, read));
            match accept(next) {
                Some(found) if covers_line_end(found, read) => future.continued.insert(found.rule),
                Some(found) => future.looking_on.insert(found.rule),
                None => false,
            };
        }
    }
    let is_sure = future.complete.is_some()
        || dfa.accept_at_end(line_end).is_some()
            && dfa.row(line_end).iter().all(|&next| accept(next).is_some());
    future.can_rewind = !future.looking_on.is_empty() || !(is_sure || future.continued.is_empty());
    future
}

/// Whether a rule's token, without its context, can hold a `\n`.
pub fn can_span_lines(compiled: &Compiled, rule: RuleId) -> bool {
    compiled.rules[rule.index()].pattern.sets().iter().any(|set| set.contains('\n'.into()))
}

/// Whether a pattern or any part of it passes the test.
pub fn has_node(node: &Node, test: &impl Fn(&Node) -> bool) -> bool {
    test(node)
        || match node {
            Node::Set(_) | Node::Look(_) => false,
            Node::Sequence(parts) | Node::Choice(parts) => {
                parts.iter().any(|part| has_node(part, test))
            }
            Node::Group(_, body) | Node::Repeat { body, .. } => has_node(body, test),
        }
}
