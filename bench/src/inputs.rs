//! The inputs, each with the grammar that lexes it.

use std::fs;
use std::path::Path;

use lexer_bench_harness::Result;
use lexer_corpus::{self as corpus, File};

use crate::options::Options;

/// A debug build is some ten times slower, so it gets about this many bytes of each input.
const DEBUG_LEN: usize = 400_000;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub grammar: &'static str,
    /// Its files, each with a line end after it.
    pub text: String,
    /// Where each file ends in the text.
    file_ends: Vec<usize>,
    /// The geometric mean that it counts toward, if any.
    pub mean: Option<&'static str>,
}

const SOURCE_CODE: &str = "C, Rust and Python";
const WITH_FIELDS: &str = "C, Rust and Python with fields";

impl Input {
    /// The texts that are lexed one by one.
    pub fn files(&self) -> Vec<&str> {
        let starts = std::iter::once(&0).chain(&self.file_ends);
        starts.zip(&self.file_ends).map(|(&start, &end)| &self.text[start..end]).collect()
    }

    pub fn is_source_code(&self) -> bool {
        self.mean == Some(SOURCE_CODE)
    }

    /// The same files for another grammar.
    fn with(&self, name: &str, grammar: &'static str, mean: Option<&'static str>) -> Self {
        Self { name: name.to_owned(), grammar, mean, ..self.clone() }
    }
}

/// A line for each geometric mean that has rows among `ratios`. Each language counts once.
pub fn means(ratios: &[(&Input, f64)]) -> String {
    let mean = |ratios: &[f64]| ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
    let mut lines = String::new();
    for title in [SOURCE_CODE, WITH_FIELDS] {
        let rows = Vec::from_iter(ratios.iter().filter(|(input, _)| input.mean == Some(title)));
        let languages = rows.chunk_by(|one, other| one.0.grammar == other.0.grammar);
        let means = Vec::from_iter(
            languages.map(|rows| mean(&Vec::from_iter(rows.iter().map(|row| row.1)))),
        );
        if !means.is_empty() {
            let (mean, count) = (mean(&means), means.len());
            lines += &format!("\nGeometric mean on {title} ({count} of 3): {mean:.2} times logos.");
        }
    }
    lines
}

/// The corpus and the files on the command line, less what `--only` leaves out.
pub fn selected(options: &Options) -> Result<Vec<Input>> {
    let mut inputs = built_in();
    // These rows run only when named. Whoever tunes the generator must not see Lua in passing.
    if options.has_only() {
        let lua = of_files("untuned-lua", "lua", corpus::lua());
        inputs.extend([lua.clone(), lua.with("untuned-fields-lua", "lua_slices", None)]);
        inputs.extend(hard_for_drivers());
    }
    for path in &options.files {
        inputs.push(from_file(path)?);
    }
    options.select(inputs, |input| &input.name)
}

fn built_in() -> Vec<Input> {
    let source_code = [
        input("c-sqlite", "c", sample_of_c(&corpus::sqlite().text).to_owned()),
        of_files("rust-syn", "rust", corpus::syn()),
        of_files("rust-tokio", "rust", corpus::tokio()),
        of_files("python", "python", corpus::python()),
    ];
    let source_code = source_code.map(|input| Input { mean: Some(SOURCE_CODE), ..input });
    let [c, syn, tokio, python] = &source_code;
    let others = [
        c.with("fields-c-sqlite", "c_slices", Some(WITH_FIELDS)),
        syn.with("fields-rust-syn", "rust_slices", Some(WITH_FIELDS)),
        tokio.with("fields-rust-tokio", "rust_slices", Some(WITH_FIELDS)),
        python.with("fields-python", "python_slices", Some(WITH_FIELDS)),
        of_files("sql", "sql", corpus::sql()),
        c.with("lossless-c", "c_lossless", None),
        c.with("callbacks-c", "c_fields", None),
        of_files("non-ascii", "prose", corpus::prose()),
        input("json-compact", "json", corpus::cargo_metadata().to_owned()),
        of_files("json-indented", "json", corpus::indented_json()),
    ];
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
    Input { name: name.to_owned(), grammar, file_ends: vec![text.len()], text, mean: None }
}

/// All of `files` in a release build, and evenly spread ones in a debug build.
fn of_files(name: &str, grammar: &'static str, files: Vec<File>) -> Input {
    let len: usize = files.iter().map(|file| file.text.len()).sum();
    let step = if cfg!(debug_assertions) { len.div_ceil(DEBUG_LEN) } else { 1 };
    let (mut text, mut file_ends) = (String::new(), Vec::new());
    for file in files.iter().step_by(step) {
        text.extend([&file.text, "\n"]);
        file_ends.push(text.len());
    }
    Input { file_ends, ..input(name, grammar, text) }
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
