//! `lexer export`.

mod vscode;

use std::io::Write;
use std::path::Path;

use lexer_plan::compile::rule_name;
use serde::Serialize;

use crate::args::{Export, ExportFormat};
use crate::load::{Declaration, Lexer};
use crate::message::Message;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal::Out;
use crate::textmate::{self, Doubts};

pub fn run(args: &Export, out: &mut Out) -> Outcome {
    let folder = match (args.format, &args.out) {
        (ExportFormat::Textmate, None) => None,
        (ExportFormat::Vscode, Some(folder)) => Some(folder),
        (ExportFormat::Textmate, Some(_)) => {
            return Err("--out goes with --format vscode. A TextMate grammar is printed".into());
        }
        (ExportFormat::Vscode, None) => {
            return Err("--format vscode writes a folder, so name one with --out".into());
        }
    };
    let language = language_name(args)?;
    let extensions = extensions(args, &language)?;

    let declaration = Declaration::read(&args.grammar)?;
    let lexer = declaration.compile().ok_or(Failure::Reported)?;
    let (grammar, doubts) = textmate::export(&lexer, &language, &extensions);
    match folder {
        Some(folder) => vscode::write(folder, &grammar)?,
        None => out.write_all(json(&grammar).as_bytes())?,
    }
    Ok(report(&declaration, &lexer, &doubts))
}

/// JSON in which a terminal finds no control character.
fn json(value: &impl Serialize) -> String {
    let text = serde_json::to_string_pretty(value).expect("its keys are strings and numbers");
    let escape = |character: char| match character {
        '\n' | ' '..='~' => character.into(),
        _ => character.encode_utf16(&mut [0; 2]).iter().map(|it| format!("\\u{it:04x}")).collect(),
    };
    text.chars().chain(['\n']).map(escape).collect::<Vec<String>>().concat()
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_lowercase() || character.is_ascii_digit() || "-_".contains(character)
}

/// The name that was asked for, or else one from the grammar's file.
fn language_name(args: &Export) -> Outcome<String> {
    let is_name = |name: &str| {
        name.starts_with(|first: char| first.is_ascii_alphanumeric())
            && name.chars().all(is_name_character)
    };
    match &args.language {
        Some(name) if is_name(name) => Ok(name.clone()),
        Some(name) => Err(format!(
            "`{name}` cannot name a language\n\
             Use a small letter or a digit, and then more of those, `-` and `_`."
        )
        .into()),
        None => {
            let stem = args.grammar.file.as_ref().and_then(|file| Path::new(file).file_stem());
            let mut name = stem.unwrap_or_default().to_string_lossy().to_lowercase();
            name.retain(is_name_character);
            Ok(if is_name(&name) { name } else { "language".into() })
        }
    }
}

/// The extensions without their dots. By default the language's name is the only one.
fn extensions(args: &Export, language: &str) -> Outcome<Vec<String>> {
    let bare = |extension: &String| match extension.trim_start_matches(['*', '.']) {
        "" => Err(format!("`{extension}` is no extension of a file name").into()),
        bare => Ok(bare.to_owned()),
    };
    if args.extension.is_empty() {
        return Ok(vec![language.into()]);
    }
    args.extension.iter().map(bare).collect()
}

fn report(declaration: &Declaration, lexer: &Lexer, Doubts(doubts): &Doubts) -> Verdict {
    for &(rule, doubt) in doubts {
        let (name, reason) = (rule_name(&lexer.grammar, rule), doubt.reason());
        let message = match doubt.needs_rewind() {
            true => Message::warning(format!("{name} can rewind over a line end: {reason}")),
            false => Message::error(format!("{name} cannot be exported exactly: {reason}")),
        };
        message
            .at(declaration.place(lexer, lexer.grammar.rules[rule.index()].pattern.site))
            .print();
    }
    Verdict::finding_if(doubts.iter().any(|(_, doubt)| !doubt.needs_rewind()))
}
