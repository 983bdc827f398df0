//! Automata that read a token, a mark, and the text after it; and their regular expressions.
//!
//! The part before the mark becomes the text to match, and the part after it a lookahead. As the
//! automaton is deterministic, the expression matches a line in at most one way. So the order of its
//! branches does not matter, and backtracking passes each of its parts once for each character.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::line::Symbol;
use crate::expr::eliminate::{Graph, TooBig};
use crate::expr::Expr;

/// The most states that are explored.
const MAX_STATES: usize = 50_000;
const NO: usize = 0;
const YES: usize = 1;

/// Where a move leads.
pub enum Next<S> {
    No,
    Yes,
    To(S),
}

impl<S> Next<S> {
    pub fn verdict(holds: bool) -> Self {
        if holds {
            Self::Yes
        } else {
            Self::No
        }
    }
}

/// An automaton whose states are made on demand. It has its verdict by the end of the line.
pub trait Machine {
    type State: Clone + Eq + Hash;

    fn read(&self, state: &Self::State, symbol: &Symbol) -> Next<Self::State>;

    fn mark(&self, state: &Self::State) -> Next<Self::State>;
}

/// A minimal automaton, whose first two states are the verdicts.
pub struct Marked {
    /// For each state, where each symbol leads, and last where the mark does.
    rows: Vec<Vec<usize>>,
    /// The states that were asked for. Equivalent ones are equal.
    pub roots: Vec<usize>,
}

impl Marked {
    pub fn explore<M: Machine>(
        machine: &M,
        symbols: &[Symbol],
        roots: impl Iterator<Item = M::State>,
    ) -> Result<Self, TooBig> {
        let mut rows = [NO, YES].map(|verdict| vec![verdict; symbols.len() + 1]).to_vec();
        let (mut states, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |next, states: &mut Vec<M::State>| match next {
            Next::No => NO,
            Next::Yes => YES,
            Next::To(state) => *numbers.entry(state).or_insert_with_key(|state: &M::State| {
                states.push(state.clone());
                YES + states.len()
            }),
        };
        let roots = roots.map(|root| number(Next::To(root), &mut states)).collect();
        while let Some(state) = states.get(rows.len() - (YES + 1)).cloned() {
            let moves = symbols.iter().map(|symbol| machine.read(&state, symbol));
            let moves = moves.chain([machine.mark(&state)]);
            rows.push(moves.map(|next| number(next, &mut states)).collect());
            if states.len() > MAX_STATES {
                return Err(TooBig);
            }
        }
        Ok(Self { rows, roots }.minimize())
    }

    /// Moore's algorithm. A state whose verdict is already certain starts in that verdict's block.
    fn minimize(self) -> Self {
        let width = self.rows[NO].len();
        let (can_pass, can_fail) = (self.leading_to(YES, width), self.leading_to(NO, width - 1));
        let first_block = |state: usize| match (can_pass[state], can_fail[state]) {
            (false, _) => NO,
            (true, false) => YES,
            (true, true) => YES + 1,
        };
        let mut blocks: Vec<usize> = (0..self.rows.len()).map(first_block).collect();
        loop {
            let row = |state: usize| -> Vec<usize> {
                let state = if blocks[state] <= YES { blocks[state] } else { state };
                self.rows[state].iter().map(|&next| blocks[next]).collect()
            };
            let (mut numbers, mut rows) = (HashMap::new(), Vec::new());
            let refine = |state: usize| {
                *numbers.entry((blocks[state], row(state))).or_insert_with_key(|(_, row)| {
                    rows.push(row.clone());
                    rows.len() - 1
                })
            };
            let refined: Vec<usize> = (0..blocks.len()).map(refine).collect();
            if refined == blocks {
                return Self { rows, roots: self.roots.iter().map(|&root| blocks[root]).collect() };
            }
            blocks = refined;
        }
    }

    /// For each state, whether moves of the first `columns` kinds lead from it to `verdict`.
    fn leading_to(&self, verdict: usize, columns: usize) -> Vec<bool> {
        let mut leads = vec![false; self.rows.len()];
        leads[verdict] = true;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            // Later states lie deeper, so going backwards settles a chain in one pass.
            for (state, row) in self.rows.iter().enumerate().rev() {
                if !leads[state] && row[..columns].iter().any(|&next| leads[next]) {
                    (leads[state], has_grown) = (true, true);
                }
            }
        }
        leads
    }

    /// Whether a token from `root` can have more in it than the line's `\n`.
    pub fn has_visible_text(&self, root: usize) -> bool {
        let [others @ .., _line_feed, _mark] = &self.rows[root][..] else { return false };
        others.iter().any(|&next| next != NO)
    }

    /// The expression for the tokens from `root`, unless there are none.
    pub fn expr(&self, symbols: &[Symbol], root: usize) -> Result<Option<Expr>, TooBig> {
        if root == NO {
            return Ok(None);
        }
        let mut lookaheads: HashMap<usize, Expr> = HashMap::from([(YES, Expr::EMPTY)]);
        let exit = |state: usize| {
            let rest = self.rows[state][symbols.len()];
            if rest != NO && !lookaheads.contains_key(&rest) {
                lookaheads.insert(rest, self.lookahead(symbols, rest)?);
            }
            Ok(lookaheads.get(&rest).cloned())
        };
        self.paths(symbols, root, NO, exit).map(Some)
    }

    /// Demands the text that passes from `state` or forbids that which fails, whichever is shorter.
    fn lookahead(&self, symbols: &[Symbol], state: usize) -> Result<Expr, TooBig> {
        let form = |verdict: usize, other: usize| {
            let exit = |state| Ok((state == verdict).then_some(Expr::EMPTY));
            let inner = Box::new(self.paths(symbols, state, other, exit).ok()?);
            Some(Expr::Lookahead { is_negated: verdict == NO, inner })
        };
        let forms = [form(NO, YES), form(YES, NO)];
        forms.into_iter().flatten().min_by_key(Expr::size).ok_or(TooBig)
    }

    /// The expression for the paths from `root` that avoid a state, each followed by its `exit`.
    fn paths(
        &self,
        symbols: &[Symbol],
        root: usize,
        avoided: usize,
        mut exit: impl FnMut(usize) -> Result<Option<Expr>, TooBig>,
    ) -> Result<Expr, TooBig> {
        let (mut states, mut numbers) = (vec![root], HashMap::from([(root, 0)]));
        let mut edges: BTreeMap<(usize, usize), Vec<&Symbol>> = BTreeMap::new();
        let mut from = 0;
        while let Some(&state) = states.get(from) {
            let moves = symbols.iter().zip(&self.rows[state]);
            for (symbol, &next) in moves.filter(|(_, &next)| state > YES && next != avoided) {
                let to = *numbers.entry(next).or_insert_with(|| {
                    states.push(next);
                    states.len() - 1
                });
                edges.entry((from, to)).or_default().push(symbol);
            }
            from += 1;
        }
        let mut graph = Graph::new(states.len());
        graph.connect(graph.start(), 0, Expr::EMPTY);
        for ((from, to), symbols) in edges {
            let members = symbols.iter().flat_map(|symbol| symbol.members.ranges());
            graph.connect(from, to, Expr::Set(members.collect()));
        }
        for (from, &state) in states.iter().enumerate() {
            if let Some(exit) = exit(state)? {
                graph.connect(from, graph.end(), exit);
            }
        }
        graph.into_expr(|_, _| {})
    }
}
