//! Compares imported grammars with the scanners that flex makes from the same files.
//!
//! It needs flex and a C compiler, so it runs only from `.ci/checks/flex`.

mod random;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use lexer_cli::import::Severity;
use serde_json::Value;

const LEXER: &str = env!("CARGO_BIN_EXE_lexer");
const SAMPLES: [&str; 4] = ["c", "calculator", "prose", "sql"];

/// A token's name in lower case and without underscores, and its span.
type Token = (String, u64, u64);

/// One flex file, as a scanner and as a Rust file.
struct Pair(PathBuf);

impl Pair {
    fn build(name: &str, flex: &str) -> Self {
        let folder = scratch(name);
        fs::write(folder.join("scanner.l"), flex).unwrap();
        let run = |program: &str, args: &[&str]| {
            output(Command::new(program).args(args).current_dir(&folder), 0)
        };
        fs::write(folder.join("token.rs"), run(LEXER, &["import", "scanner.l"])).unwrap();

        let returned = flex.split(';').filter_map(|code| Some(code.rsplit_once("return ")?.1));
        let names: BTreeSet<&str> = returned.map(|name| name.trim_matches(['(', ')'])).collect();
        let tokens = names.iter().fold("-DTOKENS=".to_owned(), |all, name| all + "X(" + name + ")");
        let driver = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/flex/driver.h");
        run("flex", &["scanner.l"]);
        run("cc", &[&tokens, "-include", driver, "lex.yy.c", "-o", "scanner"]);
        Self(folder)
    }

    /// Asserts that both give the same tokens, and returns how many.
    fn compare(&self, text: &str) -> usize {
        let input = self.0.join("input");
        fs::write(&input, text).unwrap();
        let from_flex =
            output(Command::new(self.0.join("scanner")).stdin(File::open(&input).unwrap()), 0);
        let expected: Vec<Token> = from_flex.lines().map(flex_token).collect();
        let status = i32::from(expected.iter().any(|(name, ..)| name == "error"));
        let args = ["tokens", "token.rs", "input", "--format", "jsonl"];
        let ours = output(Command::new(LEXER).args(args).current_dir(&self.0), status);
        let found: Vec<Token> = ours.lines().map(our_token).collect();
        for at in 0..expected.len().max(found.len()) {
            assert_eq!(found.get(at), expected.get(at), "token {at} in {}", self.0.display());
        }
        found.len()
    }
}

fn flex_token(line: &str) -> Token {
    let [name, start, end] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
    (name.replace('_', "").to_lowercase(), start.parse().unwrap(), end.parse().unwrap())
}

fn our_token(line: &str) -> Token {
    let token: Value = serde_json::from_str(line).unwrap();
    let name = token["token"].as_str().unwrap_or("error").to_lowercase();
    (name, token["start"].as_u64().unwrap(), token["end"].as_u64().unwrap())
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("flex").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn output(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let messages = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{messages}");
    String::from_utf8(output.stdout).unwrap()
}

fn sample(name: &str) -> String {
    fs::read_to_string(format!("tests/flex/samples/{name}.l")).unwrap()
}

/// Whole lines from the middle of a text, about 150 kB of them.
fn excerpt(text: &str) -> String {
    let mut length = 0;
    let lines = text.split_inclusive('\n').skip(text.lines().count() / 2);
    lines
        .take_while(|line| {
            length += line.len();
            length < 150_000
        })
        .collect()
}

#[test]
fn the_samples_agree_with_flex_on_real_input() {
    let corpus = [lexer_corpus::sql(), lexer_corpus::python(), lexer_corpus::prose()];
    let mut inputs = corpus.map(|files| excerpt(&lexer_corpus::concat(&files))).to_vec();
    inputs.push(excerpt(&lexer_corpus::sqlite().text));
    inputs.push(inputs[0].replace('\n', "\r\n"));
    for name in SAMPLES {
        let pair = Pair::build(name, &sample(name));
        let count: usize = inputs.iter().map(|input| pair.compare(input)).sum();
        println!("{name}.l: {count} tokens agree");
        assert!(count > 20_000);
    }
}

#[test]
fn random_files_agree_with_flex() {
    for seed in lexer_oracle::seeds(60) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let pair = Pair::build("random", &random::file(&mut rng));
        pair.compare(&random::input(&mut rng));
    }
}

#[test]
fn random_actions_are_reported_or_agree_with_flex() {
    let (mut files, mut accepted, mut giving_back) = (0, 0, 0);
    for seed in lexer_oracle::seeds(60) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let flex = random::file_with_code(&mut rng);
        let import = lexer_cli::import::flex(&flex).unwrap();
        files += 1;
        if import.notes.iter().all(|note| note.severity != Severity::Error) {
            Pair::build("actions", &flex).compare(&random::input(&mut rng));
            accepted += 1;
            giving_back += usize::from(flex.contains("yyless"));
        }
    }
    println!("{accepted} of {files} files were accepted, and {giving_back} of them have yyless");
    assert!(accepted * 4 > files && accepted < files && giving_back * 10 > files);
}

#[test]
fn random_empty_tokens_agree_with_flex() {
    for seed in lexer_oracle::seeds(30) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let pair = Pair::build("empty", &random::file_with_empty_tokens(&mut rng));
        for end in ["", "!", "a"] {
            pair.compare(&(random::input(&mut rng) + end));
        }
    }
}

#[test]
fn imported_samples_compile_without_warnings() {
    let folder = scratch("package");
    let core = concat!(env!("CARGO_MANIFEST_DIR"), "/../lexer-core");
    let manifest = format!(
        "[package]\nname = 'imported'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\nlexer-core.path = '{core}'\n[workspace]\n"
    );
    let modules = SAMPLES.map(|name| {
        format!("pub mod {name} {{\n{}}}\n", lexer_cli::import::flex(&sample(name)).unwrap().rust)
    });
    let unfinished = "%%\na { if (x) return A; }\nb REJECT;\nc TOKEN(C);";
    let unfinished = lexer_cli::import::flex(unfinished).unwrap().rust;
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(
        folder.join("lib.rs"),
        format!("#![deny(warnings)]\n{}{unfinished}", modules.concat()),
    )
    .unwrap();
    output(
        Command::new(env!("CARGO"))
            .args(["check", "--offline", "--target-dir", "target"])
            .current_dir(folder),
        0,
    );
}
