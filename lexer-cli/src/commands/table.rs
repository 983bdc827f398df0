//! `lexer table`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lexer_automata::{Encoding, Rule};
use serde_json::{json, Value};

use super::steps::Steps;
use crate::args::{Stage, Table, TableFormat};
use crate::diagram::{shortened, Diagram, Move};
use crate::drawing::json::shows_bytes;
use crate::load;
use crate::machine::Machine;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

/// A table whose moves need more characters across is printed as a list of each state's edges.
const WIDEST: usize = 80;
/// The least width of a column, with the gap after it.
const NARROWEST: usize = 4;

pub fn run(args: &Table, out: &mut Out) -> Outcome {
    if args.steps && args.stage == Stage::Nfa {
        return Err("--steps shows how a DFA is made, so it needs --stage dfa or min".into());
    }
    let machine = load::selection(&args.selection)?.build()?;
    let diagram = Diagram::new(&machine, args.stage);
    let steps = args.steps.then(|| Steps::new(&machine, args.stage)).transpose()?;
    if args.format == TableFormat::Json {
        let mut table = json(&diagram, &machine);
        if let Some(steps) = steps {
            table["steps"] = steps.json();
        }
        writeln!(out, "{}", crate::escape::json_document(&table))?;
        out.flush()?;
        note_what_json_omits(&diagram, &machine, args.stage);
    } else {
        steps.map_or(Ok(()), |steps| steps.print(out))?;
        out.columns(&rows(&diagram, &machine))?;
    }
    Ok(Verdict::Clean)
}

fn rows(diagram: &Diagram, machine: &Machine) -> Vec<Vec<String>> {
    let (headings, cells) = grid(diagram, machine).unwrap_or_else(|| list(diagram, machine));
    let has_labels = diagram.starts.iter().any(|start| !start.label.is_empty());
    let row = |state: String, accepts: String, start: String, cells: Vec<String>| {
        [state, accepts].into_iter().chain(has_labels.then_some(start)).chain(cells).collect()
    };
    let mut rows = vec![row("  state".into(), "accepts".into(), "start".into(), headings)];
    for (number, (state, cells)) in diagram.states.iter().zip(cells).enumerate() {
        let starts = diagram.starts.iter().filter(|start| start.state == number);
        let starts: Vec<&str> = starts.map(|start| start.label.as_str()).collect();
        let arrow = if starts.is_empty() { ' ' } else { '→' };
        rows.push(row(
            format!("{arrow} {}", diagram.names[number]),
            state.captions().join("; "),
            starts.join("; "),
            cells,
        ));
    }
    rows
}

/// Headings, and the cells of each state.
type Cells = (Vec<String>, Vec<Vec<String>>);

/// A column for each move, unless that is too wide. Classes that lead alike share a column.
fn grid(diagram: &Diagram, machine: &Machine) -> Option<Cells> {
    // The edges of each single class and of each free move.
    let mut edges: BTreeMap<Move, BTreeSet<(usize, usize)>> = BTreeMap::new();
    for (from, state) in diagram.states.iter().enumerate() {
        for edge in &state.edges {
            let moves = match &edge.on {
                Move::Read(classes) => {
                    classes.iter().map(|&class| Move::Read(vec![class])).collect()
                }
                free => vec![free.clone()],
            };
            for on in moves {
                edges.entry(on).or_default().insert((from, edge.to));
            }
        }
    }
    let mut columns: Vec<(Move, BTreeSet<(usize, usize)>)> = Vec::new();
    for (on, edges) in edges {
        match (columns.iter_mut().find(|(_, known)| *known == edges), on) {
            (Some((Move::Read(classes), _)), Move::Read(more)) => classes.extend(more),
            (_, on) => columns.push((on, edges)),
        }
        if columns.len() * NARROWEST > WIDEST {
            return None;
        }
    }
    let cell = |from: usize, edges: &BTreeSet<(usize, usize)>| {
        let targets = edges.range((from, 0)..(from + 1, 0)).map(|&(_, to)| &*diagram.names[to]);
        Some(targets.collect::<Vec<_>>().join(","))
            .filter(|cell| !cell.is_empty())
            .unwrap_or("-".into())
    };
    let cells = |from: usize| columns.iter().map(|(_, edges)| cell(from, edges)).collect();
    let headings: Vec<String> =
        columns.iter().map(|(on, _)| shortened(&on.label(machine))).collect();
    let width: usize = headings.iter().map(|text| NARROWEST.max(text.chars().count() + 2)).sum();
    (width <= WIDEST).then(|| (headings, (0..diagram.states.len()).map(cells).collect()))
}

fn list(diagram: &Diagram, machine: &Machine) -> Cells {
    let mut moves = vec![Vec::new(); diagram.states.len()];
    for (from, to, label) in diagram.labelled_edges(machine) {
        moves[from].push(format!("{} → {}", shortened(&label), diagram.names[to]));
    }
    (vec!["moves".into()], moves.into_iter().map(|moves| vec![moves.join("   ")]).collect())
}

/// Tells of what would make the file mean something else when it is read back.
fn note_what_json_omits(diagram: &Diagram, machine: &Machine, stage: Stage) {
    let leaves_ascii = |on: &Move| match on {
        Move::Read(classes) => !machine.members(classes.clone()).members().all(|c| c.is_ascii()),
        Move::Free(_) => false,
    };
    if machine.rules.encoding == Encoding::Bytes
        && diagram.states.iter().flat_map(|state| &state.edges).any(|edge| leaves_ascii(&edge.on))
        && !diagram.labelled_edges(machine).iter().any(|(.., label)| shows_bytes(label))
    {
        Message::note("the labels are bytes. To use this as a grammar, add `\"bytes\": true`")
            .print();
    }
    if stage == Stage::Nfa && machine.rules.rules.iter().any(Rule::is_lazy) {
        Message::note("an NFA does not show that a rule is lazy. As a grammar, use a DFA").print();
    }
}

fn json(diagram: &Diagram, machine: &Machine) -> Value {
    let mut edges = diagram.labelled_edges(machine).into_iter();
    let states = diagram.states.iter().enumerate().map(|(id, state)| {
        let transitions = state.edges.iter().zip(edges.by_ref()).map(|(edge, (_, to, label))| {
            json!({ "on": label, "reads": matches!(edge.on, Move::Read(_)), "to": to })
        });
        json!({
            "id": id,
            "accept": state.accept,
            "back": state.back,
            "accept_at_end": state.accept_at_end,
            "transitions": transitions.collect::<Vec<_>>(),
        })
    });
    let starts =
        diagram.starts.iter().map(|start| json!({ "state": start.state, "when": start.label }));
    json!({ "starts": starts.collect::<Vec<_>>(), "states": states.collect::<Vec<_>>() })
}
