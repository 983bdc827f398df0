//! `lexer regex`.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lexer_automata::{ClassId, Dfa, Neighbor, Routes, RuleId, StateId};

use crate::analysis::whole_match;
use crate::args::Regex;
use crate::diagram;
use crate::expr::eliminate::{Graph, TooBig, MAX_DEPTH, MAX_SIZE};
use crate::expr::{Expr, Printer};
use crate::load;
use crate::machine::Machine;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

pub fn run(args: &Regex, out: &mut Out) -> Outcome {
    let machine = load::selection(&args.selection)?.build()?;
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
    for label in machine.rules.labels.iter().filter(|label| label.has_until) {
        let (name, opener) = (&label.name, &label.pattern);
        let text =
            format!("`{name}` has `until`. The result has its opener, {opener}, and no more");
        Message::warning(text).print();
    }
    // It does not matter which rule matches, so more states can merge.
    let mut dfa = machine.minimal.clone();
    dfa.rename_rules(&vec![RuleId::new(0); machine.automata.nfa.rule_count()]);
    let dfa = dfa.minimize();
    let (graph, states) = graph(&machine, &dfa);
    let expr = match args.steps {
        true => eliminate_in_steps(&machine, &dfa, graph, &states, out)?,
        false => graph.into_expr(|_, _| {}),
    };
    let expr = expr.map_err(|TooBig| {
        format!(
            "the expression grows past the limit of {MAX_SIZE} parts or {MAX_DEPTH} levels\n\
             It can be exponentially bigger than its automaton. Try fewer rules, with --rule."
        )
    })?;
    if args.steps {
        out.heading("\nThe expression")?;
    }
    let mut printer = Printer::new(&machine.classes);
    printer.is_textbook = args.selection.textbook;
    writeln!(out, "{}", printer.print(&expr))?;
    Ok(Verdict::Clean)
}

fn eliminate_in_steps(
    machine: &Machine,
    dfa: &Dfa,
    graph: Graph,
    states: &[StateId],
    out: &mut Out,
) -> io::Result<Result<Expr, TooBig>> {
    let numbering = diagram::dfa_numbering(machine, dfa);
    let names = states.iter().map(|&state| numbering.name(state));
    let names: Vec<String> = names.chain(["start", "end"].map(String::from)).collect();
    let mut printer = Printer::new(&machine.classes);
    printer.is_textbook = true;
    let mut print = |heading: &str, edges: &[(usize, usize, &Expr)]| {
        out.heading(heading)?;
        edges.iter().try_for_each(|&(from, to, label)| {
            writeln!(out, "    {} → {}: {}", names[from], names[to], printer.print(label))
        })
    };
    let mut edges: Vec<_> = graph.edges().collect();
    edges.sort_by_key(|&(from, ..)| from != graph.start());
    let mut printed = print("The minimal DFA, between a new start and a new end", &edges);
    let expr = graph.into_expr(|state, edges| {
        if printed.is_ok() {
            printed = print(&format!("Without state {}", names[state]), edges);
        }
    });
    printed.map(|()| expr)
}

/// The DFA as a graph, and the state for each of the graph's.
fn graph(machine: &Machine, dfa: &Dfa) -> (Graph, Vec<StateId>) {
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
    (graph, states)
}
