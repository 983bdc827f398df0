//! The iterator's speed beside that of the peers.

use std::alloc::System;

use lexer_bench_grammars::{Contestant, Lexeme};
use lexer_bench_harness::{same_tokens, Race, Result, Table};
use lexer_bench_peers::{herring, logos, rustc_lexer};
use stats_alloc::{Region, StatsAlloc, INSTRUMENTED_SYSTEM};

use crate::inputs::{self, Input};
use crate::options::Options;
use crate::{megabytes_per_second, ours, runner_over};

#[global_allocator]
pub static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const HEADINGS: &[&str] = &[
    "input",
    "KB",
    "tokens",
    "errors",
    "ours MB/s",
    "logos",
    "herring",
    "rustc_lexer",
    "ours / logos",
    "allocations",
];

pub fn run(options: &Options) -> Result {
    let mut table = Table::new(HEADINGS);
    let (inputs, mut ratios) = (inputs::selected(options)?, Vec::new());
    for input in &inputs {
        let row = measure(input, options.race).map_err(|why| format!("{}: {why}", input.name))?;
        ratios.push((input, row.times_logos()));
        table.push(row.cells(input));
    }
    println!("{table}{}", inputs::means(&ratios));
    if cfg!(debug_assertions) {
        println!("\nThis is a debug build. Pass --release to measure optimised code.");
    }
    Ok(())
}

/// What was measured on one input. Times are in seconds.
struct Row {
    tokens: usize,
    errors: usize,
    allocations: usize,
    ours: f64,
    logos: f64,
    herring: Option<f64>,
    rustc_lexer: Option<f64>,
}

fn measure(input: &Input, race: Race) -> Result<Row> {
    let Input { grammar, text, .. } = input;
    let ours = ours::contestant(grammar).ok_or("we have no lexer for it")?;
    let logos = logos::contestant(grammar).ok_or("logos has no lexer for it")?;
    let herring = herring::contestant(grammar);

    // Before any other run, so that an allocation on first use counts too.
    let allocations = allocations(ours, text);
    let (files, mut lexemes) = (input.files(), Vec::new());
    for file in &files {
        lexemes.extend(same_tokens(ours, logos, file)?);
        herring.map(|herring| same_tokens(ours, herring, file)).transpose()?;
    }
    let mut works = vec![ours.checksum, logos.checksum];
    works.extend(herring.map(|herring| herring.checksum));
    if *grammar == "rust" {
        works.push(rustc_lexer);
    }
    let runners = Vec::from_iter(works.into_iter().map(|work| runner_over(work, &files)));

    let times = race.best_times(&runners);
    let mut optional = times[2..].iter().copied();
    Ok(Row {
        tokens: lexemes.len(),
        errors: lexemes.iter().filter(|lexeme| lexeme.kind == Lexeme::ERROR).count(),
        allocations,
        ours: times[0],
        logos: times[1],
        herring: herring.and_then(|_| optional.next()),
        rustc_lexer: optional.next(),
    })
}

impl Row {
    fn times_logos(&self) -> f64 {
        self.logos / self.ours
    }

    fn cells(&self, input: &Input) -> Vec<String> {
        let speed = |seconds| megabytes_per_second(&input.text, seconds);
        vec![
            input.name.clone(),
            input.text.len().div_ceil(1000).to_string(),
            self.tokens.to_string(),
            self.errors.to_string(),
            speed(self.ours),
            speed(self.logos),
            self.herring.map(speed).unwrap_or_default(),
            self.rustc_lexer.map(speed).unwrap_or_default(),
            format!("{:.2}", self.times_logos()),
            self.allocations.to_string(),
        ]
    }
}

fn allocations(lexer: &Contestant, input: &str) -> usize {
    let region = Region::new(ALLOCATOR);
    std::hint::black_box((lexer.checksum)(input));
    let change = region.change();
    change.allocations + change.reallocations
}
