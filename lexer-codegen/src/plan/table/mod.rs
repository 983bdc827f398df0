//! The data of the runtime's `Table`, which documents each field.

mod classes;
mod numbers;
mod rows;
mod trails;

use lexer_automata::{Accept, Dfa, StateId};

pub use self::classes::Classes;
pub use self::numbers::Numbers;
use self::rows::Rows;
use super::lookahead::{outlooks, Outlook};
use super::Actions;
use crate::compile::Compiled;

/// A minimal DFA in compact form.
#[derive(Clone, Debug)]
pub struct Table {
    /// The class of each symbol.
    pub classes: Classes,
    /// The number of classes.
    pub class_count: usize,
    /// For each class, which start applies after it. It is empty if that never matters.
    pub neighbors: Vec<u8>,
    /// The starts of each entry.
    pub starts: Numbers,
    /// Whole rows of transitions.
    pub rows: Numbers,
    /// The row of each state.
    pub row_of: Numbers,
    /// Where the exceptions of each state begin.
    pub exception_bounds: Numbers,
    /// Pairs of a class and its target.
    pub exceptions: Numbers,
    /// What each state accepts.
    pub accepts: Numbers,
    /// What each state accepts at the end of the input.
    pub accepts_at_end: Numbers,
    /// What can still happen in each state.
    pub flags: Vec<u8>,
    /// How many trails the runtime must be able to keep for its time to be linear.
    pub trail_slots: usize,
}

impl Table {
    pub(super) fn new(compiled: &Compiled, dfa: &Dfa, actions: &Actions) -> Self {
        let alphabet = &compiled.automata.alphabet;
        let starts = dfa.entries().flat_map(|entry| dfa.starts(entry));
        let looks_behind =
            dfa.entries().any(|entry| dfa.starts(entry).windows(2).any(|pair| pair[0] != pair[1]));
        let neighbors = alphabet.classes().filter(|_| looks_behind);
        let ends_matter = dfa.states().any(|state| dfa.accept_at_end(state).is_some());
        let at_end = dfa.states().filter(|_| ends_matter).map(|state| dfa.accept_at_end(state));
        let rows = Rows::new(dfa);
        Self {
            classes: Classes::new(alphabet),
            class_count: dfa.class_count(),
            neighbors: neighbors.map(|class| alphabet.neighbor(class) as u8).collect(),
            starts: starts.map(|&state| StateId::index(state)).collect(),
            rows: Numbers::new(&rows.whole),
            row_of: Numbers::new(&rows.row_of),
            exception_bounds: Numbers::new(&rows.exception_bounds),
            exceptions: Numbers::new(&rows.exceptions),
            accepts: dfa.states().map(|state| pack_accept(dfa.accept(state))).collect(),
            accepts_at_end: at_end.map(pack_accept).collect(),
            flags: outlooks(dfa).into_iter().map(pack_flags).collect(),
            trail_slots: trails::slots_needed(compiled, dfa, actions),
        }
    }
}

fn pack_accept(accept: Option<Accept>) -> usize {
    accept.map_or(0, |accept| accept.rule.index() << 3 | usize::from(accept.ends))
}

fn pack_flags(outlook: Outlook) -> u8 {
    u8::from(outlook.is_final) | u8::from(outlook.waits) << 1 | u8::from(outlook.peeks) << 2
}
