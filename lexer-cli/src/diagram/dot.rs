//! Writes a diagram in Graphviz's language.

use super::{shortened, Diagram, Start};
use crate::escape::dot;
use crate::machine::Machine;

const HEADER: &str = r#"digraph lexer {
    rankdir=LR;
    nodesep=0.35;
    node [shape=circle, fontname="Helvetica,Arial,sans-serif", fontsize=12, margin=0.02];
    edge [fontname="Courier,monospace", fontsize=12, arrowsize=0.8];
"#;

pub fn write(diagram: &Diagram, machine: &Machine) -> String {
    let mut lines = Vec::new();
    for (index, Start { state, label }) in diagram.starts.iter().enumerate() {
        lines.push(format!("start{index} [shape=none, width=0, label=\"{}\"]", dot(label)));
        lines.push(format!("start{index} -> {state}"));
    }
    for (number, state) in diagram.states.iter().enumerate() {
        let captions: String =
            state.captions().iter().map(|line| format!(r"\n{}", dot(line))).collect();
        // A state that accepts only at the end of the input is dashed.
        let style = if state.accept.is_some() { "" } else { ", style=dashed" };
        let name = dot(&diagram.names[number]);
        lines.push(match captions.is_empty() {
            true if name == number.to_string() => name,
            true => format!("{number} [label=\"{name}\"]"),
            false => format!("{number} [shape=doublecircle{style}, label=\"{name}{captions}\"]"),
        });
    }
    for (from, to, label) in diagram.labelled_edges(machine) {
        lines.push(format!("{from} -> {to} [label=\"{}\"]", dot(&shortened(&label))));
    }
    lines.iter().fold(HEADER.to_owned(), |out, line| out + "    " + line + ";\n") + "}\n"
}
