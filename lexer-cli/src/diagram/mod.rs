//! One stage of a machine as numbered states and labelled edges, ready to be printed.

mod dfa;
pub mod dot;
pub mod mermaid;
mod nfa;

use lexer_automata::ClassId;

use crate::args::Stage;
use crate::machine::Machine;
pub use dfa::{
    is_drawn as is_drawn_dfa, neighbor_name, numbering as dfa_numbering, subset_numbering,
};
pub use nfa::numbering as nfa_numbering;

/// The most characters of a label in a picture or a heading.
const LONGEST_LABEL: usize = 48;

/// The states that the modes can reach, without the dead state. A state's number is its position.
pub struct Diagram {
    pub states: Vec<State>,
    pub starts: Vec<Start>,
    /// What each state is called: its number, or its id in a file.
    pub names: Vec<String>,
}

pub struct Start {
    pub state: usize,
    /// When it applies, which is empty if it always does.
    pub label: String,
}

pub struct State {
    /// The token that entering the state accepts.
    pub accept: Option<String>,
    /// How many symbols before the state that match ended.
    pub back: usize,
    /// A better match, which counts if the input ends in this state.
    pub accept_at_end: Option<String>,
    pub edges: Vec<Edge>,
}

pub struct Edge {
    pub on: Move,
    pub to: usize,
}

/// What takes the automaton along an edge.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    /// A symbol of one of these classes.
    Read(Vec<ClassId>),
    /// No symbol: `ε`, or an assertion that has to hold.
    Free(String),
}

impl Diagram {
    pub fn new(machine: &Machine, stage: Stage) -> Self {
        match stage {
            Stage::Nfa => nfa::diagram(machine),
            Stage::Dfa => dfa::diagram(machine, &machine.automata.dfa, &subset_numbering(machine)),
            Stage::Min => {
                dfa::diagram(machine, &machine.minimal, &dfa_numbering(machine, &machine.minimal))
            }
        }
    }

    /// Each edge's source, target and label. Each different label is spelled once.
    pub fn labelled_edges(&self, machine: &Machine) -> Vec<(usize, usize, String)> {
        let mut labels = std::collections::BTreeMap::new();
        let mut edges = Vec::new();
        for (from, state) in self.states.iter().enumerate() {
            for Edge { on, to } in &state.edges {
                edges.push((
                    from,
                    *to,
                    labels.entry(on).or_insert_with(|| on.label(machine)).clone(),
                ));
            }
        }
        edges
    }
}

impl State {
    /// What the state accepts, one line for each case.
    pub fn captions(&self) -> Vec<String> {
        let now = self.accept.iter().map(|name| match self.back {
            0 => name.clone(),
            back => format!("{name}, {back} back"),
        });
        now.chain(self.accept_at_end.iter().map(|name| format!("{name} at the end"))).collect()
    }
}

impl Move {
    /// The move, exactly, in the syntax of a regular expression.
    pub fn label(&self, machine: &Machine) -> String {
        match self {
            Self::Read(classes) => match machine.spell(classes.iter().copied()) {
                // These two would look like no label and like no symbol.
                label if label == " " || label == "ε" => format!("[{label}]"),
                label => label,
            },
            Self::Free(label) => label.clone(),
        }
    }
}

/// A label with its end cut off if it is too long to read.
pub fn shortened(label: &str) -> String {
    match label.char_indices().nth(LONGEST_LABEL) {
        Some((end, _)) => format!("{}…]", &label[..end]),
        None => label.into(),
    }
}

/// The numbers that the commands give to the states of one stage.
pub struct Numbering<Id> {
    /// The states, by their numbers.
    pub order: Vec<Id>,
    numbers: std::collections::BTreeMap<Id, usize>,
    /// The names that a file gives to the states, by their numbers.
    names: Vec<String>,
}

impl<Id: Copy + Ord> Numbering<Id> {
    fn new() -> Self {
        Self { order: Vec::new(), numbers: std::collections::BTreeMap::new(), names: Vec::new() }
    }

    /// Numbers the states in turn, and keeps their names.
    fn named(states: impl IntoIterator<Item = (Id, String)>) -> Self {
        let mut numbering = Self::new();
        for (state, name) in states {
            numbering.add(state);
            numbering.names.push(name);
        }
        numbering
    }

    fn names(&self) -> Vec<String> {
        self.order.iter().map(|&state| self.name(state)).collect()
    }

    /// Numbers the state, and tells whether it had no number yet.
    fn add(&mut self, state: Id) -> bool {
        let is_new = *self.numbers.entry(state).or_insert(self.order.len()) == self.order.len();
        self.order.extend(is_new.then_some(state));
        is_new
    }

    /// The state's number. The dead state has none.
    pub fn number(&self, state: Id) -> Option<usize> {
        self.numbers.get(&state).copied()
    }

    /// The state's name or number, or `∅`.
    pub fn name(&self, state: Id) -> String {
        let name = |number: usize| self.names.get(number).cloned().unwrap_or(number.to_string());
        self.number(state).map_or("∅".into(), name)
    }

    /// Like [`Self::set`], for an NFA, whose states without a number only join a drawing's edges.
    pub fn set_of_numbered(&self, states: impl IntoIterator<Item = Id>) -> String {
        self.set(states.into_iter().filter(|state| self.numbers.contains_key(state)))
    }

    /// `{0, 2, 5}`, in order, and with the dead state last.
    pub fn set(&self, states: impl IntoIterator<Item = Id>) -> String {
        let mut states: Vec<Id> = states.into_iter().collect();
        states.sort_by_key(|&state| self.number(state).unwrap_or(usize::MAX));
        let names: Vec<String> = states.into_iter().map(|state| self.name(state)).collect();
        format!("{{{}}}", names.join(", "))
    }
}
