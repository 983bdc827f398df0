//! The speed of `until` beside a hand-written loop around `memchr::memmem`.

use std::sync::LazyLock;

use lexer_bench_grammars::{contestant, Checksum, Contestant, Lexeme};
use lexer_bench_harness::{Result, Table};
use lexer_core::Lexer;
use memchr::memmem::Finder;

use crate::options::Options;
use crate::{megabytes_per_second, runner};

const INPUT_LEN: usize = 1_000_000;

#[derive(Lexer)]
enum Flat {
    #[token("/*", until = "*/")]
    Comment,
}

#[derive(Lexer)]
enum Nested {
    #[token("/*", until = "*/", nested)]
    Comment,
}

static FLAT: Contestant = contestant!("until", Flat, |token| token as u64);
static NESTED: Contestant = contestant!("nested", Nested, |token| token as u64);

pub fn run(options: &Options) -> Result {
    let mut table = Table::new(&["comments", "until MB/s", "nested", "memmem", "until / memmem"]);
    for (name, input) in options.select(inputs(), |row| row.0)? {
        let lexers = [FLAT.checksum, NESTED.checksum, with_memmem];
        if lexers.iter().any(|lexer| lexer(&input) != with_memmem(&input)) {
            return Err(format!("{name}: `until` and memmem find different comments").into());
        }
        let times = options.race.best_times(&lexers.map(|lexer| runner(lexer, &input)));
        let mut cells = vec![name.to_owned()];
        cells.extend(times.iter().map(|&seconds| megabytes_per_second(&input, seconds)));
        cells.push(format!("{:.2}", times[2] / times[0]));
        table.push(cells);
    }
    print!("{table}");
    Ok(())
}

/// Comments with nothing between them and none inside another.
fn inputs() -> Vec<(&'static str, String)> {
    let sqlite = lexer_corpus::sqlite().text;
    let real = sqlite.split("/*").skip(1).filter_map(|rest| Some(rest.split_once("*/")?.0));

    let code = lexer_corpus::concat(&lexer_corpus::syn());
    let filler: Vec<_> = code.replace("/*", "/ *").replace("*/", "* /").chars().collect();
    let of_len = |len| comments(filler[..INPUT_LEN].chunks(len).map(String::from_iter));
    vec![
        ("sqlite", comments(real.map(str::to_owned))),
        ("40-bytes", of_len(40)),
        ("1-kilobyte", of_len(1000)),
        ("1-megabyte", of_len(INPUT_LEN)),
    ]
}

fn comments(bodies: impl Iterator<Item = String>) -> String {
    bodies.map(|body| ["/* ", &body, " */"].concat()).collect()
}

#[inline(never)]
fn with_memmem(input: &str) -> Checksum {
    static CLOSER: LazyLock<Finder> = LazyLock::new(|| Finder::new("*/"));
    let closer = &*CLOSER;
    let mut checksum = Checksum::default();
    let mut start = 0;
    while let Some(body) = input.as_bytes()[start..].strip_prefix(b"/*") {
        let Some(body_len) = closer.find(body) else { break };
        let end = start + body_len + "/**/".len();
        checksum.add(Lexeme { kind: Flat::Comment as u64, span: start..end });
        start = end;
    }
    checksum
}
