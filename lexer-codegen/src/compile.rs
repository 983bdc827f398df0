//! Runs the planner's checks on a grammar, and points at the syntax that they blame.

pub use lexer_plan::compile::Compiled;

use crate::errors::Errors;
use crate::grammar::Grammar;

/// Builds and checks the automata, or returns `None` after reporting why not.
///
/// Mistakes that are already in `errors` make no difference.
pub fn compile(grammar: &Grammar, errors: &mut Errors) -> Option<Compiled> {
    let compiled = lexer_plan::compile::compile(grammar);
    for mistake in compiled.as_ref().err().into_iter().flatten() {
        errors.report_at(grammar.origins.span(mistake.site), &mistake.message);
    }
    compiled.ok()
}
