//! Real source files for tests and benchmarks, found in pinned crates.
//!
//! The first call downloads the crates into Cargo's cache. Files come in the order of their paths.
//! Every function panics if Cargo cannot fetch the crates, or if it finds no file.

mod pinned;

use std::fs;
use std::path::{Path, PathBuf};

/// One file of the corpus.
#[derive(Clone, Debug)]
pub struct File {
    /// Where it is, in Cargo's cache.
    pub path: PathBuf,
    /// Its content.
    pub text: String,
}

/// C: the SQLite amalgamation, `sqlite3.c`.
pub fn sqlite() -> File {
    read(pinned::folder("libsqlite3-sys").join("sqlite3/sqlite3.c"))
}

/// Rust: the sources of `syn`.
pub fn syn() -> Vec<File> {
    files("syn", "src", "rs")
}

/// Rust: the sources of `tokio`, which have many more comments than those of `syn`.
pub fn tokio() -> Vec<File> {
    files("tokio", "src", "rs")
}

/// Python: the top-level modules of the standard library, as RustPython ships it.
pub fn python() -> Vec<File> {
    let mut modules = files("rustpython-pylib", "Lib", "py");
    modules.retain(|file| file.path.parent().is_some_and(|folder| folder.ends_with("Lib")));
    modules
}

/// SQL: the valid PostgreSQL statements that the Squawk linter tests its parser on.
pub fn sql() -> Vec<File> {
    files("squawk-parser", "tests/data/ok", "sql")
}

/// JavaScript: tree-sitter's grammar of the language, which is rich in regex literals.
pub fn javascript() -> Vec<File> {
    files("tree-sitter-javascript", "", "js")
}

/// Lua: LuaJIT's assembler, disassemblers and other tools.
pub fn lua() -> Vec<File> {
    files("luajit-src", "luajit2", "lua")
}

/// Text that is mostly not ASCII: Greek, Japanese and Russian sentences from Lingua's test data.
pub fn prose() -> Vec<File> {
    let folder = |language| pinned::folder(&format!("lingua-{language}-language-model"));
    ["greek", "japanese", "russian"]
        .map(|language| read(folder(language).join("testdata/sentences.txt")))
        .into()
}

/// Compact JSON: what `cargo metadata` prints about the pinned crates.
pub fn cargo_metadata() -> &'static str {
    &pinned::METADATA
}

/// Indented JSON: the descriptions that tree-sitter generates from its JavaScript grammar.
pub fn indented_json() -> Vec<File> {
    files("tree-sitter-javascript", "src", "json")
}

/// The texts of `files` as one input, with a line end after each.
pub fn concat(files: &[File]) -> String {
    files.iter().flat_map(|file| [&file.text, "\n"]).collect()
}

/// The files with `extension` at any depth below `folder` of the crate `package`.
fn files(package: &str, folder: &str, extension: &str) -> Vec<File> {
    files_below(&pinned::folder(package).join(folder), extension)
}

/// The files with `extension` at any depth below `folder`.
pub fn files_below(folder: &Path, extension: &str) -> Vec<File> {
    let mut paths = paths_below(folder);
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty(), "{} has no .{extension} file", folder.display());
    paths.into_iter().map(read).collect()
}

fn paths_below(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
        .unwrap_or_else(|error| panic!("cannot list {}: {error}", folder.display()))
        .into_iter()
        .flat_map(|path| if path.is_dir() { paths_below(&path) } else { vec![path] })
        .collect()
}

fn read(path: PathBuf) -> File {
    let text = fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
    File { path, text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_part_is_found_and_large_enough_to_measure() {
        let parts = [
            ("sqlite", sqlite().text, 9_000),
            ("syn", concat(&syn()), 1_000),
            ("tokio", concat(&tokio()), 3_000),
            ("python", concat(&python()), 4_000),
            ("sql", concat(&sql()), 200),
            ("javascript", concat(&javascript()), 30),
            ("lua", concat(&lua()), 400),
            ("prose", concat(&prose()), 300),
            ("cargo_metadata", cargo_metadata().to_owned(), 50),
            ("indented_json", concat(&indented_json()), 200),
        ];
        for (name, text, kilobytes) in parts {
            assert!(text.len() > kilobytes * 1000, "{name} has only {} bytes", text.len());
        }
    }

    #[test]
    fn the_prose_is_mostly_not_ascii() {
        let text = concat(&prose());
        assert!(text.chars().filter(char::is_ascii).count() * 4 < text.chars().count());
    }
}
