//! The diagram of a DFA.

use std::collections::BTreeMap;

use lexer_automata::{Accept, Automata, Dfa, EntryId, Neighbor, StateId};

use super::{Diagram, Edge, Move, Numbering, Start, State};
use crate::drawing::Kind;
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

/// Whether the machine was drawn as a DFA, so that each subset is one state of the drawing.
pub fn is_drawn(machine: &Machine) -> bool {
    let Automata { dfa, subsets, .. } = &machine.automata;
    let drawing = machine.rules.drawing.as_ref();
    drawing.is_some_and(|drawing| drawing.kinds().all(|kind| kind == Kind::Read))
        && dfa.states().all(|state| subsets.kernel(state).count() <= 1)
}

/// Numbers the states before minimisation. Those of a drawn DFA keep their order and names.
pub fn subset_numbering(machine: &Machine) -> Numbering<StateId> {
    let Automata { dfa, subsets, .. } = &machine.automata;
    let Some(drawing) = machine.rules.drawing.as_ref().filter(|_| is_drawn(machine)) else {
        return numbering(machine, dfa);
    };
    let drawn = dfa.states().filter_map(|state| Some((subsets.kernel(state).next()?, state)));
    let drawn = BTreeMap::from_iter(drawn).into_iter();
    Numbering::named(drawn.map(|(own, state)| (state, drawing.states[own.index()].name.clone())))
}

pub fn diagram(machine: &Machine, dfa: &Dfa, numbering: &Numbering<StateId>) -> Diagram {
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
    let states = numbering.order.iter().map(state).collect();
    let mut diagram = Diagram { states, starts: Vec::new(), names: numbering.names() };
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
        let place = neighbor_name(kind);
        let start = dfa.start(mode, kind);
        match starts.iter_mut().find(|(known, _)| *known == start) {
            Some((_, places)) => places.push(place),
            None => starts.push((start, vec![place])),
        }
    }
    starts
}

/// What a start is "after". Files of automata hold these words.
pub fn neighbor_name(kind: Neighbor) -> &'static str {
    match kind {
        Neighbor::Edge => "nothing",
        Neighbor::LineFeed => r"\n",
        Neighbor::CarriageReturn => r"\r",
        Neighbor::AsciiWord => r"ASCII \w",
        Neighbor::UnicodeWord => r"other \w",
        Neighbor::Other => "other text",
    }
}
