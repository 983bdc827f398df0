//! Writes a folder that VS Code loads as an extension.

use std::fs;
use std::path::Path;

use serde_json::{json, Value};

use crate::outcome::Outcome;
use crate::textmate::Grammar;

/// By this the command knows a manifest of its own, which it may replace.
const DESCRIPTION: &str = "Syntax colouring, written by `lexer export`";

pub fn write(folder: &Path, grammar: &Grammar) -> Outcome<()> {
    let language = &grammar.name;
    let grammar_file = format!("syntaxes/{language}.tmLanguage.json");
    let extensions: Vec<String> = grammar.file_types.iter().map(|it| format!(".{it}")).collect();
    let manifest = json!({
        "name": format!("{}-syntax", language.replace('_', "-")),
        "displayName": language,
        "description": DESCRIPTION,
        "version": "0.1.0",
        "publisher": "local",
        "engines": { "vscode": "^1.75.0" },
        "categories": ["Programming Languages"],
        "contributes": {
            "languages": [{ "id": language, "aliases": [language], "extensions": extensions }],
            "grammars": [{
                "language": language,
                "scopeName": grammar.scope_name,
                "path": format!("./{grammar_file}"),
            }],
        },
    });
    let manifest_path = folder.join("package.json");
    refuse_foreign_manifest(&manifest_path)?;
    write_file(&folder.join(grammar_file), &super::json(grammar))?;
    write_file(&manifest_path, &super::json(&manifest))
}

fn refuse_foreign_manifest(path: &Path) -> Outcome<()> {
    let Ok(text) = fs::read(path) else { return Ok(()) };
    if serde_json::from_slice::<Value>(&text).is_ok_and(|it| it["description"] == DESCRIPTION) {
        return Ok(());
    }
    Err(format!(
        "{} was not written by this command, and would be lost\n\
         Name another folder, or print the grammar alone with --format textmate.",
        path.display()
    )
    .into())
}

fn write_file(path: &Path, text: &str) -> Outcome<()> {
    let written =
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, text));
    written.map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}
