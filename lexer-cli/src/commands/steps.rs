//! `lexer table --steps`: how the DFA and the minimal DFA come about.

use std::io::{self, Write};

use lexer_automata::{NfaStateId, StateId};
use serde_json::{json, Value};

use crate::analysis::blocks::{self, Block, Refinement};
use crate::analysis::closure;
use crate::args::Stage;
use crate::diagram::{self, shortened, Diagram, Numbering};
use crate::machine::Machine;
use crate::terminal::Out;

pub struct Steps<'m> {
    machine: &'m Machine,
    nfa: Numbering<NfaStateId>,
    dfa: Numbering<StateId>,
    /// `None` if the steps end with the subset construction.
    refinement: Option<Refinement>,
}

impl<'m> Steps<'m> {
    pub fn new(machine: &'m Machine, stage: Stage) -> Self {
        let dfa = diagram::dfa_numbering(machine, &machine.automata.dfa);
        let states = [&dfa.order[..], &[StateId::DEAD]].concat();
        let refinement =
            (stage == Stage::Min).then(|| blocks::refine(&machine.automata.dfa, &states));
        Self { machine, nfa: diagram::nfa_numbering(machine), dfa, refinement }
    }

    /// Prints the steps, and the heading of the table that they lead to.
    pub fn print(&self, out: &mut Out) -> io::Result<()> {
        self.print_subsets(out)?;
        let Some(refinement) = &self.refinement else { return out.heading("\nThe DFA") };
        out.heading("\nSplitting blocks (∅ is the dead state)")?;
        writeln!(out, "By what they accept: {}", self.blocks(&refinement.first))?;
        for split in &refinement.splits {
            let (class, block) =
                (self.machine.spell([split.class]), self.dfa.set(split.block.clone()));
            writeln!(
                out,
                "{} splits {block} into {}",
                shortened(&class),
                self.blocks(&split.parts)
            )?;
        }
        writeln!(out, "Nothing splits further:")?;
        let minimal = diagram::dfa_numbering(self.machine, &self.machine.minimal);
        let images = self.images();
        let mut last: Vec<_> = refinement.last.iter().map(|b| (images[b[0].index()], b)).collect();
        last.sort_by_key(|&(image, _)| minimal.number(image).unwrap_or(usize::MAX));
        for (image, block) in last {
            writeln!(out, "    {} becomes {}", self.dfa.set(block.clone()), minimal.name(image))?;
        }
        out.heading("\nThe minimal DFA")
    }

    fn print_subsets(&self, out: &mut Out) -> io::Result<()> {
        let automata = &self.machine.automata;
        let diagram = Diagram::new(self.machine, Stage::Dfa);
        let kernel = |number: usize| self.nfa.set(automata.subsets.kernel(self.dfa.order[number]));
        let mut seen = vec![false; diagram.states.len()];
        diagram.starts.iter().for_each(|start| seen[start.state] = true);
        let mut edges = diagram.labelled_edges(self.machine).into_iter().peekable();
        out.heading("Subset construction (the sets hold states of the NFA)")?;
        for (number, state) in diagram.states.iter().enumerate() {
            let members = self.nfa.set(closure(automata, self.dfa.order[number]));
            let accepts: String =
                state.captions().iter().map(|c| format!(", accepts {c}")).collect();
            writeln!(out, "{number} = closure of {} = {members}{accepts}", kernel(number))?;
            while let Some((_, to, label)) = edges.next_if(|&(from, ..)| from == number) {
                let new = if std::mem::replace(&mut seen[to], true) { "" } else { "new, " };
                writeln!(
                    out,
                    "    {} leads to {}: {new}state {to}",
                    shortened(&label),
                    kernel(to)
                )?;
            }
        }
        Ok(())
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.dfa.set(block.clone())).collect::<Vec<_>>().join(" ")
    }

    /// The state of the minimal DFA for each of the DFA, found by walking both in step.
    fn images(&self) -> Vec<StateId> {
        let (dfa, minimal) = (&self.machine.automata.dfa, &self.machine.minimal);
        let mut images = vec![StateId::DEAD; dfa.state_count()];
        for entry in dfa.entries() {
            let starts = dfa.starts(entry).iter().zip(minimal.starts(entry));
            starts.for_each(|(start, &image)| images[start.index()] = image);
        }
        for &state in &self.dfa.order {
            let row = dfa.row(state).iter().zip(minimal.row(images[state.index()]));
            row.for_each(|(next, &image)| images[next.index()] = image);
        }
        images
    }

    /// The steps as data. The dead state is `null`.
    pub fn json(&self) -> Value {
        let subset = |&state: &StateId| {
            let members = closure(&self.machine.automata, state).into_iter();
            let mut numbers: Vec<usize> =
                members.filter_map(|state| self.nfa.number(state)).collect();
            numbers.sort_unstable();
            numbers
        };
        let mut steps = json!({ "subsets": self.dfa.order.iter().map(subset).collect::<Vec<_>>() });
        if let Some(Refinement { first, splits, last }) = &self.refinement {
            let block =
                |block: &Block| block.iter().map(|&s| self.dfa.number(s)).collect::<Value>();
            let blocks = |blocks: &[Block]| blocks.iter().map(block).collect::<Value>();
            let splits = splits.iter().map(|split| {
                let on = self.machine.spell([split.class]);
                json!({ "block": block(&split.block), "on": on, "parts": blocks(&split.parts) })
            });
            steps["first_blocks"] = blocks(first);
            steps["splits"] = splits.collect();
            steps["last_blocks"] = blocks(last);
        }
        steps
    }
}
