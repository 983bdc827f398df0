//! `lexer regex`.

use std::collections::BTreeMap;
use std::io::Write;

use lexer_automata::{ClassId, Dfa, Neighbor, Routes, RuleId, StateId};

use crate::analysis::whole_match;
use crate::args::Selection;
use crate::expr::eliminate::{Graph, TooBig, MAX_DEPTH, MAX_SIZE};
use crate::expr::{Expr, Printer};
use crate::load;
use crate::machine::Machine;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

pub fn run(args: &Selection, out: &mut Out) -> Outcome {
    let machine = load::selection(args)?.build()?;
    if machine.modes().len() > 1 {
        let modes: Vec<&str> = machine.modes().map(|(_, name)| name).collect();
        return Err(format!(
            "the rules are in several modes. Choose one with --mode: {}",
            modes.join(", ")
        )
        .into());
    }
    if machine.looks_around() {
        let text =
            "a rule looks outside its token. The result describes whole inputs that match,\n\
                    so it has no assertions, and trailing context is part of it";
        Message::warning(text).print();
    }
    // It does not matter which rule matches, so more states can merge.
    let mut dfa = machine.minimal.clone();
    dfa.rename_rules(&vec![RuleId::new(0); machine.automata.nfa.rule_count()]);
    let expr = graph(&machine, &dfa.minimize()).into_expr().map_err(|TooBig| {
        format!(
            "the expression grows past the limit of {MAX_SIZE} parts or {MAX_DEPTH} levels\n\
             It can be exponentially bigger than its automaton. Try fewer rules, with --rule."
        )
    })?;
    writeln!(out, "{}", Printer::new(&machine.classes).print(&expr))?;
    Ok(Verdict::Clean)
}

fn graph(machine: &Machine, dfa: &Dfa) -> Graph {
    let alphabet = &machine.automata.alphabet;
    let starts: Vec<_> =
        machine.modes().map(|(mode, _)| (dfa.start(mode, Neighbor::Edge), None)).collect();
    let states = Routes::search(dfa, alphabet, &starts, |_| true).order;
    let numbers: BTreeMap<StateId, usize> = states.iter().copied().zip(0..).collect();
    let mut graph = Graph::new(states.len());
    for (from, &state) in states.iter().enumerate() {
        let mut edges: BTreeMap<usize, Vec<ClassId>> = BTreeMap::new();
        for class in alphabet.classes() {
            if let Some(&to) = numbers.get(&dfa.step(state, class)) {
                edges.entry(to).or_default().push(class);
            }
        }
        for (to, classes) in edges {
            graph.connect(from, to, Expr::Set(machine.members(classes)));
        }
        if from == 0 {
            graph.connect(graph.start(), from, Expr::EMPTY);
        }
        if whole_match(dfa, state).is_some() {
            graph.connect(from, graph.end(), Expr::EMPTY);
        }
    }
    graph
}
