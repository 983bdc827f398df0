//! Compresses the transitions.
//!
//! Most rows differ in only a few columns from another: a keyword's prefix from the identifier that
//! it otherwise becomes, and an operator's prefix from the dead state.

use lexer_automata::{Dfa, StateId};

/// A table with at most this many cells is left whole, which is quicker to run.
const FEW_CELLS: usize = 2048;
/// The most exceptions of a state, since they are tried one by one.
const FEW_EXCEPTIONS: usize = 8;

/// Whole rows, and each state as one of them with exceptions.
#[derive(Default)]
pub(super) struct Rows {
    pub whole: Vec<usize>,
    pub row_of: Vec<usize>,
    pub exception_bounds: Vec<usize>,
    pub exceptions: Vec<usize>,
}

impl Rows {
    pub fn new(dfa: &Dfa) -> Self {
        let is_small = dfa.state_count() * dfa.class_count() <= FEW_CELLS;
        let mut rows = Self::default();
        let mut row_of_model = vec![None; dfa.state_count()];
        for state in dfa.states() {
            rows.exception_bounds.push(rows.exceptions.len());
            let row = dfa.row(state);
            // The first needs no further whole row.
            let models = [StateId::DEAD, commonest_live_target(row)];
            let model = (models.into_iter())
                .find(|&model| !is_small && rows.add_exceptions(row, dfa.row(model)))
                .unwrap_or(state);
            rows.row_of.push(*row_of_model[model.index()].get_or_insert_with(|| {
                rows.whole.extend(dfa.row(model).iter().map(|target| target.index()));
                rows.whole.len() / dfa.class_count() - 1
            }));
        }
        rows.exception_bounds.push(rows.exceptions.len());
        if rows.exceptions.is_empty() {
            rows.exception_bounds.clear();
        }
        rows
    }

    /// Adds the differences between `row` and `model`, unless there are too many.
    fn add_exceptions(&mut self, row: &[StateId], model: &[StateId]) -> bool {
        let start = self.exceptions.len();
        let mut class = 0;
        while class < row.len() {
            if row[class].index() != model[class].index() {
                if self.exceptions.len() == start + 2 * FEW_EXCEPTIONS {
                    self.exceptions.truncate(start);
                    return false;
                }
                self.exceptions.push(class);
                self.exceptions.push(row[class].index());
            }
            class += 1;
        }
        true
    }
}

/// The target of most live transitions, if one has a majority, by Boyer and Moore's vote.
fn commonest_live_target(mut row: &[StateId]) -> StateId {
    let (mut leader, mut lead) = (0, 0);
    while let [target, rest @ ..] = row {
        match target.index() {
            0 => {}
            target if target == leader => lead += 1,
            target if lead == 0 => (leader, lead) = (target, 1),
            _ => lead -= 1,
        }
        row = rest;
    }
    StateId::new(leader)
}
