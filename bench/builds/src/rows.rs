//! What is measured.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexer_bench_grammars::{languages, Generator, Grammar};
use lexer_bench_harness::Result;

use crate::project::{Profile, Project};

pub struct Row {
    pub name: &'static str,
    pub title: &'static str,
    pub unit: &'static str,
    pub measure: fn(Generator) -> Result<f64>,
}

pub const ROWS: [Row; 6] = [
    Row {
        name: "cold",
        title: "cold debug build of a JSON lexer, with dependencies",
        unit: "s",
        measure: cold_build,
    },
    Row {
        name: "debug",
        title: "debug rebuild of the Rust lexer",
        unit: "s",
        measure: |generator| rebuild("rust", generator, &languages::rust(), Profile::Debug),
    },
    Row {
        name: "release",
        title: "release rebuild of the Rust lexer",
        unit: "s",
        measure: |generator| rebuild("rust", generator, &languages::rust(), Profile::Release),
    },
    Row {
        name: "ascii",
        title: "debug rebuild of the C lexer, with ASCII identifiers",
        unit: "s",
        measure: |generator| rebuild("c", generator, &languages::c(), Profile::Debug),
    },
    Row {
        name: "keywords",
        title: "debug rebuild of 500 case-insensitive keywords",
        unit: "s",
        measure: |generator| rebuild("keywords", generator, &keywords(500), Profile::Debug),
    },
    Row {
        name: "size",
        title: "machine code and tables of the Rust lexer",
        unit: "KB",
        measure: size,
    },
];

fn cold_build(generator: Generator) -> Result<f64> {
    let project = Project::for_generator("json", generator)?;
    project.write_main(&program(generator, &languages::json()))?;
    project.cargo(&["clean"])?;
    project.build(Profile::Debug)
}

/// Times the build that follows a change of one keyword, which changes the automaton itself.
fn rebuild(name: &str, generator: Generator, grammar: &Grammar, profile: Profile) -> Result<f64> {
    let project = Project::for_generator(name, generator)?;
    let mut editions = editions(generator, grammar);
    // Starting from what the last run left behind saves a build.
    if project.has_main(&editions[1]) {
        editions.reverse();
    }
    project.write_main(&editions[0])?;
    project.build(profile)?;
    project.write_main(&editions[1])?;
    project.build(profile)
}

fn size(generator: Generator) -> Result<f64> {
    let lexer = Project::for_generator("rust", generator)?;
    lexer.write_main(&editions(generator, &languages::rust())[1])?;
    let empty = Project::without_dependencies("empty")?;
    empty.write_main(&main_looping_over("std::iter::once(&input)"))?;
    Ok((lexer.release_size()? - empty.release_size()?) as f64 / 1000.0)
}

/// Two programs that differ in the spelling of one extra keyword.
fn editions(generator: Generator, grammar: &Grammar) -> [String; 2] {
    ["aforesaid", "whensoever"].map(|word| program(generator, &grammar.clone().literals(word)))
}

fn program(generator: Generator, grammar: &Grammar) -> String {
    generator.token_enum(grammar) + &main_looping_over("Token::lexer(&input).spanned()")
}

fn main_looping_over(items: &str) -> String {
    format!(
        "
fn main() {{
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    for item in {items} {{
        let _ = std::hint::black_box(item);
    }}
}}
"
    )
}

/// Unicode identifiers, and the `count` most frequent words of the SQL corpus as keywords.
fn keywords(count: usize) -> Grammar {
    let sql = lexer_corpus::concat(&lexer_corpus::sql()).to_ascii_lowercase();
    let mut frequencies = BTreeMap::<&str, usize>::new();
    for word in sql.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1) {
        *frequencies.entry(word).or_default() += 1;
    }
    let mut words: Vec<_> = frequencies.keys().copied().collect();
    words.sort_by_key(|word| Reverse(frequencies[word]));
    languages::names().any_case_literals(&words[..count].join(" "))
}
