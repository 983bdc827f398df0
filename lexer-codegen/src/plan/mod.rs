//! Makes every decision about the generated code, as plain data that the emitter only prints.

mod actions;
mod graph;
mod keywords;
mod lookahead;
mod machine;
#[cfg(feature = "inspect")]
mod optimisation;
mod table;

use lexer_automata::Dfa;

pub use self::actions::{Action, Actions, Stage, UntilPlan};
pub use self::keywords::KeywordTable;
pub use self::machine::*;
#[cfg(feature = "inspect")]
pub use self::optimisation::Optimisation;
pub use self::table::{Classes, Numbers, Table};
use crate::compile::Compiled;
use crate::grammar::Grammar;

/// A lexer, ready to be printed.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What can be done with a match.
    pub actions: Actions,
    /// The exact automaton, for the cold paths.
    pub table: Table,
    /// The tuned automaton, for ordinary tokens.
    pub machine: Machine,
}

impl Plan {
    /// Plans the lexer of a grammar that has no errors.
    pub fn new(grammar: &Grammar, compiled: &Compiled) -> Self {
        let actions = Actions::new(grammar, compiled);
        let exact = actions.minimize(compiled.automata.dfa.clone());
        let table = Table::new(compiled, &exact, &actions);
        let lifted = keywords::lift(compiled, &exact, &actions);
        let tuned: &Dfa = lifted.dfa.as_ref().unwrap_or(&exact);
        let machine = Machine::new(grammar, compiled, tuned, &actions, &lifted);
        Self { actions, table, machine }
    }
}
