//! `lexer draw`.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use crate::args::{Draw, DrawFormat};
use crate::diagram::{dot, mermaid, Diagram};
use crate::load;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

/// A diagram with more edges is hard to read, and Graphviz is slow to lay it out.
const MANY_EDGES: usize = 400;

pub fn run(args: &Draw, out: &mut Out) -> Outcome {
    let machine = load::selection(&args.selection)?.build()?;
    let diagram = Diagram::new(&machine, args.stage);
    let edges: usize = diagram.states.iter().map(|state| state.edges.len()).sum();
    if edges > MANY_EDGES {
        Message::note(format!("the diagram has {edges} edges. Narrow it with --rule or --mode"))
            .print();
    }
    match args.format {
        DrawFormat::Dot => out.write_all(dot::write(&diagram, &machine).as_bytes())?,
        DrawFormat::Mermaid => out.write_all(mermaid::write(&diagram, &machine).as_bytes())?,
        DrawFormat::Svg => out.write_all(&svg(&dot::write(&diagram, &machine))?)?,
    }
    Ok(Verdict::Clean)
}

fn svg(dot: &str) -> Outcome<Vec<u8>> {
    let failed = |error: std::io::Error| {
        match error.kind() {
        ErrorKind::NotFound => "--format svg needs Graphviz, and its program `dot` is not on the PATH\n\
            Install it (`apt install graphviz`, `brew install graphviz`), or use --format dot or mermaid."
            .to_owned(),
        _ => format!("cannot run Graphviz's `dot`: {error}"),
    }
    };
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(failed)?;
    let input = child.stdin.take();
    let output = std::thread::scope(|scope| {
        // If `dot` stops reading, its status and its message tell why.
        scope.spawn(|| input.map(|mut input| input.write_all(dot.as_bytes())));
        child.wait_with_output()
    });
    let output = output.map_err(failed)?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(
            format!("Graphviz's `dot` failed ({})\n{}", output.status, complaint.trim()).into()
        );
    }
    Ok(output.stdout)
}
