//! The diagram of a DFA.

use lexer_automata::{Accept, Dfa, EntryId, Neighbor, StateId};

use super::{Diagram, Edge, Move, Numbering, Start, State};
use crate::machine::Machine;

/// Numbers the live states breadth first, one mode after another.
pub fn numbering(machine: &Machine, dfa: &Dfa) -> Numbering<StateId> {
    let mut numbering = Numbering::new();
    let mut visited = 0;
    for (mode, _) in machine.modes() {
        let mut found: Vec<StateId> = starts(machine, dfa, mode).iter().map(|s| s.0).collect();
        loop {
            for state in found.into_iter().filter(|&state| state != StateId::DEAD) {
                numbering.add(state);
            }
            let Some(&state) = numbering.order.get(visited) else { break };
            (found, visited) = (dfa.row(state).to_vec(), visited + 1);
        }
    }
    numbering
}

pub fn diagram(machine: &Machine, dfa: &Dfa) -> Diagram {
    let numbering = numbering(machine, dfa);
    let state = |&state: &StateId| {
        let mut edges: Vec<Edge> = Vec::new();
        for class in machine.automata.alphabet.classes() {
            let Some(to) = numbering.number(dfa.step(state, class)) else { continue };
            match edges.iter_mut().find(|edge| edge.to == to) {
                Some(Edge { on: Move::Read(classes), .. }) => classes.push(class),
                _ => edges.push(Edge { on: Move::Read(vec![class]), to }),
            }
        }
        State { edges, ..accepted(machine, dfa, state) }
    };
    let mut diagram =
        Diagram { states: numbering.order.iter().map(state).collect(), starts: Vec::new() };
    for (mode, name) in machine.modes() {
        let starts = starts(machine, dfa, mode);
        for (start, places) in &starts {
            let mode = (machine.modes().len() > 1).then(|| name.to_owned());
            let place = (starts.len() > 1).then(|| format!("after {}", places.join(", ")));
            let label = mode.into_iter().chain(place).collect::<Vec<_>>().join(" ");
            diagram.starts.extend(numbering.number(*start).map(|state| Start { state, label }));
        }
    }
    diagram
}

/// What a state accepts, without its edges.
pub fn accepted(machine: &Machine, dfa: &Dfa, state: StateId) -> State {
    let name = |accept: Accept| machine.name(accept.rule).to_owned();
    State {
        accept: dfa.accept(state).map(name),
        back: dfa.accept(state).map_or(0, Accept::back),
        accept_at_end: dfa.accept_at_end(state).map(name),
        edges: Vec::new(),
    }
}

/// Each different start of a mode, with what stands before a match that begins in it.
fn starts(machine: &Machine, dfa: &Dfa, mode: EntryId) -> Vec<(StateId, Vec<&'static str>)> {
    let alphabet = &machine.automata.alphabet;
    let occurs = |&kind: &Neighbor| {
        kind == Neighbor::Edge || alphabet.classes().any(|class| alphabet.neighbor(class) == kind)
    };
    let mut starts: Vec<(StateId, Vec<&str>)> = Vec::new();
    for kind in Neighbor::ALL.into_iter().filter(occurs) {
        let place = match kind {
            Neighbor::Edge => "nothing",
            Neighbor::LineFeed => r"\n",
            Neighbor::CarriageReturn => r"\r",
            Neighbor::AsciiWord => r"ASCII \w",
            Neighbor::UnicodeWord => r"other \w",
            Neighbor::Other => "other text",
        };
        let start = dfa.start(mode, kind);
        match starts.iter_mut().find(|(known, _)| *known == start) {
            Some((_, places)) => places.push(place),
            None => starts.push((start, vec![place])),
        }
    }
    starts
}
