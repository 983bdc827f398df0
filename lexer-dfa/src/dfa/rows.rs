//! The transitions of a DFA.
//!
//! A full table has a cell for each state and class, so 5,000 rules of one distinct character each
//! would take 100 MB. Their states have equal rows, and are found one after another. So a row that
//! equals the dead state's, or the one before it, is stored once.

use crate::{ClassId, StateId};

/// A row for each state, with a column for each class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rows {
    pub class_count: usize,
    cells: Vec<StateId>,
    /// Where each state's row begins in `cells`.
    offsets: Vec<usize>,
}

impl Rows {
    /// The dead state's row alone.
    pub fn new(class_count: usize) -> Self {
        Self { class_count, cells: vec![StateId::DEAD; class_count], offsets: vec![0] }
    }

    /// Adds the row of the next state.
    pub fn push(&mut self, row: &[StateId]) {
        let latest = self.cells.len() - self.class_count;
        for offset in [0, latest] {
            let known = &self.cells[offset..];
            let mut class = 0;
            while class < row.len() && row[class].0 == known[class].0 {
                class += 1;
            }
            if class == row.len() {
                return self.offsets.push(offset);
            }
        }
        self.offsets.push(self.cells.len());
        self.cells.extend_from_slice(row);
    }

    #[inline(always)]
    pub fn cell(&self, state: StateId, class: ClassId) -> StateId {
        self.cells[self.offsets[state.index()] + class.index()]
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.cells[self.offsets[state.index()]..][..self.class_count]
    }

    /// The state's row, or nothing if all of it leads to the dead state.
    pub fn live_row(&self, state: StateId) -> &[StateId] {
        if self.offsets[state.index()] == 0 {
            return &[];
        }
        self.row(state)
    }
}

#[cfg(test)]
mod tests {
    use crate::{Automata, Encoding, Limits, Node, Pattern, Rule, RuleId, SymbolSet};

    #[test]
    fn states_that_lead_nowhere_take_no_row() {
        let rule = |text: String| {
            let sets = Vec::from_iter(text.chars().map(|symbol| SymbolSet::single(symbol.into())));
            let root = Node::Sequence((0..sets.len()).map(Node::Set).collect());
            Rule::new(Pattern::new(root, sets, Vec::new(), SymbolSet::default))
        };
        for (tail, rows) in [("", 2), ("x", 302)] {
            let rules = Vec::from_iter(('一'..).take(300).map(|it| rule(format!("{it}{tail}"))));
            let modes = [(0..rules.len()).map(RuleId::new).collect()];
            let automata = Automata::build(Encoding::Text, &rules, &modes, Limits::default());
            let dfa = automata.unwrap().dfa;
            for dfa in [dfa.minimize(), dfa] {
                assert_eq!(dfa.rows.cells.len(), rows * dfa.class_count());
            }
        }
    }
}
