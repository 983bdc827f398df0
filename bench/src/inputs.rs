//! The inputs, each with the grammar that lexes it.

use std::fs;
use std::path::Path;

use lexer_bench_harness::Result;
use lexer_corpus::{self as corpus, concat, File};

use crate::options::Options;

/// A debug build is some ten times slower, so it gets about this many bytes of each input.
const DEBUG_LEN: usize = 400_000;

pub struct Input {
    pub name: String,
    pub grammar: &'static str,
    pub text: String,
    /// Whether it counts toward the mean on source code.
    pub is_source_code: bool,
}

/// The corpus and the files on the command line, less what `--only` leaves out.
pub fn selected(options: &Options) -> Result<Vec<Input>> {
    let mut inputs = built_in();
    // These rows run only when named. Whoever tunes the generator must not see Lua in passing.
    if options.has_only() {
        inputs.push(input("untuned-lua", "lua", sample(corpus::lua())));
        inputs.extend(hard_for_drivers());
    }
    for path in &options.files {
        inputs.push(from_file(path)?);
    }
    options.select(inputs, |input| &input.name)
}

fn built_in() -> Vec<Input> {
    let sqlite = sample_of_c(&corpus::sqlite().text).to_owned();
    let source_code = [
        input("c-sqlite", "c", sqlite.clone()),
        input("rust-syn", "rust", sample(corpus::syn())),
        input("rust-tokio", "rust", sample(corpus::tokio())),
        input("python", "python", sample(corpus::python())),
        input("sql", "sql", sample(corpus::sql())),
    ];
    let others = [
        input("lossless-c", "c_lossless", sqlite.clone()),
        input("fields-c", "c_fields", sqlite),
        input("non-ascii", "prose", sample(corpus::prose())),
        input("json-compact", "json", corpus::cargo_metadata().to_owned()),
        input("json-indented", "json", sample(corpus::indented_json())),
    ];
    let source_code = source_code.map(|input| Input { is_source_code: true, ..input });
    source_code.into_iter().chain(others).collect()
}

/// JSON that makes the work of `Stream` or `Tokens::parallel` as hard as it gets.
fn hard_for_drivers() -> [Input; 3] {
    let long_strings =
        (1..=60).map(|len| format!("\"{}\",\n", "0123456789abcdef".repeat(64 * len)));
    [
        input("hard-one-line", "json", corpus::cargo_metadata().trim_end().to_owned()),
        // Each line starts inside a string, and gives no error when it is read from there.
        input("hard-out-of-step", "json", "\"1\n2\",".repeat(100_000)),
        input("hard-long-strings", "json", long_strings.collect()),
    ]
}

fn from_file(path: &Path) -> Result<Input> {
    let complain = |problem: &str| format!("{}: {problem}", path.display());
    let grammar = match path.extension().and_then(|extension| extension.to_str()) {
        Some("c" | "h") => "c",
        Some("rs") => "rust",
        Some("py") => "python",
        Some("lua") => "lua",
        Some("sql") => "sql",
        Some("json") => "json",
        Some("txt" | "md") => "prose",
        _ => {
            return Err(complain("expected .c, .h, .rs, .py, .lua, .sql, .json, .txt or .md").into())
        }
    };
    let text = fs::read_to_string(path).map_err(|error| complain(&error.to_string()))?;
    if text.is_empty() {
        return Err(complain("it is empty, so there is nothing to time").into());
    }
    Ok(input(&path.file_name().unwrap_or_default().to_string_lossy(), grammar, text))
}

fn input(name: &str, grammar: &'static str, text: String) -> Input {
    Input { name: name.to_owned(), grammar, text, is_source_code: false }
}

/// All of `files` in a release build, and evenly spread whole files in a debug build.
fn sample(files: Vec<File>) -> String {
    let len: usize = files.iter().map(|file| file.text.len()).sum();
    let step = if cfg!(debug_assertions) { len.div_ceil(DEBUG_LEN) } else { 1 };
    concat(&files.into_iter().step_by(step).collect::<Vec<_>>())
}

/// All of `source` in a release build, and whole functions from its middle in a debug build.
fn sample_of_c(source: &str) -> &str {
    if !cfg!(debug_assertions) {
        return source;
    }
    let function_end_after = |offset: usize| {
        let mut ends = source.match_indices("\n}\n").map(|(at, brace)| at + brace.len());
        ends.find(|&end| end >= offset).unwrap_or(source.len())
    };
    let start = function_end_after(source.len() / 2);
    &source[start..function_end_after(start + DEBUG_LEN)]
}
