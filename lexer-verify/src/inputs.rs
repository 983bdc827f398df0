//! Inputs that take every transition and rewind of the table, to test what the proofs do not cover.
//!
//! A search over whole tokens finds a text that leads to each state, through any modes on the way.
//! Each transition then gets that text, its own symbol, and a shortest way on to a match. One to the
//! dead state ends the token, or rewinds.

use std::collections::{HashSet, VecDeque};

use lexer_format::{Situation, DEAD, NO_PREVIOUS, TRIVIA};
use lexer_plan::compile::Compiled;
use lexer_plan::{Plan, Stage};

use crate::subject::Symbol;
use crate::Subject;

/// So many short inputs make up a long one.
const JOINED: usize = 48;

/// Whole sources, each to be lexed from the mode `Main`.
#[derive(Clone, Debug)]
pub struct Inputs {
    /// One for each transition, and one that ends in each state.
    pub short: Vec<Vec<u8>>,
    /// The same as the lines of longer texts, on which the vector pass runs.
    pub long: Vec<Vec<u8>>,
    /// How many states of the modes the search has found no way to.
    pub missed_states: usize,
}

/// What a token starts in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Footing {
    mode: usize,
    /// The class of the previous token.
    previous: u8,
}

/// A text whose last token has begun, and has led to `state`.
#[derive(Clone)]
struct Route {
    text: Vec<Symbol>,
    footing: Footing,
    state: usize,
    /// The direct-coded DFA may leave the first token to the table, so later ones are preferred.
    is_first: bool,
}

impl Inputs {
    /// The inputs of a plan that has been [verified](crate::verify).
    pub fn new(compiled: &Compiled, plan: &Plan) -> Self {
        let subject = &Subject::new(compiled, plan);
        let (symbols, ways) = (subject.symbols(&[], |byte| byte), subject.ways_to_matches());
        let mut short = Vec::new();
        let mut add = |text: &[Symbol], mut state: usize| {
            let mut values = Vec::from_iter(text.iter().map(|symbol| symbol.value));
            while let Some(symbol) = ways[state] {
                values.push(symbol.value);
                state = subject.target(state, symbol);
            }
            short.push(subject.encoding.encode(&values));
        };

        let (mut routes, openings) = search(subject, &symbols);
        openings.iter().for_each(|route| add(&route.text, route.state));
        routes.sort_by_key(|route| route.is_first);
        let mut is_covered = vec![false; subject.state_count()];
        for Route { text, state, .. } in routes {
            if !std::mem::replace(&mut is_covered[state], true) {
                add(&text, DEAD);
                for &symbol in symbols.iter().filter(|&&it| is_boundary(subject, state, it)) {
                    add(&[&text[..], &[symbol]].concat(), subject.target(state, symbol));
                }
            }
        }
        let mut seen = HashSet::new();
        short.retain(|input| seen.insert(input.clone()));
        let long = short.chunks(JOINED).map(|lines| lines.join(&b'\n')).collect();
        let missed_states = inner_states(subject).iter().filter(|&&it| !is_covered[it]).count();
        Self { short, long, missed_states }
    }
}

/// A route to each state on each footing, and one through each first symbol of each start.
fn search(subject: &Subject, symbols: &[Symbol]) -> (Vec<Route>, Vec<Route>) {
    let start = |it: Footing, before| subject.start(subject.entry(it.mode, it.previous), before);
    let footing = Footing { mode: 0, previous: NO_PREVIOUS };
    let first = Route { text: Vec::new(), footing, state: start(footing, None), is_first: true };
    let (mut routes, mut openings, mut queue) = (Vec::new(), Vec::new(), VecDeque::from([first]));
    let (mut reached, mut opened) = (HashSet::new(), HashSet::new());
    while let Some(route) = queue.pop_front() {
        let next = footing_after(subject, &route);
        let next = next.map(|footing| (footing, start(footing, route.text.last().copied())));
        for &symbol in symbols {
            let (mut footing, mut is_first) = (route.footing, route.is_first);
            let mut state = subject.target(route.state, symbol);
            let text = || [&route.text[..], &[symbol]].concat();
            let is_new = |&next: &(Footing, usize)| state == DEAD && opened.insert((next, symbol));
            if let Some((next, start)) = next.filter(is_new) {
                (footing, state, is_first) = (next, subject.target(start, symbol), false);
                openings.push(Route { text: text(), footing, state, is_first });
            }
            if state != DEAD && reached.insert((footing, state, is_first)) {
                queue.push_back(Route { text: text(), footing, state, is_first });
            }
        }
        routes.push(route);
    }
    (routes, openings)
}

/// The footing after a route, if its last token is complete and does not just pop a mode.
fn footing_after(subject: &Subject, route: &Route) -> Option<Footing> {
    let Footing { mode, previous } = route.footing;
    let mut action = subject.accept(route.state).filter(|accept| accept.back() == 0)?.action();
    if let Some(context) = &subject.table.context {
        let situation = Situation { switches: 0, previous };
        (action, _) = context.choose(action, situation).filter(|&(_, lag)| lag == 0)?;
    }
    let action = &subject.plan.actions.list[action as usize];
    let class = match action.variant {
        Some(variant) => subject.compiled.conditions.classes[variant.0],
        None if action.rejection.is_some() => NO_PREVIOUS,
        None => TRIVIA,
    };
    let previous = if class == TRIVIA { previous } else { class };
    let kept = (action.change.pop == 0).then_some(mode);
    let mode = action.change.push.or(action.change.switch).map(|mode| mode.0).or(kept)?;
    (action.stage < Stage::End).then_some(Footing { mode, previous })
}

/// Whether `symbol` is the first or last of a range of bytes with one target, or a longer character.
fn is_boundary(subject: &Subject, state: usize, symbol: Symbol) -> bool {
    let target = |value: u32| subject.target(state, subject.symbol(value));
    !(1..subject.narrow_count() - 1).contains(&symbol.value)
        || [symbol.value - 1, symbol.value + 1].map(target) != [target(symbol.value); 2]
}

/// The live states after the first symbol of a token.
fn inner_states(subject: &Subject) -> HashSet<usize> {
    let starts_of = |entry| subject.befores().map(move |before| subject.start(entry, before));
    let mut open = Vec::from_iter((0..subject.entry_modes().len()).flat_map(starts_of));
    let mut states = HashSet::new();
    while let Some(state) = open.pop() {
        let targets = subject.examples.iter().map(|&symbol| subject.target(state, symbol));
        open.extend(targets.filter(|&target| target != DEAD && states.insert(target)));
    }
    states
}
