//! Follows the automaton from the start of one token until it stops.

use lexer_automata::{Accept, Dfa, EntryId, Match, NfaState, NfaStateId, RuleId, StateId};

use crate::args::Stage;
use crate::diagram::{self, Numbering};
use crate::machine::Machine;

/// Where the automaton is after some symbols.
pub struct Step {
    /// The index of the next symbol. It is one past the input once the end has been seen.
    pub position: usize,
    /// The state or set of states, by the numbers that `draw` and `table` use.
    pub state: String,
    /// The match that becomes known here.
    pub accept: Option<Match>,
}

/// Traces one stage of a machine.
pub enum Tracer<'m> {
    Nfa(&'m Machine, Numbering<NfaStateId>),
    Dfa(&'m Machine, &'m Dfa, Numbering<StateId>),
}

impl<'m> Tracer<'m> {
    pub fn new(machine: &'m Machine, stage: Stage) -> Self {
        let dfa = match stage {
            Stage::Nfa => return Self::Nfa(machine, diagram::nfa_numbering(machine)),
            Stage::Dfa => &machine.automata.dfa,
            Stage::Min => &machine.minimal,
        };
        Self::Dfa(machine, dfa, diagram::dfa_numbering(machine, dfa))
    }

    /// The steps from `start` to the dead state or the end of the input. The first reads nothing.
    pub fn steps(&self, mode: EntryId, input: &[u32], start: usize) -> Vec<Step> {
        match self {
            Self::Nfa(machine, numbering) => nfa_steps(machine, numbering, mode, input, start),
            Self::Dfa(machine, dfa, numbering) => {
                let alphabet = &machine.automata.alphabet;
                let ending = |accept: Accept, read: usize| Match {
                    rule: accept.rule,
                    end: read - accept.back(),
                };
                let mut state = dfa.start(mode, alphabet.neighbor_at(input, start.checked_sub(1)));
                let mut steps = Vec::new();
                for position in start.. {
                    let accept = dfa.accept(state).map(|accept| ending(accept, position));
                    steps.push(Step { position, state: numbering.name(state), accept });
                    match input.get(position) {
                        _ if state == StateId::DEAD => break,
                        Some(&symbol) => state = dfa.step(state, alphabet.class_of(symbol)),
                        None => {
                            let accept =
                                dfa.accept_at_end(state).map(|accept| ending(accept, position));
                            steps.push(Step {
                                position: position + 1,
                                state: String::new(),
                                accept,
                            });
                            break;
                        }
                    }
                }
                steps
            }
        }
    }
}

fn nfa_steps(
    machine: &Machine,
    numbering: &Numbering<NfaStateId>,
    mode: EntryId,
    input: &[u32],
    start: usize,
) -> Vec<Step> {
    let (nfa, alphabet) = (&machine.automata.nfa, &machine.automata.alphabet);
    // The rules run best first, so the first match in a set is the one that wins.
    let mut sets: Vec<Vec<NfaStateId>> = Vec::new();
    for &rule in &machine.rules.modes[mode.index()].1 {
        nfa.run(alphabet, rule, input, start, |position, states| {
            sets.resize(sets.len().max(position - start + 1), Vec::new());
            sets[position - start].extend(states);
        });
    }
    sets.push(Vec::new());
    let matched = |&state: &NfaStateId| match nfa.state(state) {
        NfaState::Match(rule) => Some(rule),
        _ => None,
    };
    let step = |(set, position): (Vec<NfaStateId>, usize)| Step {
        position,
        accept: set.iter().find_map(matched).map(|rule: RuleId| Match { rule, end: position }),
        state: if position > input.len() { String::new() } else { numbering.set(set) },
    };
    sets.into_iter().zip(start..).map(step).collect()
}
