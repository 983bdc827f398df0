//! The diagram of an NFA.

use lexer_automata::{Look, NfaState, NfaStateId, RuleId, WordKind};

use super::{Diagram, Edge, Move, Numbering, Start, State};
use crate::machine::Machine;

/// Numbers the states depth first, so that they come in the order of their patterns' text.
pub fn numbering(machine: &Machine) -> Numbering<NfaStateId> {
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
    let (nfa, alphabet) = (&machine.automata.nfa, &machine.automata.alphabet);
    let numbering = numbering(machine);
    let state = |&state: &NfaStateId| {
        let free = |label: &str, next| (Move::Free(label.into()), next);
        let mut accept = None;
        let moves = match nfa.state(state) {
            NfaState::Read(set, next) => {
                vec![(Move::Read(alphabet.classes_in(set).to_vec()), next)]
            }
            NfaState::Fork(first, second) => vec![free("ε", first), free("ε", second)],
            NfaState::Assert(look, next) => vec![free(&assertion(look), next)],
            NfaState::NotBefore(set, next) => {
                let class = machine.spell(alphabet.classes_in(set).iter().copied());
                vec![free(&format!("(?!{class})"), next)]
            }
            NfaState::Match(rule) => {
                accept = Some(machine.name(rule).to_owned());
                Vec::new()
            }
        };
        let edges =
            moves.into_iter().filter_map(|(on, to)| Some(Edge { on, to: numbering.number(to)? }));
        State { accept, back: 0, accept_at_end: None, edges: edges.collect() }
    };
    let start = |rule: RuleId| {
        let modes = &machine.rules.modes;
        let listing = modes.iter().filter(|(_, rules)| modes.len() > 1 && rules.contains(&rule));
        let label = listing.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ");
        Some(Start { state: numbering.number(nfa.start(rule))?, label })
    };
    let states = numbering.order.iter().map(state).collect();
    Diagram { states, starts: rules(machine).filter_map(start).collect() }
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
