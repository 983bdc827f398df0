//! `lexer import`.

use std::io::Write;
use std::path::Path;

use crate::import::{self, Note, Severity};
use crate::message::{Excerpt, Message};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::source::Source;
use crate::terminal::Out;

pub fn run(file: &Path, out: &mut Out) -> Outcome {
    let source = Source::read(file)?;
    let import = import::flex(&source.text).map_err(|note| {
        report(&source, &note);
        Failure::Reported
    })?;
    import.notes.iter().for_each(|note| report(&source, note));
    out.write_all(import.rust.as_bytes())?;
    Ok(Verdict::finding_if(import.notes.iter().any(|note| note.severity == Severity::Error)))
}

fn report(source: &Source, note: &Note) {
    let text = format!("line {}: {}", note.line, note.message);
    let message = match note.severity {
        Severity::Error => Message::error(text),
        Severity::Warning => Message::warning(text),
    };
    message.at(Some(Excerpt::of(source, note.line, 0..usize::MAX))).print();
}
