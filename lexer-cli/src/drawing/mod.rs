//! Automata that come as states and edges, and not as patterns: one from a JSON file, or
//! Thompson's NFA as a textbook draws it.

pub mod json;
mod label;
pub mod textbook;

use lexer_automata::{Accept, Alphabet, Automata, Case, EdgeLabel, Encoding, Graph, GraphState};
use lexer_automata::{LimitError, Limits, Neighbor, Parser, Rule, RuleId};

pub use self::label::{Kind, Labels};

/// An NFA of any shape. States are named by their positions.
pub struct Drawing {
    pub states: Vec<State>,
    pub starts: Vec<Start>,
    pub labels: Labels,
}

#[derive(Default)]
pub struct State {
    /// What its author calls it.
    pub name: String,
    pub accept: Option<Accept>,
    pub accept_at_end: Option<Accept>,
    /// The position of each edge's label in [`Drawing::labels`], and its target.
    pub edges: Vec<(usize, usize)>,
}

pub struct Start {
    pub state: usize,
    /// The modes and neighbours as they were written, which is empty if it always applies.
    pub when: String,
    /// With none, it applies in all.
    pub modes: Vec<String>,
    /// What may stand before the match. With none, anything may.
    pub after: Vec<Neighbor>,
}

impl Start {
    fn always(state: usize) -> Self {
        Self { state, when: String::new(), modes: Vec::new(), after: Vec::new() }
    }

    pub fn is_in(&self, mode: &str) -> bool {
        self.modes.is_empty() || self.modes.iter().any(|own| own == mode)
    }
}

impl Drawing {
    /// Makes the states of all other rules accept nothing.
    pub fn keep_rules(&mut self, is_kept: impl Fn(RuleId) -> bool) {
        for state in &mut self.states {
            state.accept.take_if(|accept| !is_kept(accept.rule));
            state.accept_at_end.take_if(|accept| !is_kept(accept.rule));
        }
    }

    /// Each edge's kind of label.
    pub fn kinds(&self) -> impl Iterator<Item = Kind> + '_ {
        self.states.iter().flat_map(|state| &state.edges).map(|edge| self.labels.kind(edge.0))
    }

    /// Builds every stage, with one entry for each of `modes`.
    pub fn automata(
        &self,
        modes: &[&str],
        rule_count: usize,
        limits: Limits,
    ) -> Result<Automata, LimitError> {
        let alphabet = self.alphabet();
        let labels: Vec<EdgeLabel> = self.labels.over(&alphabet).collect();
        let state = |state: &State| GraphState {
            accept: state.accept,
            accept_at_end: state.accept_at_end,
            edges: state.edges.iter().map(|&(label, to)| (labels[label], to)).collect(),
        };
        let starts = |mode: &&str| {
            Neighbor::ALL.map(|behind| {
                let applies = |start: &&Start| {
                    start.is_in(mode) && (start.after.is_empty() || start.after.contains(&behind))
                };
                self.starts.iter().filter(applies).map(|start| start.state).collect()
            })
        };
        let states = self.states.iter().map(state).collect();
        Graph { states, starts: modes.iter().map(starts).collect(), rule_count }
            .automata(alphabet, limits)
    }

    /// The classes that the labels tell apart, and the neighbours that the starts do.
    fn alphabet(&self) -> Alphabet {
        let telling = |behind: &Neighbor| match behind {
            Neighbor::LineFeed => Some("^"),
            Neighbor::CarriageReturn => Some("$"),
            Neighbor::AsciiWord => Some(r"(?-u:\b)"),
            Neighbor::UnicodeWord => Some(r"\b"),
            Neighbor::Edge | Neighbor::Other => None,
        };
        let parser = Parser::new(self.encoding());
        let assertions = self.starts.iter().flat_map(|start| &start.after).filter_map(telling);
        let assertions = assertions.filter_map(|text| parser.regex(text, Case::Sensitive).ok());
        let patterns = self.labels.patterns().cloned().chain(assertions);
        Alphabet::new(self.encoding(), &patterns.map(Rule::new).collect::<Vec<_>>())
    }

    pub fn encoding(&self) -> Encoding {
        self.labels.encoding
    }
}

/// A match of `rule` that ended `back` symbols ago.
fn accept(rule: RuleId, back: u8) -> Accept {
    Accept { rule, ends: 1 << back }
}
