//! Checks a grammar, and makes every decision about its lexer as plain data.
//!
//! ```text
//! Spec → Compiled → Plan
//! ```
//!
//! It knows nothing of Rust's syntax, and serves the project's other crates. Its API may change in
//! any release.

mod actions;
mod byte_dfa;
mod byte_set;
mod captures;
pub mod compile;
pub mod declare;
pub mod direct;
mod graph;
mod keywords;
mod lookahead;
mod mistakes;
#[cfg(feature = "inspect")]
mod optimisation;
#[cfg(feature = "scopes")]
pub mod scopes;
pub mod spec;
pub mod suggest;
mod table;
mod template;
mod vector;

use lexer_automata::CollectVec;

pub use self::actions::{Action, Actions, Stage, UntilPlan};
use self::byte_dfa::ByteDfa;
pub use self::byte_set::{ByteSet, VectorTest};
pub use self::captures::CapturePlan;
use self::compile::Compiled;
use self::direct::DirectDfa;
pub use self::keywords::KeywordTable;
pub use self::mistakes::Mistake;
use self::mistakes::Mistakes;
#[cfg(feature = "inspect")]
pub use self::optimisation::Optimisation;
use self::spec::Spec;
pub use self::table::{pack, Table};
pub use self::template::{Piece, Template};
pub use self::vector::{by_pair, VectorTables};

/// A lexer, ready to be printed or run.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What can be done with a match.
    pub actions: Actions,
    /// For each action, how to find its groups, if it has any.
    pub captures: Vec<Option<CapturePlan>>,
    /// For each action, how to make its closer, if a template does.
    pub templates: Vec<Option<Template>>,
    /// For each variant, its class as a previous token.
    pub classes: Vec<u8>,
    /// The exact automaton, for the cold paths.
    pub table: Table,
    /// How many traces the runtime must be able to keep for its time to be linear.
    pub trace_slots: usize,
    /// The same automaton as code, for ordinary tokens.
    pub direct: DirectDfa,
    /// The tables of the vector pass, for each mode that can use it.
    pub vector: Vec<Option<VectorTables>>,
    /// The scope of errors, then of each variant, then of each action that skips or rejects. An empty
    /// text stands for none, and none is listed after the last action that has one.
    #[cfg(feature = "scopes")]
    pub scopes: Vec<String>,
}

impl Plan {
    /// Plans the lexer of a grammar that has no errors.
    pub fn new(spec: &Spec, compiled: &Compiled) -> Self {
        let actions = Actions::new(spec, compiled);
        let exact =
            actions.minimize(compiled.automata.dfa.clone(), &compiled.automata.subsets.choices);
        let table = table::build(spec, compiled, &exact, &actions);
        let trace_slots = table::trace_slots(compiled, &exact, &actions);
        let lifted = keywords::lift(compiled, &exact, &actions);
        let dfa = ByteDfa::new(compiled, lifted.dfa.as_ref().unwrap_or(&exact), &actions, &lifted);
        let vector = vector::plan(&dfa, &lifted.keywords);
        let direct = DirectDfa::new(spec, &dfa, &table, keywords::tables(&lifted, &vector));
        let captures_of = |action: &Action| compiled.captures[action.functions_of?].clone();
        let captures = actions.list.iter().map(captures_of).collect_vec();
        let template_of = |action: &Action| compiled.templates[action.functions_of?].clone();
        let templates = actions.list.iter().map(template_of).collect_vec();
        Self {
            #[cfg(feature = "scopes")]
            scopes: scopes::Scopes::new(spec, compiled).list(&actions),
            actions,
            captures,
            templates,
            classes: compiled.conditions.classes.clone(),
            table,
            trace_slots,
            direct,
            vector,
        }
    }

    /// The action of identifiers, or of strings in a data format, if it makes a value and the vector
    /// pass finds it. There is none where the previous token matters, since that takes other code.
    pub fn common_value(&self) -> Option<usize> {
        let tables = self.vector[0].as_ref()?;
        let entry = &tables.actions[2 * usize::from(if tables.is_data { b'"' } else { b'a' })..];
        let number = usize::from(u16::from_le_bytes([entry[0], entry[1]]));
        let action = self.actions.list.get(number)?;
        let has_previous = self.table.context.as_ref().is_some_and(|it| it.features.has_previous);
        (action.stage == Stage::Value && action.variant.is_some() && !has_previous)
            .then_some(number)
    }

    /// Whether the direct-coded DFA is compiled into the loops that call it. That pays where it is
    /// small and may find every token, as it does in a data format on a processor with narrow vectors.
    pub fn inlines_dfa(&self) -> bool {
        // JSON has about 25, in 2 KB of code.
        const MAX_INLINED_NODES: usize = 64;
        self.direct.nodes.len() <= MAX_INLINED_NODES
            && self.table.context.is_none()
            && self.vector.iter().flatten().all(|tables| tables.is_data)
    }

    /// The table as the runtime reads it.
    pub fn table_ref(&self) -> lexer_format::TableRef<'_> {
        self.table.map(Vec::as_slice, Vec::as_slice)
    }
}
