//! The iterator as parsers use it: on short inputs, with clones, with modes, and in a real parser.

use lexer_bench_grammars::{Checksum, Contestant};
use lexer_bench_harness::{Result, Table};
use lexer_bench_peers::logos;

use crate::inputs::{self, Input};
use crate::options::Options;
use crate::{megabytes_per_second, ours, runner_over};

const HEADINGS: &[&str] = &["work", "input", "ours MB/s", "logos", "ours / logos"];

type Work = fn(&str) -> Checksum;

pub fn run(options: &Options) -> Result {
    let mut table = Table::new(HEADINGS);
    for input in inputs::selected(options)? {
        for (name, texts, works) in workloads(&input) {
            let runners = works.map(|work| runner_over(work, &texts));
            if runners[0]() != runners[1]() {
                return Err(format!("{name} on {} differs from logos", input.name).into());
            }
            let (times, text) = (options.race.best_times(&runners), texts.concat());
            table.push(vec![
                name.to_owned(),
                input.name.clone(),
                megabytes_per_second(&text, times[0]),
                megabytes_per_second(&text, times[1]),
                format!("{:.2}", times[1] / times[0]),
            ]);
        }
    }
    print!("{table}");
    Ok(())
}

/// What is measured on an input: a name, the texts, and our work and logos's on each.
fn workloads(input: &Input) -> Vec<(&'static str, Vec<&str>, [Work; 2])> {
    let (files, mut workloads) = (input.files(), Vec::new());
    if input.grammar == "json" {
        let ours: Work = |text| ours::json_fields::parse(text).expect("the input is JSON");
        let logos: Work = |text| logos::json_fields::parse(text).expect("the input is JSON");
        workloads.push(("recursive descent", files.clone(), [ours, logos]));
    }
    let both = ours::contestant(input.grammar).zip(logos::contestant(input.grammar));
    let Some((ours, logos)) = both.filter(|_| input.is_source_code()) else { return workloads };
    let checksums = [ours.checksum, logos.checksum];
    workloads.push(("a lexer for each line", lines(input, [ours, logos]), checksums));
    let peeking = [ours, logos].map(|it| it.peeking.expect("the grammar has no fields"));
    workloads.push(("a clone to peek at each token", files.clone(), peeking));
    if input.grammar == "c" {
        // logos has no modes, and lexes the same tokens without changing anything.
        let works = [ours::c_modes::CONTESTANT.checksum, logos.checksum];
        workloads.push(("a mode change every few tokens", files, works));
    }
    workloads
}

/// The lines for which both have the same items. Those that cut a string give different errors.
fn lines<'a>(input: &'a Input, [ours, logos]: [&Contestant; 2]) -> Vec<&'a str> {
    input.text.lines().filter(|line| (ours.lexemes)(line) == (logos.lexemes)(line)).collect()
}
