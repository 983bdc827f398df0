//! The iterator's speed beside that of the peers.

use std::alloc::System;

use lexer_bench_grammars::{Contestant, Lexeme};
use lexer_bench_harness::{same_tokens, Race, Result, Table};
use lexer_bench_peers::{herring, logos, rustc_lexer};
use stats_alloc::{Region, StatsAlloc, INSTRUMENTED_SYSTEM};

use crate::inputs::{self, Input};
use crate::options::Options;
use crate::{megabytes_per_second, ours, runner};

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
    let mut source_code_ratios = Vec::new();
    for input in inputs::selected(options)? {
        let row = measure(&input, options.race).map_err(|why| format!("{}: {why}", input.name))?;
        if input.is_source_code {
            source_code_ratios.push(row.times_logos());
        }
        table.push(row.cells(&input));
    }
    print!("{table}");
    if !source_code_ratios.is_empty() {
        let (mean, count) = (geometric_mean(&source_code_ratios), source_code_ratios.len());
        println!("\nGeometric mean on source code ({count} of the rows): {mean:.2} times logos.");
    }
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
    let lexemes = same_tokens(ours, logos, text)?;
    let mut runners = vec![runner(ours.checksum, text), runner(logos.checksum, text)];
    if let Some(herring) = herring {
        same_tokens(ours, herring, text)?;
        runners.push(runner(herring.checksum, text));
    }
    if *grammar == "rust" {
        runners.push(runner(rustc_lexer, text));
    }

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

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}
