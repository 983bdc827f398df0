//! The diagram of an NFA.

use lexer_automata::{Accept, EdgeLabel, Look, NfaState, NfaStateId, RuleId, WordKind};

use super::{Diagram, Edge, Move, Numbering, Start, State};
use crate::drawing::{self, Drawing};
use crate::machine::Machine;

/// Numbers the states depth first, so that they come in the order of their patterns' text.
/// Those of a drawing keep their order and names.
pub fn numbering(machine: &Machine) -> Numbering<NfaStateId> {
    if let Some(drawing) = &machine.rules.drawing {
        let names = drawing.states.iter().map(|state| state.name.clone());
        return Numbering::named((0..).map(NfaStateId::new).zip(names));
    }
    let nfa = &machine.automata.nfa;
    let mut numbering = Numbering::new();
    let mut pending: Vec<NfaStateId> = rules(machine).rev().map(|rule| nfa.start(rule)).collect();
    while let Some(state) = pending.pop() {
        match nfa.state(state) {
            _ if !numbering.add(state) => {}
            NfaState::Fork(first, second) => pending.extend([second, first]),
            NfaState::Read(_, next) | NfaState::Assert(_, next) | NfaState::NotBefore(_, next) => {
                pending.push(next);
            }
            NfaState::Match(_) => {}
        }
    }
    numbering
}

fn rules(machine: &Machine) -> impl DoubleEndedIterator<Item = RuleId> {
    (0..machine.rules.rules.len()).map(RuleId::new)
}

pub fn diagram(machine: &Machine) -> Diagram {
    let numbering = numbering(machine);
    if let Some(drawing) = &machine.rules.drawing {
        return drawn(machine, drawing, numbering.names());
    }
    let nfa = &machine.automata.nfa;
    let state = |&state: &NfaStateId| {
        let mut accept = None;
        let moves = match nfa.state(state) {
            NfaState::Read(set, next) => vec![(EdgeLabel::Read(set), next)],
            NfaState::Fork(first, second) => {
                vec![(EdgeLabel::Empty, first), (EdgeLabel::Empty, second)]
            }
            NfaState::Assert(look, next) => vec![(EdgeLabel::Assert(look), next)],
            NfaState::NotBefore(set, next) => vec![(EdgeLabel::NotBefore(set), next)],
            NfaState::Match(rule) => {
                accept = Some(machine.name(rule).to_owned());
                Vec::new()
            }
        };
        let edges =
            moves.into_iter().filter_map(|(on, to)| Some(edge(machine, on, numbering.number(to)?)));
        State { accept, back: 0, accept_at_end: None, edges: edges.collect() }
    };
    let start = |rule: RuleId| {
        let modes = &machine.rules.modes;
        let listing = modes.iter().filter(|(_, rules)| modes.len() > 1 && rules.contains(&rule));
        let label = listing.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ");
        Some(Start { state: numbering.number(nfa.start(rule))?, label })
    };
    let states = numbering.order.iter().map(state).collect();
    Diagram { states, starts: rules(machine).filter_map(start).collect(), names: numbering.names() }
}

fn drawn(machine: &Machine, drawing: &Drawing, names: Vec<String>) -> Diagram {
    let labels: Vec<EdgeLabel> = drawing.labels.over(&machine.automata.alphabet).collect();
    let name = |accept: Accept| machine.name(accept.rule).to_owned();
    let state = |state: &drawing::State| State {
        accept: state.accept.map(name),
        back: state.accept.map_or(0, Accept::back),
        accept_at_end: state.accept_at_end.map(name),
        edges: state.edges.iter().map(|&(label, to)| edge(machine, labels[label], to)).collect(),
    };
    let starts = drawing.starts.iter().map(|it| Start { state: it.state, label: it.when.clone() });
    Diagram { states: drawing.states.iter().map(state).collect(), starts: starts.collect(), names }
}

fn edge(machine: &Machine, label: EdgeLabel, to: usize) -> Edge {
    let classes = |set| machine.automata.alphabet.classes_in(set).to_vec();
    let on = match label {
        EdgeLabel::Read(set) => Move::Read(classes(set)),
        EdgeLabel::Empty => Move::Free("ε".into()),
        EdgeLabel::Assert(look) => Move::Free(assertion(look)),
        EdgeLabel::NotBefore(set) => Move::Free(format!("(?!{})", machine.spell(classes(set)))),
    };
    Edge { on, to }
}

fn assertion(look: Look) -> String {
    let (text, word) = match look {
        Look::InputStart => (r"\A", None),
        Look::InputEnd => (r"\z", None),
        Look::LineStart => ("^", None),
        Look::LineEnd => ("$", None),
        Look::BeforeLineFeed => ("(?m:$)", None),
        Look::AnyLineStart => ("(?R:^)", None),
        Look::AnyLineEnd => ("(?R:$)", None),
        Look::Boundary(word) => (r"\b", Some(word)),
        Look::NoBoundary(word) => (r"\B", Some(word)),
        Look::WordStart(word) => (r"\b{start}", Some(word)),
        Look::WordEnd(word) => (r"\b{end}", Some(word)),
        Look::NoWordBehind(word) => (r"\b{start-half}", Some(word)),
        Look::NoWordAhead(word) => (r"\b{end-half}", Some(word)),
    };
    match word {
        Some(WordKind::Ascii) => format!("(?-u:{text})"),
        _ => text.into(),
    }
}
