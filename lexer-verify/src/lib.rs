//! Proves that a plan equals the rules that it was made from, on every input.
//!
//! Each proof runs two machines side by side over all inputs at once: it searches their product
//! breadth first, so the first difference that it meets has a shortest input.
//!
//! ```text
//! NFA = table DFA = direct-coded DFA with its keyword hash
//!                 = vector pass
//! ```
//!
//! It calls none of the planner's algorithms, and reads the tables as the runtime does.
//! `docs/verify.md` says what stays trusted.
//!
//! This crate serves the `lexer` command. Its API may change in any release.

mod bounds;
mod captures;
mod classes;
mod contests;
mod direct;
mod inputs;
mod keywords;
mod matches;
mod mismatch;
mod nfa;
mod passing;
mod search;
mod subject;
mod table;
mod vector;

use lexer_plan::compile::Compiled;
use lexer_plan::Plan;

pub use self::inputs::Inputs;
pub use self::mismatch::{Mismatch, Part};
use self::subject::Subject;

/// How much each proof has covered. A part that the plan lacks has 0.
#[derive(Clone, Copy, Debug)]
pub struct Proof {
    /// The states of the product of the NFA and the table.
    pub table: usize,
    /// Those of the table and the direct-coded DFA.
    pub direct: usize,
    /// Those of the table and the vector pass.
    pub vector: usize,
    /// Whether the table is proved under every combination of the flags, and not just under those in
    /// which at most one is on or at most one is off.
    pub has_every_flag_combination: bool,
    /// The named groups at fixed offsets.
    pub fixed_groups: usize,
    /// The named groups that a program finds, and that are not proved.
    pub other_groups: usize,
}

/// Proves that `plan` finds the matches of the rules in `compiled`.
///
/// # Errors
///
/// The first difference, or a table that points outside itself.
pub fn verify(compiled: &Compiled, plan: &Plan) -> Result<Proof, Mismatch> {
    let subject = Subject::new(compiled, plan);
    bounds::check(&subject)?;
    classes::check(&subject)?;
    let table = table::check(&subject)?;
    let direct = direct::check(&subject)?;
    let vector = vector::check(&subject)?;
    let (fixed_groups, other_groups) = captures::check(&subject)?;
    let has_every_flag_combination = contests::has_every_combination(&subject);
    Ok(Proof { table, direct, vector, has_every_flag_combination, fixed_groups, other_groups })
}
