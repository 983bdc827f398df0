//! The example lexers of Go and JavaScript, beside logos with the callbacks that it needs for them.

#[path = "../../../examples/src/go.rs"]
mod go;
#[path = "../../../examples/src/javascript.rs"]
mod javascript;
mod peers;

use std::env;
use std::hint::black_box;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use lexer_bench_grammars::{contestant, Contestant};
use lexer_bench_harness::{exit_code, same_tokens, Race, Result, Runner, Table};

use self::go::Token as Go;
use self::javascript::Token as JavaScript;

const RACE: Race =
    Race { duration: Duration::from_secs(if cfg!(debug_assertions) { 0 } else { 3 }) };

struct Row {
    name: &'static str,
    lexers: [&'static Contestant; 2],
    /// The variable that names the root of the sources, and the folders to take below it.
    root: &'static str,
    folders: &'static [&'static str],
    extension: &'static str,
}

static GO: Contestant = contestant!("ours", Go, |token| token as u64);
static JAVASCRIPT: Contestant = contestant!("ours", JavaScript, |token| token as u64);

fn rows() -> Vec<Row> {
    let (go, javascript) = ([&GO, &peers::go::LOGOS], [&JAVASCRIPT, &peers::javascript::LOGOS]);
    let packages = &["src/encoding", "src/go", "src/net"];
    vec![
        Row { name: "go", lexers: go, root: "GOROOT", folders: packages, extension: "go" },
        Row {
            name: "npm",
            lexers: javascript,
            root: "NPM_SOURCES",
            folders: &[""],
            extension: "js",
        },
    ]
}

fn main() -> ExitCode {
    exit_code(run())
}

fn run() -> Result {
    let mut table = Table::new(&["input", "files", "MB", "ours MB/s", "logos", "ours / logos"]);
    for row in rows() {
        let (files, [ours, logos]) = (row.files()?, row.lexers);
        for file in &files {
            let blame = |error| format!("{}: {error}", file.path.display());
            same_tokens(ours, logos, &file.text).map_err(blame)?;
        }
        let texts = || files.iter().map(|file| file.text.as_str());
        let runner = |lexer: &'static Contestant| -> Runner {
            Box::new(move || texts().map(|text| (lexer.checksum)(black_box(text))).sum())
        };
        let times = RACE.best_times(&row.lexers.map(runner));
        let megabytes = texts().map(str::len).sum::<usize>() as f64 / 1e6;
        table.push([
            row.name.to_owned(),
            files.len().to_string(),
            format!("{megabytes:.1}"),
            format!("{:.0}", megabytes / times[0]),
            format!("{:.0}", megabytes / times[1]),
            format!("{:.2}", times[1] / times[0]),
        ]);
    }
    print!("{table}");
    Ok(())
}

impl Row {
    /// The sources, but for tests, some of which are malformed on purpose.
    fn files(&self) -> Result<Vec<lexer_corpus::File>> {
        let unset =
            || format!("{} is not set: run `source .ci/install.sh; use_peer_sources`", self.root);
        let root = PathBuf::from(env::var_os(self.root).ok_or_else(unset)?);
        let is_test = |path: &str| path.contains("/testdata/") || path.ends_with("_test.go");
        let of_folder = |folder| lexer_corpus::files_below(&root.join(folder), self.extension);
        let files = self.folders.iter().flat_map(of_folder);
        Ok(files.filter(|file| !is_test(&file.path.to_string_lossy())).collect())
    }
}
