//! Writes a diagram as a Mermaid flowchart, the kind of chart that has double circles.

use super::{shortened, Diagram, Start};
use crate::escape::mermaid;
use crate::machine::Machine;

pub fn write(diagram: &Diagram, machine: &Machine) -> String {
    let mut lines = Vec::new();
    for (index, Start { state, label }) in diagram.starts.iter().enumerate() {
        let label = if label.is_empty() { "start".into() } else { mermaid(label) };
        lines.push(format!("start{index}[\"{label}\"] --> s{state}"));
        lines.push(format!("style start{index} fill:none,stroke:none"));
    }
    for (number, state) in diagram.states.iter().enumerate() {
        let captions: String =
            state.captions().iter().map(|line| format!("<br>{}", mermaid(line))).collect();
        let name = mermaid(&diagram.names[number]);
        lines.push(match captions.is_empty() {
            true => format!("s{number}((\"{name}\"))"),
            false => format!("s{number}(((\"{name}{captions}\")))"),
        });
    }
    for (from, to, label) in diagram.labelled_edges(machine) {
        lines.push(format!("s{from} -->|\"{}\"| s{to}", mermaid(&shortened(&label))));
    }
    lines.iter().fold("flowchart LR\n".to_owned(), |out, line| out + "    " + line + "\n")
}
