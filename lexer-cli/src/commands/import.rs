//! `lexer import`.

mod toml;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use crate::args::{self, ImportFormat};
use crate::import::{self, Import, Note, Options, Severity};
use crate::message::{Excerpt, Message};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::source::Source;
use crate::terminal::{counted, Out};

/// How often one warning is repeated. A real scanner has C code in hundreds of actions.
const MOST_REPEATS: usize = 3;

pub fn run(args: args::Import, out: &mut Out) -> Outcome {
    let args::Import { file, format, returns, harmless, state_limit } = args;
    let source = Source::read_escaping_bytes(&file)?;
    let options = Options { returns, harmless, state_limit };
    let import = import::flex_with(&source.text, &options).map_err(|note| {
        report(&source, &note);
        Failure::Reported
    })?;
    let text = match format {
        ImportFormat::Rust => &import.rust,
        ImportFormat::Toml => &toml::from_rust(&import.rust),
    };
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());

    // What matters most comes last, where a terminal still shows it.
    let (errors, warnings): (Vec<&Note>, Vec<&Note>) =
        import.notes.iter().partition(|note| note.severity == Severity::Error);
    let mut repeats: BTreeMap<&str, usize> = BTreeMap::new();
    for warning in warnings {
        let count = repeats.entry(&warning.message).or_default();
        *count += 1;
        if *count <= MOST_REPEATS {
            report(&source, warning);
        }
    }
    for (message, count) in repeats.into_iter().filter(|&(_, count)| count > MOST_REPEATS) {
        Message::note(format!("on {}: {message}", counted(count - MOST_REPEATS, "more line")))
            .print();
    }
    errors.iter().for_each(|error| report(&source, error));
    let doubted: BTreeSet<&str> =
        errors.iter().filter_map(|it| it.doubted_name.as_deref()).collect();
    if !doubted.is_empty() {
        let text = format!(
            "say what these do: {}\n\
             `--returns A,B` return their first argument, and `--harmless A,B` leave the scanner alone",
            Vec::from_iter(doubted).join(",")
        );
        Message::note(text).print();
    }
    if !import.notes.is_empty() {
        Message::note(summary(&import, errors.len())).print();
    }
    written?;
    Ok(Verdict::finding_if(!errors.is_empty()))
}

fn summary(import: &Import, errors: usize) -> String {
    let rules = counted(import.rules, "rule");
    match (errors, import.unfinished_rules) {
        (0, _) => format!("{rules}, and nothing is left to do"),
        (_, 0) => format!(
            "{rules}, all translated. Look for {} about other code",
            counted(errors, "FIXME")
        ),
        (_, unfinished) => {
            format!(
                "{rules}, of which {unfinished} left to do. Look for {}",
                counted(errors, "FIXME")
            )
        }
    }
}

fn report(source: &Source, note: &Note) {
    let text = format!("line {}: {}", note.line, note.message);
    let message = match note.severity {
        Severity::Error => Message::error(text),
        Severity::Warning => Message::warning(text),
    };
    message.at(Some(Excerpt::of(source, note.line, 0..usize::MAX))).print();
}
