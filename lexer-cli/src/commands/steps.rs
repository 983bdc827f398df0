//! `lexer table --steps`: how the DFA and the minimal DFA come about.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexer_automata::{NfaStateId, StateId};
use serde_json::{json, Value};

use crate::analysis::blocks::{self, Block, Refinement};
use crate::analysis::closure;
use crate::args::Stage;
use crate::diagram::{self, shortened, Diagram, Edge, Move, Numbering};
use crate::machine::Machine;
use crate::outcome::Outcome;
use crate::terminal::Out;

/// How many states the blocks that are split may hold in all, for each that a DFA may have.
const LISTED_PER_STATE: usize = 100;

pub struct Steps<'m> {
    machine: &'m Machine,
    nfa: Numbering<NfaStateId>,
    dfa: Numbering<StateId>,
    /// `None` if the steps end with the subset construction.
    refinement: Option<Refinement>,
}

impl<'m> Steps<'m> {
    pub fn new(machine: &'m Machine, stage: Stage) -> Outcome<Self> {
        let dfa = diagram::subset_numbering(machine);
        let states = [&dfa.order[..], &[StateId::DEAD]].concat();
        let allowance = machine.rules.limits.states.saturating_mul(LISTED_PER_STATE);
        let refine = || {
            blocks::refine(&machine.automata.dfa, &states, allowance).ok_or_else(|| {
                format!(
                    "the splitting of blocks would list more than {allowance} states\n\
                     Leave out --steps, stop at --stage dfa, or raise --state-limit."
                )
            })
        };
        let refinement = (stage == Stage::Min).then(refine).transpose()?;
        Ok(Self { machine, nfa: diagram::nfa_numbering(machine), dfa, refinement })
    }

    /// Prints the steps, and the heading of the table that they lead to.
    pub fn print(&self, out: &mut Out) -> io::Result<()> {
        if diagram::is_drawn_dfa(self.machine) {
            self.print_unreachable(out)?;
        } else {
            self.print_subsets(out)?;
        }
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
            for part in 1..split.parts.len() {
                let classes = refinement.witness(split, part - 1, part).into_iter();
                let alphabet = &self.machine.automata.alphabet;
                let text =
                    self.machine.quote(&Vec::from_iter(classes.map(|c| alphabet.example(c))));
                let [left, right] = [part - 1, part].map(|at| self.dfa.name(split.parts[at][0]));
                writeln!(out, "    {text} tells {left} from {right}")?;
            }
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

    fn print_unreachable(&self, out: &mut Out) -> io::Result<()> {
        writeln!(out, "The automaton is deterministic, so it needs no subset construction.")?;
        let subsets = &self.machine.automata.subsets;
        let reached: BTreeSet<_> =
            self.dfa.order.iter().flat_map(|&it| subsets.kernel(it)).collect();
        let others: Vec<_> = self.nfa.order.iter().filter(|it| !reached.contains(it)).collect();
        if !others.is_empty() {
            let others = self.nfa.set(others.into_iter().copied());
            writeln!(out, "No input leads to {others}, which is left out.")?;
        }
        Ok(())
    }

    fn print_subsets(&self, out: &mut Out) -> io::Result<()> {
        let automata = &self.machine.automata;
        let diagram = Diagram::new(self.machine, Stage::Dfa);
        let drawn =
            self.machine.rules.drawing.as_ref().map(|_| Diagram::new(self.machine, Stage::Nfa));
        let kernel = |number: usize| {
            self.nfa.set_of_numbered(automata.subsets.kernel(self.dfa.order[number]))
        };
        let mut seen = vec![false; diagram.states.len()];
        diagram.starts.iter().for_each(|start| seen[start.state] = true);
        let mut labels = diagram.labelled_edges(self.machine).into_iter();
        out.heading("Subset construction (the sets hold states of the NFA)")?;
        for (number, state) in diagram.states.iter().enumerate() {
            let members = closure(automata, self.dfa.order[number]);
            let set = self.nfa.set_of_numbered(members.iter().copied());
            let accepts: String =
                state.captions().iter().map(|c| format!(", accepts {c}")).collect();
            writeln!(out, "{number} = closure of {} = {set}{accepts}", kernel(number))?;
            for (edge, (_, to, label)) in state.edges.iter().zip(labels.by_ref()) {
                let new = if std::mem::replace(&mut seen[to], true) { "" } else { "new, " };
                // In a drawing, another set than the first may have the same closure.
                let moved =
                    drawn.as_ref().map(|nfa| self.nfa.set(targets(nfa, &members, &edge.on)));
                let moved = moved.unwrap_or_else(|| kernel(to));
                writeln!(out, "    {} leads to {moved}: {new}state {to}", shortened(&label))?;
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
        // Each state is numbered after one that leads to it.
        for state in dfa.states() {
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
        if let Some(Refinement { first, splits, last, .. }) = &self.refinement {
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

/// Where the edges of a drawn NFA lead from `members`, on any of the classes of `on`.
fn targets(nfa: &Diagram, members: &BTreeSet<NfaStateId>, on: &Move) -> BTreeSet<NfaStateId> {
    let is_taken = |edge: &&Edge| match (&edge.on, on) {
        (Move::Read(own), Move::Read(classes)) => own.iter().any(|class| classes.contains(class)),
        _ => false,
    };
    let states = members.iter().filter_map(|member| nfa.states.get(member.index()));
    states.flat_map(|it| &it.edges).filter(is_taken).map(|edge| NfaStateId::new(edge.to)).collect()
}
